/** A word as it is compared. */
export interface Word {
  /** Its letters in lower case, with no marks and no final forms. */
  letters: string;
  /** The same without the vav and yod of full spelling. */
  key: string;
  /** The key, and what is left of it without each letter that may be a prefix. */
  stems: string[];
  /** `cut` ends in a geresh; `initials` has gershayim. */
  shortened?: 'cut' | 'initials';
  start: number;
  end: number;
}

/** How well words agree, from 0 to 1, and how many of each side that takes. */
export interface Agreement {
  quality: number;
  quoted: number;
  source: number;
}

/** Scripts that are written without spaces are compared a character at a time. */
const WORD =
  /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}\u00ad\u200c\u200d]|(?:["”״'’׳]|'')(?=\p{L}))*(?:(?<=[\u0591-\u05ea])['’׳])?/gu;
const FINALS: Readonly<Record<string, string>> = { ך: 'כ', ם: 'מ', ן: 'נ', ף: 'פ', ץ: 'צ', ς: 'σ' };
/** Commentaries avoid writing the names of God in full. */
const DIVINE_NAME = /^([ובכלמש]{0,2})(?:יהוה|יי)$/;
const PREFIX = /^[ובכלמשהד]/;
const MOST_PREFIXES = 2;
const QUALITY = { spelling: 0.9, shortened: 0.75, prefix: 0.6, letter: 0.55 };

export function wordsOf(text: string): Word[] {
  return Array.from(text.matchAll(WORD), ({ 0: typed, index }) => {
    const letters = typed
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, '')
      .replace(/[ךםןףץς]/g, (final) => FINALS[final])
      .replace(DIVINE_NAME, '$1ה')
      .replace(/אלו?קי/, 'אלהי');
    const isHebrew = /^[א-ת]/.test(letters);
    const shortened = !isHebrew
      ? undefined
      : /["”״]|''/.test(typed)
        ? 'initials'
        : /['’׳]$/.test(typed)
          ? 'cut'
          : undefined;
    const stems = stemsOf(letters);
    return { letters, key: stems[0], stems, shortened, start: index, end: index + typed.length };
  });
}

function stemsOf(letters: string): string[] {
  const keyOf = (word: string): string => word.slice(0, 1) + word.slice(1).replace(/[וי]/g, '');
  const stems = [keyOf(letters)];
  for (let cut = 1; cut <= MOST_PREFIXES && PREFIX.test(letters.slice(cut - 1)); cut++) {
    const stem = keyOf(letters.slice(cut));
    if (stem.length > 1) stems.push(stem);
  }
  return stems;
}

/** Whether the quotation from one word on agrees with the source from another. */
export function agreement(
  quoted: readonly Word[],
  at: number,
  source: readonly Word[],
  from: number,
): Agreement | undefined {
  const [a, b] = [quoted[at], source[from]] as (Word | undefined)[];
  if (!a || !b) return undefined;
  const one = (quality: number): Agreement => ({ quality, quoted: 1, source: 1 });
  if (a.key === b.key) return one(a.letters === b.letters ? 1 : QUALITY.spelling);
  if (isCutFrom(a, b) || isCutFrom(b, a)) return one(QUALITY.shortened);
  const [inSource, inQuoted] = [wordsSpelledBy(a, source, from), wordsSpelledBy(b, quoted, at)];
  if (inSource + inQuoted > 0) return { quality: QUALITY.shortened, quoted: inQuoted || 1, source: inSource || 1 };
  if (a.stems.some((stem) => b.stems.includes(stem))) return one(QUALITY.prefix);
  return differByALetter(a, b) ? one(QUALITY.letter) : undefined;
}

function isCutFrom(short: Word, whole: Word): boolean {
  return short.shortened === 'cut' && whole.letters.startsWith(short.letters);
}

/** How many words, each giving its first letters, an abbreviation stands for; 0 if it does not. */
function wordsSpelledBy({ shortened, letters }: Word, words: readonly Word[], from: number): number {
  if (shortened !== 'initials' || letters.length > 8) return 0;
  const spell = (done: number, at: number): number => {
    if (done === letters.length) return at - from;
    for (let taken = 0; taken < 3 && done + taken < letters.length; taken++) {
      if (words[at]?.letters[taken] !== letters[done + taken]) break;
      const count = spell(done + taken + 1, at + 1);
      if (count > 0) return count;
    }
    return 0;
  };
  return spell(0, from);
}

/** Only in words so long that this is seldom chance. */
function differByALetter({ key: a, letters }: Word, { key: b, letters: others }: Word): boolean {
  if (Math.min(letters.length, others.length) < 4 || Math.min(a.length, b.length) < 3) return false;
  if (Math.abs(a.length - b.length) > 1) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  return a.slice(same + Number(a.length >= b.length)) === b.slice(same + Number(b.length >= a.length));
}
