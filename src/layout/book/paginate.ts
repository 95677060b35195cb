import { fail } from '../../base/diagnostics.js';
import { LIMITS } from '../../base/limits.js';
import { pageLabel } from '../../base/numerals.js';
import type { Side } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { Page } from '../display-list.js';
import { wordAt } from '../page/furniture.js';
import { pageGeometry } from '../page/geometry.js';
import { PageAssembler } from './assemble.js';
import { ChapterSetter, type LayoutContext } from './chapter.js';
import { reportLooseLines } from './loose-lines.js';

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
  const { settings, work, warn } = context;
  const { book } = settings;
  const assembler = new PageAssembler(context);
  let number = book.firstPage;
  let count = 0;

  for (const [index, chapter] of work.chapters.entries()) {
    const { source } = chapter;
    const setter = new ChapterSetter(context, chapter, index === 0 ? work.heading : undefined);
    const name = source.name ?? source.title.text;
    let bookmark = work.chapters.length > 1 ? (name ?? String(index + 1)) : undefined;
    const nextWord = (text: number): string => {
      const here = setter.continuation(text);
      const opening = source.continues ? work.chapters[index + 1]?.paragraphs[text][0] : undefined;
      return here ? wordAt(here.paragraph, here.item) : opening ? wordAt(opening, 0) : '';
    };
    number = source.firstPage ?? number;

    while (!setter.isDone || assembler.hasWaitingNotes) {
      if (++count > LIMITS.pages) failTooManyPages();
      const geometry = pageGeometry(settings, bindingOf(context), number, catchwordRow(context));
      const set = setter.isDone ? undefined : await setter.nextPage(geometry.frame);
      const words = { title: work.title ?? '', chapter: name ?? '', page: pageLabel(number++, book.pageNumbers) };
      const page = {
        ...(await assembler.assemble(set, geometry, words, nextWord)),
        bookmarks: bookmark ? [{ title: bookmark, level: 1, y: 0 }] : [],
      };
      reportLooseLines(page, warn);
      bookmark = undefined;
      yield { page, log: set?.filled.log ?? [], progress: (index + setter.progress) / work.chapters.length };
    }
  }
}

function catchwordRow({ settings: { book }, work }: LayoutContext): Sp {
  const leadings = work.types.map(({ leading, settings }) => (settings.catchword ? leading : 0));
  return Math.round(Math.max(0, ...leadings) * (book.fit?.max ?? 1));
}

function failTooManyPages(): never {
  const message = `The document has more than ${LIMITS.pages.toLocaleString('en-US')} pages.`;
  return fail('too-many-pages', message, 'Check the paper and type sizes, or build it in volumes.');
}
