import { firstIndex } from '../../base/collections.js';
import type { Sp } from '../../base/units.js';
import type { MeasuredParagraph } from './measure.js';
import type { BlockStyle } from './styles.js';

/** The horizontal room given to a line. */
export interface Slot {
  x: Sp;
  width: Sp;
}

export type Finish = 'flush' | 'start' | 'center';

/** What a part is broken against. */
export interface Setting {
  style: BlockStyle;
  top: Sp;
  /** The last repeats. */
  slots: readonly Slot[];
  finish: Finish;
  /** The share of a short last line's spare room that goes before it, if not what `finish` says. */
  lastLineShift?: number;
  /** Stretch at the start and end of every line, which makes text ragged or centered. */
  edges: { start: Sp; end: Sp };
  /** What scaling its glyphs adds to each line's stretch and shrink. */
  give: Sp;
  looseness: number;
  emergencyStretch: Sp;
}

/** What one page holds of a paragraph, broken into lines: items [from, to). To TeX it is a paragraph. */
export interface Part extends Setting {
  paragraph: MeasuredParagraph;
  from: number;
  to: number;
  ends: readonly number[];
}

export function bottomOf(part: Part): Sp {
  return part.top + part.ends.length * part.style.leading;
}

export function slotOf({ slots }: Pick<Part, 'slots'>, line: number): Slot {
  return slots[Math.min(line, slots.length - 1)];
}

/** From a row's top to its baseline: as TeX's 11 pt on 13, so that columns of one leading share baselines. */
export function ascentOf({ leading, metrics }: BlockStyle): Sp {
  return Math.round(Math.max((leading * 11) / 13, 0.85 * metrics.size));
}

export function baselineOf({ top, style }: Setting, line: number): Sp {
  return top + ascentOf(style) + line * style.leading;
}

/** The line that holds an item, if the part has it. */
export function lineAt({ from, to, ends }: Part, item: number): number | undefined {
  return item >= from && item <= to ? firstIndex(ends.length, (line) => ends[line] >= item) : undefined;
}
