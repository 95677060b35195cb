import createHyphenator from 'hyphen';
import { PATTERNS } from './patterns.js';

/** The offsets at which a lower-case word may be divided. */
export type PatternHyphenator = (word: string) => number[];

/** Tags that do not name their patterns outright. Longer tags are tried first. */
const ALIASES: Readonly<Record<string, string>> = {
  en: 'en-us',
  'en-au': 'en-gb',
  'en-ie': 'en-gb',
  'en-nz': 'en-gb',
  de: 'de-1996',
  'de-de-1901': 'de-1901',
  el: 'el-monoton',
  no: 'nb',
  mn: 'mn-cyrl',
  sr: 'sr-cyrl',
  'sr-latn': 'sh-latn',
  bs: 'sh-latn',
  am: 'mul-ethi',
  ku: 'kmr',
};

/** Languages whose printers carry at least three letters to the next line. The rest, and all before a hyphen, take two. */
const THREE_AFTER = /^(en|fr|pt|cs|sk|cy|ga|et|th)\b/;
/** Each hyphenator remembers every word it has seen, so it is replaced after this many. */
const WORDS_PER_HYPHENATOR = 50_000;
/** No language has longer words, and the library's time grows with the square of the length. */
const LONGEST_WORD = 64;

export function patternsFor(language: string): string | undefined {
  for (const parts = language.toLowerCase().split('-'); parts.length > 0; parts.pop()) {
    const tag = parts.join('-');
    if (Object.hasOwn(ALIASES, tag)) return ALIASES[tag];
    if (Object.hasOwn(PATTERNS, tag)) return tag;
  }
  return undefined;
}

export async function loadPatterns(name: string): Promise<PatternHyphenator> {
  const [levels, trie, exceptions] = (await PATTERNS[name]()).default;
  const after = THREE_AFTER.test(name) ? 3 : 2;
  // The library writes into the exceptions it is given.
  const create = (): ((text: string) => string) =>
    createHyphenator([levels, trie, { ...exceptions }], { hyphenChar: '-', html: false, minWordLength: 2 + after });
  let hyphenate = create();
  let seen = 0;
  return (word) => {
    if (word.length < 2 + after || word.length > LONGEST_WORD) return [];
    if (++seen % WORDS_PER_HYPHENATOR === 0) hyphenate = create();
    return hyphenOffsets(hyphenate(word)).filter((at) => at >= 2 && word.length - at >= after);
  };
}

export function hyphenOffsets(divided: string): number[] {
  let offset = 0;
  return divided
    .split('-')
    .slice(0, -1)
    .map((part) => (offset += part.length));
}
