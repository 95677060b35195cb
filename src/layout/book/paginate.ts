import type { Page } from '../display-list.js';
import type { FrontPage } from '../front/front-page.js';
import { wordAt } from '../page/furniture.js';
import { PageAssembler } from './assemble.js';
import { ChapterSetter, type LayoutContext } from './chapter.js';
import { GuideWords } from './guide-words.js';
import { Leaves } from './leaves.js';
import { reportLooseLines } from './loose-lines.js';
import { Spreads } from './spreads.js';
import { type Entry, headingsOn } from './outline.js';

export interface PageResult {
  page: Page;
  /** Its place in the document, from 0. */
  index: number;
  /** The rounds of its fill loop. */
  log: readonly string[];
  /** The share of the work that is set. */
  progress: number;
}

/** Chapters [from, to), which may be set again. */
interface ChapterRun {
  leaves: Leaves;
  from: number;
  to: number;
}

/**
 * Lays out a work, or a run of its chapters, a page at a time. The pages come in order, but for the contents, which
 * can only be finished last. A whole work is used up: each chapter loses its texts once the next has been set.
 */
export async function* paginate(context: LayoutContext, run?: ChapterRun): AsyncIterable<PageResult> {
  const { settings, work, warn } = context;
  const { leaves, from, to } = run ?? { leaves: new Leaves(context), from: 0, to: work.chapters.length };
  const { book } = settings;
  const { outline } = work;
  const assembler = new PageAssembler(context);
  const bookWords = { title: work.title ?? '', author: book.author };
  const finish = async (
    { leaf, dress, name = '', groups, rules }: FrontPage,
    progress: number,
  ): Promise<PageResult> => {
    const sheet = await assembler.assemble(
      undefined,
      leaf.geometry,
      { ...bookWords, chapter: name, page: leaf.label },
      dress,
    );
    const page = {
      ...sheet,
      groups: [...sheet.groups, ...groups],
      // Not even a border is drawn on a blank page.
      rules: groups.length > 0 ? [...sheet.rules, ...rules] : [],
    };
    return { page, index: leaf.index, log: [], progress };
  };

  if (book.titlePage && from === 0 && !work.isExcerpt) {
    const { setTitlePage } = await import('../front/title-page.js');
    for (const page of await setTitlePage(context, book.titlePage, leaves)) yield await finish(page, 0);
  }
  const contents =
    book.contents && !work.isExcerpt
      ? await (await import('../front/contents.js')).Contents.plan(context, book.contents, leaves)
      : undefined;
  const given = work.types.some((type) => type.settings.linesAsGiven) ? await import('../given/setter.js') : undefined;
  const spreads = new Spreads(context);
  const labels = new Map<Entry, string>();
  const citesVerses = /verses?\}/i.test(`${book.runningHead?.recto}${book.runningHead?.verso}`);

  for (let index = from; index < to; index++) {
    const chapter = await work.chapter(index);
    const { source } = chapter;
    const blank = leaves.open(chapter);
    if (blank) yield await finish({ leaf: blank, dress: 'bare', groups: [], rules: [] }, index / work.chapters.length);

    const Setter = given?.hasGivenLines(context, chapter) ? given.GivenSetter : ChapterSetter;
    const setter = new Setter(context, chapter, index === 0 && !contents ? work.heading : undefined);
    const guide = new GuideWords(outline, citesVerses ? work.leadingText : undefined);
    const name = source.name ?? source.title.text;
    const next = source.continues
      ? work.chapters.findIndex((each, at) => at > index && each.isFacing === source.isFacing)
      : -1;
    const following = next < 0 ? undefined : await work.chapter(next);
    const nextWord = (text: number): string => {
      const here = setter.continuation(text);
      const opening = following?.paragraphs[text][0];
      return here ? wordAt(here.paragraph, here.item) : opening ? wordAt(opening, 0) : '';
    };

    for (let isFirst = true; !setter.isDone || assembler.hasWaitingNotes; isFirst = false) {
      const leaf = leaves.next();
      if (isFirst && setter instanceof ChapterSetter)
        setter.wantedScale = await spreads.scaleFor(index, leaf.geometryAt);
      const set = setter.isDone ? undefined : await setter.nextPage(leaf.geometryAt);
      const texts = set?.filled.texts ?? [];
      const headings = headingsOn(texts, outline);
      const words = { ...bookWords, chapter: name ?? '', page: leaf.label, ...guide.next(texts, headings) };
      // An amud only carries on from the one before it.
      const dress = isFirst && !source.continues && !book.hasOpeningHead ? 'opening' : 'full';
      const geometry = leaf.geometryAt(setter.scale);
      if (set?.block) geometry.frame = { ...geometry.frame, ...set.block };
      const page = await assembler.assemble(set, geometry, words, dress, nextWord);

      const own = isFirst ? outline.chapters.at(index) : undefined;
      for (const { entry, y } of own ? [{ entry: own, y: 0 }, ...headings] : headings) {
        page.bookmarks.push({ title: entry === own ? (name ?? entry.title) : entry.title, level: entry.level, y });
        labels.set(entry, leaf.label);
      }
      reportLooseLines(page, warn);
      const progress = (index + setter.progress) / work.chapters.length;
      yield { page, index: leaf.index, log: set?.filled.log ?? [], progress };
    }
    if (!run && index > 0) work.chapters[index - 1].texts = new Map();
  }

  for (const [at, each] of (await contents?.finish(labels))?.entries() ?? []) {
    const result = await finish(each, 1);
    if (at === 0 && each.name) result.page.bookmarks.push({ title: each.name, level: 1, y: 0 });
    yield result;
  }
}
