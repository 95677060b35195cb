import library, { type InputItem } from 'tex-linebreak';
import { assess } from './assess.js';
import { type Breaks, type BreakTask, COSTS, lineWidth } from './breaker.js';
import { FORCED, NO_BREAK } from '../base/penalties.js';
import { breakLikeTex } from './tex.js';

export interface LibraryInput {
  items: InputItem[];
  widths: number[];
  /** For each of the library's items, the index of ours. */
  origins: number[];
}

export const LIBRARY_OPTIONS = {
  doubleHyphenPenalty: COSTS.doubleHyphenDemerits,
  adjacentLooseTightPenalty: COSTS.adjDemerits,
} as const;

/** Finite, since the library subtracts sums of stretch. */
const FILL = 2 ** 40;

/** The same task in the library's terms. Its costs end at ±1000, and its list of widths does not repeat. */
export function toLibraryInput({ list, from, to, widths, lineStretch, shortLastLine }: BreakTask): LibraryInput {
  const input: LibraryInput = { items: [], widths: [], origins: [] };
  const add = (at: number, ...items: InputItem[]): void => {
    input.items.push(...items);
    input.origins.push(...items.map(() => at));
  };
  const penalty = (cost: number, hyphenWidth: number = -1): InputItem => {
    const bounded =
      cost === NO_BREAK ? library.MAX_COST : Math.min(Math.max(cost, library.MIN_COST), library.MAX_COST - 1);
    return { type: 'penalty', cost: bounded, width: Math.max(0, hyphenWidth), flagged: hyphenWidth >= 0 };
  };
  const stretchOnly = (stretch: number): InputItem => ({ type: 'glue', width: 0, stretch, shrink: 0 });

  for (let at = from; at < to; at++) {
    const width = list.widthOf(at);
    if (list.isGlue[at]) {
      if (list.cost[at] !== 0) add(at, penalty(list.cost[at]));
      // The library has no stretch for the line as a whole, so in ragged text every space carries it.
      add(at, {
        type: 'glue',
        width,
        stretch: list.stretch(at, at + 1) + lineStretch,
        shrink: list.shrink(at, at + 1),
      });
    } else add(at, list.cost[at] === NO_BREAK ? { type: 'box', width } : penalty(list.cost[at], list.hyphenWidth[at]));
  }
  if (shortLastLine) add(to, penalty(NO_BREAK), stretchOnly(FILL));
  add(to, penalty(FORCED, list.hyphenWidth[to]));
  input.widths = input.items.map((_item, line) => lineWidth(widths, line));
  return input;
}

/** tex-linebreak's breaks. It may leave a line overfull or empty; such a paragraph goes to our own breaker. */
export function breakWithLibrary(task: BreakTask): Breaks | undefined {
  const { items, widths, origins } = toLibraryInput(task);
  const ends = library
    .breakLines(items, widths, LIBRARY_OPTIONS)
    .slice(1)
    .map((index) => origins[index]);
  const isSound =
    ends.at(-1) === task.to && ends.every((end, line) => end > (line === 0 ? task.from : ends[line - 1] + 1));
  if (!isSound || assess(task, ends).isOverfull) return breakLikeTex(task);
  // The .tex still needs a stretch with which TeX can set the paragraph.
  const ours = breakLikeTex(task);
  return ours && { ends, emergencyStretch: ours.emergencyStretch };
}
