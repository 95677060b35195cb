import { firstIndex } from '../../base/collections.js';
import { fail, quote } from '../../base/diagnostics.js';
import { NO_BREAK } from '../../base/penalties.js';
import type { Direction } from '../../base/places.js';
import { describeLength, POINT, type Sp } from '../../base/units.js';
import { ItemList } from '../../linebreak/items.js';
import { CLUSTER } from '../../shaping/fonts/crowding.js';
import { advanceWidth } from '../../shaping/fonts/width.js';
import { type ItemizedParagraph, placeAt } from '../../shaping/itemized.js';
import {
  type Glue,
  isJoint,
  type Item,
  JOINTS_TO_A_SPACE,
  type Look,
  type Penalty,
  type Run,
} from '../../shaping/items.js';
import { hangOf, hangsAt } from './fine.js';
import type { BlockStyle } from './styles.js';

export interface WordSpace {
  width: Sp;
  stretch: Sp;
  shrink: Sp;
}

export interface Metrics {
  size: Sp;
  space: WordSpace;
  /** Its lines are justified by more than their spaces. */
  isFine: boolean;
}

/** An itemized paragraph at one size. Its items are divided further where a word is wider than a line. */
export interface MeasuredParagraph extends ItemizedParagraph {
  style: BlockStyle;
  list: ItemList;
}

/** Dearer than any ordinary break, yet a page full of them stays within TeX's demerits. */
const LAST_RESORT: Penalty = { kind: 'penalty', cost: 700 };
/** A run may begin with a mark of the letter before it. */
const LOOSE_MARK = /^\p{M}/u;
/** TeX loads no font of 2048 pt or more. */
const LARGEST_FONT: Sp = 2000 * POINT;

export function sizeOf(look: Look, size: Sp): Sp {
  return Math.min(LARGEST_FONT, Math.max(1, Math.round(size * look.scale)));
}

export function runWidth({ look, advance }: Run, size: Sp): Sp {
  return advanceWidth(advance, look.font.unitsPerEm, sizeOf(look, size));
}

export function jointStretch(space: WordSpace): Sp {
  return Math.round(space.stretch / JOINTS_TO_A_SPACE);
}

export function stretchOf(glue: Glue, space: WordSpace): Sp {
  return isJoint(glue) ? jointStretch(space) : glue.spaces * space.stretch;
}

/** `narrowestSlot` is the least width that it may be given, its own margins included. `reusable` is a list that may be written over. */
export function measure(
  paragraph: ItemizedParagraph,
  style: BlockStyle,
  narrowestSlot: Sp,
  reusable?: ItemList,
): MeasuredParagraph {
  const narrowest = narrowestSlot - style.margins.start - style.margins.end;
  const list = listItems(paragraph.items, paragraph.direction, style, reusable);
  const { source, typeface, direction, markers, hasNotes, spans, spanStarts } = paragraph;
  // Spelled out, since V8 is slow to read objects that were made by spreading.
  const measured = {
    source,
    typeface,
    direction,
    items: paragraph.items,
    offsets: paragraph.offsets,
    markers,
    hasNotes,
    spans,
    spanStarts,
    style,
    list,
  };
  const tooWide = findTooWide(measured.list, narrowest);
  if (tooWide.length === 0) return measured;

  const { items, offsets } = divideTooWide(measured, tooWide, narrowest);
  const divided = { ...measured, items, offsets, list: listItems(items, direction, style) };
  for (const [from, to] of findTooWide(divided.list, narrowest)) {
    const text = items
      .slice(from, to)
      .map((item) => ('text' in item ? item.text : ''))
      .join('');
    const message = `${quote(text)} is ${describeLength(divided.list.width(from, to))} wide, but a line may have only ${describeLength(narrowest)}.`;
    fail('too-wide', message, 'Use smaller type or a wider column.', placeAt(paragraph, offsets[from]));
  }
  return divided;
}

/** The index of the item that holds an offset. */
export function itemAt({ offsets }: ItemizedParagraph, offset: number): number {
  return Math.max(0, firstIndex(offsets.length, (index) => offsets[index] > offset) - 1);
}

/** The widest stretch of a paragraph with no space in it. */
export function widestWord({ list }: MeasuredParagraph): Sp {
  let widest = 0;
  for (let from = 0, at = 0; at <= list.length; at++) {
    if (at < list.length && !list.isWordBreak(at)) continue;
    widest = Math.max(widest, list.width(from, at));
    from = at + 1;
  }
  return widest;
}

function listItems(
  items: readonly Item[],
  direction: Direction,
  { metrics, hyphenPenalty }: BlockStyle,
  reusable?: ItemList,
): ItemList {
  const { size, space } = metrics;
  const list = reusable?.length === items.length ? reusable : new ItemList(items.length);
  list.length = 0;
  const hang = hangOf(metrics);
  // Most words look like the one before.
  let [look, lookSize]: [Look | undefined, Sp] = [undefined, 0];
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    if (item.kind === 'box') {
      if (item.look !== look) lookSize = sizeOf((look = item.look), size);
      list.box(advanceWidth(item.advance, item.look.font.unitsPerEm, lookSize));
      continue;
    }
    if (item.kind === 'glue') {
      const { spaces, ems, cost } = item;
      list.glue(spaces * space.width + Math.round(ems * size), stretchOf(item, space), spaces * space.shrink, cost);
    } else if (item.kind === 'hyphen') list.penalty(hyphenPenalty, runWidth(item, size));
    else list.penalty(item.cost);
    if (hang > 0 && hangsAt(items, at, direction)) list.hang(at, hang);
  }
  list.hang(items.length, hangsAt(items, items.length, direction) ? hang : 0);
  return list;
}

/** The ranges between two neighboring breaks that would not fit on a line. */
function findTooWide(list: ItemList, narrowest: Sp): [from: number, to: number][] {
  const ranges: [number, number][] = [];
  for (let from = 0, at = 1; at <= list.length; at++) {
    if (at < list.length && list.cost[at] === NO_BREAK) continue;
    if (list.width(from, at) > narrowest) ranges.push([from, at]);
    from = at + 1;
  }
  return ranges;
}

/** Lets each range break at its no-break spaces, and between any two letters of a word that is still too wide. */
function divideTooWide(
  { items, offsets, list, typeface }: MeasuredParagraph,
  ranges: readonly [number, number][],
  narrowest: Sp,
): Pick<ItemizedParagraph, 'items' | 'offsets'> {
  const result: Pick<ItemizedParagraph, 'items' | 'offsets'> = { items: [], offsets: [] };
  const add = (item: Item, offset: number): void => {
    result.items.push(item);
    result.offsets.push(offset);
  };
  const addWord = (from: number, to: number): void => {
    const isTooWide = list.width(from, to) > narrowest;
    for (let at = from; at < to; at++) {
      const item = items[at];
      if (!isTooWide || item.kind !== 'box') add(item, offsets[at]);
      else {
        for (const { 0: drawn, index } of item.drawn.matchAll(CLUSTER)) {
          if ((at > from || index > 0) && !LOOSE_MARK.test(drawn)) add(LAST_RESORT, offsets[at] + index);
          add(typeface.box(item.look, item.text.slice(index, index + drawn.length), drawn), offsets[at] + index);
        }
      }
    }
  };

  let done = 0;
  for (const [from, to] of [...ranges, [items.length, items.length]]) {
    for (; done < from; done++) add(items[done], offsets[done]);
    for (let at = from; at < to; at++) {
      const item = items[at];
      if (item.kind !== 'glue') continue;
      addWord(done, at);
      // An indent of fixed spaces gives way; no line can end before its first word.
      if (at > 0) add({ ...item, cost: LAST_RESORT.cost }, offsets[at]);
      done = at + 1;
    }
    addWord(done, to);
    done = to;
  }
  return result;
}
