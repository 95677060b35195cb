import { type ColumnName, COLUMNS, perColumn, type PerColumn } from '../../base/places.js';
import { describeLength, type Sp } from '../../base/units.js';
import type { Breaker } from '../../linebreak/breaker.js';
import { isBefore } from '../paragraph/part.js';
import { estimateEnd } from './estimate.js';
import { type Portion, setColumn, type SetColumn, type Shape } from './set-text.js';
import { type Frame, type Releases, shapeOf } from './shapes.js';
import type { SetTitle } from './title.js';

/** All that decides one page's lines. */
export interface PageTask {
  breaker: Breaker;
  frame: Frame;
  portions: PerColumn<Portion>;
  /** Sets the title at the top of the center's shape. */
  title?: (shape: Shape) => SetTitle;
  /** A gap row must then be high enough for the catchword that stands in it. */
  catchwords: boolean;
}

export interface FilledPage {
  columns: PerColumn<SetColumn>;
  title: SetTitle | undefined;
  /** One line for each round. */
  log: string[];
}

/**
 * The fill loop. Each round breaks the unfinished texts against the shapes known so far; the one that ends highest
 * is final, and a gap row below its end the others widen. So no text enters space before it is freed.
 */
export function fillPage(task: PageTask): FilledPage {
  const loop = new Rounds(task, 1);
  const columns = perColumn((name): SetColumn => ({
    parts: [],
    next: task.portions[name].from,
    end: task.frame.top,
    overflows: false,
  }));
  const page: FilledPage = { columns, title: undefined, log: [] };
  const current = new Set<ColumnName>();
  const endOf = (name: ColumnName): Sp => (columns[name].overflows ? Infinity : columns[name].end);

  while (loop.open.length > 0) {
    const trials = loop.open.map((name) => {
      const { shape, title } = loop.shape(name);
      return {
        name,
        shape,
        title,
        bound: current.has(name) ? endOf(name) : estimateEnd(task.portions[name], shape, true),
      };
    });
    let first: ColumnName | undefined;
    for (const { name, shape, title, bound } of trials.sort((a, b) => (a.bound === b.bound ? 0 : a.bound - b.bound))) {
      // A text that cannot end above the best so far will be broken against a wider shape anyway.
      if (first && bound > endOf(first)) break;
      if (!current.has(name)) {
        columns[name] = setColumn(task.breaker, task.portions[name], shape);
        if (title) page.title = title;
        current.add(name);
      }
      if (endOf(name) < (first ? endOf(first) : Infinity)) first = name;
    }
    page.log.push(
      describeRound(
        page,
        loop.open.filter((name) => current.has(name)),
        first,
      ),
    );
    if (!first) break;
    const release = loop.release(first, endOf(first));
    for (const name of loop.open)
      if (columns[name].end > release || (columns[name].overflows && release < task.frame.bottom)) current.delete(name);
  }
  return page;
}

/** The fill loop on estimates alone: would all the portions end on the page, with their type scaled so? */
export function seemsToFit(task: PageTask, scale: number = 1): boolean {
  const loop = new Rounds(task, scale);
  while (loop.open.length > 0) {
    const ends = loop.open.map((name) => estimateEnd(task.portions[name], loop.shape(name).shape, false, scale));
    const highest = Math.min(...ends);
    if (highest === Infinity) return false;
    loop.release(loop.open[ends.indexOf(highest)], highest);
  }
  return true;
}

/** Which texts are unfinished, and from where the others' space is free. */
class Rounds {
  open: ColumnName[];
  private readonly leadings: PerColumn<Sp>;
  private readonly releases: Releases;
  private readonly gapRow: Sp;
  private lastRelease: Sp = -Infinity;

  constructor(
    private readonly task: PageTask,
    scale: number,
  ) {
    const { portions } = task;
    this.open = COLUMNS.filter(
      (name) => isBefore(portions[name].from, portions[name].limit) || (name === 'center' && task.title),
    );
    this.leadings = perColumn((name) => portions[name].text.style.leading * scale);
    this.releases = perColumn((name) => (this.open.includes(name) ? Infinity : -Infinity));
    this.gapRow = Math.min(...this.open.map((name) => this.leadings[name]));
  }

  shape(name: ColumnName): { shape: Shape; title?: SetTitle } {
    const shape = shapeOf(name, this.task.frame, this.leadings, this.releases);
    const title = name === 'center' ? this.task.title?.(shape) : undefined;
    return { shape: title ? { ...shape, top: title.bottom } : shape, title };
  }

  release(name: ColumnName, end: Sp): Sp {
    this.open = this.open.filter((each) => each !== name);
    this.lastRelease = Math.max(this.lastRelease, end + (this.task.catchwords ? this.leadings[name] : this.gapRow));
    return (this.releases[name] = this.lastRelease);
  }
}

function describeRound({ columns }: FilledPage, broken: readonly ColumnName[], first: ColumnName | undefined): string {
  const counts = broken.map((name) => {
    const { parts, overflows, end } = columns[name];
    const lines = parts.reduce((sum, part) => sum + part.ends.length, 0);
    return `${name} has ${lines} lines and ${overflows ? 'runs over' : `ends at ${describeLength(end)}`}`;
  });
  return `${counts.join('; ')}. ${first ? `Final: ${first}.` : 'The page is full.'}`;
}
