import { type Diagnostic, fail, type Warn } from '../../base/diagnostics.js';
import type { Memory } from '../../base/memory.js';
import type { Settings } from '../../config/settings.js';
import type { Breaker } from '../../linebreak/breaker.js';
import { type FilledPage, isBlank, nextOf, type PageTask } from '../page/fill.js';
import type { PageGeometry } from '../page/geometry.js';
import { type Cursor, endOf, isBefore, START, type Text, wholeText } from '../page/portion.js';
import type { Frame } from '../page/shapes.js';
import type { SetTitle, Title } from '../page/title.js';
import type { MeasuredParagraph } from '../paragraph/measure.js';
import type { Slot } from '../paragraph/part.js';
import { reportCoarsePictures } from './coarse-pictures.js';
import { flushFlowing, footingOf } from './flush.js';
import { AnchoredFlow } from './flow.js';
import { Guesses } from './guesses.js';
import type { PreparedChapter, PreparedWork } from './prepare.js';
import { Renumberer } from './renumber.js';
import { ChapterSizer } from './sizer.js';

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
    const { page, attempt } = flushFlowing(task, footingOf(this.context.work, task.frame), fill, isFull);
    this.warnings = warnings[attempt];
    return page;
  }

  private cursorsAfter(page: FilledPage, texts: readonly Text[]): Cursor[] {
    return texts.map((text, index) => nextOf(page, wholeText(text, this.cursors[index])));
  }

  private flowOf(texts: readonly Text[]): AnchoredFlow {
    return new AnchoredFlow(texts, (warning) => void this.warnings.push(warning));
  }

  private firstPage(geometryAt: (scale: number) => PageGeometry): ChapterPage {
    const sizer = new ChapterSizer(this.context, this.chapter, this.bookTitle, geometryAt);
    const { sizing, texts, task, headings, page } = sizer.fit(this.wantedScale, this.guesses);
    this.scale = sizing.scale;
    // A page that holds everything needs no anchors, unless an explicit page break cut it short.
    const holdsAll = page && texts.every((text) => !isBefore(nextOf(page, wholeText(text)), endOf(text)));
    this.measured = { texts, flow: this.flowOf(holdsAll ? [] : texts) };
    return { filled: holdsAll ? page : this.fill(this.measured, task), headings };
  }

  private task(texts: readonly Text[], frame: Frame): PageTask {
    const portions = texts.map((text, index) => wholeText(text, this.cursors[index]));
    return { breaker: this.context.breaker, frame, portions };
  }
}
