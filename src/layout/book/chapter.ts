import { memo } from '../../base/collections.js';
import { diagnostic, type Diagnostic, fail, quote, type Warn } from '../../base/diagnostics.js';
import type { Memory } from '../../base/memory.js';
import { describeLength, POINT, type Sp } from '../../base/units.js';
import { fillBounds } from '../../config/resolve-page.js';
import type { Settings } from '../../config/settings.js';
import type { Breaker } from '../../linebreak/breaker.js';
import { type FilledPage, isBlank, nextOf, type PageTask } from '../page/fill.js';
import type { PageGeometry } from '../page/geometry.js';
import { type Cursor, endOf, isBefore, START, type Text, wholeText } from '../page/portion.js';
import type { Frame } from '../page/shapes.js';
import { setTitle, type SetTitle, type Title } from '../page/title.js';
import type { MeasuredParagraph } from '../paragraph/measure.js';
import { ascentOf, type Slot } from '../paragraph/part.js';
import { textStyle } from '../paragraph/styles.js';
import { reportCoarsePictures } from './coarse-pictures.js';
import { fillSheet, type FirstPage, type Fitted, type Fitter, fitToPage, type Sizing } from './fit.js';
import { fitFlush, naturalScale } from './fit-flush.js';
import { flushFlowing, type Footing } from './flush.js';
import { AnchoredFlow } from './flow.js';
import { Guesses } from './guesses.js';
import { measureChapter } from './measure-chapter.js';
import type { PreparedChapter, PreparedWork } from './prepare.js';
import { Renumberer } from './renumber.js';

export interface LayoutContext {
  settings: Settings;
  work: PreparedWork;
  breaker: Breaker;
  warn: Warn;
  memory?: Memory;
}

export interface ChapterPage {
  filled: FilledPage;
  /** Those that stand above the page. */
  headings: SetTitle[];
  /** Where the texts stand, if they do not take the frame's whole width. */
  block?: Slot;
}

interface Measured {
  texts: readonly Text[];
  flow: AnchoredFlow;
}

const LEAST_READABLE: Sp = 4 * POINT;

/** Deals one chapter's texts out to pages. */
export class ChapterSetter {
  /** Of its type, once its first page is set. */
  scale: number = 1;
  /** Set where its one page is to be full, in type of about this scale. */
  wantedScale: number | undefined;
  private readonly guesses: Guesses | undefined;
  private cursors: Cursor[];
  private measured: Measured | undefined;
  private renumberer: Renumberer | undefined;
  /** Those of the page being set, which may yet be set again. */
  private warnings: Diagnostic[] = [];

  constructor(
    private readonly context: LayoutContext,
    private readonly chapter: PreparedChapter,
    private readonly bookTitle: Title | undefined,
  ) {
    this.cursors = chapter.paragraphs.map(() => START);
    this.guesses = context.memory && new Guesses(context.memory, chapter);
  }

  get isDone(): boolean {
    return this.measured?.texts.every((text, index) => !isBefore(this.cursors[index], endOf(text))) ?? false;
  }

  /** The share of the chapter that is set. */
  get progress(): number {
    let [done, all] = [0, 0];
    this.cursors.forEach(({ paragraph, item }, text) =>
      this.chapter.paragraphs[text].forEach(({ items }, index) => {
        all += items.length;
        done += index < paragraph ? items.length : index === paragraph ? item : 0;
      }),
    );
    return Math.min(1, done / all);
  }

  /** The paragraph and item with which a text goes on, if it does. */
  continuation(text: number): { paragraph: MeasuredParagraph; item: number } | undefined {
    const paragraph = this.measured?.texts[text].paragraphs[this.cursors[text].paragraph];
    return paragraph && { paragraph, item: this.cursors[text].item };
  }

  async nextPage(geometryAt: (scale: number) => PageGeometry): Promise<ChapterPage> {
    const page = this.measured
      ? await this.laterPage(geometryAt(this.scale).frame, this.measured)
      : this.firstPage(geometryAt);
    for (const each of this.warnings.splice(0)) this.context.warn(each);
    const { filled } = page;
    if (!filled.title && page.headings.length === 0 && isBlank(filled)) {
      const hint = 'Use smaller margins or type, or taller paper.';
      fail(
        'impossible-geometry',
        'The page has no room for a line of text beside its head, number and catchwords.',
        hint,
      );
    }
    reportCoarsePictures(filled, this.context.warn);
    this.cursors = this.cursorsAfter(filled, this.measured?.texts ?? []);
    return page;
  }

  private async laterPage(frame: Frame, before: Measured): Promise<ChapterPage> {
    this.renumberer ??= new Renumberer(this.context.work.types, before.texts);
    const { filled } = await this.renumberer.setPage(this.cursors, (texts) => {
      this.measured = texts === before.texts ? before : { texts, flow: this.flowOf(texts) };
      this.warnings = [];
      const page = this.fill(this.measured, this.task(texts, frame));
      return { filled: page, cursors: this.cursorsAfter(page, texts) };
    });
    return { filled, headings: [] };
  }

  private fill(measured: Measured, task: PageTask): FilledPage {
    return this.guesses?.page(task, () => this.flowed(measured, task)) ?? this.flowed(measured, task);
  }

  private flowed({ flow, texts }: Measured, task: PageTask): FilledPage {
    if (!this.context.settings.book.flushBottom) return flow.fill(task);
    const warnings: Diagnostic[][] = [];
    const fill = (variant: PageTask): FilledPage => {
      warnings.push((this.warnings = []));
      return flow.fill(variant);
    };
    const isFull = (page: FilledPage): boolean =>
      this.cursorsAfter(page, texts).some(
        (next, at) =>
          isBefore(next, endOf(texts[at])) &&
          !(next.item === 0 && texts[at].paragraphs[next.paragraph].source.pageBreak),
      );
    const { page, attempt } = flushFlowing(task, this.footingOf(task.frame), fill, isFull);
    this.warnings = warnings[attempt];
    return page;
  }

  private footingOf({ bottom }: Frame): Footing {
    const { types, main } = this.context.work;
    const style = textStyle(main, 1);
    return {
      baseline: bottom - style.leading + ascentOf(style),
      mayClose: types.every(({ leading, settings }) => leading <= settings.leading),
    };
  }

  private cursorsAfter(page: FilledPage, texts: readonly Text[]): Cursor[] {
    return texts.map((text, index) => nextOf(page, wholeText(text, this.cursors[index])));
  }

  private flowOf(texts: readonly Text[]): AnchoredFlow {
    return new AnchoredFlow(texts, (warning) => void this.warnings.push(warning));
  }

  /** That at which a fitted chapter would just fill its page. */
  naturalScale(geometryAt: (scale: number) => PageGeometry): number | undefined {
    const { fit } = this.context.settings.book;
    return fit && naturalScale(fit, this.fitterFor(geometryAt));
  }

  private fitterFor(geometryAt: (scale: number) => PageGeometry): Fitter {
    return {
      measure: ({ scale, opening }, reusable) =>
        measureChapter(this.context, this.chapter, geometryAt(scale).frame, scale, reusable, opening),
      layOut: (sizing, measured) => this.layOut(geometryAt(sizing.scale).frame, sizing, measured),
    };
  }

  private firstPage(geometryAt: (scale: number) => PageGeometry): ChapterPage {
    const { sizing, texts, task, headings, page } = this.fit(this.fitterFor(geometryAt), geometryAt(1).frame);
    this.scale = sizing.scale;
    // A page that holds everything needs no anchors, unless an explicit page break cut it short.
    const holdsAll = page && texts.every((text) => !isBefore(nextOf(page, wholeText(text)), endOf(text)));
    this.measured = { texts, flow: this.flowOf(holdsAll ? [] : texts) };
    return { filled: holdsAll ? page : this.fill(this.measured, task), headings };
  }

  private fit(fitter: Fitter, frame: Frame): Fitted {
    const { settings, work, warn } = this.context;
    const { fills } = settings.page;
    const bounds = fills
      ? fillBounds(
          settings.page,
          work.types.map((type) => type.settings),
        )
      : settings.book.fit;
    if (!bounds) {
      const texts = fitter.measure({ scale: 1 });
      return { ...fitter.layOut({ scale: 1 }, texts), sizing: { scale: 1 }, texts, page: undefined };
    }
    const search = (): Fitted => (fills ? fillSheet : fitToPage)(bounds, fitter);
    const fitted = this.wantedScale
      ? fitFlush(bounds, fitter, this.footingOf(frame), this.wantedScale)
      : (this.guesses?.fit(fitter, search) ?? search());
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

  private layOut(whole: Frame, { scale, opening = 1, drop = 0 }: Sizing, texts: readonly Text[]): FirstPage {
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
    return { task: { ...this.task(texts, frame), title: inCenter }, headings };
  }

  private task(texts: readonly Text[], frame: Frame): PageTask {
    const portions = texts.map((text, index) => wholeText(text, this.cursors[index]));
    return { breaker: this.context.breaker, frame, portions };
  }
}
