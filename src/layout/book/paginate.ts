import { diagnostic, fail, quote } from '../../base/diagnostics.js';
import { LIMITS } from '../../base/limits.js';
import { pageLabel } from '../../base/numerals.js';
import { type ColumnName, COLUMNS, type Side } from '../../base/places.js';
import { placeAt } from '../../shaping/itemized.js';
import { hasInk } from '../../text/clean.js';
import { detectDirection } from '../../text/hebrew.js';
import { plainText } from '../../text/model.js';
import { Furniture, wordAt } from '../page/furniture.js';
import { pageGeometry, type PageGeometry } from '../page/geometry.js';
import { type MarginNote, NotePlacer } from '../page/notes.js';
import { placeOf } from '../page/shapes.js';
import { lineText, positionLines } from '../paragraph/lines.js';
import { markersOf } from '../paragraph/markers.js';
import type { Block, Page } from '../paragraph/part.js';
import { displayStyle } from '../paragraph/styles.js';
import { type ChapterPage, ChapterSetter, type LayoutContext } from './chapter.js';
import type { PreparedChapter } from './prepare.js';

export interface PageResult {
  page: Page;
  /** The rounds of its fill loop. */
  log: readonly string[];
  /** The share of the work that is set. */
  progress: number;
}

export function bindingOf({ settings, work }: LayoutContext): Side {
  return settings.book.binding ?? (work.direction === 'rtl' ? 'right' : 'left');
}

/** Lays out a work, a page at a time. */
export async function* paginate(context: LayoutContext): AsyncIterable<PageResult> {
  const { settings, work, breaker, warn } = context;
  const { book } = settings;
  const furniture = new Furniture(breaker, settings, work.headItemizer);
  const notes = new NotePlacer(breaker, warn);
  const catchwordRow = book.catchwords
    ? Math.round(Math.max(...COLUMNS.map((name) => work.types[name].leading)) * (book.fit?.max ?? 1))
    : 0;
  let number = book.firstPage;
  let count = 0;

  for (const [index, chapter] of work.chapters.entries()) {
    const { source } = chapter;
    const setter = new ChapterSetter(context, chapter, index === 0 ? work.heading : undefined);
    const name = source.name ?? source.title.text;
    let bookmark = work.chapters.length > 1 ? (name ?? String(index + 1)) : undefined;
    number = source.firstPage ?? number;

    while (!setter.isDone || notes.hasWaiting) {
      if (++count > LIMITS.pages) failTooManyPages();
      const geometry = pageGeometry(settings, bindingOf(context), number, catchwordRow);
      const set = setter.isDone ? undefined : setter.nextPage(geometry.frame);
      const titles = [...(set?.headings ?? []), set?.filled.title ?? []].flat();
      const columns = set ? columnBlocks(set, geometry, context) : [];
      const label = pageLabel(number++, book.pageNumbers);
      const blocks: Block[] = [
        ...(await furniture.headAndNumber(geometry, { title: work.title ?? '', chapter: name ?? '', page: label })),
        ...titles.map((title): Block => ({ role: 'title', parts: title.parts.map(positionLines) })),
        ...columns,
        ...notes.place(await notesOf(columns, context), geometry),
      ];
      for (const block of book.catchwords ? columns : []) {
        const column = block.role as ColumnName;
        const word = nextWord(column, setter, source.continues ? work.chapters[index + 1] : undefined);
        if (hasInk(word)) blocks.push(await furniture.catchword(block, word, work.types[column].itemizer));
      }
      for (const block of columns) reportLooseLines(block, label, context);

      const { width, height } = settings.page;
      const page = { width, height, label, bookmark, blocks, rules: titles.flatMap((title) => title.rules) };
      bookmark = undefined;
      yield { page, log: set?.filled.log ?? [], progress: (index + setter.progress) / work.chapters.length };
    }
  }
}

function failTooManyPages(): never {
  const message = `The document has more than ${LIMITS.pages.toLocaleString('en-US')} pages.`;
  return fail('too-many-pages', message, 'Check the paper and type sizes, or build it in volumes.');
}

function columnBlocks({ filled }: ChapterPage, { frame }: PageGeometry, { work }: LayoutContext): Block[] {
  const order = work.direction === 'rtl' ? COLUMNS.toReversed() : COLUMNS;
  return order.flatMap((name): Block[] => {
    const { parts } = filled.columns[name];
    const side = name === 'center' ? undefined : placeOf(name, frame);
    return parts.length > 0 ? [{ role: name, side, parts: parts.map(positionLines) }] : [];
  });
}

async function notesOf(columns: readonly Block[], { settings, work }: LayoutContext): Promise<MarginNote[]> {
  const notes: MarginNote[] = [];
  for (const { role, parts } of columns) {
    const column = role as ColumnName;
    const { itemizer, leading, settings: own } = work.types[column];
    const style = displayStyle(itemizer, settings.notes.size, 'start', leading > own.leading ? leading / own.size : 0);
    for (const part of parts.filter(({ paragraph }) => paragraph.hasNotes)) {
      for (const { inline, line } of markersOf(part)) {
        if (inline.kind !== 'note') continue;
        const direction = detectDirection(plainText(inline.content)) ?? part.paragraph.direction;
        const paragraph = await itemizer.itemize({
          content: inline.content,
          direction,
          file: part.paragraph.source.file,
          line: inline.line,
        });
        notes.push({ column, paragraph, style, baseline: line.baseline });
      }
    }
  }
  return notes;
}

function nextWord(column: ColumnName, setter: ChapterSetter, nextChapter: PreparedChapter | undefined): string {
  const here = setter.continuation(column);
  if (here) return wordAt(here.paragraph, here.item);
  const opening = nextChapter?.paragraphs[column][0];
  return opening ? wordAt(opening, 0) : '';
}

function reportLooseLines({ role, parts }: Block, label: string, { warn }: LayoutContext): void {
  for (const part of parts) {
    for (const line of part.lines) {
      const ems = line.wordSpace / part.style.metrics.size;
      if (ems <= 1) continue;
      const message = `The ${role} line ${quote(lineText(part, line) + (line.hyphenated ? '-' : ''))} on page ${label} has word spaces of ${ems.toFixed(2)} em.`;
      const hint = 'Reword it, put a soft hyphen (&shy;) in a long word near it, or use smaller type or margins.';
      warn(diagnostic('loose-line', message, hint, placeAt(part.paragraph, part.paragraph.offsets[line.from])));
    }
  }
}
