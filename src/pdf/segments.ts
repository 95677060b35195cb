import type { PlacedRun } from '../layout/display-list.js';
import type { EncodedRun } from './encode.js';

/** pdf.js starts a new item at a gap of 0.6 em, and takes a pointed word for a little narrower than it is. */
const WIDE_GAP = { plain: 0.58, pointed: 0.42 };

/** Runs [start, end) of a line, in one font, color and direction. */
export interface Segment {
  start: number;
  end: number;
  /** PDFium must begin a new line here. */
  isTurn: boolean;
}

/** In reading order. One begins at each of `cuts`. */
export function segmentsOf(
  runs: readonly PlacedRun[],
  encoded: readonly EncodedRun[],
  cuts: ReadonlyMap<number, unknown>,
): Segment[] {
  const turns = turnsOf(runs);
  const joins = (next: number): boolean =>
    !turns.includes(next) &&
    !cuts.has(next) &&
    sharesSegment(runs[next - 1], runs[next], encoded[next - 1], encoded[next]);
  const segments: Segment[] = [];
  for (let start = 0, end = 1; start < runs.length; start = end++) {
    while (end < runs.length && joins(end)) end++;
    segments.push({ start, end, isTurn: turns.includes(start) });
  }
  return segments;
}

/**
 * PDFium guesses one direction for a line, and gets the other right only in a single word with no marks.
 * Any other line is given to it in pieces, which begin at these runs.
 */
function turnsOf(runs: readonly PlacedRun[]): number[] {
  let [base, highest] = [Infinity, 0];
  for (const { run } of runs) [base, highest] = [Math.min(base, run.look.level), Math.max(highest, run.look.level)];
  const turns: number[] = [];
  if (base >= highest) return turns;
  const isAgainst = (at: number): boolean => at < runs.length && (runs[at].run.look.level - base) % 2 === 1;
  let [lead, isPlain] = [0, true];
  for (let start = 0, end = 1; start < runs.length; start = end++) {
    while (end < runs.length && isAgainst(end) === isAgainst(start)) end++;
    const texts = runs.slice(start, end).map(({ run }) => run.text);
    const words = texts.filter((text) => /\p{L}/u.test(text)).length;
    lead += isAgainst(start) ? -words : words;
    if (words === 0 || !isAgainst(start)) continue;
    turns.push(start, end);
    isPlain &&= /^\p{L}+$/u.test(texts.join(' '));
  }
  return isPlain && lead > 0 ? [] : turns.filter((at) => at > 0);
}

function sharesSegment(a: PlacedRun, b: PlacedRun, encodedA: EncodedRun, encodedB: EncodedRun): boolean {
  if (!isOneStyle(a, b)) return false;
  if (a.run.look.level % 2 === 0) return true;
  // pdf.js joins a mark to whatever was shown before it, and would put the two sides of a wide gap in the wrong order.
  const isWide = a.x - b.x - b.width > (encodedB.hasMarks ? WIDE_GAP.pointed : WIDE_GAP.plain) * b.size;
  return !encodedA.tail && !isWide && (encodedA.isReversed || encodedB.isReversed);
}

function isOneStyle(a: PlacedRun, b: PlacedRun): boolean {
  const [one, other] = [a.run.look, b.run.look];
  if (one === other) return true;
  return (
    one.font.id === other.font.id &&
    one.level === other.level &&
    one.color === other.color &&
    a.size === b.size &&
    a.baseline === b.baseline
  );
}
