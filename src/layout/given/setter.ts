import { diagnostic, fail } from '../../base/diagnostics.js';
import { pointsOf } from '../book/anchor-index.js';
import type { ChapterPage, LayoutContext } from '../book/chapter.js';
import { reportCoarsePictures } from '../book/coarse-pictures.js';
import { measureChapter } from '../book/measure-chapter.js';
import type { PreparedChapter } from '../book/prepare.js';
import { composePage } from '../page/compose.js';
import { describeText, type FilledPage, isBlank, nextOf } from '../page/fill.js';
import type { PageGeometry } from '../page/geometry.js';
import { takeMargins } from '../page/margins.js';
import { type Cursor, endOf, hasWords, type Portion, START, type Text, wholeText } from '../page/portion.js';
import { BLOCK_PLACES, type BlockPlace, type Frame } from '../page/shapes.js';
import type { SetTitle, Title } from '../page/title.js';
import { measure } from '../paragraph/measure.js';
import { surround } from './around.js';
import { failTooSmall, GivenBlock, orBreak, setScaledTitle } from './block.js';
import { linesByPage } from './lines.js';
import type { TypedText } from './plan.js';

const MOST_LINES = 400;
/** The sizes at which the free texts of a one-page chapter are tried, before they may run over. */
const SMALLER: readonly number[] = [0.9, 0.8, 0.7];
/** A free text takes no room narrower than this share of the page's. */
const NARROWEST = 0.13;

/** The indexes of the texts whose lines shape the page: the first with given lines in each place of the block. */
function shapingTexts({ work }: LayoutContext, { paragraphs }: PreparedChapter): number[] {
  return BLOCK_PLACES.map((place) =>
    work.types.findIndex(
      ({ settings }, at) => settings.linesAsGiven && settings.place === place && paragraphs[at].length > 0,
    ),
  )
    .filter((at) => at >= 0)
    .sort((a, b) => a - b);
}

export function hasGivenLines(context: LayoutContext, chapter: PreparedChapter): boolean {
  return shapingTexts(context, chapter).length > 0;
}

/** Sets a chapter whose lines are given: one page, and another for each page break. It stands in for `ChapterSetter`. */
export class GivenSetter {
  readonly scale: number = 1;
  private readonly pages: TypedText[][];
  /** The chapter without its given lines. */
  private readonly others: PreparedChapter;
  private free: readonly Text[] | undefined;
  private cursors: Cursor[];
  private done: number = 0;

  constructor(
    private readonly context: LayoutContext,
    chapter: PreparedChapter,
    private readonly bookTitle: Title | undefined,
  ) {
    const shaping = shapingTexts(context, chapter);
    const pages: TypedText[][] = [];
    for (const index of shaping) {
      const [type, paragraphs] = [context.work.types[index], chapter.paragraphs[index]];
      const { name, place } = type.settings;
      const picture = paragraphs.find(({ source }) => source.block?.picture);
      if (picture) {
        const hint = `Move it to another text, ${orBreak(name)}`;
        fail('impossible-geometry', 'A picture cannot stand among given lines.', hint, picture.source);
      }
      linesByPage(paragraphs, type).forEach((lines, page) => {
        if (lines.length > MOST_LINES) failTooSmall(name, lines[MOST_LINES]);
        if (lines.length > 0) (pages[page] ??= []).push({ type, place: place as BlockPlace, lines });
      });
    }
    this.pages = Object.values(pages);
    this.others = { ...chapter, paragraphs: chapter.paragraphs.map((own, at) => (shaping.includes(at) ? [] : own)) };
    this.cursors = chapter.paragraphs.map(() => START);
  }

  get isDone(): boolean {
    return (
      this.done >= this.pages.length && !this.free?.some((text, at) => hasWords(wholeText(text, this.cursors[at])))
    );
  }

  get progress(): number {
    return Math.min(1, this.done / this.pages.length);
  }

  /** No catchword is added, since it would be a line that the source lacks. */
  continuation(): undefined {
    return undefined;
  }

  nextPage(geometryAt: (scale: number) => PageGeometry): Promise<ChapterPage> {
    const { breaker, warn } = this.context;
    const { frame } = geometryAt(1);
    this.free ??= this.measureFree(frame, 1);
    const given = this.pages.at(this.done++);
    const page = given
      ? this.givenPage(given, frame, this.free)
      : { filled: composePage({ breaker, frame, portions: this.portionsOf(this.free) }), headings: [] };
    if (isBlank(page.filled))
      fail('impossible-geometry', 'The page has no room for a line of text.', 'Use smaller type, or taller paper.');
    reportCoarsePictures(page.filled, warn);
    this.cursors = this.free.map((text, at) => nextOf(page.filled, wholeText(text, this.cursors[at])));
    return Promise.resolve(page);
  }

  private givenPage(given: readonly TypedText[], whole: Frame, free: readonly Text[]): ChapterPage {
    const { context } = this;
    const isFirst = this.done === 1;
    const title = isFirst ? this.others.title : undefined;
    const isInCenter = title?.settings.position === 'center' && given.some(({ place }) => place === 'center');
    let frame = whole;
    const headings: SetTitle[] = [];
    for (const each of isFirst ? [this.bookTitle, isInCenter ? undefined : title] : []) {
      if (!each) continue;
      headings.push(setScaledTitle(context, each, frame, frame.top, 1, context.work.main.leading));
      frame = { ...frame, top: headings[headings.length - 1].bottom };
    }

    const present = this.portionsOf(free).flatMap((portion) => (hasWords(portion) ? portion.text : []));
    const holds = (place: string): boolean => present.some((text) => text.place === place);
    const places = BLOCK_PLACES.filter((place) => holds(place) && given.every((text) => text.place !== place));
    const row = Math.max(
      0,
      ...present.map(({ place, style }) => (places.includes(place as BlockPlace) ? style.leading : 0)),
    );
    const opening = frame.openingLines > 0 ? (frame.openingLines + 1) * row : 0;
    const margins = takeMargins(frame, holds);
    const around = { places, opening, exists: present.length > 0 };
    const block = new GivenBlock(context, given, margins.block, isInCenter ? title : undefined, around);
    const setWith = (texts: readonly Text[]): ReturnType<typeof surround> =>
      surround(block, { breaker: context.breaker, frame, portions: this.portionsOf(texts) }, margins);

    let set = setWith(free);
    for (const scale of this.pages.length === 1 ? SMALLER : []) {
      if (!set.cut) break;
      const smaller = this.measureFree(whole, scale);
      const trial = setWith(smaller);
      if (!trial.cut) [set, this.free] = [trial, smaller];
    }
    if (set.cut) {
      const { text, next } = set.cut;
      const message = `The ${text.name} text does not hold beside the given lines, and continues on the next page.`;
      const hint = 'Shorten it, or use smaller type for it or larger paper.';
      context.warn(diagnostic('does-not-fit', message, hint, text.paragraphs[next.paragraph]?.source));
    }
    const { sized, rules } = set;
    const texts = [...block.set(sized), ...set.texts];
    const filled: FilledPage = { texts, title: sized.title, rules, log: [`${texts.map(describeText).join('; ')}.`] };
    return { filled, headings, block: around.exists ? undefined : { x: sized.frame.x, width: sized.frame.width } };
  }

  private measureFree(frame: Frame, scale: number): Text[] {
    return measureChapter(this.context, this.others, frame, scale).map((text) => {
      const narrowest = Math.min(text.narrowest, Math.round(NARROWEST * frame.width));
      const paragraphs = text.paragraphs.map((paragraph) => measure(paragraph, paragraph.style, narrowest));
      return { ...text, narrowest, paragraphs };
    });
  }

  /** Each text goes as far as its first comment on a later page's lines. */
  private portionsOf(texts: readonly Text[]): Portion[] {
    const paragraphs = new Set(
      this.pages.slice(this.done).flatMap((page) => page.flatMap(({ lines }) => lines.map((line) => line.paragraph))),
    );
    const later = new Set(
      [...paragraphs].flatMap(({ markers }) =>
        markers.flatMap(({ inline }) => (inline.kind === 'anchor' ? inline.id : [])),
      ),
    );
    return texts.map((text, at) => {
      // Its own page breaks say more than an even spread does.
      const isPaged = text.paragraphs.some(({ source }) => source.pageBreak);
      const first = pointsOf(texts, at, 'comment').find(({ id, implied }) => later.has(id) && !(implied && isPaged));
      return { text, from: this.cursors[at], limit: first?.wordStart ?? endOf(text) };
    });
  }
}
