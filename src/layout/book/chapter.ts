import { diagnostic, fail, quote, type Warn } from '../../base/diagnostics.js';
import { type ColumnName, COLUMNS, perColumn, type PerColumn } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { Settings } from '../../config/settings.js';
import type { Breaker } from '../../linebreak/breaker.js';
import type { FilledPage, PageTask } from '../page/fill.js';
import { wholeText } from '../page/set-text.js';
import type { Frame } from '../page/shapes.js';
import { setTitle, type SetTitle, type Title } from '../page/title.js';
import { measure } from '../paragraph/measure.js';
import { type Cursor, endOf, isBefore, type Slot, START, type Text } from '../paragraph/part.js';
import { columnStyle } from '../paragraph/styles.js';
import { AnchoredFlow } from './anchors.js';
import { fitToPage } from './fit.js';
import type { PreparedChapter, PreparedWork } from './prepare.js';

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

/** Deals one chapter's texts out to pages. */
export class ChapterSetter {
  cursors: PerColumn<Cursor> = perColumn(() => START);
  private measured: { texts: PerColumn<Text>; flow: AnchoredFlow } | undefined;

  constructor(
    private readonly context: LayoutContext,
    private readonly chapter: PreparedChapter,
    private readonly bookTitle: Title | undefined,
  ) {}

  get isDone(): boolean {
    const texts = this.measured?.texts;
    return texts !== undefined && COLUMNS.every((name) => !isBefore(this.cursors[name], endOf(texts[name])));
  }

  /** The share of the chapter that is set. */
  get progress(): number {
    let [done, all] = [0, 0];
    for (const name of COLUMNS) {
      const { paragraph, item } = this.cursors[name];
      this.chapter.paragraphs[name].forEach(({ items }, index) => {
        all += items.length;
        done += index < paragraph ? items.length : index === paragraph ? item : 0;
      });
    }
    return Math.min(1, done / all);
  }

  /** The paragraph and item with which a text goes on, if it does. */
  continuation(name: ColumnName): { paragraph: Text['paragraphs'][number]; item: number } | undefined {
    const paragraph = this.measured?.texts[name].paragraphs[this.cursors[name].paragraph];
    return paragraph && { paragraph, item: this.cursors[name].item };
  }

  nextPage(frame: Frame): ChapterPage {
    const page = this.measured
      ? { filled: this.measured.flow.fill(this.task(this.measured.texts, frame)), headings: [] }
      : this.firstPage(frame);
    const { columns, title } = page.filled;
    if (!title && page.headings.length === 0 && COLUMNS.every((name) => columns[name].parts.length === 0)) {
      const hint = 'Use smaller margins or type, or taller paper.';
      fail(
        'impossible-geometry',
        'The page has no room for a line of text beside its head, number and catchwords.',
        hint,
      );
    }
    this.cursors = perColumn((name) => columns[name].next);
    return page;
  }

  private firstPage(whole: Frame): ChapterPage {
    const { settings, warn } = this.context;
    const { title, source } = this.chapter;
    const isAbove = title?.settings.position === 'above';
    const headings: SetTitle[] = [];
    let frame = whole;
    for (const each of [this.bookTitle, isAbove ? title : undefined]) {
      if (!each) continue;
      headings.push(this.title(each, frame, frame.top, frame.bottom, this.context.work.types.center.leading));
      frame = { ...frame, top: headings[headings.length - 1].bottom };
    }

    const taskFor = (texts: PerColumn<Text>): PageTask => ({
      ...this.task(texts, frame),
      title:
        title && !isAbove
          ? ({ top, bottom, slotAt }): SetTitle =>
              this.title(title, slotAt(top), top, bottom, texts.center.style.leading)
          : undefined,
    });
    const { fit } = settings.book;
    const { texts, page } = fit
      ? fitToPage(fit, (scale, reusable) => this.measureAt(scale, reusable), taskFor)
      : { texts: this.measureAt(1), page: undefined };
    if (fit && !page) {
      const name = source.name ?? source.title.text;
      const message = `${name ? quote(name) : 'The text'} does not hold on one page at ${fit.min} of its size, and continues on another.`;
      warn(diagnostic('does-not-fit', message, 'Lower "book.fit.min", or use larger paper.', source.title.origin));
    }
    // A page that holds everything needs no anchors, unless an explicit page break cut it short.
    const holdsAll = page && COLUMNS.every((name) => !isBefore(page.columns[name].next, endOf(texts[name])));
    this.measured = {
      texts,
      flow: new AnchoredFlow(holdsAll ? perColumn((name) => ({ ...texts[name], paragraphs: [] })) : texts, warn),
    };
    return { filled: holdsAll ? page : this.measured.flow.fill(taskFor(texts)), headings };
  }

  private task(texts: PerColumn<Text>, frame: Frame): PageTask {
    const { breaker, settings } = this.context;
    return {
      breaker,
      frame,
      portions: perColumn((name) => wholeText(texts[name], this.cursors[name])),
      catchwords: settings.book.catchwords,
    };
  }

  private title(title: Title, { x, width }: Slot, top: Sp, bottom: Sp, row: Sp): SetTitle {
    const { breaker, settings } = this.context;
    return setTitle(breaker, title, { slot: { x, width }, top, bottom, row, textSize: settings.columns.center.size });
  }

  private measureAt(scale: number, reusable?: PerColumn<Text>): PerColumn<Text> {
    return perColumn((name) => {
      const style = columnStyle(this.context.work.types[name], scale);
      const narrowest = this.narrowest(name);
      return {
        style,
        paragraphs: this.chapter.paragraphs[name].map((paragraph, index) =>
          measure(paragraph, style.metrics, narrowest, reusable?.[name].paragraphs[index].list),
        ),
      };
    });
  }

  /** The least width that this chapter's texts can leave one of them. */
  private narrowest(name: ColumnName): Sp {
    const { textWidth, sideWidth, columnSeparation } = this.context.settings.page;
    const { paragraphs, title } = this.chapter;
    const sides = [paragraphs.left, paragraphs.right].filter((each) => each.length > 0).length;
    if (name === 'center') return textWidth - sides * (sideWidth + columnSeparation);
    if (paragraphs.center.length > 0 || title) return sideWidth;
    return sides === 2 ? Math.floor((textWidth - columnSeparation) / 2) : textWidth;
  }
}
