import { INCH, POINT, type Sp } from '../base/units.js';
import { SAFE_EDGE } from './page-settings.js';

const MM: number = INCH / 25.4;

const PAPERS = {
  Letter: [8.5, 11, INCH],
  Legal: [8.5, 14, INCH],
  Tabloid: [11, 17, INCH],
  Ledger: [17, 11, INCH],
  Executive: [7.25, 10.5, INCH],
  Statement: [5.5, 8.5, INCH],
  Half_Letter: [5.5, 8.5, INCH],
  Folio: [8.5, 13, INCH],
  A0: [841, 1189, MM],
  A1: [594, 841, MM],
  A2: [420, 594, MM],
  A3: [297, 420, MM],
  A4: [210, 297, MM],
  A5: [148, 210, MM],
  A6: [105, 148, MM],
  B3: [353, 500, MM],
  B4: [250, 353, MM],
  B5: [176, 250, MM],
  B6: [125, 176, MM],
  Pocket: [4.25, 6.875, INCH],
  Novella: [5, 8, INCH],
  Digest: [5.5, 8.5, INCH],
  Trade: [6, 9, INCH],
  US_Trade: [6, 9, INCH],
  Comic: [6.625, 10.25, INCH],
  Square: [8.5, 8.5, INCH],
  A_Format: [110, 178, MM],
  B_Format: [129, 198, MM],
  Crown: [123, 186, MM],
  Demy: [138, 216, MM],
  Royal: [156, 234, MM],
  Crown_Quarto: [189, 246, MM],
} as const;

export type PaperName = keyof typeof PAPERS;
export const PAPER_NAMES: readonly PaperName[] = Object.keys(PAPERS) as PaperName[];

export function paperSize(name: PaperName): { width: Sp; height: Sp } {
  const [width, height, unit] = PAPERS[name];
  return { width: Math.round(width * unit), height: Math.round(height * unit) };
}

/** In inches: the width of A4, and that of a usual book. */
const [OFFICE_WIDTH, BOOK_WIDTH] = [8.25, 6];
const OFFICE = { inner: 1, binding: 0.21, outer: 1, vertical: 0.5, separation: 0.25 };
/** The outer margin holds the notes, and the inner one clears the binding of a paperback of 500 pages. */
const BOOK = { inner: 0.45, binding: 0.175, outer: 0.8, vertical: 0.65, separation: 0.15 };
/** Three columns on paper narrower than Digest hold too few words of the usual type. */
const TYPE = { usual: 11, least: 8, fullWidth: 5.5 };

/** The lengths that a page has unless they are given. */
export type Proportions = Record<keyof typeof OFFICE | 'size', Sp>;

/** 1 for office paper, less for narrower sheets, and more for those that are larger both ways. */
export function paperScale(width: Sp, height: Sp): number {
  if (width < OFFICE_WIDTH * INCH) return width / (8.5 * INCH);
  return Math.max(
    1,
    Number(Math.min(Math.min(width, height) / (8.5 * INCH), Math.max(width, height) / (11 * INCH)).toFixed(3)),
  );
}

/** Margins grow with large paper. On small paper they turn by degrees into a book's, and then shrink with it. */
export function proportionsFor(width: Sp, height: Sp): Proportions {
  const inches = width / INCH;
  const towardOffice = Math.min(1, Math.max(0, (inches - BOOK_WIDTH) / (OFFICE_WIDTH - BOOK_WIDTH)));
  const scale = inches < BOOK_WIDTH ? inches / BOOK_WIDTH : Math.max(1, paperScale(width, height));
  const length = (key: keyof typeof OFFICE, times: number = scale): Sp =>
    Math.round((towardOffice * OFFICE[key] + (1 - towardOffice) * BOOK[key]) * times * INCH);
  const halfPoints = Math.round(2 * TYPE.usual * Math.min(1, inches / TYPE.fullWidth));
  const size = Math.max(TYPE.least, halfPoints / 2);
  return {
    inner: length('inner'),
    binding: length('binding'),
    // Only the part that holds notes can shrink, and no further than their type.
    outer: scale < 1 ? Math.round(SAFE_EDGE + ((BOOK.outer * INCH - SAFE_EDGE) * size) / TYPE.usual) : length('outer'),
    vertical: length('vertical'),
    // The gap goes with the type, which large paper does not enlarge.
    separation: length('separation', Math.min(1, scale)),
    size: size * POINT,
  };
}
