import { hyphenOffsets, type PatternHyphenator } from './hyphenator.js';

/** A break that adds a hyphen, or else the cost of one that adds nothing. */
export type Opportunity = 'hyphen' | 'soft-hyphen' | number;

export interface Hyphenation {
  /** Undefined if hyphenation is off. */
  load: (() => Promise<PatternHyphenator>) | undefined;
  /** Set by `preparePatterns`. */
  patterns?: PatternHyphenator;
  /** With no language given, only plain ASCII words are taken for English. */
  asciiOnly: boolean;
  exceptions: ReadonlyMap<string, readonly number[]>;
}

/** A break after a dash or maqaf is nearly free; one inside an address is a last resort but one. */
const BREAK_COST = { dash: 50, slash: 200, address: 300 };
const ADDRESS = /^\W*(https?:\/\/|mailto:|www\.)/i;
const AFTER_DASH = /(?<=[\p{L}\p{M}\p{N}][\p{L}\p{M}\p{N}.,’”)!?])[-\u2010–—](?=[\p{L}“‘(]|\p{N}{2})/gu;
const AFTER_MAQAF = /(?<=[\u0591-\u05f4\u034f\ufb1d-\ufb4f])־(?=[\u05d0-\u05f2\ufb1d-\ufb4f])/g;
const AFTER_SLASH = /(?<=\p{L}{3})\/(?=\p{L}{3})/gu;
const IN_ADDRESS = /(?<=[^/:]{2}|\/\/[^/]*)[/.?&=_#-](?=[^/].)/g;
const LETTERS = /[\p{L}\p{M}]{2,}/gu;
const NEVER_DIVIDED = /^[\u0591-\u05bd\u05bf-\u05f4'":.,()[\]]*$|^[a-z]{1,3}$/;
const NOWHERE: ReadonlyMap<number, Opportunity> = new Map();
const MAY_HYPHENATE = /[a-zA-Z\xc0-\u058f\u0900-\u1fff]/;
const NEVER_HYPHENATED = /[\u0590-\u08ff\ufb1d-\ufefc]/;

export function readExceptions(words: readonly string[]): Hyphenation['exceptions'] {
  const plain = words.map((word) => word.normalize('NFC').toLowerCase());
  return new Map(plain.map((word) => [word.replaceAll('-', ''), hyphenOffsets(word)]));
}

/** Loads the patterns, if a text has letters that they could apply to. */
export async function preparePatterns(text: string, hyphenation: Hyphenation): Promise<void> {
  if (!hyphenation.patterns && MAY_HYPHENATE.test(text)) hyphenation.patterns = await hyphenation.load?.();
}

/** Where a word may break, by the offset of the character that would begin the next line. */
export function findOpportunities(word: string, hyphenation: Hyphenation): ReadonlyMap<number, Opportunity> {
  if (NEVER_DIVIDED.test(word)) return NOWHERE;
  const found = new Map<number, Opportunity>();
  const addAfter = (pattern: RegExp, opportunity: Opportunity): void => {
    for (const { index } of word.matchAll(pattern)) found.set(index + 1, opportunity);
  };
  if (ADDRESS.test(word)) {
    addAfter(word.length < 2000 ? IN_ADDRESS : AFTER_SLASH, BREAK_COST.address);
    return found;
  }
  if (/[-/\u2010–—־\u200b\xad]/.test(word)) {
    // A pattern with Unicode properties takes milliseconds to compile, so it is run only where it may match.
    if (/..[-\u2010–—]./.test(word)) addAfter(AFTER_DASH, BREAK_COST.dash);
    if (word.includes('/')) addAfter(AFTER_SLASH, BREAK_COST.slash);
    addAfter(AFTER_MAQAF, BREAK_COST.dash);
    addAfter(/\u200b/g, 0);
    addAfter(/\xad/g, 'soft-hyphen');
    // The author has said where this word divides.
    if (word.includes('\xad')) return found;
  }
  if (!hyphenation.patterns || !MAY_HYPHENATE.test(word)) return found;

  for (const { 0: letters, index } of word.matchAll(/[^\0-\x7f‘’“”–—]/.test(word) ? LETTERS : /[a-zA-Z]{2,}/g)) {
    const lower = letters.replaceAll('İ', 'i').toLowerCase();
    if (lower.length !== letters.length || NEVER_HYPHENATED.test(lower)) continue;
    const isKnown = lower.length > 3 && !(hyphenation.asciiOnly && /[^a-z]/.test(lower));
    const offsets = hyphenation.exceptions.get(lower) ?? (isKnown ? hyphenation.patterns(lower) : []);
    for (const offset of offsets) if (offset > 0 && offset < lower.length) found.set(index + offset, 'hyphen');
  }
  return found;
}
