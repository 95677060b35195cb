import { firstIndex, memo, sum } from '../../base/collections.js';
import { type Candidate, heaviestChain } from './lemma-chain.js';
import { agreement, type Agreement, type Word, wordsOf } from './lemma-words.js';

/** The words that open a comment. */
export interface Lemma {
  text: string;
  /** Nothing shows where the quotation ends, so `text` may run on into the comment. */
  isOpenEnded?: boolean;
}

/** The first word that a lemma quotes: the index of its passage, and its range there. */
export interface LemmaMatch {
  passage: number;
  start: number;
  end: number;
}

interface Quotation {
  words: Word[];
  /** What each word tells: the rarer in the source, the more. */
  weights: number[];
  /** For each word, where the source has each of its terms. */
  places: (readonly number[])[][];
  isOpenEnded: boolean;
}

const MOST_WORDS = 8;
/** Places tried for each word of a lemma. This keeps the time in line with the length. */
const MOST_PLACES = 12;
/** A quotation may leave out or add so many words at a time. */
const MOST_SKIPPED = 2;
/** On a second look, so many of the lemmas on either side may turn out to be misplaced. */
const NEIGHBORS = 2;
const MOST_ABBREVIATED = 4;
const LEAST_SHARE = 0.4;
const ET_CETERA = /^(?:ו?כול?|ו?גו(?:מר)?|וכולי|etc)$/;
/** "We read thus", before a corrected quotation. */
const READING = /^\P{L}*(?:ה["״]ג|הכי גרסינן)(?!\p{L})/u;

/**
 * Finds lemmas in the passages of a source, in order; several may share a place. All are placed together, for the
 * best agreement in all, so that a chance likeness far ahead does not carry off the ones after it.
 */
export function matchLemmas(passages: readonly string[], lemmas: readonly Lemma[]): (LemmaMatch | undefined)[] {
  const byPassage = passages.map(wordsOf);
  const source = new Source(byPassage.flat());
  const passageOf = byPassage.flatMap((words, passage) => words.map(() => passage));
  const quotations = lemmas.map((lemma) => source.quotationOf(lemma));

  // Rare words and pairs of words give the outline. Common ones are then looked for where that leaves room.
  const count = passageOf.length;
  let chain = heaviestChain(
    quotations.map((each) => source.candidates(each, 0, count, true)),
    count,
  );
  for (let round = 0; round < 2; round++) {
    const placed = chain.flatMap((found) => found?.position ?? []);
    let before = 0;
    const candidates = quotations.map((each, index) => {
      const found = chain[index];
      const [earliest, from] = [placed[before - 1 - NEIGHBORS] ?? 0, placed[before - 1] ?? 0];
      if (found) before++;
      const to = placed[before + NEIGHBORS] ?? count;
      return [found ?? [], source.candidates(each, earliest, from), source.candidates(each, from, to)].flat();
    });
    chain = heaviestChain(candidates, count);
  }
  return chain.map((found) => {
    if (!found) return undefined;
    const { start, end } = source.words[found.position];
    return { passage: passageOf[found.position], start, end };
  });
}

class Source {
  /** Where each stem stands, and each pair of neighbors. */
  private readonly places: Map<string, number[]> = new Map();

  constructor(readonly words: readonly Word[]) {
    words.forEach((_word, position) => {
      for (const term of termsAt(words, position)) memo(this.places, term, () => []).push(position);
    });
  }

  quotationOf({ text, isOpenEnded = false }: Lemma): Quotation {
    const all = wordsOf(text.replace(READING, ''));
    const words = all
      .filter(
        ({ letters, shortened }) => !(ET_CETERA.test(letters) && (shortened || /^ו?(?:גו|etc)|^וכו$/.test(letters))),
      )
      .slice(0, MOST_WORDS);
    const weights = words.map(({ key }) => Math.log(2 + this.words.length / (this.places.get(key)?.length ?? 1)));
    const places = words.map((_word, at) => termsAt(words, at).map((term) => this.places.get(term) ?? []));
    return { words, weights, places, isOpenEnded };
  }

  /** Where in a range of the source a quotation may stand. Of a common word only the first places are tried, or none. */
  candidates(quotation: Quotation, from: number, to: number, onlyRare: boolean = false): Candidate[] {
    const found: Candidate[] = [];
    const tried = new Set<number>();
    quotation.places.forEach((lists, at) => {
      for (const places of lists) {
        if (onlyRare && places.length > MOST_PLACES) continue;
        const first = firstIndex(places.length, (index) => places[index] >= from);
        for (const position of places.slice(first, first + MOST_PLACES)) {
          if (position > to + MOST_WORDS) break;
          if (tried.has(position - at)) continue;
          tried.add(position - at);
          const candidate = this.weigh(quotation, at, position);
          if (candidate) found.push(candidate);
        }
      }
    });
    return found;
  }

  /** Reads the two side by side, around a word that they share. */
  private weigh({ words, weights, isOpenEnded }: Quotation, seed: number, position: number): Candidate | undefined {
    const [first, start] = this.beginningOf(words, seed, position);
    let [weight, inARow, isUnbroken] = [0, 0, first === 0];
    for (let [at, from] = [first, start]; at < words.length;) {
      const step = this.nextAgreement(words, at, from);
      if (!step || (isOpenEnded && step.skipped > 0)) break;
      isUnbroken &&= step.skipped === 0;
      if (isUnbroken) inARow += Math.max(step.quoted, step.source);
      weight +=
        (step.quality * sum(weights.slice(step.at, step.at + step.quoted), (each) => each)) / (1 + step.skipped / 4);
      [at, from] = [step.at + step.quoted, step.from + step.source];
    }
    const isEnough = isOpenEnded
      ? inARow >= Math.min(2, words.length)
      : inARow >= 3 || weight >= LEAST_SHARE * sum(weights, (each) => each);
    return isEnough ? { position: start, weight } : undefined;
  }

  /** How far back the two agree. An abbreviation in either stands for several words of the other. */
  private beginningOf(words: readonly Word[], at: number, position: number): [at: number, position: number] {
    for (let back = 1; back <= MOST_ABBREVIATED && at > 0; back++) {
      const inSource = agreement(words, at - 1, this.words, position - back);
      if (inSource && back <= inSource.source + 1) return this.beginningOf(words, at - 1, position - back);
      const inQuoted = agreement(words, at - back, this.words, position - 1);
      if (inQuoted?.quoted === back) return this.beginningOf(words, at - back, position - 1);
    }
    return [at, position];
  }

  private nextAgreement(
    words: readonly Word[],
    at: number,
    from: number,
  ): (Agreement & { at: number; from: number; skipped: number }) | undefined {
    for (let skipped = 0; skipped <= MOST_SKIPPED; skipped++) {
      for (let own = 0; own <= skipped; own++) {
        const agreed = agreement(words, at + own, this.words, from + skipped - own);
        if (agreed) return { ...agreed, at: at + own, from: from + skipped - own, skipped };
      }
    }
    return undefined;
  }
}

function termsAt(words: readonly Word[], at: number): string[] {
  const { stems } = words[at];
  return at + 1 < words.length ? [`${words[at].key} ${words[at + 1].key}`, ...stems] : stems;
}
