import { type Patterns, PATTERNS, type Trie } from './patterns.js';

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
/** No language has longer words. */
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
  const patterns = (await PATTERNS[name]()).default;
  const exceptions = patterns[2] ?? {};
  const after = THREE_AFTER.test(name) ? 3 : 2;
  return (word) => {
    if (word.length < 2 + after || word.length > LONGEST_WORD) return [];
    const points = Object.hasOwn(exceptions, word) ? exceptions[word] : matchPatterns(patterns, word);
    return points.filter((at) => at >= 2 && word.length - at >= after);
  };
}

/** Liang's algorithm. The package's own function finds the same points, but is slow and keeps every word it has seen. */
function matchPatterns([table, trie]: Patterns, word: string): number[] {
  const dotted = `.${word}.`;
  const levels = new Uint8Array(dotted.length);
  for (let start = 0; start < word.length; start++) {
    // A pattern's levels count from its first letter, not from the dot before it.
    const first = Math.max(0, start - 1);
    for (let at = start, node: Trie[string] = trie; typeof node === 'object' && at < dotted.length; at++) {
      node = (Array.isArray(node) ? node[0] : node)[dotted[at]];
      const found = Array.isArray(node) ? node[1] : node;
      if (typeof found !== 'number') continue;
      table[found].forEach((level, index) => (levels[first + index] = Math.max(levels[first + index], level)));
    }
  }
  const points: number[] = [];
  for (let at = 0; at < word.length; at++) if (levels[at] % 2 === 1) points.push(at);
  return points;
}

export function hyphenOffsets(divided: string): number[] {
  let offset = 0;
  return divided
    .split('-')
    .slice(0, -1)
    .map((part) => (offset += part.length));
}
