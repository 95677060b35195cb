import { last } from '../../base/collections.js';
import { opposite, type Side } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { GivenLine } from './lines.js';
import { type Region, shareOf } from './regions.js';
import type { GivenText, Reading } from './widths.js';

/** Lines of one text that follow each other in one region. */
export interface Run {
  text: number;
  region: Region;
  lines: GivenLine[];
  rows: number;
  /** As shares of the block's width, counted from the left place's edge. */
  start: number;
  end: number;
  /** The run that it stands directly under, unless it begins a column. */
  previous: Run | undefined;
}

export interface Arrangement {
  /** From the top of the block. */
  tops: Map<Run, Sp>;
  height: Sp;
  /** In rows: how badly the texts meet where their widths change. */
  misfit: number;
}

/** In rows, between a text and another below it: under an opening, at the least, and the most that leaves no hole. */
const GAP = { opening: 1, least: 0.2, most: 1 };
/** A gap within a text is worse than one beside it. */
const INTERRUPTION = 2;

/** A reading's runs, in the order in which they take their room. The center first widens into the side `freed`. */
export function runsOf(texts: readonly GivenText[], { regions, proportions }: Reading, freed: Side): Run[] {
  const runs = texts.flatMap(({ place, lines }, text) => {
    const own: Run[] = [];
    lines.forEach((line, index) => {
      const [region, before] = [regions[text][index], own.at(-1)];
      if (region !== before?.region) {
        const width = shareOf(region, proportions);
        const edge = place === 'center' ? freed : region.isAcross ? opposite(place) : place;
        const start = region.span === 'middle' ? (1 - width) / 2 : edge === 'left' ? 0 : 1 - width;
        const previous = region.isAcross && !before?.region.isAcross ? undefined : before;
        own.push({ text, region, lines: [], rows: 0, start, end: start + width, previous });
      }
      last(own).lines.push(line);
      last(own).rows += line.rowsAbove + line.rows;
    });
    return own;
  });
  return runs.sort((a, b) => a.region.turn - b.region.turn);
}

/**
 * Puts each run as high as it can stand: under its own text, and under every earlier run that it would meet. So nothing
 * overlaps, whatever the leadings. `headOf` is the room that a run needs above its first line.
 */
export function arrange(runs: readonly Run[], leadings: readonly Sp[], headOf: (run: Run, top: Sp) => Sp): Arrangement {
  const [tops, bottoms] = [new Map<Run, Sp>(), new Map<Run, Sp>()];
  let [height, misfit] = [0, 0];
  for (const run of runs) {
    const { previous } = run;
    const row = leadings[run.text];
    const own = previous ? (bottoms.get(previous) ?? 0) : 0;
    let free = 0;
    for (const [other, bottom] of bottoms) {
      if (other.end <= run.start || other.start >= run.end) continue;
      // Where it stood under its own text all along, it has nothing to wait for.
      if (other.text === run.text && previous && other.region.isAcross === previous.region.isAcross) continue;
      const isUnderOpening =
        run.region.turn > other.region.turn && other.region.turn < 2 && run.region.span !== 'column';
      free = Math.max(free, bottom + (isUnderOpening ? GAP.opening : GAP.least) * leadings[other.text]);
    }
    if (previous && run.end - run.start > previous.end - previous.start)
      misfit += Math.max(0, (own - free) / row - (GAP.most - GAP.least));
    if (previous) misfit += (INTERRUPTION * Math.max(0, free - own)) / row;
    const reached = Math.ceil(Math.max(own, free));
    const top = reached + headOf(run, reached);
    const bottom = top + run.rows * row;
    tops.set(run, top);
    bottoms.set(run, bottom);
    height = Math.max(height, bottom);
  }
  return { tops, height, misfit };
}
