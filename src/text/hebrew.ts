import type { Direction } from '../base/places.js';

const VOWELS = /[\u05b0-\u05bc\u05bf\u05c1\u05c2\u05c7]/g;
/** Meteg goes with the accents: editions without them omit it too. */
const CANTILLATION = /[\u0591-\u05af\u05bd]/g;

export const HEBREW_MARK = /[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7]/;
export const ACCENT = /[\u0591-\u05af]/;
export const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** A paragraph that merely opens with a quotation has at least this many letters of the other direction per own. */
const QUOTATION_RATIO = 4;
const QUOTATION_LEAST_LETTERS = 40;
const SAMPLE = 600;

export function hideMarks(text: string, show: { vowels: boolean; cantillation: boolean }): string {
  const withVowels = show.vowels ? text : text.replace(VOWELS, '');
  return show.cantillation ? withVowels : withVowels.replace(CANTILLATION, '');
}

/**
 * The first letter decides (UAX #9, P2), unless it only opens a paragraph that is plainly in the other direction.
 * Less proof is needed where that direction is the `expected` one.
 */
export function detectDirection(text: string, expected?: Direction): Direction | undefined {
  const start = text.search(/\p{L}/u);
  if (start < 0) return undefined;
  const sample = text.slice(start, start + SAMPLE);
  if (!RIGHT_TO_LEFT.test(sample)) return 'ltr';
  if (!/[^\0-@\u0590-\u05ff\u2010-\u2027[\]]/.test(sample)) return 'rtl';
  const letters = (sample.match(/\p{L}/gu) ?? []).map((letter) => RIGHT_TO_LEFT.test(letter));
  const other = letters.filter((isRtl) => isRtl !== letters[0]).length;
  const own = letters.length - other;
  const [first, second]: Direction[] = letters[0] ? ['rtl', 'ltr'] : ['ltr', 'rtl'];
  const isPlain = other >= QUOTATION_LEAST_LETTERS && other >= QUOTATION_RATIO * own;
  return isPlain || (expected === second && other > own) ? second : first;
}
