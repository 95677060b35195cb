import type { Sp } from '../../base/units.js';

/** As Tectonic computes it, rounded to single precision, so that the two agree to the scaled point. */
export function advanceWidth(advance: number, unitsPerEm: number, size: Sp): Sp {
  const points = Math.fround((advance * Math.fround(size / 65_536)) / unitsPerEm);
  return Math.trunc(points * 65_536 + 0.5);
}
