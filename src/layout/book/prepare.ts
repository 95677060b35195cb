import { mapValues } from '../../base/collections.js';
import { diagnostic, type Warn } from '../../base/diagnostics.js';
import type { Direction, Place } from '../../base/places.js';
import { describeLength } from '../../base/units.js';
import type { Settings, TextSettings, TitleSettings } from '../../config/settings.js';
import type { ItemizedParagraph } from '../../shaping/itemized.js';
import type { Itemizer } from '../../shaping/itemizer.js';
import { type ItemizerFactory, pointedLeading } from '../../shaping/itemizer-factory.js';
import { hasInk } from '../../text/clean.js';
import type { Chapter, Paragraph, Work } from '../../text/model.js';
import { plainParagraph } from '../../text/polish.js';
import type { Title } from '../page/title.js';
import type { TextType } from '../paragraph/styles.js';

export interface PreparedChapter {
  source: Chapter;
  title: Title | undefined;
  /** For each of the work's texts. */
  paragraphs: ItemizedParagraph[][];
}

/** A work with all its words shaped. */
export interface PreparedWork {
  title: string | undefined;
  heading: Title | undefined;
  chapters: PreparedChapter[];
  /** One for each text that has words anywhere, and for the main one. */
  types: TextType[];
  main: TextType;
  /** That of the center, or of the first text there is. */
  direction: Direction;
  headItemizer(): Promise<Itemizer>;
}

/** The first of these that has a text gives the book its direction. */
const LEADING_PLACES: readonly Place[] = ['center', 'right', 'left'];
/** Leading for pointed text is rounded up to this many ems, so that chapters built alone mostly agree. */
const LEADING_STEP = 0.05;

/** `afterChapter` is awaited after each, for progress and cancelling. */
export async function prepareWork(
  work: Work,
  settings: Settings,
  factory: ItemizerFactory,
  warn: Warn,
  afterChapter: (done: number) => Promise<void>,
): Promise<PreparedWork> {
  const all = mapValues(settings.texts, (_text, name) => work.chapters.flatMap(({ texts }) => texts.get(name) ?? []));
  const paragraphsOf = ({ name }: TextSettings): Paragraph[] => all.get(name) ?? [];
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
  const prepareTitle = async (title: TitleSettings | undefined): Promise<Title | undefined> => {
    if (!title?.text || !hasInk(title.text)) return undefined;
    const itemizer = await display(title, title.text);
    const paragraph = await itemizer.itemize(plainParagraph(title.text, title, direction));
    return { settings: title, itemizer, paragraph, size: title.size, leadingInEms: pointedLeading(itemizer) };
  };

  const chapters: PreparedChapter[] = [];
  for (const source of work.chapters) {
    const paragraphs = texts.map((): ItemizedParagraph[] => []);
    for (const [index, text] of texts.entries()) {
      for (const each of source.texts.get(text.name) ?? [])
        paragraphs[index].push(await itemizerOf(text).itemize(each));
    }
    chapters.push({ source, title: await prepareTitle(source.title), paragraphs });
    await afterChapter(chapters.length);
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
  return {
    title: work.title,
    // One frame is enough for a page.
    heading: await prepareTitle(work.heading && { ...work.heading, frame: work.heading.frame && !chapters[0].title }),
    chapters,
    types,
    main: types[texts.indexOf(settings.main)],
    direction,
    headItemizer: () => (head ??= display({ language: settings.title.language }, direction === 'rtl' ? 'א' : 'a')),
  };
}

export function directionOfMost(paragraphs: readonly { direction?: Direction }[]): Direction {
  return 2 * paragraphs.filter(({ direction }) => direction === 'rtl').length > paragraphs.length ? 'rtl' : 'ltr';
}

function textType(settings: TextSettings, itemizer: Itemizer, isUsed: boolean, warn: Warn): TextType {
  const { name } = settings;
  const needed = isUsed ? pointedLeading(itemizer) * settings.size : 0;
  if (needed <= settings.leading) return { itemizer, settings, leading: settings.leading };
  const opened = Math.round(Math.ceil(needed / settings.size / LEADING_STEP) * LEADING_STEP * settings.size);
  if (!settings.leadingIsFixed) return { itemizer, settings, leading: opened };
  const message = `Vowels and accents may touch the next line in the ${name} text, whose leading is ${describeLength(settings.leading)}.`;
  warn(diagnostic('tight-leading', message, `Set columns.${name}.leading to ${describeLength(opened)}, or remove it.`));
  return { itemizer, settings, leading: settings.leading };
}
