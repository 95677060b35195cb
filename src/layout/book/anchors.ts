import { firstIndex } from '../../base/collections.js';
import { diagnostic, type SourcePosition, type Warn } from '../../base/diagnostics.js';
import { COLUMNS, type PerColumn, type Side, SIDES } from '../../base/places.js';
import { type FilledPage, fillPage, type PageTask, seemsToFit } from '../page/fill.js';
import type { Portion } from '../page/set-text.js';
import { itemAt } from '../paragraph/measure.js';
import { type Cursor, endOf, isBefore, type Text } from '../paragraph/part.js';

interface Mark {
  id: string;
  /** The item it belongs to, and the start of that item's word. */
  at: Cursor;
  wordStart: Cursor;
  place: SourcePosition;
}

/** A word of the center that has anchors. A page takes all of a stop's comments or none. */
interface Stop {
  wordStart: Cursor;
  lastAnchor: Cursor;
}

interface Comment extends Mark {
  stop: number;
}

type Cursors = PerColumn<Cursor>;

/** A page emptier than this takes a stop whose comments could not all begin on a fresh page either. */
const FULL_ENOUGH = 0.9;

/** Chooses page breaks so that every comment begins on its anchor's page, with as much of the center as that allows. */
export class AnchoredFlow {
  private readonly stops: Stop[] = [];
  private readonly comments: Record<Side, Comment[]>;

  constructor(
    private readonly texts: PerColumn<Text>,
    private readonly warn: Warn,
  ) {
    const stopOf = new Map<string, number>();
    for (const { id, at, wordStart } of marksOf(texts.center, 'anchor')) {
      const previous = this.stops.at(-1);
      if (previous && !isBefore(previous.wordStart, wordStart)) previous.lastAnchor = at;
      else this.stops.push({ wordStart, lastAnchor: at });
      stopOf.set(id, this.stops.length - 1);
    }
    const commentsOf = (side: Side): Comment[] =>
      marksOf(texts[side], 'comment').map((mark) => ({ ...mark, stop: stopOf.get(mark.id) ?? 0 }));
    this.comments = { left: commentsOf('left'), right: commentsOf('right') };
  }

  /** `task` asks for all that is left of the three texts. */
  fill(task: PageTask): FilledPage {
    if (this.stops.length === 0) return fillPage(task);
    const from = cursorsOf(task.portions, (portion) => portion.from);
    const passed = this.stopsPassed(from.center);
    const trials = new Map<number, FilledPage>();
    const trial = (count: number): FilledPage =>
      trials.get(count) ?? (trials.set(count, fillPage(this.taskFor(task, from, count))).get(count) as FilledPage);
    const holds = (count: number): boolean => count <= passed || this.holds(trial(count), count);

    const guess =
      passed +
      firstIndex(this.stops.length - passed, (more) => !seemsToFit(this.taskFor(task, from, passed + more + 1)));
    let count = lastHolding(holds, passed, this.stops.length, guess);
    if (count < this.stops.length && this.mustTakeNext(task, trial(count), trial(count + 1), count)) count++;
    this.reportLate(trial(count), passed);
    return trial(count);
  }

  private stopsPassed(center: Cursor): number {
    return firstIndex(this.stops.length, (index) => !isBefore(this.stops[index].wordStart, center));
  }

  private firstCommentOf(side: Side, stop: number): number {
    return firstIndex(this.comments[side].length, (index) => this.comments[side][index].stop >= stop);
  }

  /** The page that goes as far as the first `count` stops, and no further. */
  private taskFor(task: PageTask, from: Cursors, count: number): PageTask {
    const { texts, stops } = this;
    const side = (name: Side): Portion => {
      const limit = this.comments[name][this.firstCommentOf(name, count)]?.wordStart ?? endOf(texts[name]);
      return { text: texts[name], from: from[name], limit };
    };
    const limit = stops[count]?.wordStart ?? endOf(texts.center);
    const center = {
      text: texts.center,
      from: from.center,
      limit,
      pauseAfter: stops[count - 1]?.lastAnchor ?? from.center,
    };
    return { ...task, portions: { left: side('left'), center, right: side('right') } };
  }

  private holds({ columns }: FilledPage, count: number): boolean {
    const hasBegun = (side: Side): boolean => {
      const final = this.comments[side][this.firstCommentOf(side, count) - 1] as Comment | undefined;
      return !final || isBefore(final.at, columns[side].next);
    };
    return isBefore(this.stops[count - 1].lastAnchor, columns.center.next) && SIDES.every(hasBegun);
  }

  private mustTakeNext(task: PageTask, page: FilledPage, withNext: FilledPage, count: number): boolean {
    if (COLUMNS.every((name) => page.columns[name].parts.length === 0)) return true;
    const { top, bottom } = task.frame;
    const isFull = COLUMNS.some(
      (name) => page.columns[name].overflows || page.columns[name].end - top >= FULL_ENOUGH * (bottom - top),
    );
    if (isFull || !isBefore(this.stops[count].lastAnchor, withNext.columns.center.next)) return false;
    const next = cursorsOf(page.columns, (column) => column.next);
    return !this.holds(fillPage(this.taskFor({ ...task, title: undefined }, next, count + 1)), count + 1);
  }

  private reportLate({ columns }: FilledPage, passedBefore: number): void {
    const passed = this.stopsPassed(columns.center.next);
    for (const side of SIDES) {
      for (const { id, at, place } of this.comments[side].slice(
        this.firstCommentOf(side, passedBefore),
        this.firstCommentOf(side, passed),
      )) {
        if (isBefore(at, columns[side].next)) continue;
        const message = `The comment [^${id}] begins after its anchor's page, since the comments before it fill that page.`;
        this.warn(
          diagnostic('late-comment', message, 'Spread the anchors over more of the text, or use smaller type.', place),
        );
      }
    }
  }
}

function cursorsOf<T>(columns: PerColumn<T>, cursorOf: (column: T) => Cursor): Cursors {
  return { left: cursorOf(columns.left), center: cursorOf(columns.center), right: cursorOf(columns.right) };
}

/** The greatest count in [least, most] that holds, searched outward from a guess. `least` always holds. */
function lastHolding(holds: (count: number) => boolean, least: number, most: number, guess: number): number {
  let [low, high] = [guess, guess + 1];
  for (let step = 1; !holds(low); step *= 2) [low, high] = [Math.max(least, low - step), low];
  for (let step = 1; high <= most && holds(high); step *= 2) [low, high] = [high, Math.min(most + 1, high + step)];
  return low + firstIndex(high - low - 1, (more) => !holds(low + more + 1));
}

function marksOf(text: Text, kind: 'anchor' | 'comment'): Mark[] {
  return text.paragraphs.flatMap((each, paragraph) => {
    let [start, scanned] = [0, 0];
    return each.markers.flatMap(({ inline, offset }): Mark[] => {
      if (inline.kind !== kind) return [];
      const item = itemAt(each, offset);
      for (; scanned < item; scanned++) if (each.list.isWordBreak(scanned)) start = scanned + 1;
      const place = { file: each.source.file, line: inline.line };
      return [{ id: inline.id, at: { paragraph, item }, wordStart: { paragraph, item: start }, place }];
    });
  });
}
