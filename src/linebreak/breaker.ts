import type { Sp } from '../base/units.js';
import type { ItemList } from './items.js';

/** TeX's parameters of the same names. The .tex sets them to these values. */
export const COSTS = {
  /** A first pass accepts word spaces of up to about 0.55 em, and the second of up to 1 em. */
  pretolerance: 100,
  tolerance: 1500,
  /**
   * Far above TeX's 10. Demerits then grow with about the cube of a line's looseness, not its sixth power,
   * so that one loose line is not paid for with many rather loose ones.
   */
  linePenalty: 600,
  /** A hyphen is as bad as word spaces of 0.55 em. */
  hyphenPenalty: 300,
  adjDemerits: 1000,
  doubleHyphenDemerits: 60_000,
  /** A part of a word should not be left alone on a last line. */
  finalHyphenDemerits: 400_000,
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
  /** Stretch and shrink that every line has besides that of its spaces. */
  give?: Sp;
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
