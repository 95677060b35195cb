import type { MarkdownIt, StateInline } from 'markdown-it';

type Delimiter = StateInline['delimiters'][number];

const STAR = 0x2a;
/** Word puts these beside punctuation in Hebrew. The author cannot see them, so they must not decide a style. */
const UNSEEN = /[\xad\u061c\u200b-\u200f\u2066-\u2069]/;
const MOST_UNSEEN = 8;

/** Reads stars as people and converters type them, where CommonMark would print them. */
export function forgiveStars(parser: MarkdownIt): void {
  parser.inline.State = class extends parser.inline.State {
    override scanDelims(start: number, canSplitWord: boolean): ReturnType<StateInline['scanDelims']> {
      const { src, posMax } = this;
      let [before, end] = [start, start];
      while (end < posMax && src[end] === src[start]) end++;
      let after = end;
      while (start - before < MOST_UNSEEN && UNSEEN.test(src[before - 1] ?? '')) before--;
      while (after - end < MOST_UNSEEN && UNSEEN.test(src[after] ?? '')) after++;
      if (before === start && after === end) return super.scanDelims(start, canSplitWord);
      const lead = src.slice(Math.max(0, before - 2), before);
      const seen = lead + src.slice(start, end) + src.slice(after, Math.min(posMax, after + 2));
      return super.scanDelims.call({ src: seen, posMax: seen.length }, lead.length, canSplitWord);
    }
  };
  parser.inline.ruler2.after('balance_pairs', 'leftover_stars', (state) => {
    for (const holder of [state, ...state.tokens_meta]) pairLeftovers(holder?.delimiters ?? []);
    return true;
  });
}

/** Pairs, in order, the `**` and `***` that a space or a sign on the wrong side left open. */
function pairLeftovers(delimiters: Delimiter[]): void {
  const closers = new Set(delimiters.map(({ end }) => end));
  const isFree = (at: number): boolean => delimiters[at].end < 0 && !closers.has(at);
  // With a space on both sides of each, as in 2 ** 3, they are no markup.
  const touchesText = (at: number): boolean => delimiters[at].open || delimiters[at].close;
  const waiting = new Map<number, number>();
  for (let at = 0, length = 1; at < delimiters.length; at += length) {
    length = delimiters[at].length || 1;
    if (delimiters[at].marker !== STAR || length < 2 || length > 3) continue;
    if (!Array.from({ length }, (_, star) => at + star).every(isFree)) continue;
    const opener = waiting.get(length);
    if (opener === undefined || !(touchesText(opener) || touchesText(at))) waiting.set(length, at);
    else {
      for (let star = 0; star < length; star++) delimiters[opener + star].end = at + length - 1 - star;
      waiting.delete(length);
    }
  }
}
