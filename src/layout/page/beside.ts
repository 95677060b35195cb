import { sum } from '../../base/collections.js';
import type { Sp } from '../../base/units.js';
import type { Breaker } from '../../linebreak/breaker.js';
import type { Slot } from '../paragraph/part.js';
import { lengthOf } from './estimate.js';
import type { Portion } from './portion.js';
import type { Shape } from './set-text.js';
import type { Frame } from './shapes.js';
import { estimateStack, setStack, type Stack } from './stack.js';

/** The least share of the center's room that either half of it keeps. */
export const LEAST_SHARE = 0.27;
/** Between the two, as a share of the separation of columns. */
const GAP = 0.75;
const STEP = 0.01;
const MOST_TRIES = 5;

/** The texts of a place. By page rule 11 the center's room is split with those beside it, so that they end nearly level. */
export function setPlace(breaker: Breaker, portions: readonly Portion[], shape: Shape, frame: Frame): Stack {
  const halves = halvesOf(portions);
  if (!halves) return setStack(breaker, portions, shape);
  const tried = new Map<number, Stack[]>();
  for (let split = splitByArea(halves); !tried.has(split) && tried.size < MOST_TRIES;) {
    const stacks = shapesOf(shape, frame, split, halves).map((half, at) => setStack(breaker, halves[at], half));
    tried.set(split, stacks);
    const [own, other] = stacks.map(({ end }) => end - shape.top);
    if (stacks.some(({ overflows }) => overflows) || Math.abs(own - other) < halves[0][0].text.style.leading) break;
    // Halfway to the split at which these areas would be level, since heights change in jumps.
    split = bounded((split + (split * own) / (split * own + (1 - split) * other)) / 2 + Math.sign(own - other) * STEP);
  }
  const lowest = (stacks: Stack[]): Sp =>
    Math.max(...stacks.map(({ end, overflows }) => end + (overflows ? shape.bottom : 0)));
  const cost = (stacks: Stack[]): number => lowest(stacks) + Math.abs(stacks[0].end - stacks[1].end);
  const best = [...tried.values()].reduce((a, b) => (cost(b) < cost(a) ? b : a));
  return {
    texts: best.flatMap(({ texts }) => texts),
    end: Math.max(...best.map(({ end }) => end)),
    overflows: best.some(({ overflows }) => overflows),
  };
}

/** See `estimateEnd`. No bound is known for a split that is not yet chosen. */
export function estimatePlace(
  portions: readonly Portion[],
  shape: Shape,
  frame: Frame,
  shrunk: boolean,
  scale: number,
): Sp {
  const halves = halvesOf(portions);
  if (!halves) return estimateStack(portions, shape, shrunk, scale);
  if (shrunk) return shape.top;
  const shapes = shapesOf(shape, frame, splitByArea(halves), halves);
  return Math.max(...shapes.map((half, at) => estimateStack(halves[at], half, false, scale)));
}

export function narrowestHalf(width: Sp, { separation }: Pick<Frame, 'separation'>): Sp {
  return Math.floor(LEAST_SHARE * (width - Math.round(GAP * separation))) - 1;
}

function halvesOf(portions: readonly Portion[]): Portion[][] | undefined {
  const halves = ['center', 'beside'].map((place) => portions.filter(({ text }) => text.place === place));
  return halves.every((half) => half.length > 0) ? halves : undefined;
}

function splitByArea(halves: readonly Portion[][]): number {
  const [own, other] = halves.map((half) => sum(half, (portion) => lengthOf(portion) * portion.text.style.leading));
  return bounded(own / (own + other) || 0.5);
}

function bounded(split: number): number {
  return Math.min(Math.max(Math.round(split / STEP) * STEP, LEAST_SHARE), 1 - LEAST_SHARE);
}

/**
 * The center stands where its lines begin. Where the room widens, the line between the halves moves. Their rows are
 * not level, so the half that gains by this waits for the other's row to end, and then for a gap row.
 */
function shapesOf(shape: Shape, { separation }: Frame, split: number, halves: readonly Portion[][]): Shape[] {
  const gap = Math.round(GAP * separation);
  const isCenterLeft = halves[0][0].text.direction === 'ltr';
  const wait = 2 * Math.max(...halves.flat().map(({ text }) => text.style.leading));
  const endOfLeft = ({ x, width }: Slot): Sp => x + Math.round((isCenterLeft ? split : 1 - split) * (width - gap));
  return [isCenterLeft, !isCenterLeft].map((isLeft) => ({
    ...shape,
    slotAt: (y, height): Slot => {
      const whole = shape.slotAt(y, height);
      const ends = [whole, shape.slotAt(Math.max(shape.top, y - wait), height)].map(endOfLeft);
      if (isLeft) return { x: whole.x, width: Math.min(...ends) - whole.x };
      const x = Math.max(...ends) + gap;
      return { x, width: whole.x + whole.width - x };
    },
  }));
}
