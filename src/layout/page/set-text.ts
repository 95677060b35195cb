import type { Sp } from '../../base/units.js';
import type { Breaker } from '../../linebreak/breaker.js';
import { isWordless } from '../../text/block.js';
import type { Paragraph } from '../../text/model.js';
import type { MeasuredParagraph } from '../paragraph/measure.js';
import { bottomOf, type Part, type Slot } from '../paragraph/part.js';
import type { Ending } from '../paragraph/part-setter.js';
import { endOfShortBlock, narrower } from './held-slot.js';
import { type Cursor, hasReached, type Passage, type Portion, rangesOf } from './portion.js';
import { setParagraph, shiftUnderColumn } from './set-paragraph.js';
import { setWordless } from './wordless.js';

/** The room a text has: its slot at each height. */
export interface Shape {
  top: Sp;
  bottom: Sp;
  /** For a row of this height, with its top at `y`. */
  slotAt(y: Sp, height: Sp): Slot;
  /** Its height is chosen to the line, as in a band, so it takes a paragraph's first or last line alone. */
  isExact?: boolean;
}

export interface SetText {
  parts: Part[];
  next: Cursor;
  /** The foot of its last line. */
  end: Sp;
  /** It stopped for want of room. */
  overflows: boolean;
}

/** A shape of fewer rows is only a remnant of a page, and a heading can wait for a better one. */
const REMNANT_ROWS = 8;
/** So many lines may go over to keep a paragraph's last line company. */
const MOST_LINES_MOVED = 2;

export function setText(breaker: Breaker, portion: Portion<Passage>, shape: Shape): SetText {
  const set = setParagraphs(breaker, portion, shape);
  const following = portion.text.paragraphs[set.next.paragraph] as MeasuredParagraph | undefined;
  if (!following || following.source.pageBreak) return set;

  const whole = set.parts.length - (shape.isExact ? 0 : loneVerses(set, portion));
  // A heading goes with what follows it.
  const kept = set.parts.findLastIndex(({ style }, at) => at < whole && !style.keepsWithNext) + 1;
  const first = set.parts[kept] as Part | undefined;
  if (!first || first.from > 0) return set;
  if (kept === 0 && set.overflows && shape.bottom - shape.top >= REMNANT_ROWS * following.style.leading) return set;
  const next = { paragraph: portion.from.paragraph + kept, item: 0 };
  return {
    parts: set.parts.slice(0, kept),
    next,
    end: kept > 0 ? bottomOf(set.parts[kept - 1]) : shape.top,
    overflows: set.overflows,
  };
}

/** How many lines of a stanza go over, so that each page has two or none. Never all of a column, nor one it needs. */
function loneVerses({ parts, next }: SetText, portion: Portion<Passage>): number {
  const goesOn = (offset: number): boolean => {
    const source = portion.text.paragraphs[next.paragraph + offset]?.source as Paragraph | undefined;
    return source?.block?.kind === 'verse' && source.continued === true;
  };
  if (next.item > 0 || !goesOn(0)) return 0;
  let moved = goesOn(1) ? 0 : 1;
  if (goesOn(-moved) && !goesOn(-moved - 1)) moved++;
  const stays =
    parts.slice(0, Math.max(0, parts.length - moved)).findLastIndex(({ style }) => !style.keepsWithNext) + 1;
  return stays > 0 && hasReached(portion, { paragraph: portion.from.paragraph + stays, item: 0 }) ? moved : 0;
}

function setParagraphs(breaker: Breaker, portion: Portion<Passage>, shape: Shape): SetText {
  const { text, pauseAfter } = portion;
  const set: SetText = { parts: [], next: portion.from, end: shape.top, overflows: false };
  let leads = true;
  let held: { slot: Slot; until: number } | undefined;
  for (const { index, from, to, isLast } of rangesOf(portion)) {
    const paragraph = text.paragraphs[index];
    const { style, list } = paragraph;
    const top = set.end + (set.parts.length > 0 ? style.spaceBefore : 0);
    const room = Math.floor((shape.bottom - top) / style.leading);
    const isPause = pauseAfter !== undefined && to < list.length;
    let part: Part | undefined;

    if (isWordless(paragraph.source.block)) part = setWordless(paragraph, shape, top, leads);
    else if (room > 0) {
      const ending: Ending = {
        to,
        kind: isPause ? 'pause' : isLast ? 'text' : 'paragraph',
        least: pauseAfter?.paragraph === index ? pauseAfter.item + 1 : 0,
      };
      if (!held || held.until < index) {
        const slot = shape.slotAt(top, style.leading);
        const until = endOfShortBlock(text, index, slot);
        held = until === undefined ? undefined : { slot, until };
      }
      const heldSlot = held?.slot;
      const slotAt = (line: number): Slot =>
        narrower(heldSlot, shape.slotAt(top + line * style.leading, style.leading));
      const within = (lines: number): Part =>
        setParagraph({ breaker, paragraph, from, top, room: lines, slotAt }, ending, index > 0);
      part = within(room);
      // A paragraph is not begun only to break off within its first line.
      if (isPause && part.ends.length === 1 && ending.least === 0 && set.parts.length > 0)
        return { ...set, overflows: room === 1 && part.to < to };
      if (!shape.isExact)
        part = withoutLoneLines(part, within, shape, leads, isPause ? ending.least : 0, to === list.length || isPause);
      if (part) part.lastLineShift = shiftUnderColumn(part, slotAt);
    }
    if (!part) return { ...set, overflows: true };

    set.parts.push(part);
    set.end = bottomOf(part);
    set.next = part.to === list.length ? { paragraph: index + 1, item: 0 } : { paragraph: index, item: part.to + 1 };
    if (part.to < to) return { ...set, overflows: !isPause || part.ends.length >= room };
    leads &&= style.keepsWithNext;
  }
  return set;
}

/**
 * A paragraph that is divided between pages keeps two lines on each, if need be by going over whole; undefined then.
 * One that `leads` its column cannot go over, and none ends before the item `least`.
 */
function withoutLoneLines(
  part: Part,
  within: (lines: number) => Part,
  shape: Shape,
  leads: boolean,
  least: number,
  mayBeCut: boolean,
): Part | undefined {
  const { list, style } = part.paragraph;
  if (part.to === list.length) return part;
  // The next page is taken to open as this one did.
  const nextLine = shape.slotAt(shape.top, style.leading).width - style.margins.start - style.margins.end;
  const leavesWidow = ({ to }: Part): boolean =>
    mayBeCut && list.width(to + 1, list.length) - list.shrink(to + 1, list.length) <= nextLine;
  const mayGoOver = part.from === 0 && !leads && least === 0;
  const fewest = part.from === 0 ? 2 : 1;
  let shorter = part;
  for (
    let lines = part.ends.length - 1;
    leavesWidow(shorter) && lines >= Math.max(fewest, part.ends.length - MOST_LINES_MOVED);
    lines--
  ) {
    shorter = within(lines);
  }
  if (!leavesWidow(shorter) && shorter.ends.length >= fewest && shorter.to >= least) return shorter;
  return mayGoOver && part.ends.length <= fewest + MOST_LINES_MOVED ? undefined : part;
}
