import { diagnostic, type Diagnostic, fail, quote, type Warn } from '../../base/diagnostics.js';
import type { Sp } from '../../base/units.js';
import type { Settings } from '../../config/settings.js';
import type { Breaker } from '../../linebreak/breaker.js';
import { type FilledPage, isBlank, nextOf, type PageTask } from '../page/fill.js';
import { type Cursor, endOf, isBefore, START, type Text, wholeText } from '../page/portion.js';
import type { Frame } from '../page/shapes.js';
import { setTitle, type SetTitle, type Title } from '../page/title.js';
import type { MeasuredParagraph } from '../paragraph/measure.js';
import type { Slot } from '../paragraph/part.js';
import { fitToPage } from './fit.js';
import { AnchoredFlow } from './flow.js';
import { measureChapter } from './measure-chapter.js';
import type { PreparedChapter, PreparedWork } from './prepare.js';
import { Renumberer } from './renumber.js';

export interface LayoutContext {
  settings: Settings;
  work: PreparedWork;
  breaker: Breaker;
  warn: Warn;
}

export interface ChapterPage {
  filled: FilledPage;
  /** Those that stand above the page. */
  headings: SetTitle[];
}

interface Measured {
  texts: readonly Text[];
  flow: AnchoredFlow;
}

/** Deals one chapter's texts out to pages. */
export class ChapterSetter {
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

  async nextPage(frame: Frame): Promise<ChapterPage> {
    const page = this.measured ? await this.laterPage(frame, this.measured) : this.firstPage(frame);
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
    this.cursors = this.cursorsAfter(filled, this.measured?.texts ?? []);
    return page;
  }

  private async laterPage(frame: Frame, before: Measured): Promise<ChapterPage> {
    this.renumberer ??= new Renumberer(this.context.work.types, before.texts);
    const { filled } = await this.renumberer.setPage(this.cursors, (texts) => {
      this.measured = texts === before.texts ? before : { texts, flow: this.flowOf(texts) };
      this.warnings = [];
      const page = this.measured.flow.fill(this.task(texts, frame));
      return { filled: page, cursors: this.cursorsAfter(page, texts) };
    });
    return { filled, headings: [] };
  }

  private cursorsAfter(page: FilledPage, texts: readonly Text[]): Cursor[] {
    return texts.map((text, index) => nextOf(page, wholeText(text, this.cursors[index])));
  }

  private flowOf(texts: readonly Text[]): AnchoredFlow {
    return new AnchoredFlow(texts, (warning) => void this.warnings.push(warning));
  }

  private firstPage(whole: Frame): ChapterPage {
    const { settings, work, warn } = this.context;
    const { title, source } = this.chapter;
    const isAbove = title?.settings.position === 'above';
    const headings: SetTitle[] = [];
    let frame = whole;
    for (const each of [this.bookTitle, isAbove ? title : undefined]) {
      if (!each) continue;
      headings.push(this.title(each, frame, frame.top, frame.bottom, work.main.leading));
      frame = { ...frame, top: headings[headings.length - 1].bottom };
    }

    const taskFor = (texts: readonly Text[]): PageTask => ({
      ...this.task(texts, frame),
      title:
        title && !isAbove
          ? ({ top, bottom, slotAt }): SetTitle =>
              this.title(title, slotAt(top, 0), top, bottom, texts[work.types.indexOf(work.main)].style.leading)
          : undefined,
    });
    const { fit } = settings.book;
    const { texts, page } = fit
      ? fitToPage(fit, (scale, reusable) => measureChapter(this.context, this.chapter, frame, scale, reusable), taskFor)
      : { texts: measureChapter(this.context, this.chapter, frame, 1), page: undefined };
    if (fit && !page) {
      const name = source.name ?? source.title.text;
      const message = `${name ? quote(name) : 'The text'} does not hold on one page at ${fit.min} of its size, and continues on another.`;
      warn(diagnostic('does-not-fit', message, 'Lower "book.fit.min", or use larger paper.', source.title.origin));
    }
    // A page that holds everything needs no anchors, unless an explicit page break cut it short.
    const holdsAll = page && texts.every((text) => !isBefore(nextOf(page, wholeText(text)), endOf(text)));
    this.measured = { texts, flow: this.flowOf(holdsAll ? [] : texts) };
    return { filled: holdsAll ? page : this.measured.flow.fill(taskFor(texts)), headings };
  }

  private task(texts: readonly Text[], frame: Frame): PageTask {
    const portions = texts.map((text, index) => wholeText(text, this.cursors[index]));
    return { breaker: this.context.breaker, frame, portions };
  }

  private title(title: Title, { x, width }: Slot, top: Sp, bottom: Sp, row: Sp): SetTitle {
    const { breaker, settings } = this.context;
    return setTitle(breaker, title, { slot: { x, width }, top, bottom, row, textSize: settings.main.size });
  }
}
