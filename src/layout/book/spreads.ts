import { memo } from '../../base/collections.js';
import type { PageGeometry } from '../page/geometry.js';
import type { LayoutContext } from './chapter.js';
import { meeting, naturalScale } from './fit-flush.js';
import { ChapterSizer } from './sizer.js';

/** Where each chapter fills one page, as an amud does, keeps the type of facing pages alike. */
export class Spreads {
  private readonly naturals: Map<number, Promise<number | undefined>> = new Map();

  constructor(private readonly context: LayoutContext) {}

  /** For the chapter of this index. Undefined if its pages are not fitted and flush. */
  async scaleFor(index: number, geometryAt: (scale: number) => PageGeometry): Promise<number | undefined> {
    const { settings, work } = this.context;
    const { flushBottom, fit } = settings.book;
    if (!flushBottom || !fit) return undefined;
    const naturalOf = (at: number): Promise<number | undefined> =>
      memo(this.naturals, at, async () =>
        naturalScale(fit, new ChapterSizer(this.context, await work.chapter(at), undefined, geometryAt)),
      );
    const other = index + (geometryAt(1).isRecto ? -1 : 1);
    // A translation on the facing page has a size of its own.
    const isPaired = [index, other].every((at) => work.chapters[at] && !work.chapters[at].isFacing);
    const own = await naturalOf(index);
    return own && isPaired ? meeting(fit, own, await naturalOf(other)) : own;
  }
}
