import { firstIndex, last, memo } from '../../base/collections.js';
import type { Sp } from '../../base/units.js';
import { composePage } from '../page/compose.js';
import { type FilledPage, isBlank, nextOf, type PageTask } from '../page/fill.js';
import { type Cursor, isBefore, type Portion, type Text } from '../page/portion.js';
import { baselineOf, lineAt } from '../paragraph/part.js';
import type { AnchorIndex, AnchorPoint, NestedComment } from './anchor-index.js';
import { lastHolding } from './search.js';

/**
 * A page with its notes on notes, and the footnotes of texts other than the center. How far such a text gets is known
 * only once it is set, so the page is first set without them. Their anchors are then admitted from the top of the page
 * down, as long as each is still reached and its comment begins.
 */
export function composeWithNested(task: PageTask, nested: AnchorIndex['nested']): FilledPage {
  const { portions } = task;
  if (nested.byComment.every((own) => own.length === 0)) return composePage(task);

  /** Each text stops at its first comment that is not admitted; with `holdsBack`, also at its first such anchor. */
  const admitting = (admitted: ReadonlySet<NestedComment>, holdsBack: boolean): FilledPage => {
    const isSettled = (each: NestedComment): boolean =>
      admitted.has(each) || isBefore(each.anchor.at, portions[each.anchor.text].from);
    const limited = portions.map((portion, text): Portion => {
      const comments = leadingPart(nested.byComment[text], portion.from, ({ at }) => at, isSettled);
      const anchors = leadingPart(nested.byAnchor[text], portion.from, ({ anchor }) => anchor.at, isSettled);
      const needed = latest([portion.needed, comments.last?.at, anchors.last?.anchor.at]);
      const limit = earlier(portion.limit, comments.next?.wordStart);
      const pause = holdsBack ? anchors.next?.anchor.wordStart : undefined;
      if (pause && isBefore(pause, limit))
        return { ...portion, limit: pause, needed, pauseAfter: needed ?? portion.from };
      return { ...portion, limit, needed, pauseAfter: limit === portion.limit ? portion.pauseAfter : undefined };
    });
    return composePage({ ...task, portions: limited });
  };

  const bare = admitting(new Set(), false);
  const queue = inOrderOfAdmission(task, nested, bare);
  if (queue.length === 0) return bare;
  const trials = new Map<number, FilledPage>();
  const trial = (count: number): FilledPage =>
    memo(trials, count, () => admitting(new Set(queue.slice(0, count).flat()), true));
  const holds = (count: number): boolean => {
    const isSet = ({ text, at }: AnchorPoint): boolean => isBefore(at, nextOf(trial(count), portions[text]));
    return queue.slice(0, count).every((word) => word.every((comment) => isSet(comment.anchor) && isSet(comment)));
  };
  const page = trial(lastHolding(holds, 0, queue.length, queue.length));
  // Where not even the first can begin, its anchor goes ahead of it.
  return isBlank(page) ? bare : page;
}

/** The comments that may come onto the page, those of one word together. */
function inOrderOfAdmission(
  { portions }: PageTask,
  nested: AnchorIndex['nested'],
  bare: FilledPage,
): NestedComment[][] {
  const anchoredIn = (text: number, from: Cursor, to: Cursor): NestedComment[][] => {
    const own = nested.byAnchor[text];
    const words: NestedComment[][] = [];
    for (
      let at = firstIndex(own.length, (each) => !isBefore(own[each].anchor.at, from));
      at < own.length && isBefore(own[at].anchor.at, to);
      at++
    ) {
      if (words.length > 0 && !isBefore(last(words)[0].anchor.wordStart, own[at].anchor.wordStart))
        last(words).push(own[at]);
      else words.push([own[at]]);
    }
    return words;
  };
  const reached = portions
    .flatMap((portion, text) => anchoredIn(text, portion.from, nextOf(bare, portion)))
    .map((word) => ({ word, y: heightOf(word[0].anchor.at, portions[word[0].anchor.text].text, bare) }))
    .sort((a, b) => a.y - b.y);

  // A comment opens the way to what follows it in its text, and so to the anchors there.
  const queue: NestedComment[][] = [];
  for (const waiting = reached.map(({ word }) => word).reverse(); waiting.length > 0;) {
    queue.push(waiting.pop() as NestedComment[]);
    for (const { text, wordStart, at } of last(queue).toReversed()) {
      const own = nested.byComment[text];
      const following = own[firstIndex(own.length, (each) => isBefore(at, own[each].at))] as NestedComment | undefined;
      waiting.push(...anchoredIn(text, wordStart, earlier(portions[text].limit, following?.wordStart)).reverse());
    }
  }
  return queue;
}

/** The columns of a band are read one after another, so there all count as the foot of the band. */
function heightOf({ paragraph, item }: Cursor, text: Text, { texts }: FilledPage): Sp {
  for (const { parts, place, end } of texts.filter((each) => each.text === text)) {
    for (const part of parts) {
      const line = part.paragraph === text.paragraphs[paragraph] ? lineAt(part, item) : undefined;
      if (line !== undefined) return place === 'foot' ? end : baselineOf(part, line);
    }
  }
  return 0;
}

/** Of the entries from a cursor on: the last of the first ones that pass a test, and the first that does not. */
function leadingPart<T>(
  list: readonly T[],
  from: Cursor,
  cursorOf: (entry: T) => Cursor,
  passes: (entry: T) => boolean,
): { last?: T; next?: T } {
  const start = firstIndex(list.length, (at) => !isBefore(cursorOf(list[at]), from));
  let end = start;
  while (end < list.length && passes(list[end])) end++;
  return { last: end > start ? list[end - 1] : undefined, next: list[end] };
}

function earlier(a: Cursor, b: Cursor | undefined): Cursor {
  return b && isBefore(b, a) ? b : a;
}

function latest(cursors: readonly (Cursor | undefined)[]): Cursor | undefined {
  return cursors.reduce((a, b) => (a && (!b || isBefore(b, a)) ? a : b));
}
