import { memo } from '../../base/collections.js';
import { diagnostic, quote } from '../../base/diagnostics.js';
import { describeLength, POINT, type Sp } from '../../base/units.js';
import { fillBounds } from '../../config/resolve-page.js';
import type { PageTask } from '../page/fill.js';
import type { PageGeometry } from '../page/geometry.js';
import { type Text, wholeText } from '../page/portion.js';
import { setTitle, type SetTitle, type Title } from '../page/title.js';
import type { Slot } from '../paragraph/part.js';
import type { LayoutContext } from './chapter.js';
import { fillSheet, type FirstPage, type Fitted, type Fitter, fitToPage, type Sizing } from './fit.js';
import { fitFlush } from './fit-flush.js';
import { footingOf } from './flush.js';
import type { Guesses } from './guesses.js';
import { measureChapter } from './measure-chapter.js';
import type { PreparedChapter } from './prepare.js';

const LEAST_READABLE: Sp = 4 * POINT;

/** Chooses the size of a chapter's type, and lays out the titles of its first page at that size. */
export class ChapterSizer implements Fitter {
  constructor(
    private readonly context: LayoutContext,
    private readonly chapter: PreparedChapter,
    private readonly bookTitle: Title | undefined,
    private readonly geometryAt: (scale: number) => PageGeometry,
  ) {}

  /** `wantedScale` is given where its one page is to be full. */
  fit(wantedScale: number | undefined, guesses: Guesses | undefined): Fitted {
    const { settings, work, warn } = this.context;
    const { fills } = settings.page;
    const bounds = fills
      ? fillBounds(
          settings.page,
          work.types.map((type) => type.settings),
        )
      : settings.book.fit;
    if (!bounds) {
      const texts = this.measure({ scale: 1 });
      return { ...this.layOut({ scale: 1 }, texts), sizing: { scale: 1 }, texts, page: undefined };
    }
    const search = (): Fitted => (fills ? fillSheet : fitToPage)(bounds, this);
    const fitted = wantedScale
      ? fitFlush(bounds, this, footingOf(work, this.geometryAt(1).frame), wantedScale)
      : (guesses?.fit(this, search) ?? search());
    const { source } = this.chapter;
    const name = source.name ?? source.title.text;
    const subject = name ? quote(name) : 'The text';
    const size = Math.min(
      ...fitted.texts.flatMap(({ paragraphs, style }) => (paragraphs.length > 0 ? style.metrics.size : [])),
    );
    if (!fitted.page) {
      const message = `${subject} does not hold on one page at ${Number(bounds.min.toFixed(3))} of its size, and continues on another.`;
      const hint = `${fills ? 'Shorten it' : 'Lower "book.fit.min"'}, or use larger paper.`;
      warn(diagnostic('does-not-fit', message, hint, source.title.origin));
    } else if (fills && size < LEAST_READABLE) {
      const message = `${subject} holds on one sheet only in type of ${describeLength(size)}.`;
      warn(diagnostic('tiny-type', message, 'Shorten it, or use larger paper.', source.title.origin));
    }
    return fitted;
  }

  measure({ scale, opening }: Sizing, reusable?: readonly Text[]): Text[] {
    return measureChapter(this.context, this.chapter, this.geometryAt(scale).frame, scale, reusable, opening);
  }

  layOut({ scale, opening = 1, drop = 0 }: Sizing, texts: readonly Text[]): FirstPage {
    const whole = this.geometryAt(scale).frame;
    const { breaker, settings, work } = this.context;
    const row = Math.round(work.main.leading * opening * scale);
    const textSize = Math.round(settings.main.size * scale);
    const set = (each: Title, { x, width }: Slot, top: Sp, bottom: Sp): SetTitle =>
      setTitle(
        breaker,
        { ...each, size: Math.round(each.size * scale) },
        { slot: { x, width }, top, bottom, row, textSize },
      );

    const { title } = this.chapter;
    const isAbove = title?.settings.position === 'above';
    const headings: SetTitle[] = [];
    let frame = { ...whole, top: whole.top + drop };
    for (const each of [this.bookTitle, isAbove ? title : undefined]) {
      if (!each) continue;
      headings.push(set(each, frame, frame.top, frame.bottom));
      frame = { ...frame, top: headings[headings.length - 1].bottom };
    }
    // Every round of every trial asks for it.
    const titles = new Map<string, SetTitle>();
    const inCenter: PageTask['title'] =
      title && !isAbove
        ? ({ top, bottom, slotAt }): SetTitle =>
            memo(titles, JSON.stringify([slotAt(top, 0), top, bottom]), () => set(title, slotAt(top, 0), top, bottom))
        : undefined;
    return { task: { breaker, frame, portions: texts.map((text) => wholeText(text)), title: inCenter }, headings };
  }
}
