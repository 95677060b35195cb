import type { Bidi } from 'bidi-js';
import type { Direction } from '../../base/places.js';
import { RIGHT_TO_LEFT } from '../../text/hebrew.js';

type LevelFinder = (text: string, direction: Direction) => Uint8Array;

/** Hebrew, white space, and punctuation that is neutral. Without anything else every level is 1. */
const NOT_PLAIN_HEBREW = /[^ -/:-@[-`{-~\xa0\u0591-\u05f4\u2002-\u200d\u200f-\u2028\u202f\u2067-\u2069]/;
const ASTRAL = /[\u{10000}-\u{10ffff}]/gu;

/** Most paragraphs have one direction, and need neither the algorithm nor its tables. */
export function isMixed(text: string, direction: Direction): boolean {
  return direction === 'rtl' ? NOT_PLAIN_HEBREW.test(text) : RIGHT_TO_LEFT.test(text) || text.includes('\u2067');
}

export async function loadBidi(): Promise<LevelFinder> {
  const factory = (await import('bidi-js')).default as unknown as () => Bidi;
  const bidi = factory();
  // bidi-js looks up UTF-16 units, so each astral character is given as two of its own class.
  const standIn = (character: string): string =>
    RIGHT_TO_LEFT.test(character)
      ? 'אא'
      : /\p{L}/u.test(character)
        ? 'aa'
        : /\p{M}/u.test(character)
          ? '\u0300\u0300'
          : '**';
  return (text, direction) => bidi.getEmbeddingLevels(withGeresh(text).replace(ASTRAL, standIn), direction).levels;
}

/** An apostrophe after a Hebrew letter is a geresh, and belongs to its word, unless it closes a quotation. */
function withGeresh(text: string): string {
  let isQuoting = false;
  return text.replace(/‘|’(?![a-z])|(?<=[\u0591-\u05f2\ufb1d-\ufb4f])'/gi, (mark: string, at: number) => {
    const closes = isQuoting && mark === '’';
    if (mark !== "'") isQuoting = mark === '‘';
    return mark === '‘' || closes || !/[\u0591-\u05f2\ufb1d-\ufb4f]/.test(text[at - 1] ?? '') ? mark : '׳';
  });
}
