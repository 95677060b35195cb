import { isSetApart } from '../../text/block.js';
import type { Slot } from '../paragraph/part.js';
import type { Passage } from './portion.js';

/** A longer list, quotation or stanza would waste too much of the room that it could widen into. */
const MOST_LINES = 8;

/**
 * A short list, quotation or stanza keeps the width at which it begins, since its indents make a change of edge look
 * like a fault. Gives the index of its last paragraph, if one such begins at `index`.
 */
export function endOfShortBlock({ paragraphs }: Passage, index: number, { width }: Slot): number | undefined {
  if (!isSetApart(paragraphs[index].source.block) || continues(paragraphs, index)) return undefined;
  let [end, lines] = [index, 0];
  do {
    const { list, style } = paragraphs[end];
    lines += Math.ceil(list.width(0, list.length) / (width - style.margins.start - style.margins.end));
  } while (lines <= MOST_LINES && continues(paragraphs, ++end));
  return lines <= MOST_LINES ? end - 1 : undefined;
}

/** What two slots have in common, if one lies within the other; else the second. */
export function narrower(held: Slot | undefined, slot: Slot): Slot {
  return held && held.x >= slot.x && held.x + held.width <= slot.x + slot.width ? held : slot;
}

function continues(paragraphs: Passage['paragraphs'], index: number): boolean {
  const [before, source] = [paragraphs[index - 1]?.source, paragraphs[index]?.source];
  if (!before?.block || !source?.block) return false;
  const [a, b] = [before.block, source.block];
  return Boolean(
    (a.listDepth && b.listDepth) || (a.quoteDepth && b.quoteDepth) || (b.kind === 'verse' && source.continued),
  );
}
