import { isSame, type Memory, type Shelf } from '../../base/memory.js';
import { spanAt } from '../../shaping/itemized.js';
import { type FilledPage, nextOf, type PageTask } from '../page/fill.js';
import type { Cursor } from '../page/portion.js';
import type { PlacedText } from '../page/stack.js';
import type { MeasuredParagraph } from '../paragraph/measure.js';
import { type Fitted, type Fitter, setAt, type Sizing } from './fit.js';
import type { PreparedChapter } from './prepare.js';

interface KeptPage {
  page: FilledPage;
  /** Where each text went on. */
  nexts: Cursor[];
  inputs: unknown;
}

/**
 * What a draft takes for granted about a chapter: that a page stays as it was while its own words do, and that
 * fitted type keeps its size while it holds. Both are nearly always so, but the searches look further than that.
 */
export class Guesses {
  private readonly pages: Shelf<KeptPage>;
  private readonly sizings: Shelf<Sizing>;

  constructor(
    private readonly memory: Memory,
    private readonly chapter: PreparedChapter,
  ) {
    this.pages = memory.shelf(`pages ${chapter.index}`);
    this.sizings = memory.shelf(`sizing ${chapter.index}`);
  }

  page(task: PageTask, fill: () => FilledPage): FilledPage {
    const key = JSON.stringify([task.frame, task.portions.map(({ text, from }) => [text.name, from])]);
    const kept = this.memory.lastWanted === undefined ? undefined : this.pages.get(key);
    if (kept && isSame(kept.inputs, this.inputsOf(task, kept.nexts))) {
      this.memory.isDraft = true;
      return { ...kept.page, texts: kept.page.texts.map((placed) => rebound(placed, task)) };
    }
    const page = fill();
    const nexts = task.portions.map((portion) => nextOf(page, portion));
    this.pages.set(key, { page, nexts, inputs: this.inputsOf(task, nexts) });
    return page;
  }

  fit(fitter: Fitter, search: () => Fitted): Fitted {
    const sizing = this.memory.lastWanted === undefined ? undefined : this.sizings.get('');
    if (sizing) {
      this.memory.isDraft = true;
      const guess = setAt(fitter, sizing, fitter.measure(sizing));
      if (guess.page) return guess;
    }
    const fitted = search();
    this.sizings.set('', fitted.sizing);
    return fitted;
  }

  private inputsOf({ portions, title }: PageTask, nexts: readonly Cursor[]): unknown {
    const paragraphs = portions.map(({ text, from }, at) =>
      text.paragraphs
        .slice(from.paragraph, nexts[at].paragraph + 1)
        .map((paragraph, index) =>
          stretchOf(
            paragraph,
            index === 0 ? from.item : 0,
            from.paragraph + index === nexts[at].paragraph ? nexts[at].item : Infinity,
          ),
        ),
    );
    return [paragraphs, title && this.chapter.title?.paragraph.source];
  }
}

/** What stands between two items. Comments that are run in make one paragraph of many pages. */
function stretchOf(paragraph: MeasuredParagraph, from: number, to: number): unknown {
  const { spans, spanStarts, offsets, source, style } = paragraph;
  const [first, final] = [from, to].map((item) => spanAt(paragraph, offsets[item] ?? Infinity));
  const start = (offsets[from] ?? 0) - (spanStarts[first] ?? 0);
  return [spans.slice(first, final + 1), start, { ...source, content: undefined }, style];
}

/** Texts and headings are known by identity, so those of this run take the old ones' places. */
function rebound(placed: PlacedText, { portions }: PageTask): PlacedText {
  const { text } = portions.find((each) => each.text.name === placed.text.name) ?? placed;
  const parts = placed.parts.map((part) =>
    part.paragraph.source.block?.kind === 'heading'
      ? { ...part, paragraph: text.paragraphs[placed.text.paragraphs.indexOf(part.paragraph)] ?? part.paragraph }
      : part,
  );
  return { ...placed, text, parts };
}
