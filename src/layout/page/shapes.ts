import { opposite, type Side, SIDES } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { Slot } from '../paragraph/part.js';
import type { Shape } from './set-text.js';

/** The room for text on one page. */
export interface Frame extends Slot {
  top: Sp;
  bottom: Sp;
  sideWidth: Sp;
  marginColumnWidth: Sp;
  separation: Sp;
  openingLines: number;
  /** The left place is on the right, and the right on the left. */
  swapped: boolean;
  spine: Side;
}

/** The places of the block of three. The center's also holds what stands beside it. */
export const BLOCK_PLACES = ['left', 'center', 'right'] as const;
export type BlockPlace = (typeof BLOCK_PLACES)[number];

/** For each place, the height from which its space is free: -Infinity if it is empty, Infinity until it has ended. */
export type Releases = Record<BlockPlace, Sp>;

/** In rows. */
const HAIR = 0.25;

export function sideOf(side: Side, frame: Pick<Frame, 'swapped'>): Side {
  return frame.swapped ? opposite(side) : side;
}

/** Page rules 1 to 7: a place's shape, given the space freed so far. */
export function shapeOf(place: BlockPlace, frame: Frame, leadings: Record<BlockPlace, Sp>, releases: Releases): Shape {
  return place === 'center'
    ? centerShape(frame, leadings, { ...releases })
    : sideShape(place, frame, leadings[place], { ...releases });
}

function sideShape(side: Side, frame: Frame, leading: Sp, releases: Releases): Shape {
  // Widths are taken from the outer edge, so that it never moves (rule 6).
  const slot = (width: Sp): Slot => ({
    x: sideOf(side, frame) === 'left' ? frame.x : frame.x + frame.width - width,
    width,
  });
  const [narrow, half, full] = [frame.sideWidth, Math.floor((frame.width - frame.separation) / 2), frame.width].map(
    slot,
  );
  const openingEnd = frame.top + frame.openingLines * leading;
  const otherRelease = releases[opposite(side)];
  // A row may reach halfway into the gap row.
  const isBelowOpening = (y: Sp, height: Sp): boolean => y >= openingEnd || y + height > openingEnd + leading / 2;
  const slotAt = (y: Sp, height: Sp): Slot =>
    isBelowOpening(y, height) && y < releases.center ? narrow : y < otherRelease ? half : full;
  return { top: frame.top, bottom: frame.bottom, slotAt };
}

function centerShape(frame: Frame, leadings: Record<BlockPlace, Sp>, releases: Releases): Shape {
  const rows = frame.openingLines === 0 ? 0 : frame.openingLines + 1;
  const below = Math.max(
    frame.top,
    ...SIDES.map((side) => Math.min(frame.top + rows * leadings[side], releases[side])),
  );
  // A side that is freed a hair lower is waited for, or the first line alone would be narrow.
  const top = Math.max(
    below,
    ...SIDES.map((side) => (releases[side] - below < HAIR * leadings.center ? releases[side] : below)),
  );
  const taken = frame.sideWidth + frame.separation;
  const [leftRelease, rightRelease] = SIDES.map((side) => releases[sideOf(side, frame)]);
  const slotAt = (y: Sp): Slot => {
    const left = y < leftRelease ? taken : 0;
    const right = y < rightRelease ? taken : 0;
    return { x: frame.x + left, width: frame.width - left - right };
  };
  return { top, bottom: frame.bottom, slotAt };
}
