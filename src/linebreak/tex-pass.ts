import type { Sp } from '../base/units.js';
import { type BreakTask, COSTS, type Costs } from './breaker.js';
import { FORCED, NO_BREAK } from '../base/penalties.js';

// Section numbers are those of "TeX: The Program".
const INF_BAD = 10_000;
const AWFUL_BAD = 0x3fffffff;
const [VERY_LOOSE, LOOSE, DECENT, TIGHT] = [0, 1, 2, 3];

/** A feasible break, and the best way to reach it with this many lines and this fitness. */
export interface Active {
  /** The first item of the next line. */
  start: number;
  lines: number;
  fitness: number;
  flagged: boolean;
  demerits: number;
  previous: Active | undefined;
  /** The next younger break of the same line class. */
  next: Active | undefined;
}

/** §108: about 100 (excess / available)³, in integers. */
export function badness(excess: Sp, available: Sp): number {
  if (excess === 0) return 0;
  if (available <= 0) return INF_BAD;
  let ratio = excess;
  if (excess <= 7_230_584) ratio = Math.floor((excess * 297) / available);
  else if (available >= 1_663_497) ratio = Math.floor(excess / Math.floor(available / 297));
  return ratio > 1290 ? INF_BAD : (ratio * ratio * ratio + 0x20000) >>> 18;
}

/**
 * One pass of TeX's line breaker (§829-§875).
 *
 * TeX keeps one active list, sorted by line number. Here each line class is a queue, oldest break first.
 * An older break makes a longer line, so the overfull lines are a prefix of a queue, and once one line is too
 * loose all younger ones are: the scan can stop there and still find every break that TeX finds.
 */
export class Pass {
  private readonly costs: Costs;
  /** Breaks after this many lines or more share a class, since the width changes no more (§848). */
  private readonly easyClass: number;
  private readonly heads: (Active | undefined)[] = [];
  private readonly tails: (Active | undefined)[] = [];
  private readonly best: (Active | undefined)[] = [undefined, undefined, undefined, undefined];
  private readonly fewest: number[] = [AWFUL_BAD, AWFUL_BAD, AWFUL_BAD, AWFUL_BAD];
  private fewestOfAll: number = AWFUL_BAD;
  private lowest: number = 0;
  private highest: number = 0;

  constructor(
    private readonly task: BreakTask,
    private readonly threshold: number,
    private readonly emergencyStretch: Sp,
  ) {
    this.costs = task.costs ?? COSTS;
    this.easyClass = task.looseness === 0 ? task.widths.length - 1 : 0x3fffffff;
  }

  /** The ways to end the paragraph, in the order of TeX's active list; none if this pass fails. */
  run(): Active[] {
    const { list, from, to } = this.task;
    this.enqueue({
      start: from,
      lines: 0,
      fitness: DECENT,
      flagged: false,
      demerits: 0,
      previous: undefined,
      next: undefined,
    });
    for (let at = from + 1; at < to; at++) {
      if (list.cost[at] < NO_BREAK && !this.tryBreak(at, list.cost[at], list.hyphenWidth[at] >= 0)) return [];
    }
    this.tryBreak(to, FORCED, true);

    const endings: Active[] = [];
    for (let lineClass = this.lowest; lineClass <= this.highest; lineClass++) {
      const queue: Active[] = [];
      for (let node = this.heads[lineClass]; node; node = node.next) queue.push(node);
      endings.push(...queue.sort((a, b) => a.fitness - b.fitness));
    }
    return endings;
  }

  /** False when no active break is left. */
  private tryBreak(at: number, cost: number, flagged: boolean): boolean {
    const { easyClass, heads } = this;
    // From the highest class down, so that a break made here is not tried against itself.
    for (let lineClass = this.highest; lineClass >= this.lowest; lineClass--) {
      if (lineClass === easyClass && easyClass > 0) {
        // The class before the easy one feeds it too, and TeX weighs the two together (§835).
        this.scan(--lineClass, at, cost, flagged);
        this.scan(easyClass, at, cost, flagged);
      } else this.scan(lineClass, at, cost, flagged);
      if (this.fewestOfAll < AWFUL_BAD) this.recordBreaks(at, flagged);
    }
    while (this.lowest <= this.highest && !heads[this.lowest]) this.lowest++;
    return this.lowest <= this.highest;
  }

  /** §851-§859: weighs the lines from each break of a class to this one. */
  private scan(lineClass: number, at: number, cost: number, flagged: boolean): void {
    let node = this.heads[lineClass];
    if (!node) return;
    const { task, costs, fewest, threshold } = this;
    const { widthBefore, stretchBefore, shrinkBefore, endWidth } = task.list;
    const give = task.give ?? 0;
    const isEnd = at === task.to;
    const room = task.widths[Math.min(lineClass, task.widths.length - 1)] - widthBefore[at] - endWidth[at];
    const stretchHere = stretchBefore[at] + task.lineStretch + give + this.emergencyStretch;
    // Of two equal ways TeX takes the later in its list, where the easy class runs oldest first and the others youngest first.
    const tieBreak = lineClass === this.easyClass ? 0 : 1;

    for (; node; node = node.next) {
      const shortfall = room + widthBefore[node.start];
      let bad = 0;
      let fitness = DECENT;
      if (shortfall <= 0) {
        const shrink = shrinkBefore[at] - shrinkBefore[node.start] + give;
        if (-shortfall > shrink) {
          this.heads[lineClass] = node.next;
          continue;
        }
        bad = badness(-shortfall, shrink);
        if (bad > 12) fitness = TIGHT;
      } else if (!(isEnd && task.shortLastLine)) {
        bad = badness(shortfall, stretchHere - stretchBefore[node.start]);
        if (bad > threshold) break;
        if (bad > 12) fitness = bad > 99 ? VERY_LOOSE : LOOSE;
      }

      const weight = costs.linePenalty + bad;
      let demerits = node.demerits + (weight >= 10_000 ? 100_000_000 : weight * weight);
      if (cost > FORCED) demerits += cost * Math.abs(cost);
      if (flagged && node.flagged) demerits += isEnd ? costs.finalHyphenDemerits : costs.doubleHyphenDemerits;
      if (Math.abs(fitness - node.fitness) > 1) demerits += costs.adjDemerits;
      if (demerits + tieBreak <= fewest[fitness]) {
        fewest[fitness] = demerits;
        this.best[fitness] = node;
        if (demerits < this.fewestOfAll) this.fewestOfAll = demerits;
      }
    }
    if (cost === FORCED) this.heads[lineClass] = undefined;
  }

  /** §836: keeps the best way of each fitness, unless no later line could make up for it. */
  private recordBreaks(at: number, flagged: boolean): void {
    const limit = Math.min(this.fewestOfAll + this.costs.adjDemerits, AWFUL_BAD - 1);
    // One break's nodes stand loosest first in TeX's list; a queue that is read in reverse needs them tightest first.
    let isEasy = false;
    for (let fitness = VERY_LOOSE; fitness <= TIGHT; fitness++) {
      if (this.fewest[fitness] <= limit) isEasy = (this.best[fitness] as Active).lines + 1 >= this.easyClass;
    }
    for (let step = 0; step < 4; step++) {
      const fitness = isEasy ? step : TIGHT - step;
      const previous = this.best[fitness] as Active;
      const demerits = this.fewest[fitness];
      if (demerits <= limit) {
        this.enqueue({
          start: at + 1,
          lines: previous.lines + 1,
          fitness,
          flagged,
          demerits,
          previous,
          next: undefined,
        });
      }
      this.fewest[fitness] = AWFUL_BAD;
    }
    this.fewestOfAll = AWFUL_BAD;
  }

  private enqueue(node: Active): void {
    const lineClass = Math.min(node.lines, this.easyClass);
    if (this.heads[lineClass]) (this.tails[lineClass] as Active).next = node;
    else this.heads[lineClass] = node;
    this.tails[lineClass] = node;
    if (lineClass > this.highest) this.highest = lineClass;
  }
}
