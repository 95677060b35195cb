import { firstIndex, memo } from '../../base/collections.js';
import { diagnostic, type Warn } from '../../base/diagnostics.js';
import { seemsToFit } from '../page/compose.js';
import { type FilledPage, isBlank, nextOf, type PageTask } from '../page/fill.js';
import { wordAt } from '../page/furniture.js';
import { type Cursor, hasReached, hasWords, isBefore, type Portion, type Text } from '../page/portion.js';
import { type AnchorIndex, type AnchorPoint, type CommentPoint, indexAnchors } from './anchor-index.js';
import { composeWithNested } from './nested-flow.js';
import { lastHolding } from './search.js';

/** A page emptier than this takes a word whose comments could not all begin on a fresh page either. */
const FULL_ENOUGH = 0.9;

/** Chooses page breaks so that every comment begins on its anchor's page, with as much of the center as that allows. */
export class AnchoredFlow {
  private readonly index: AnchorIndex;
  /** Some text can take the center's room, and not only stand around it. */
  private readonly hasRivals: boolean;

  constructor(
    texts: readonly Text[],
    private readonly warn: Warn,
  ) {
    this.index = indexAnchors(texts);
    this.hasRivals = texts.some(
      ({ place, paragraphs }, at) =>
        at !== this.index.center && paragraphs.length > 0 && place !== 'left' && place !== 'right',
    );
  }

  /** `task` asks for all that is left of the texts. */
  fill(task: PageTask): FilledPage {
    const { words, center, nested } = this.index;
    const page =
      words.length === 0
        ? composeWithNested(task, nested)
        : this.search(task, this.wordsPassed(task.portions[center].from));
    this.reportLate(task, page);
    return page;
  }

  private search(task: PageTask, passed: number): FilledPage {
    const { words, levelCounts } = this.index;
    const trials = new Map<number, FilledPage>();
    const trial = (count: number): FilledPage => memo(trials, count, () => this.compose(task, count));
    const fitting =
      passed + firstIndex(words.length - passed, (more) => !seemsToFit(this.taskFor(task, passed + more + 1)));

    // Page rule 11. The page ends where the center and what is beside it are level, unless that wastes it for nothing.
    const counts = [passed, ...levelCounts.slice(firstIndex(levelCounts.length, (at) => levelCounts[at] > passed))];
    if (levelCounts.length > 0) {
      const guess = Math.max(0, firstIndex(counts.length, (at) => counts[at] > fitting) - 1);
      const at = lastHolding(
        (each) => each === 0 || this.holds(task, trial(counts[each]), counts[each]),
        0,
        counts.length - 1,
        guess,
      );
      const [page, next] = [trial(counts[at]), counts[at + 1]];
      if (next === undefined || !(this.isStalled(task, page) || this.isWasted(task, page, next))) return page;
    }
    const holds = (count: number): boolean => count <= passed || this.holds(task, trial(count), count, false);
    let count = lastHolding(holds, passed, words.length, fitting);
    // A heading cannot stand alone, so the anchors after it may have to come too.
    while (count < words.length && isBlank(trial(count)) && isBlank(trial(count + 1))) count++;
    if (count === words.length) return trial(count);
    const [page, withNext] = [trial(count), trial(count + 1)];
    if (!isBefore(words[count].lastAnchor, nextOf(withNext, task.portions[this.index.center])) && !isBlank(page))
      return page;
    return this.isStalled(task, page) || this.isWasted(task, page, count + 1, false) ? withNext : page;
  }

  private compose(task: PageTask, count: number): FilledPage {
    return composeWithNested(this.taskFor(task, count), this.index.nested);
  }

  private wordsPassed(center: Cursor): number {
    const { words } = this.index;
    return firstIndex(words.length, (index) => !isBefore(words[index].start, center));
  }

  private firstCommentOf(text: number, word: number): number {
    const comments = this.index.comments[text];
    return firstIndex(comments.length, (index) => comments[index].word >= word);
  }

  /** The page that goes as far as the first `count` anchored words, and no further; `level`, if they end a translated passage. */
  private taskFor(task: PageTask, count: number, level: boolean = this.isLevel(count)): PageTask {
    const { words, center, comments } = this.index;
    const portions = task.portions.map((portion, text): Portion => {
      const due = (cursor: Cursor | undefined): Cursor | undefined =>
        cursor && !isBefore(cursor, portion.from) ? cursor : undefined;
      if (text === center) {
        const limit = words[count]?.start ?? portion.limit;
        const needed = level ? limit : due(words[count - 1]?.lastAnchor);
        return { ...portion, limit, needed, pauseAfter: needed ?? portion.from };
      }
      const first = this.firstCommentOf(text, count);
      const [final, next] = [comments[text][first - 1], comments[text][first]] as (CommentPoint | undefined)[];
      const limit = next?.wordStart ?? portion.limit;
      const needed = level && portion.text.place === 'beside' && final ? limit : due(final?.at);
      // A text that is only spread along the center may stop in mid-sentence.
      return { ...portion, limit, needed, pauseAfter: next?.implied ? (needed ?? portion.from) : undefined };
    });
    return { ...task, portions };
  }

  private isLevel(count: number): boolean {
    const { levelCounts } = this.index;
    return levelCounts[firstIndex(levelCounts.length, (at) => levelCounts[at] >= count)] === count;
  }

  private holds(task: PageTask, page: FilledPage, count: number, level?: boolean): boolean {
    return this.taskFor(task, count, level).portions.every((portion) => hasReached(portion, nextOf(page, portion)));
  }

  /** Page rule 16: comments that run over may not keep the center off a page. */
  private isStalled({ portions }: PageTask, page: FilledPage): boolean {
    const center = portions[this.index.center];
    return isBlank(page) || (this.hasRivals && hasWords(center) && !isBefore(center.from, nextOf(page, center)));
  }

  /** The page is not full, and the words up to `count` would not hold on a fresh one either. */
  private isWasted(task: PageTask, page: FilledPage, count: number, level?: boolean): boolean {
    const { top, bottom } = task.frame;
    if (page.texts.some(({ overflows, end }) => overflows || end - top >= FULL_ENOUGH * (bottom - top))) return false;
    const portions = task.portions.map((portion) => ({ ...portion, from: nextOf(page, portion) }));
    const fresh = { ...task, title: undefined, portions };
    return !this.holds(fresh, this.compose(fresh, count), count, level);
  }

  private reportLate({ portions }: PageTask, page: FilledPage): void {
    const { center, comments, nested } = this.index;
    const nexts = portions.map((portion) => nextOf(page, portion));
    const due = comments.flatMap((own, text): AnchorPoint[] => {
      const [first, end] = [portions[center].from, nexts[center]].map((cursor) =>
        this.firstCommentOf(text, this.wordsPassed(cursor)),
      );
      const hosted = nested.byAnchor[text];
      const [from, to] = [portions[text].from, nexts[text]].map((cursor) =>
        firstIndex(hosted.length, (at) => !isBefore(hosted[at].anchor.at, cursor)),
      );
      return [...own.slice(first, end), ...hosted.slice(from, to)];
    });
    for (const { text, at, source, implied } of due) {
      if (implied || isBefore(at, nexts[text])) continue;
      // Its id is no name for it: those from Sefaria, Word and opening words are ours.
      const opening = wordAt(portions[text].text.paragraphs[at.paragraph], at.item);
      const message = `The comment "${opening} …" begins after its anchor's page, since the comments before it fill that page.`;
      this.warn(diagnostic('late-comment', message, 'Use smaller type, larger paper or fewer comments.', source));
    }
  }
}
