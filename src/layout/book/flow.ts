import { firstIndex, memo } from '../../base/collections.js';
import { diagnostic, type Warn } from '../../base/diagnostics.js';
import { composePage, seemsToFit } from '../page/compose.js';
import { type FilledPage, isBlank, nextOf, type PageTask } from '../page/fill.js';
import { type Cursor, isBefore, type Portion, type Text } from '../page/portion.js';
import { type AnchorIndex, indexAnchors } from './anchor-index.js';
import { lastHolding } from './search.js';

/** A page emptier than this takes a word whose comments could not all begin on a fresh page either. */
const FULL_ENOUGH = 0.9;

/** Chooses page breaks so that every comment begins on its anchor's page, with as much of the center as that allows. */
export class AnchoredFlow {
  private readonly index: AnchorIndex;

  constructor(
    texts: readonly Text[],
    private readonly warn: Warn,
  ) {
    this.index = indexAnchors(texts);
  }

  /** `task` asks for all that is left of the texts. */
  fill(task: PageTask): FilledPage {
    const { words, center } = this.index;
    if (words.length === 0) return composePage(task);
    const passed = this.wordsPassed(task.portions[center].from);
    const trials = new Map<number, FilledPage>();
    const trial = (count: number): FilledPage => memo(trials, count, () => composePage(this.taskFor(task, count)));
    const holds = (count: number): boolean => count <= passed || this.holds(task, trial(count), count);

    const guess =
      passed + firstIndex(words.length - passed, (more) => !seemsToFit(this.taskFor(task, passed + more + 1)));
    let count = lastHolding(holds, passed, words.length, guess);
    if (count < words.length && this.mustTakeNext(task, trial(count), trial(count + 1), count)) count++;
    this.reportLate(task, trial(count), passed);
    return trial(count);
  }

  private wordsPassed(center: Cursor): number {
    const { words } = this.index;
    return firstIndex(words.length, (index) => !isBefore(words[index].start, center));
  }

  private firstCommentOf(text: number, word: number): number {
    const comments = this.index.comments[text];
    return firstIndex(comments.length, (index) => comments[index].word >= word);
  }

  /** The page that goes as far as the first `count` anchored words, and no further. */
  private taskFor(task: PageTask, count: number): PageTask {
    const { words, center, comments } = this.index;
    const portions = task.portions.map((portion, text): Portion => {
      if (text !== center)
        return { ...portion, limit: comments[text][this.firstCommentOf(text, count)]?.wordStart ?? portion.limit };
      const limit = words[count]?.start ?? portion.limit;
      return { ...portion, limit, pauseAfter: words[count - 1]?.lastAnchor ?? portion.from };
    });
    return { ...task, portions };
  }

  private holds({ portions }: PageTask, page: FilledPage, count: number): boolean {
    const { words, center, comments } = this.index;
    return portions.every((portion, text) => {
      const needed =
        text === center ? words[count - 1].lastAnchor : comments[text][this.firstCommentOf(text, count) - 1]?.at;
      return !needed || isBefore(needed, nextOf(page, portion));
    });
  }

  private mustTakeNext(task: PageTask, page: FilledPage, withNext: FilledPage, count: number): boolean {
    if (isBlank(page)) return true;
    const { words, center } = this.index;
    const { top, bottom } = task.frame;
    const isFull = page.texts.some(({ overflows, end }) => overflows || end - top >= FULL_ENOUGH * (bottom - top));
    if (isFull || !isBefore(words[count].lastAnchor, nextOf(withNext, task.portions[center]))) return false;
    const portions = task.portions.map((portion) => ({ ...portion, from: nextOf(page, portion) }));
    const fresh = { ...task, title: undefined, portions };
    return !this.holds(fresh, composePage(this.taskFor(fresh, count + 1)), count + 1);
  }

  private reportLate({ portions }: PageTask, page: FilledPage, passedBefore: number): void {
    const passed = this.wordsPassed(nextOf(page, portions[this.index.center]));
    this.index.comments.forEach((comments, text) => {
      const due = comments.slice(this.firstCommentOf(text, passedBefore), this.firstCommentOf(text, passed));
      for (const { id, at, source } of due) {
        if (isBefore(at, nextOf(page, portions[text]))) continue;
        const message = `The comment [^${id}] begins after its anchor's page, since the comments before it fill that page.`;
        const hint = 'Spread the anchors over more of the text, or use smaller type.';
        this.warn(diagnostic('late-comment', message, hint, source));
      }
    });
  }
}
