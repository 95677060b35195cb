import type { PageGeometry } from '../page/geometry.js';
import { ChapterSetter, type LayoutContext } from './chapter.js';
import { alike, meeting } from './fit-flush.js';

/** Where each chapter fills one page, as an amud does, keeps the type of facing pages alike. */
export class Spreads {
  private readonly naturals: Map<number, number | undefined> = new Map();

  constructor(private readonly context: LayoutContext) {}

  /** For the chapter of this index, after one of the scale `previous`. Undefined if its pages are not fitted and flush. */
  scaleFor(index: number, previous: number, geometryAt: (scale: number) => PageGeometry): number | undefined {
    const { settings, work } = this.context;
    if (!settings.book.flushBottom || !settings.book.fit) return undefined;
    const naturalOf = (at: number): number | undefined => {
      if (!this.naturals.has(at))
        this.naturals.set(at, new ChapterSetter(this.context, work.chapters[at], undefined).naturalScale(geometryAt));
      return this.naturals.get(at);
    };
    const other = index + (geometryAt(1).isRecto ? -1 : 1);
    // A translation on the facing page has a size of its own.
    const isPaired = [index, other].every((at) => work.chapters[at] && !work.chapters[at].source.isFacing);
    const own = naturalOf(index);
    if (!own || !isPaired) return own;
    const wanted = meeting(own, naturalOf(other));
    return other < index ? alike(wanted, previous) : wanted;
  }
}
