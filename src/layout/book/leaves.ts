import { fail } from '../../base/diagnostics.js';
import { LIMITS } from '../../base/limits.js';
import { pageLabel } from '../../base/numerals.js';
import type { Side } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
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

/** Numbers a book's pages: first those of its front, and then from the start again those of its body. */
export class Leaves {
  private count: number = 0;
  private number: number = 1;
  private isInFront: boolean = true;
  /** 1 while pages stand opposite those whose numbers they bear. */
  private turn: number = 0;
  private hasSpreads: boolean | undefined;

  constructor(private readonly context: LayoutContext) {}

  next(): Leaf {
    const { settings, work } = this.context;
    if (this.count >= LIMITS.pages) failTooManyPages();
    const { pageNumbers, frontPageNumbers } = settings.book;
    // Hebrew letters cannot tell the front from a body that is numbered with them too.
    const usual = work.direction === 'rtl' && !pageNumbers.startsWith('hebrew') ? 'hebrew' : 'roman';
    const number = this.number++;
    const side = number + this.turn;
    const geometryAt = (scale: number): PageGeometry =>
      pageGeometry(settings, bindingOf(this.context), side, catchwordRow(this.context), scale);
    return {
      index: this.count++,
      label: pageLabel(number, this.isInFront ? (frontPageNumbers ?? usual) : pageNumbers),
      geometry: geometryAt(1),
      geometryAt,
    };
  }

  /** Moves to a chapter's first page. Returns the blank page that must come before it, if one must. */
  open({ source, isFrontMatter }: PreparedChapter): Leaf | undefined {
    const { book } = this.context.settings;
    const opensBody = this.isInFront && !isFrontMatter;
    const following = this.number + (book.startsOnRecto && this.number % 2 === 0 ? 1 : 0);
    const first = source.firstPage ?? (opensBody ? book.firstPage : following);
    const turn = source.isFacing ? 1 : 0;
    // Pages face each other only if the file's first is a recto.
    this.hasSpreads ??= this.context.work.chapters.some((each) => each.source.isFacing);
    const keepsSides = this.hasSpreads || (book.keepsSides && this.count > 0);
    const blank = keepsSides && (first + turn) % 2 !== (this.number + this.turn) % 2 ? this.next() : undefined;
    [this.number, this.isInFront, this.turn] = [first, isFrontMatter, turn];
    return blank;
  }
}

function catchwordRow({ work }: LayoutContext): Sp {
  const leadings = work.types.map(({ leading, settings }) => (settings.catchword ? leading : 0));
  return Math.max(0, ...leadings);
}

function failTooManyPages(): never {
  const message = `The document has more than ${LIMITS.pages.toLocaleString('en-US')} pages.`;
  return fail('too-many-pages', message, 'Check the paper and type sizes, or build it in volumes.');
}
