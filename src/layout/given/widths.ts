// Which line has which width. Costs are like negative log likelihoods, so they can be added.
import { memo, sum } from '../../base/collections.js';
import type { Sp } from '../../base/units.js';
import type { BlockPlace } from '../page/shapes.js';
import type { GivenLine } from './lines.js';
import { type Proportions, type Region, routesOf, shareOf } from './regions.js';

export interface GivenText {
  place: BlockPlace;
  lines: readonly GivenLine[];
}

/** One way to read a page's lines. */
export interface Reading {
  proportions: Proportions;
  /** For each text, the region of each line. */
  regions: Region[][];
  cost: number;
}

interface Course {
  regions: Region[];
  /** The logarithm of the block's width, were the text at its own size. */
  block: number;
  cost: number;
}

const SIDE_SHARES = { least: 0.18, most: 0.38, step: 0.01 };
const BLOCK_STEP = 0.02;
/** How far these usually stray, as logarithms: a line from its column, a size from the others, a side from the config's. */
const SPREAD = { line: 0.065, size: 0.15, side: 0.25 };
/** The most that a line costs for being short. */
const SHORT = { full: 4, last: 1, catchword: 0 };
const CHANGE_OF_WIDTH = 2;
/** A line far too long for its column has lost its line end; its cost then grows only so fast. */
const OVERLONG = 12;
const READINGS_KEPT = 8;

/** The likeliest readings that differ in some line's region, best first. */
export function readWidths(texts: readonly GivenText[], free: readonly BlockPlace[], usual: Proportions): Reading[] {
  const places = { given: texts.map(({ place }) => place), free };
  const best = new Map<string, Reading>();
  for (let side = SIDE_SHARES.least; side <= SIDE_SHARES.most; side += SIDE_SHARES.step) {
    const proportions = { side, gap: usual.gap };
    const options = texts.map(({ place, lines }) =>
      routesOf(place, places).flatMap((route) => coursesOf(lines, route, proportions)),
    );
    for (const courses of combinations(options)) {
      const mean = sum(courses, ({ block }) => block) / courses.length;
      const cost =
        sum(courses, (course) => course.cost + strayCost(course.block - mean, SPREAD.size)) +
        strayCost(Math.log(side / usual.side), SPREAD.side);
      const regions = courses.map((course) => course.regions);
      const key = regions.map((each) => each.map(({ turn }) => turn).join('')).join();
      const reading = { proportions, regions, cost };
      if (cost < memo(best, key, () => reading).cost) best.set(key, reading);
    }
  }
  return [...best.values()].sort((a, b) => a.cost - b.cost).slice(0, READINGS_KEPT);
}

export function combinations<T>(options: readonly (readonly T[])[]): T[][] {
  return options.reduce<T[][]>((all, each) => all.flatMap((some) => each.map((one) => [...some, one])), [[]]);
}

export function strayCost(distance: number, spread: number): number {
  return (distance / spread) ** 2 / 2;
}

/** The best course for each width that a text's narrowest lines may have, since its own lines cannot tell those apart. */
function coursesOf(lines: readonly GivenLine[], route: readonly Region[], proportions: Proportions): Course[] {
  const logOf = (width: Sp): number => Math.log(Math.max(1, width));
  const naturals = lines.map(({ natural }) => logOf(natural));
  const shares = route.map((region) => Math.log(shareOf(region, proportions)));
  const longest = Math.max(...naturals);
  const fairlyLong = naturals.toSorted((a, b) => a - b)[Math.floor(0.75 * lines.length)];
  const best = new Map<number, Course>();
  for (let block = fairlyLong - 0.2; block <= longest - Math.min(...shares) + BLOCK_STEP; block += BLOCK_STEP) {
    const { path, cost } = cheapestPath(lines.length, route, (line, region) => {
      const excess = naturals[line] - block - shares[region];
      const stray = strayCost(excess, SPREAD.line);
      const most = excess > 0 ? OVERLONG * (1 + excess) : SHORT[lines[line].kind];
      return Math.min(stray, most) + (route[region].lineCost ?? 0);
    });
    const narrowest = Math.min(...path.map((at) => shares[at]));
    if (cost < (best.get(narrowest)?.cost ?? Infinity))
      best.set(narrowest, { regions: path.map((at) => route[at]), block, cost });
  }
  return [...best.values()];
}

/** Viterbi's search, over paths that never go back to an earlier region. */
function cheapestPath(
  lines: number,
  route: readonly Region[],
  costOf: (line: number, region: number) => number,
): { path: number[]; cost: number } {
  const regions = route.length;
  const costs = route.map(({ startCost = 0 }) => startCost);
  const previous: number[] = [];
  for (let line = 0; line < lines; line++) {
    let [earlier, earlierCost] = [0, Infinity];
    for (let region = 0; region < regions; region++) {
      const stay = costs[region];
      const change = line === 0 ? Infinity : earlierCost + CHANGE_OF_WIDTH;
      previous.push(change < stay ? earlier : region);
      costs[region] = Math.min(stay, change) + costOf(line, region);
      if (stay < earlierCost) [earlier, earlierCost] = [region, stay];
    }
  }
  const cost = Math.min(...costs);
  const path: number[] = [];
  for (let line = lines - 1, region = costs.indexOf(cost); line >= 0; region = previous[line-- * regions + region])
    path.push(region);
  return { path: path.reverse(), cost };
}
