import { firstIndex } from '../../base/collections.js';

/** The greatest count in [least, most] that holds, searched outward from a guess. `least` always holds. */
export function lastHolding(holds: (count: number) => boolean, least: number, most: number, guess: number): number {
  let [low, high] = [guess, guess + 1];
  for (let step = 1; !holds(low); step *= 2) [low, high] = [Math.max(least, low - step), low];
  for (let step = 1; high <= most && holds(high); step *= 2) [low, high] = [high, Math.min(most + 1, high + step)];
  return low + firstIndex(high - low - 1, (more) => !holds(low + more + 1));
}
