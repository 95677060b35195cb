import type { Direction } from '../../base/places.js';
import { POINT, type Sp } from '../../base/units.js';
import type { MeasuredParagraph } from '../paragraph/measure.js';
import type { Part, Slot } from '../paragraph/part.js';
import { type Ending, type PartRequest, PartSetter } from '../paragraph/part-setter.js';

const LEAST_LINES_FOR_WINDOW = 3;

/** A paragraph within its margins. An indent or a window is dropped where it would leave a word no room. */
export function setParagraph(request: PartRequest, ending: Ending, mayIndent: boolean): Part {
  const { paragraph, from } = request;
  const { style, direction } = paragraph;
  const { start, end } = style.margins;
  const opens = from === 0 && !paragraph.source.continued;
  const slotsWith = (indents: readonly Sp[]): PartRequest['slotAt'] => {
    if (indents.length === 0 && start + end === 0) return request.slotAt;
    return (line) => inset(request.slotAt(line), start + (indents[line] ?? 0), end, direction);
  };
  const withIndents = (indents: readonly Sp[]): Part | undefined => {
    if (indents.some((indent, line) => indent > (request.slotAt(line).width - start - end) / 2)) return undefined;
    return new PartSetter({ ...request, slotAt: slotsWith(indents) }).set(ending);
  };

  let indent = (from === 0 && style.indent < 0) || (opens && (mayIndent || paragraph.source.block)) ? style.indent : 0;
  // A number ends at one distance from its item's words, however wide it is.
  if (style.hasMarker && from === 0) indent = -Math.min(start, markerWidth(paragraph));
  const windowed = opens && style.window ? withIndents([indent, indent + firstWordWidth(paragraph)]) : undefined;
  if (windowed && windowed.ends.length >= LEAST_LINES_FOR_WINDOW) return windowed;
  // Measuring has made every word fit the narrowest slot.
  return (indent === 0 ? undefined : withIndents([indent])) ?? (withIndents([]) as Part);
}

export function inset({ x, width }: Slot, start: Sp, end: Sp, direction: Direction): Slot {
  return { x: x + (direction === 'rtl' ? end : start), width: width - start - end };
}

/**
 * A short last line that is the first at a greater width would stand under another text, and be read as its end.
 * It is moved back under its own.
 */
export function shiftUnderColumn(
  { ends, to, paragraph, finish, style }: Part,
  slotAt: (line: number) => Slot,
): number | undefined {
  if (finish === 'flush' || style.align !== 'justify' || ends.length < 2) return undefined;
  const [above, slot] = [2, 1].map((back) =>
    inset(slotAt(ends.length - back), style.margins.start, style.margins.end, paragraph.direction),
  );
  if (above.width >= slot.width) return undefined;
  const length = paragraph.list.width(ends[ends.length - 2] + 1, to);
  const spare = slot.width - length;
  const share = finish === 'center' ? 0.5 : 0;
  // These count from the edge at which the line begins.
  const offset = paragraph.direction === 'rtl' ? slot.x + slot.width - above.x - above.width : above.x - slot.x;
  const [usual, middle] = [share * spare, offset + above.width / 2];
  const wanted = Math.min(Math.max(0, offset + share * (above.width - length)), spare);
  const isUnderColumn = middle >= usual && middle <= usual + length;
  if (isUnderColumn || Math.abs(wanted - usual) < 1) return undefined;
  // TeX keeps a factor of stretch in 65,536ths.
  return Math.round((wanted / spare) * POINT) / POINT;
}

/** With the space after it, which is not set if no word follows. */
function markerWidth({ list, style }: MeasuredParagraph): Sp {
  const space = list.isGlue.indexOf(1);
  return space < 0 ? list.widthBefore[list.length] + Math.round(style.metrics.size / 2) : list.widthBefore[space + 1];
}

/** With the space after it. */
function firstWordWidth({ list }: MeasuredParagraph): Sp {
  let end = 0;
  while (end < list.length && !list.isWordBreak(end)) end++;
  return list.widthBefore[Math.min(end + 1, list.length)];
}
