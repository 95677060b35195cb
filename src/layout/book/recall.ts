// The steps of layout that a run with a memory need not repeat. These give exactly what they would have made.
import { memo } from '../../base/collections.js';
import type { Memory } from '../../base/memory.js';
import type { Breaker, Breaks } from '../../linebreak/breaker.js';
import type { SetPart } from '../display-list.js';
import { positionLines } from '../paragraph/lines.js';
import { measure, type MeasuredParagraph } from '../paragraph/measure.js';
import type { Part } from '../paragraph/part.js';

/** It never writes over a list, since breaks are remembered by their list. */
export function recallingMeasure(memory: Memory): typeof measure {
  const keys = new Map<object, string>();
  return (paragraph, style, narrowest) => {
    const key = `${narrowest} ${memo(keys, style, () => JSON.stringify(style))}`;
    const shelf = memory.shelf<MeasuredParagraph>(paragraph.items);
    const kept = memo(shelf, key, () => measure(paragraph, style, narrowest));
    const { source, markers, hasNotes, spans, spanStarts } = paragraph;
    return kept.source === source ? kept : { ...kept, source, markers, hasNotes, spans, spanStarts };
  };
}

export function recallingBreaker(memory: Memory, breaker: Breaker): Breaker {
  return (task) => {
    const key = JSON.stringify({ ...task, list: undefined });
    return memo(memory.shelf<Breaks | null>(task.list), key, () => breaker(task) ?? null) ?? undefined;
  };
}

export function recallingLines(memory: Memory): (part: Part) => SetPart {
  return (part) => memo(memory.shelf<SetPart>(part), '', () => positionLines(part));
}
