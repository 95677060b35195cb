import { type Breaks, type BreakTask, COSTS } from './breaker.js';
import { type Active, Pass } from './tex-pass.js';

/**
 * The breaks that TeX chooses, given the emergency stretch reported with them.
 * Where TeX would set an overfull line, the stretch is doubled and its last pass tried again.
 */
export function breakLikeTex(task: BreakTask): Breaks | undefined {
  const { pretolerance, tolerance } = task.costs ?? COSTS;
  const first = choose(new Pass(task, pretolerance, 0).run(), task.looseness);
  if (first?.isAsLoose) return { ends: first.ends, emergencyStretch: 0 };

  // With stretch as wide as the line, no line is too loose.
  const enough = Math.max(...task.widths);
  for (
    let stretch = 0;
    stretch <= (task.mostEmergency ?? Infinity);
    stretch = Math.min(enough, stretch * 2 || task.emergencyStep)
  ) {
    const endings = new Pass(task, tolerance, stretch).run();
    const chosen = choose(endings, task.looseness);
    if (chosen) return { ends: chosen.ends, emergencyStretch: stretch };
    if (stretch === enough) break;
  }
  return undefined;
}

/** §874-§875: the ending with the fewest demerits, or the one nearest to the looseness asked for. */
function choose(endings: readonly Active[], looseness: number): { ends: number[]; isAsLoose: boolean } | undefined {
  if (endings.length === 0) return undefined;
  let best = endings.reduce((a, b) => (b.demerits < a.demerits ? b : a));
  const bestLines = best.lines;
  let actual = 0;
  for (const ending of looseness === 0 ? [] : endings) {
    const extra = ending.lines - bestLines;
    const isNearer = (extra < actual && looseness <= extra) || (extra > actual && looseness >= extra);
    if (isNearer || (extra === actual && ending.demerits < best.demerits)) [best, actual] = [ending, extra];
  }
  const ends: number[] = [];
  for (let node = best; node.previous; node = node.previous) ends.push(node.start - 1);
  return { ends: ends.reverse(), isAsLoose: actual === looseness };
}
