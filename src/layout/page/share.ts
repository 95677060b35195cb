import { sum } from '../../base/collections.js';
import type { Sp } from '../../base/units.js';

/** What one text, or the block of three, asks of a page's height. */
export interface Claim {
  /** It gets this much whatever the others need. */
  floor: Sp;
  /** Less than this holds no line; beyond it, height is of use in steps. */
  first: Sp;
  step: Sp;
  /** Enough to begin every comment that is due. */
  least: Sp;
  whole: Sp;
}

/**
 * Page rule 16. Each gets its least, the cheapest first; then all grow alike, a row at a time, so that the short ones
 * are whole and the longest run over.
 */
export function share(claims: readonly Claim[], room: Sp): Sp[] {
  const heights = claims.map(({ floor }) => floor);
  let free = room - sum(heights, (height) => height);
  const raise = (index: number, height: Sp): boolean => {
    if (height <= heights[index] || height - heights[index] > free) return false;
    free -= height - heights[index];
    heights[index] = height;
    return true;
  };
  const indexes = [...claims.keys()];
  const lacking = (index: number): Sp => claims[index].least - claims[index].floor;
  for (const index of indexes.toSorted((a, b) => lacking(a) - lacking(b))) raise(index, claims[index].least);

  const base = [...heights];
  for (const growing = new Set(indexes); growing.size > 0;) {
    const index = [...growing].reduce((a, b) => (heights[b] - base[b] < heights[a] - base[a] ? b : a));
    const { first, step, whole } = claims[index];
    if (!raise(index, Math.min(whole, heights[index] < first ? first : heights[index] + step))) growing.delete(index);
  }
  return heights;
}
