import { type BreakTask, COSTS, lineWidth } from './breaker.js';

/** How well a paragraph came out, with no emergency stretch to flatter it. */
export interface Quality {
  /** The loosest line's shortfall, as a multiple of its stretch. */
  loosest: number;
  /** Like TeX's demerits, but with no ceiling. */
  demerits: number;
  isOverfull: boolean;
}

/** What a line costs beyond a perfect one, if its spaces use this multiple of their stretch. */
export function demeritsOf(ratio: number): number {
  return (COSTS.linePenalty + 100 * Math.abs(ratio) ** 3) ** 2 - COSTS.linePenalty ** 2;
}

export function assess(task: BreakTask, ends: readonly number[]): Quality {
  const { list, give = 0 } = task;
  const quality: Quality = { loosest: 0, demerits: 0, isOverfull: false };
  ends.forEach((end, line) => {
    const start = line === 0 ? task.from : ends[line - 1] + 1;
    const shortfall = lineWidth(task.widths, line) - list.width(start, end);
    const shrink = list.shrink(start, end) + give;
    if (-shortfall > shrink) quality.isOverfull = true;
    if (shortfall >= 0 && end === task.to && task.shortLastLine) return;
    // A line of one word cannot stretch at all; it counts as if it had a little.
    const stretch = Math.max(list.stretch(start, end) + task.lineStretch + give, task.emergencyStep / 8);
    const ratio = shortfall >= 0 ? shortfall / stretch : shortfall / Math.max(1, shrink);
    quality.loosest = Math.max(quality.loosest, ratio);
    quality.demerits += demeritsOf(ratio);
    if (list.hyphenWidth[end] >= 0) quality.demerits += COSTS.hyphenPenalty ** 2;
  });
  return quality;
}
