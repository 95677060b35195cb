import { sum } from '../../base/collections.js';
import { SIDES } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { BlockPlace, Frame } from '../page/shapes.js';
import type { TextType } from '../paragraph/styles.js';
import { arrange, type Run, runsOf } from './arrange.js';
import { shareOf } from './regions.js';
import { combinations, type GivenText, type Reading, readWidths, strayCost } from './widths.js';

export interface TypedText extends GivenText {
  type: TextType;
}

/** A page at its frame's whole width, and at whatever height that takes. */
export interface Plan {
  runs: Run[];
  /** For each text, a multiple of its own size. */
  scales: number[];
  leadings: Sp[];
  /** In rows of the center: what the title needs, and what it is given so that the texts meet. */
  titleRows: { least: number; given: number };
}

/** This share of a text's lines may be too long for its size, and be set smaller. Fitting them all would make the rest gape. */
const LONG_LINES = 0.1;
/** A text of a few short lines grows no more than this beyond the longest text. */
const MOST_OUTGROWTH = 1.35;
/** Multiples of a text's usual leading, tried so that the texts meet. */
const OPENINGS: readonly number[] = Array.from({ length: 29 }, (_, step) => 1.015 ** (step - 14));
const OPENING_SPREAD = 0.12;
/** Two sides whose leadings are within this ratio are better given one, so that their lines are level. */
const LEVEL_SIDES = { within: 1.2, worth: 1 };
const MORE_TITLE_ROWS: readonly number[] = [0, 1, 2, 3, 4, 5];
const MISFIT_ROW_COST = 2;
const TITLE_ROW_COST = 0.1;
/** In ems. */
const LEAST_LEADING = 1.08;

export function leastLeading({ pointedLeading, settings }: TextType, scale: number): Sp {
  return Math.max(LEAST_LEADING, pointedLeading) * settings.size * scale;
}

/** The reading and the leadings with which the lines best fill their widths, and the texts best meet. */
export function planPage(
  texts: readonly TypedText[],
  free: readonly BlockPlace[],
  frame: Frame,
  leastTitleRows: number,
): Plan {
  const usual = { side: frame.sideWidth / frame.width, gap: frame.separation / frame.width };
  const longest = texts.reduce((a, b) => (b.lines.length > a.lines.length ? b : a));
  const center = texts.findIndex(({ place }) => place === 'center');
  const sides = [...texts.keys()].filter((at) => at !== center);
  // Only the ratios of the leadings matter here, so one is held.
  const trials = combinations(texts.map((_, at) => (at === Math.max(0, center) ? [1] : OPENINGS)));
  const empty = SIDES.filter((side) => !free.includes(side) && texts.every(({ place }) => place !== side));
  const freeable = free.length > 0 && empty.length > 0 ? empty : SIDES;
  let best: { plan: Plan; cost: number } | undefined;
  for (const reading of readWidths(texts, free, usual)) {
    if (best && reading.cost >= best.cost) break;
    const fitting = texts.map((_, at) => fittingScale(texts, at, reading, frame.width));
    const scales = fitting.map((scale) => Math.min(scale, MOST_OUTGROWTH * fitting[texts.indexOf(longest)]));
    const usualLeadings = texts.map(({ type }, at) => type.leading * scales[at]);
    const [one, other] = sides.map((at) => usualLeadings[at]);
    const mayBeLevel = sides.length === 2 && Math.max(one / other, other / one) < LEVEL_SIDES.within;
    if (mayBeLevel) for (const at of sides) usualLeadings[at] = Math.max(one, other);
    for (const runs of freeable.map((freed) => runsOf(texts, reading, freed))) {
      for (const more of leastTitleRows > 0 ? MORE_TITLE_ROWS : [0]) {
        const titleRows = { least: leastTitleRows, given: leastTitleRows + more };
        for (const openings of trials) {
          const strays = sum(openings, (each) => strayCost(Math.log(each), OPENING_SPREAD));
          const isUneven = mayBeLevel && openings[sides[0]] !== openings[sides[1]];
          const floor = reading.cost + strays + (isUneven ? LEVEL_SIDES.worth : 0) + TITLE_ROW_COST * more;
          if (best && floor >= best.cost) continue;
          const leadings = usualLeadings.map((leading, at) => leading * openings[at]);
          const headOf = (run: Run): Sp =>
            run.text === center && !run.previous ? titleRows.given * leadings[center] : 0;
          const cost = floor + MISFIT_ROW_COST * arrange(runs, leadings, headOf).misfit;
          if (!best || cost < best.cost) best = { plan: { runs, scales, leadings, titleRows }, cost };
        }
      }
    }
  }
  return (best as { plan: Plan }).plan;
}

function fittingScale(texts: readonly GivenText[], text: number, reading: Reading, width: Sp): number {
  const { lines } = texts[text];
  const limits = lines.map(
    ({ least }, at) => (width * shareOf(reading.regions[text][at], reading.proportions)) / Math.max(1, least),
  );
  const scale = limits.sort((a, b) => a - b)[Math.floor(LONG_LINES * lines.length)];
  // A text of only rules and blank lines has no width to go by.
  return lines.some(({ to }) => to > 0) ? scale : 1;
}
