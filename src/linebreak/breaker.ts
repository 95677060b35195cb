import type { Sp } from '../base/units.js';
import type { ItemList } from './items.js';

/** TeX's parameters of the same names. The .tex sets them to these values. */
export const COSTS = {
  /** A first pass accepts only lines stretched by up to 1.26 times their stretch. */
  pretolerance: 200,
  /** The second goes to 2.9 times; beyond that, 250 such lines would overflow TeX's demerits. */
  tolerance: 2500,
  linePenalty: 10,
  /** A hyphen is as bad as a line stretched by 1.1 times its stretch. */
  hyphenPenalty: 140,
  adjDemerits: 5000,
  doubleHyphenDemerits: 60_000,
  /** A part of a word should not be left alone on a last line. */
  finalHyphenDemerits: 150_000,
} as const;

export type Costs = Readonly<Record<keyof typeof COSTS, number>>;

/** One paragraph to break: items [from, to) of a list. */
export interface BreakTask {
  list: ItemList;
  from: number;
  to: number;
  /** A width for each line, the last repeating, as in \parshape. */
  widths: readonly Sp[];
  /** Stretch at the ends of every line, for ragged text. */
  lineStretch: Sp;
  /** The last line may stop short at no cost. */
  shortLastLine: boolean;
  /** Lines wanted beyond the best number, as \looseness. */
  looseness: number;
  /** The first emergency stretch to try; it doubles until the paragraph can be set. */
  emergencyStep: Sp;
  /** Give up rather than use more emergency stretch than this. */
  mostEmergency?: Sp;
  costs?: Costs;
}

export interface Breaks {
  /** For each line, the index of the item at which it ends; the last is the task's `to`. */
  ends: number[];
  emergencyStretch: Sp;
}

/** No line is wider than its width. Undefined only past `mostEmergency`, or if a piece that cannot be broken is too wide. */
export type Breaker = (task: BreakTask) => Breaks | undefined;

export function lineWidth(widths: readonly Sp[], line: number): Sp {
  return widths[Math.min(line, widths.length - 1)];
}
