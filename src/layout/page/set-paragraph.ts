import type { Direction } from '../../base/places.js';
import { POINT, type Sp } from '../../base/units.js';
import type { MeasuredParagraph } from '../paragraph/measure.js';
import { type Part, type Slot, slotOf } from '../paragraph/part.js';
import { type Ending, type PartRequest, PartSetter } from '../paragraph/part-setter.js';

const LEAST_LINES_FOR_WINDOW = 3;
/** In ems: the widest word space that looks even, one that gapes, and a difference that is not worth an indent. */
const WORD_SPACE = { even: 0.6, gaping: 0.97, unseen: 0.01 };
/** In ems: what may be added to the first line's indent and to the window, to close such spaces. */
const GIVE = [
  [0, 0.75],
  [0, 1.5],
  [0, 2.5],
  [0.6, 0],
  [0.6, 1.5],
  [1.2, 0],
  [1.2, 1.5],
  [2, 0],
  [2, 1.5],
] as const;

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
  // Measuring has made every word fit the narrowest slot.
  const plain = (): Part => (indent === 0 ? undefined : withIndents([indent])) ?? (withIndents([]) as Part);
  if (!opens || !style.window) return plain();

  const withWindow = ([first, second]: readonly [number, number]): Part | undefined => {
    const { size } = style.metrics;
    const own = indent + Math.round(first * size);
    const part = withIndents([own, own + firstWordWidth(paragraph) + Math.round(second * size)]);
    return part && part.ends.length >= LEAST_LINES_FOR_WINDOW ? part : undefined;
  };
  const usual = withWindow([0, 0]) ?? plain();
  if (!style.windowGives) return usual;
  const others = [
    ...GIVE.map((give) => () => withWindow(give)),
    plain,
    ...[0.6, 1.2, 2].map((ems) => () => withIndents([indent + Math.round(ems * style.metrics.size)])),
  ];
  let [best, gap] = [usual, widestGap(usual)];
  for (const [at, other] of others.entries()) {
    // A window is altered for a loose line, but given up only for one that gapes.
    if (gap <= (style.metrics.isFine && at < GIVE.length ? WORD_SPACE.even : WORD_SPACE.gaping)) break;
    const part = other();
    if (!part) continue;
    const widest = widestGap(part);
    if (widest < gap - WORD_SPACE.unseen) [best, gap] = [part, widest];
  }
  return best;
}

/** In ems, of its justified lines. */
function widestGap(part: Part): number {
  const { paragraph, style, from, ends, finish } = part;
  const [{ list }, { space, size }] = [paragraph, style.metrics];
  const gaps = ends.slice(0, finish === 'flush' ? undefined : -1).map((end, line) => {
    const start = line === 0 ? from : ends[line - 1] + 1;
    const shortfall = slotOf(part, line).width - part.give - list.width(start, end);
    return shortfall > 0 ? space.width + (space.stretch * shortfall) / list.stretch(start, end) : 0;
  });
  return gaps.reduce((widest, gap) => Math.max(widest, gap), 0) / size;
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
