import { fail } from '../../base/diagnostics.js';
import { LIMITS } from '../../base/limits.js';
import { pageLabel } from '../../base/numerals.js';
import type { Side } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { BookSettings } from '../../config/settings.js';
import type { Chapter } from '../../text/model.js';
import { pageGeometry, type PageGeometry } from '../page/geometry.js';
import type { LayoutContext } from './chapter.js';
import type { PreparedChapter } from './prepare.js';

/** A page's place in the book, before anything is set on it. */
export interface Leaf {
  /** Among the document's pages, from 0. */
  index: number;
  label: string;
  geometry: PageGeometry;
  /** For type that is fitted to a multiple of its size. */
  geometryAt(scale: number): PageGeometry;
}

export function bindingOf({ settings, work }: LayoutContext): Side {
  return settings.book.binding ?? (work.direction === 'rtl' ? 'right' : 'left');
}

/** Where the next page falls. */
export interface LeafCount {
  /** Among the document's pages, from 0. */
  index: number;
  number: number;
  isInFront: boolean;
  /** 1 while pages stand opposite those whose numbers they bear. */
  turn: number;
}

export type Numbered = Pick<Chapter, 'firstPage' | 'isFacing'>;

export const FIRST_LEAF: LeafCount = { index: 0, number: 1, isInFront: true, turn: 0 };

/** Numbers a book's pages: first those of its front, and then from the start again those of its body. */
export class Leaves {
  private readonly hasSpreads: boolean;

  constructor(
    private readonly context: LayoutContext,
    public count: LeafCount = FIRST_LEAF,
  ) {
    this.hasSpreads = context.work.chapters.some(({ isFacing }) => isFacing);
  }

  next(): Leaf {
    const { settings, work } = this.context;
    const { index, number, isInFront, turn } = this.count;
    if (index >= LIMITS.pages) failTooManyPages();
    this.count = afterPage(this.count);
    const { pageNumbers, frontPageNumbers } = settings.book;
    // Hebrew letters cannot tell the front from a body that is numbered with them too.
    const usual = work.direction === 'rtl' && !pageNumbers.startsWith('hebrew') ? 'hebrew' : 'roman';
    const geometryAt = (scale: number): PageGeometry =>
      pageGeometry(settings, bindingOf(this.context), number + turn, catchwordRow(this.context), scale);
    return {
      index,
      label: pageLabel(number, isInFront ? (frontPageNumbers ?? usual) : pageNumbers),
      geometry: geometryAt(1),
      geometryAt,
    };
  }

  /** Moves to a chapter's first page. Returns the blank page that must come before it, if one must. */
  open({ source, isFrontMatter }: PreparedChapter): Leaf | undefined {
    const opened = atOpening(this.count, this.context.settings.book, source, isFrontMatter, this.hasSpreads);
    const blank = opened.index > this.count.index ? this.next() : undefined;
    this.count = opened;
    return blank;
  }
}

/** The count after chapters [from, to), if each takes one page. */
export function afterSinglePages(
  start: LeafCount,
  book: BookSettings,
  chapters: readonly Numbered[],
  from: number,
  to: number,
): LeafCount {
  const hasSpreads = chapters.some(({ isFacing }) => isFacing);
  return chapters
    .slice(from, to)
    .reduce(
      (count, each, at) => afterPage(atOpening(count, book, each, from + at < book.frontChapters, hasSpreads)),
      start,
    );
}

function afterPage(count: LeafCount): LeafCount {
  return { ...count, index: count.index + 1, number: count.number + 1 };
}

function atOpening(
  count: LeafCount,
  book: BookSettings,
  chapter: Numbered,
  isInFront: boolean,
  hasSpreads: boolean,
): LeafCount {
  const following = count.number + (book.startsOnRecto && count.number % 2 === 0 ? 1 : 0);
  const number = chapter.firstPage ?? (count.isInFront && !isInFront ? book.firstPage : following);
  const turn = chapter.isFacing ? 1 : 0;
  // Pages face each other only if the file's first is a recto.
  const keepsSides = hasSpreads || (book.keepsSides && count.index > 0);
  const needsBlank = keepsSides && (number + turn) % 2 !== (count.number + count.turn) % 2;
  return { index: count.index + Number(needsBlank), number, isInFront, turn };
}

function catchwordRow({ work }: LayoutContext): Sp {
  const leadings = work.types.map(({ leading, settings }) => (settings.catchword ? leading : 0));
  return Math.max(0, ...leadings);
}

function failTooManyPages(): never {
  const message = `The document has more than ${LIMITS.pages.toLocaleString('en-US')} pages.`;
  return fail('too-many-pages', message, 'Check the paper and type sizes, or build it in volumes.');
}
