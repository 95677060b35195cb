import type { Sp } from '../../base/units.js';
import type { Shape } from '../page/set-text.js';
import type { Frame } from '../page/shapes.js';
import { type Part, type Slot, slotOf } from '../paragraph/part.js';

export interface Area extends Slot {
  top: Sp;
  bottom: Sp;
}

/** A text that seeks room: a point that all its lines must cover, its row, and the least width of a line. */
export interface Seeker {
  x: Sp;
  row: Sp;
  narrowest: Sp;
}

/** In rows, kept clear above and below what is taken. */
const CLEARANCE = 0.5;
const LEAST_ROWS = 2;

export function areasOf(part: Part): Area[] {
  const { top, style } = part;
  return Array.from({ length: Math.max(1, part.ends.length) }, (_, line) => ({
    ...slotOf(part, line),
    top: top + line * style.leading,
    bottom: top + (line + 1) * style.leading,
  }));
}

/** The highest unbroken stretch of a frame that `taken` leaves to a text, as wide as it can be at each height. */
export function roomAmong(taken: readonly Area[], frame: Frame, { x, row, narrowest }: Seeker): Shape | undefined {
  const clear = Math.round(CLEARANCE * row);
  const roomAt = (y: Sp, height: Sp): Slot | undefined => {
    let [left, right] = [frame.x, frame.x + frame.width];
    for (const area of taken) {
      if (area.bottom + clear <= y || area.top - clear >= y + height) continue;
      if (area.x + area.width <= x) left = Math.max(left, area.x + area.width + frame.separation);
      else if (area.x >= x) right = Math.min(right, area.x - frame.separation);
      else return undefined;
    }
    return right - left >= narrowest ? { x: left, width: right - left } : undefined;
  };
  const ascending = (heights: Sp[]): Sp[] => heights.sort((a, b) => a - b);
  const tops = ascending([frame.top, ...taken.map(({ bottom }) => bottom + clear)]);
  const top = tops.find((y) => y + row <= frame.bottom && roomAt(y, LEAST_ROWS * row));
  if (top === undefined) return undefined;
  const blocked = ascending(taken.map((area) => area.top - clear)).find(
    (y) => y > top && !roomAt(Math.max(top, y - row), row + 1),
  );
  // Heights past the foot are asked for too, though no line is set there.
  const usual = roomAt(top, row) as Slot;
  return {
    top,
    bottom: Math.min(frame.bottom, blocked ?? Infinity),
    slotAt: (y, height) => roomAt(y, height) ?? usual,
  };
}
