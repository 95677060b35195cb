import { type ColumnName, opposite, type PerColumn, type Side, SIDES } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { Slot } from '../paragraph/part.js';
import type { Shape } from './set-text.js';

/** The room for text on one page. */
export interface Frame extends Slot {
  top: Sp;
  bottom: Sp;
  sideWidth: Sp;
  separation: Sp;
  openingLines: number;
  /** The left text stands on the right, and the right on the left. */
  swapped: boolean;
}

/** For each text, the height from which its space is free: -Infinity if it is absent, Infinity until it has ended. */
export type Releases = PerColumn<Sp>;

export function placeOf(side: Side, frame: Pick<Frame, 'swapped'>): Side {
  return frame.swapped ? opposite(side) : side;
}

/** Page rules 1 to 7: a text's shape, given the space freed so far. */
export function shapeOf(column: ColumnName, frame: Frame, leadings: PerColumn<Sp>, releases: Releases): Shape {
  return column === 'center'
    ? centerShape(frame, leadings, { ...releases })
    : sideShape(column, frame, leadings[column], { ...releases });
}

function sideShape(side: Side, frame: Frame, leading: Sp, releases: Releases): Shape {
  // Widths are taken from the outer edge, so that it never moves (rule 6).
  const slot = (width: Sp): Slot => ({
    x: placeOf(side, frame) === 'left' ? frame.x : frame.x + frame.width - width,
    width,
  });
  const [narrow, half, full] = [frame.sideWidth, Math.floor((frame.width - frame.separation) / 2), frame.width].map(
    slot,
  );
  const openingEnd = frame.top + frame.openingLines * leading;
  const otherRelease = releases[opposite(side)];
  const slotAt = (y: Sp): Slot => (y >= openingEnd && y < releases.center ? narrow : y < otherRelease ? half : full);
  return { top: frame.top, bottom: frame.bottom, slotAt };
}

function centerShape(frame: Frame, leadings: PerColumn<Sp>, releases: Releases): Shape {
  const rows = frame.openingLines === 0 ? 0 : frame.openingLines + 1;
  const top = Math.max(frame.top, ...SIDES.map((side) => Math.min(frame.top + rows * leadings[side], releases[side])));
  const taken = frame.sideWidth + frame.separation;
  const slotAt = (y: Sp): Slot => {
    const left = y < releases[placeOf('left', frame)] ? taken : 0;
    const right = y < releases[placeOf('right', frame)] ? taken : 0;
    return { x: frame.x + left, width: frame.width - left - right };
  };
  return { top, bottom: frame.bottom, slotAt };
}
