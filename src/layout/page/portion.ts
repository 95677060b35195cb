import type { Direction, Place } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { MeasuredParagraph } from '../paragraph/measure.js';
import type { BlockStyle } from '../paragraph/styles.js';
import type { Label } from './label.js';

/** Paragraphs that are set one under another. */
export interface Passage {
  paragraphs: readonly MeasuredParagraph[];
}

/** One chapter of a text, measured at one size. */
export interface Text extends Passage {
  name: string;
  place: Place;
  /** That of its ordinary paragraphs. */
  style: BlockStyle;
  /** The least width that a line of it may be given. */
  narrowest: Sp;
  /** That of most of its paragraphs. */
  direction: Direction;
  label: Label | undefined;
  hasCatchword: boolean;
  /** How it is set at the foot. */
  band: { columns: number; hasRule: boolean };
}

/** The first item not yet set. A text's end is the cursor after its last paragraph. */
export interface Cursor {
  paragraph: number;
  item: number;
}

/** The stretch of a text that a page should hold. */
export interface Portion<Of extends Passage = Text> {
  text: Of;
  from: Cursor;
  /** The start of a word, or the text's end. */
  limit: Cursor;
  /** Set if the limit is only a pause in mid-sentence: the portion may then stop earlier, but after this item. */
  pauseAfter?: Cursor;
  /** The page should reach this item, or the limit if it is that, before any text gets more than it needs. */
  needed?: Cursor;
}

export const START: Cursor = { paragraph: 0, item: 0 };

export function isBefore(a: Cursor, b: Cursor): boolean {
  return a.paragraph < b.paragraph || (a.paragraph === b.paragraph && a.item < b.item);
}

export function endOf(text: Passage): Cursor {
  return { paragraph: text.paragraphs.length, item: 0 };
}

export function wholeText<Of extends Passage>(text: Of, from: Cursor = START): Portion<Of> {
  return { text, from, limit: endOf(text), pauseAfter: undefined, needed: undefined };
}

export function hasWords({ from, limit }: Portion): boolean {
  return isBefore(from, limit);
}

/** The paragraphs of a portion, each with its range of items, up to an explicit page break. */
export function* rangesOf({
  text,
  from,
  limit,
}: Portion<Passage>): Iterable<{ index: number; from: number; to: number; isLast: boolean }> {
  const belongs = (index: number): boolean =>
    index === from.paragraph
      ? isBefore(from, limit)
      : isBefore({ paragraph: index, item: 0 }, limit) && !text.paragraphs[index].source.pageBreak;
  for (let index = from.paragraph; belongs(index); index++) {
    const to = index === limit.paragraph ? limit.item - 1 : text.paragraphs[index].list.length;
    yield { index, from: index === from.paragraph ? from.item : 0, to, isLast: !belongs(index + 1) };
  }
}

/** Whether a text that goes on at `next` has been set as far as the portion needs. */
export function hasReached({ needed, limit }: Portion<Passage>, next: Cursor): boolean {
  return !needed || isBefore(needed, next) || !isBefore(next, limit);
}
