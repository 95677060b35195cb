import type { Sp } from '../../base/units.js';
import type { Rectangle } from '../display-list.js';
import { outline } from './border.js';

/** In rows, from the outside in: each rule's distance and weight, and the band's distance and breadth. */
const RULES = [
  [0, 0.13],
  [0.22, 0.035],
  [1.3, 0.035],
  [1.42, 0.08],
] as const;
const BAND = { inset: 0.37, breadth: 0.82 };
/** One turn of a meander on a grid of 8 by 7, as bars: along, across, length, breadth. */
const KEY = [
  [0, 6, 8, 1],
  [0, 0, 1, 6],
  [1, 0, 6, 1],
  [6, 1, 1, 4],
  [2, 4, 4, 1],
  [2, 2, 1, 2],
  [3, 2, 2, 1],
] as const;
const GRID = { along: 8, across: 7 };

/** A meander between two pairs of rules, with a boss at each corner. */
export function ornateFrame(box: Rectangle, row: Sp): Rectangle[] {
  const [inset, breadth] = [BAND.inset * row, BAND.breadth * row];
  const cell = breadth / GRID.across;
  const bars = RULES.flatMap(([distance, weight]) =>
    outline(box, Math.round(distance * row), Math.round(weight * row)),
  );
  const [left, top, right, bottom] = [
    box.x + inset,
    box.y + inset,
    box.x + box.width - inset,
    box.y + box.height - inset,
  ];
  const add = (x: number, y: number, width: number, height: number): void =>
    void bars.push({ x: Math.round(x), y: Math.round(y), width: Math.round(width), height: Math.round(height) });

  /** Gives each bar of a side that is `length` long, measured from its corner and from the outer edge. */
  const side = (length: number, draw: (along: number, across: number, long: number, broad: number) => void): void => {
    const room = length - 2 * breadth - cell;
    const turns = Math.max(1, Math.round(room / (GRID.along * cell)));
    const step = room / turns / GRID.along;
    for (let turn = 0; turn < turns; turn++) {
      for (const [along, across, long, broad] of KEY) {
        const length = turn === turns - 1 ? Math.min(long, GRID.along - 1) : long;
        draw(breadth + cell + (turn * GRID.along + along) * step, across * cell, length * step, broad * cell);
      }
    }
  };
  side(right - left, (along, across, long, broad) => {
    add(left + along, top + across, long, broad);
    add(right - along - long, bottom - across - broad, long, broad);
  });
  side(bottom - top, (along, across, long, broad) => {
    add(right - across - broad, top + along, broad, long);
    add(left + across, bottom - along - long, broad, long);
  });
  for (const x of [left, right - breadth]) {
    for (const y of [top, bottom - breadth]) {
      const size = Math.round(breadth);
      bars.push(...outline({ x: Math.round(x), y: Math.round(y), width: size, height: size }, 0, Math.round(cell)));
      add(x + 2 * cell, y + 2 * cell, 3 * cell, 3 * cell);
    }
  }
  return bars;
}
