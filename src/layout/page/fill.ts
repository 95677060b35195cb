import { recordOf, sum } from '../../base/collections.js';
import { describeLength, type Sp } from '../../base/units.js';
import type { Breaker } from '../../linebreak/breaker.js';
import type { Rule } from '../display-list.js';
import { estimatePlace, setPlace } from './beside.js';
import { type Cursor, hasWords, type Portion } from './portion.js';
import type { Shape } from './set-text.js';
import { BLOCK_PLACES, type BlockPlace, type Frame, type Releases, shapeOf } from './shapes.js';
import type { PlacedText, Stack } from './stack.js';
import type { SetTitle } from './title.js';

/** All that decides one page's lines. */
export interface PageTask {
  breaker: Breaker;
  frame: Frame;
  /** One for each text of the chapter, in their order. */
  portions: readonly Portion[];
  /** Sets the title at the top of the center's shape. */
  title?: (shape: Shape) => SetTitle;
}

export interface FilledPage {
  /** Those that had anything to set. */
  texts: PlacedText[];
  title: SetTitle | undefined;
  rules: Rule[];
  /** One line for each round. */
  log: string[];
}

/** Where a text goes on after a page. */
export function nextOf({ texts }: FilledPage, { text, from }: Portion): Cursor {
  return texts.findLast((each) => each.text === text)?.next ?? from;
}

export function isBlank({ texts }: FilledPage): boolean {
  return texts.every(({ parts }) => parts.length === 0);
}

/**
 * The fill loop, for the block of three. Each round breaks the unfinished places against the shapes known so far;
 * the one that ends highest is final, and a gap row below its end the others widen. So no text enters space before
 * it is freed.
 */
export function fillBlock(task: PageTask): FilledPage {
  const loop = new Rounds(task, 1);
  const stacks = recordOf(BLOCK_PLACES, (): Stack => ({ texts: [], end: task.frame.top, overflows: false }));
  const page: FilledPage = { texts: [], title: undefined, rules: [], log: [] };
  const current = new Set<BlockPlace>();
  const footOf = (place: BlockPlace): Sp => (stacks[place].overflows ? Infinity : stacks[place].end);

  while (loop.open.length > 0) {
    const trials = loop.open.map((place) => {
      const { shape, title } = loop.shape(place);
      const bound = current.has(place)
        ? footOf(place)
        : estimatePlace(loop.portions[place], shape, task.frame, true, 1);
      return { place, shape, title, bound };
    });
    let first: BlockPlace | undefined;
    for (const { place, shape, title, bound } of trials.sort((a, b) => (a.bound === b.bound ? 0 : a.bound - b.bound))) {
      // A place that cannot end above the best so far will be broken against a wider shape anyway.
      if (first && bound > footOf(first)) break;
      if (!current.has(place)) {
        stacks[place] = setPlace(task.breaker, loop.portions[place], shape, task.frame);
        if (title) page.title = title;
        current.add(place);
      }
      if (footOf(place) < (first ? footOf(first) : Infinity)) first = place;
    }
    const broken = loop.open.filter((place) => current.has(place)).flatMap((place) => stacks[place].texts);
    page.log.push(`${broken.map(describeText).join('; ')}. ${first ? `Final: ${first}.` : 'The page is full.'}`);
    if (!first) break;
    const release = loop.release(first, footOf(first));
    for (const place of loop.open) {
      if (stacks[place].end > release || (stacks[place].overflows && release < task.frame.bottom))
        current.delete(place);
    }
  }
  page.texts = BLOCK_PLACES.flatMap((place) => stacks[place].texts);
  return page;
}

/** The fill loop on estimates alone: where would the block end, with its type scaled so? Infinity if it overflows. */
export function estimateBlock(task: PageTask, scale: number): Sp {
  const loop = new Rounds(task, scale);
  let end = task.frame.top;
  while (loop.open.length > 0 && end < Infinity) {
    const ends = loop.open.map((place) =>
      estimatePlace(loop.portions[place], loop.shape(place).shape, task.frame, false, scale),
    );
    const highest = Math.min(...ends);
    end = Math.max(end, highest);
    loop.release(loop.open[ends.indexOf(highest)], highest);
  }
  return end;
}

/** Which places are unfinished, and from where the others' space is free. */
class Rounds {
  open: BlockPlace[];
  readonly portions: Record<BlockPlace, Portion[]>;
  private readonly leadings: Record<BlockPlace, Sp>;
  private readonly releases: Releases;
  private readonly gapRow: Sp;
  private lastRelease: Sp = -Infinity;

  constructor(
    private readonly task: PageTask,
    scale: number,
  ) {
    const inPlace = (place: BlockPlace): Portion[] =>
      task.portions.filter(({ text }) => text.place === place || (text.place === 'beside' && place === 'center'));
    this.portions = recordOf(BLOCK_PLACES, (place) => inPlace(place).filter(hasWords));
    this.open = BLOCK_PLACES.filter((place) => this.portions[place].length > 0 || (place === 'center' && task.title));
    this.leadings = recordOf(BLOCK_PLACES, (place) => {
      // A title with no text under it still takes the rows of the center.
      const portions = this.portions[place].length > 0 ? this.portions[place] : [inPlace(place)[0] ?? task.portions[0]];
      return scale * Math.max(...portions.map(({ text }) => text.style.leading));
    });
    this.releases = recordOf(BLOCK_PLACES, (place) => (this.open.includes(place) ? Infinity : -Infinity));
    this.gapRow = Math.min(...this.open.map((place) => this.leadings[place]));
  }

  shape(place: BlockPlace): { shape: Shape; title?: SetTitle } {
    const shape = shapeOf(place, this.task.frame, this.leadings, this.releases);
    const title = place === 'center' ? this.task.title?.(shape) : undefined;
    return { shape: title ? { ...shape, top: title.bottom } : shape, title };
  }

  release(place: BlockPlace, end: Sp): Sp {
    this.open = this.open.filter((each) => each !== place);
    // A gap row must be high enough for the catchword that stands in it.
    const gap = this.portions[place].some(({ text }) => text.hasCatchword) ? this.leadings[place] : this.gapRow;
    this.lastRelease = Math.max(this.lastRelease, end + gap);
    return (this.releases[place] = this.lastRelease);
  }
}

export function describeText({ text, parts, overflows, end }: PlacedText): string {
  const lines = sum(parts, (part) => part.ends.length);
  return `${text.name} has ${lines} lines and ${overflows ? 'runs over' : `ends at ${describeLength(end)}`}`;
}
