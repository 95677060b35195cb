import { memo } from '../../base/collections.js';
import { diagnostic, type Warn } from '../../base/diagnostics.js';
import type { Direction, Place } from '../../base/places.js';
import { describeLength } from '../../base/units.js';
import type { Settings, TextSettings, TitleSettings } from '../../config/settings.js';
import type { ItemizedParagraph } from '../../shaping/itemized.js';
import type { Itemizer } from '../../shaping/itemizer.js';
import { type ItemizerFactory, pointedLeading } from '../../shaping/itemizer-factory.js';
import { hasInk } from '../../text/clean.js';
import { HEBREW_MARK } from '../../text/hebrew.js';
import type { Chapter, Paragraph, Work } from '../../text/model.js';
import { plainParagraph } from '../../text/polish.js';
import type { Title } from '../page/title.js';
import type { TextType } from '../paragraph/styles.js';
import { type Entry, type Outline, planOutline, withTarget } from './outline.js';

export interface PreparedChapter {
  source: Chapter;
  /** Among those that are built, from 0. */
  index: number;
  title: Title | undefined;
  isFrontMatter: boolean;
  /** For each of the work's texts. */
  paragraphs: ItemizedParagraph[][];
}

/** A work with its fonts chosen. */
export interface PreparedWork {
  title: string | undefined;
  heading: Title | undefined;
  chapters: readonly Chapter[];
  /** Shapes a chapter. In a long work only the last few that were asked for are kept. */
  chapter(index: number): Promise<PreparedChapter>;
  /** One for each text that has words anywhere, and for the main one. */
  types: TextType[];
  main: TextType;
  /** That of the center, or of the first text there is. */
  direction: Direction;
  /** The name of the text that gives it that direction. */
  leadingText: string;
  language: string;
  outline: Outline;
  /** One chapter built alone, which has no title page or contents. */
  isExcerpt: boolean;
  headItemizer(): Promise<Itemizer>;
  /** For words that stand outside the texts, in the main text's fonts. */
  displayItemizer(look: Partial<TitleSettings>, text: string): Promise<Itemizer>;
  /** Undefined for a title with no words. */
  prepareTitle(title: TitleSettings): Promise<Title | undefined>;
}

/** The first of these that has a text gives the book its direction. */
const LEADING_PLACES: readonly Place[] = ['center', 'right', 'left'];
/** Leading for pointed text is rounded up to this many ems, so that chapters built alone mostly agree. */
const LEADING_STEP = 0.05;

/** A work of so many chapters is shaped whole, and a longer one keeps so many. */
const KEPT_CHAPTERS = 6;

interface Preparation {
  /** The number of a chapter that is built alone. */
  only?: number;
  /** It is awaited between chapters, for progress and cancelling. */
  progress?(fraction: number): Promise<void>;
  keepsAll: boolean;
}

export async function prepareWork(
  work: Work,
  settings: Settings,
  factory: ItemizerFactory,
  warn: Warn,
  { only, progress, keepsAll }: Preparation,
): Promise<PreparedWork> {
  const paragraphsOf = ({ name }: TextSettings): Paragraph[] =>
    work.chapters.flatMap(({ texts }) => texts.get(name) ?? []);
  const used = [...settings.texts.values()].filter((text) => paragraphsOf(text).length > 0);
  const leading = LEADING_PLACES.flatMap((place) => used.filter((text) => text.place === place))[0] ?? used[0];
  const direction = directionOfMost(paragraphsOf(leading));

  const itemizers = new Map<TextSettings, Itemizer>();
  for (const text of used)
    itemizers.set(text, await factory.itemizer({ settings: text, paragraphs: paragraphsOf(text) }));
  // An empty main text borrows another's fonts, so that its own are never loaded.
  const itemizerOf = (text: TextSettings): Itemizer => itemizers.get(text) ?? (itemizers.get(used[0]) as Itemizer);
  const texts = [...settings.texts.values()].filter((text) => itemizers.has(text) || text === settings.main);

  const display = (look: Partial<TitleSettings>, text: string): Promise<Itemizer> => {
    const own = {
      ...settings.main,
      color: undefined,
      hyphenate: false,
      language: look.language ?? settings.main.language,
    };
    return factory.itemizer({ settings: own, paragraphs: [plainParagraph(text, look, direction)] });
  };
  const { book } = settings;
  const names = [...new Set([leading, ...used])].map(({ name }) => name);
  const depth = only === undefined ? (book.contents?.depth ?? 0) : 0;
  const outline = planOutline(work.chapters, names, settings.chapters.length > 0, depth);
  let targets = 0;
  const linked = (paragraph: Paragraph, entry: Entry | undefined): Paragraph =>
    entry && outline.listed.has(entry) && !entry.target
      ? withTarget(paragraph, entry, `contents-${++targets}`)
      : paragraph;

  const prepareTitle = async (title: TitleSettings | undefined, entry?: Entry): Promise<Title | undefined> => {
    if (!title?.text || !hasInk(title.text)) return undefined;
    const itemizer = await display(title, title.text);
    const paragraph = await itemizer.itemize(linked(plainParagraph(title.text, title, direction), entry));
    return { settings: title, itemizer, paragraph, size: title.size, leadingInEms: pointedLeading(itemizer) };
  };

  const shape = async (index: number): Promise<PreparedChapter> => {
    const [source, entry] = [work.chapters[index], outline.chapters.at(index)];
    // The contents lead to a chapter's title, or else to its first word.
    const untitled = hasInk(source.title.text ?? '') ? undefined : entry;
    const paragraphs = texts.map((): ItemizedParagraph[] => []);
    for (const [at, text] of texts.entries()) {
      for (const each of source.texts.get(text.name) ?? [])
        paragraphs[at].push(
          await itemizerOf(text).itemize(linked(linked(each, outline.headings.get(each.block)), untitled)),
        );
    }
    const isFrontMatter = (only ?? index + 1) <= book.frontChapters;
    return { source, index, title: await prepareTitle(source.title, entry), isFrontMatter, paragraphs };
  };
  // The contents need every entry's target before the first chapter is set.
  const isWhole = keepsAll || depth > 0 || work.chapters.length <= KEPT_CHAPTERS;
  const kept = new Map<number, Promise<PreparedChapter>>();
  const chapter = (index: number): Promise<PreparedChapter> => {
    if (!isWhole && !kept.has(index) && kept.size >= KEPT_CHAPTERS) kept.delete(kept.keys().next().value as number);
    return memo(kept, index, () => shape(index));
  };
  // The leading of a pointed text is that which its tallest and deepest words need, so all of them are shaped first.
  const pointed = isWhole ? [] : used.filter((text) => paragraphsOf(text).some(isPointed));
  for (const [index, source] of work.chapters.entries()) {
    if (isWhole) await chapter(index);
    for (const text of pointed)
      for (const each of source.texts.get(text.name) ?? []) await itemizerOf(text).itemize(each);
    await progress?.((index + 1) / work.chapters.length);
  }

  const types = texts.map((text) => textType(text, itemizerOf(text), itemizers.has(text), warn));
  for (const type of types) {
    const { label } = type.settings;
    if (!label || !hasInk(label)) continue;
    const style = { bold: true, square: true };
    type.label = await type.itemizer.itemize(
      plainParagraph(label, { style }, directionOfMost(paragraphsOf(type.settings))),
    );
  }
  let head: Promise<Itemizer> | undefined;
  const heading = book.titlePage ? undefined : work.heading;
  return {
    title: work.title,
    // One frame is enough for a page.
    heading: await prepareTitle(
      heading && { ...heading, frame: heading.frame && !hasInk(work.chapters[0].title.text ?? '') },
    ),
    chapters: work.chapters,
    chapter,
    types,
    main: types[texts.indexOf(settings.main)],
    direction,
    leadingText: leading.name,
    language: settings.main.language ?? settings.title.language ?? (direction === 'rtl' ? 'he' : 'en'),
    outline,
    isExcerpt: only !== undefined,
    displayItemizer: display,
    prepareTitle,
    headItemizer: () => (head ??= display({ language: settings.title.language }, direction === 'rtl' ? 'א' : 'a')),
  };
}

function isPointed({ content }: Paragraph): boolean {
  return content.some((each) => each.kind === 'text' && HEBREW_MARK.test(each.text));
}

export function directionOfMost(paragraphs: readonly { direction?: Direction }[]): Direction {
  return 2 * paragraphs.filter(({ direction }) => direction === 'rtl').length > paragraphs.length ? 'rtl' : 'ltr';
}

function textType(settings: TextSettings, itemizer: Itemizer, isUsed: boolean, warn: Warn): TextType {
  const { name } = settings;
  const type = { itemizer, settings, leading: settings.leading, pointedLeading: isUsed ? pointedLeading(itemizer) : 0 };
  const needed = type.pointedLeading * settings.size;
  if (needed <= settings.leading) return type;
  const opened = Math.round(Math.ceil(needed / settings.size / LEADING_STEP) * LEADING_STEP * settings.size);
  if (!settings.leadingIsFixed) return { ...type, leading: opened };
  const message = `Vowels and accents may touch the next line in the ${name} text, whose leading is ${describeLength(settings.leading)}.`;
  warn(diagnostic('tight-leading', message, `Set columns.${name}.leading to ${describeLength(opened)}, or remove it.`));
  return type;
}
