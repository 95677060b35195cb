import { POINT, type Sp } from '../../base/units.js';
import type { Breaker } from '../../linebreak/breaker.js';
import type { MeasuredParagraph } from '../paragraph/measure.js';
import { bottomOf, type Part, type Slot } from '../paragraph/part.js';
import { type Ending, type PartRequest, PartSetter } from '../paragraph/part-setter.js';
import { type Cursor, type Passage, type Portion, rangesOf } from './portion.js';

/** The room a text has: its slot at each height. */
export interface Shape {
  top: Sp;
  bottom: Sp;
  /** For a row of this height, with its top at `y`. */
  slotAt(y: Sp, height: Sp): Slot;
}

export interface SetText {
  parts: Part[];
  next: Cursor;
  /** The foot of its last line. */
  end: Sp;
  /** It stopped for want of room. */
  overflows: boolean;
}

const LEAST_LINES_FOR_WINDOW = 3;

export function setText(breaker: Breaker, portion: Portion<Passage>, shape: Shape): SetText {
  const { text, pauseAfter } = portion;
  const set: SetText = { parts: [], next: portion.from, end: shape.top, overflows: false };
  for (const { index, from, to, isLast } of rangesOf(portion)) {
    const paragraph = text.paragraphs[index];
    const { style } = paragraph;
    const top = set.end + (set.parts.length > 0 ? style.spaceBefore : 0);
    const room = Math.floor((shape.bottom - top) / style.leading);
    if (room < 1) return { ...set, overflows: true };

    const isPause = pauseAfter !== undefined && to < paragraph.list.length;
    const ending: Ending = {
      to,
      kind: isPause ? 'pause' : isLast ? 'text' : 'paragraph',
      least: pauseAfter?.paragraph === index ? pauseAfter.item + 1 : 0,
    };
    const slotAt = (line: number): Slot => shape.slotAt(top + line * style.leading, style.leading);
    const part = setParagraph({ breaker, paragraph, from, top, room, slotAt }, ending, index > 0);
    // A paragraph is not begun only to break off within its first line.
    const breaksOff = isPause && part.ends.length === 1 && part.finish !== 'flush';
    if (breaksOff && ending.least === 0 && set.parts.length > 0) return set;
    part.lastLineShift = shiftUnderColumn(part, slotAt);
    set.parts.push(part);
    set.end = bottomOf(part);
    set.next =
      part.to === paragraph.list.length ? { paragraph: index + 1, item: 0 } : { paragraph: index, item: part.to + 1 };
    if (part.to < to) return { ...set, overflows: !isPause || part.ends.length >= room };
  }
  return set;
}

/** An indent or a window is dropped where it would leave a word no room. */
function setParagraph(request: PartRequest, ending: Ending, mayIndent: boolean): Part {
  const { paragraph, from, slotAt } = request;
  const { style } = paragraph;
  const opens = from === 0 && !paragraph.source.continued;
  const withIndents = (indents: readonly Sp[]): Part | undefined => {
    if (indents.some((indent, line) => indent > slotAt(line).width / 2)) return undefined;
    const indented = (line: number): Slot => {
      const [{ x, width }, indent] = [slotAt(line), indents[line] ?? 0];
      return { x: paragraph.direction === 'rtl' ? x : x + indent, width: width - indent };
    };
    return new PartSetter({ ...request, slotAt: indents.length > 0 ? indented : slotAt }).set(ending);
  };

  const indent = opens && mayIndent ? style.indent : 0;
  const windowed = opens && style.window ? withIndents([indent, indent + firstWordWidth(paragraph)]) : undefined;
  if (windowed && windowed.ends.length >= LEAST_LINES_FOR_WINDOW) return windowed;
  // Measuring has made every word fit the narrowest slot.
  return (indent > 0 ? withIndents([indent]) : undefined) ?? (withIndents([]) as Part);
}

/**
 * A short last line that is the first at a greater width would stand under another text, and be read as its end.
 * It is moved back under its own.
 */
function shiftUnderColumn(
  { ends, to, paragraph, finish, style }: Part,
  slotAt: (line: number) => Slot,
): number | undefined {
  if (finish === 'flush' || style.align !== 'justify' || ends.length < 2) return undefined;
  const [above, slot] = [slotAt(ends.length - 2), slotAt(ends.length - 1)];
  if (above.width >= slot.width) return undefined;
  const length = paragraph.list.width(ends[ends.length - 2] + 1, to);
  const spare = slot.width - length;
  const share = finish === 'center' ? 0.5 : 0;
  // These count from the edge at which the line begins.
  const inset = paragraph.direction === 'rtl' ? slot.x + slot.width - above.x - above.width : above.x - slot.x;
  const [usual, middle] = [share * spare, inset + above.width / 2];
  const wanted = Math.min(Math.max(0, inset + share * (above.width - length)), spare);
  const isUnderColumn = middle >= usual && middle <= usual + length;
  if (isUnderColumn || Math.abs(wanted - usual) < 1) return undefined;
  // TeX keeps a factor of stretch in 65,536ths.
  return Math.round((wanted / spare) * POINT) / POINT;
}

/** With the space after it. */
function firstWordWidth({ list }: MeasuredParagraph): Sp {
  let end = 0;
  while (end < list.length && !list.isWordBreak(end)) end++;
  return list.widthBefore[Math.min(end + 1, list.length)];
}
