import { diagnostic, type Warn } from '../../base/diagnostics.js';
import { type ColumnName, COLUMNS, type Direction, perColumn, type PerColumn } from '../../base/places.js';
import { describeLength } from '../../base/units.js';
import type { Settings, TitleSettings } from '../../config/settings.js';
import type { ItemizedParagraph } from '../../shaping/itemized.js';
import type { Itemizer } from '../../shaping/itemizer.js';
import { pointedLeading, type TypeCase } from '../../shaping/type-case.js';
import { hasInk } from '../../text/clean.js';
import type { Chapter, Work } from '../../text/model.js';
import { plainParagraph } from '../../text/polish.js';
import type { Title } from '../page/title.js';
import type { ColumnType } from '../paragraph/styles.js';

export interface PreparedChapter {
  source: Chapter;
  title: Title | undefined;
  paragraphs: PerColumn<ItemizedParagraph[]>;
}

/** A work with all its words shaped. */
export interface PreparedWork {
  title: string | undefined;
  heading: Title | undefined;
  chapters: PreparedChapter[];
  types: PerColumn<ColumnType>;
  /** That of the center, or of the first text there is. */
  direction: Direction;
  headItemizer(): Promise<Itemizer>;
}

/** Leading for pointed text is rounded up to this many ems, so that chapters built alone mostly agree. */
const LEADING_STEP = 0.05;

/** `afterChapter` is awaited after each, for progress and cancelling. */
export async function prepareWork(
  work: Work,
  settings: Settings,
  typeCase: TypeCase,
  warn: Warn,
  afterChapter: (done: number) => Promise<void>,
): Promise<PreparedWork> {
  const all = perColumn((name) => work.chapters.flatMap((chapter) => chapter.texts[name]));
  const main = [all.center, all.right, all.left].find((paragraphs) => paragraphs.length > 0) ?? [];
  const rtlCount = main.filter((paragraph) => paragraph.direction === 'rtl').length;
  const direction = 2 * rtlCount > main.length ? 'rtl' : 'ltr';

  const itemizers = {} as PerColumn<Itemizer>;
  // An empty text borrows another's fonts, so that its own are never loaded.
  const used = COLUMNS.filter((name) => all[name].length > 0);
  for (const column of used)
    itemizers[column] = await typeCase.itemizer({
      column,
      settings: settings.columns[column],
      paragraphs: all[column],
    });
  for (const column of COLUMNS) itemizers[column] ??= itemizers[used[0]];

  const display = (look: Partial<TitleSettings>, text: string): Promise<Itemizer> => {
    const { center } = settings.columns;
    const own = { ...center, hyphenate: false, language: look.language ?? center.language };
    return typeCase.itemizer({ column: 'center', settings: own, paragraphs: [plainParagraph(text, look, direction)] });
  };
  const prepareTitle = async (title: TitleSettings | undefined): Promise<Title | undefined> => {
    if (!title?.text || !hasInk(title.text)) return undefined;
    const itemizer = await display(title, title.text);
    const paragraph = await itemizer.itemize(plainParagraph(title.text, title, direction));
    return { settings: title, itemizer, paragraph, size: title.size, leadingInEms: pointedLeading(itemizer) };
  };

  const chapters: PreparedChapter[] = [];
  for (const source of work.chapters) {
    const paragraphs = perColumn((): ItemizedParagraph[] => []);
    for (const name of COLUMNS)
      for (const each of source.texts[name]) paragraphs[name].push(await itemizers[name].itemize(each));
    chapters.push({ source, title: await prepareTitle(source.title), paragraphs });
    await afterChapter(chapters.length);
  }

  let head: Promise<Itemizer> | undefined;
  return {
    title: work.title,
    // One frame is enough for a page.
    heading: await prepareTitle(work.heading && { ...work.heading, frame: work.heading.frame && !chapters[0].title }),
    chapters,
    types: perColumn((name) => columnType(name, settings, itemizers[name], used.includes(name), warn)),
    direction,
    headItemizer: () => (head ??= display({ language: settings.title.language }, direction === 'rtl' ? 'א' : 'a')),
  };
}

function columnType(
  name: ColumnName,
  { columns }: Settings,
  itemizer: Itemizer,
  isUsed: boolean,
  warn: Warn,
): ColumnType {
  const settings = columns[name];
  const needed = isUsed ? pointedLeading(itemizer) * settings.size : 0;
  if (needed <= settings.leading) return { itemizer, settings, leading: settings.leading };
  const opened = Math.round(Math.ceil(needed / settings.size / LEADING_STEP) * LEADING_STEP * settings.size);
  if (!settings.leadingIsFixed) return { itemizer, settings, leading: opened };
  const message = `Vowels and accents may touch the next line in the ${name} text, whose leading is ${describeLength(settings.leading)}.`;
  warn(diagnostic('tight-leading', message, `Set columns.${name}.leading to ${describeLength(opened)}, or remove it.`));
  return { itemizer, settings, leading: settings.leading };
}
