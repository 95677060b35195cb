import type { BlockPlace } from '../page/shapes.js';

/** A stretch of a text's shape, of one width. */
export interface Region {
  /** `column` is a side's, `middle` the center's, and `wide` the two together. */
  span: 'column' | 'half' | 'middle' | 'wide' | 'full';
  /** Of two regions that would meet, the one with the lower turn stands above. */
  turn: number;
  /** It lies on the other side of the page than its text's own. */
  isAcross?: boolean;
  /** How unlikely it is that a line stands here, and that a text begins here. */
  lineCost?: number;
  startCost?: number;
}

/** A side's column and the gap beside it, as shares of the block's width. */
export interface Proportions {
  side: number;
  gap: number;
}

const OPENING: readonly Region[] = [
  { span: 'full', turn: 0, lineCost: 0.2 },
  { span: 'half', turn: 1, lineCost: 0.2 },
];
const COLUMN: Region = { span: 'column', turn: 2 };
const ACROSS: readonly Region[] = [
  { ...OPENING[1], isAcross: true, startCost: Infinity },
  { ...COLUMN, isAcross: true, startCost: Infinity },
];
const CENTER: readonly Region[] = [
  { span: 'middle', turn: 2 },
  { span: 'wide', turn: 3 },
  { span: 'full', turn: 4 },
];
const HALF_BELOW: Region = { span: 'half', turn: 5, startCost: 6 };
const FULL_BELOW: Region = { span: 'full', turn: 6, startCost: 6 };
const MISPLACED_START = 16;

/** The places that hold texts: those with given lines, and those with only lines that we break. */
export interface Occupancy {
  given: readonly BlockPlace[];
  free: readonly BlockPlace[];
}

/** The sequences of regions that a text may pass through. It may skip any region. */
export function routesOf(place: BlockPlace, { given, free }: Occupancy): (readonly Region[])[] {
  const places = [...given, ...free];
  if (places.length === 1) return [[FULL_BELOW]];
  if (place === 'center') {
    // A free text has no lines to show how much room it takes, so the center begins by leaving it a column.
    const first = places.length === 3 ? 'middle' : 'wide';
    const isMisplaced = ({ span }: Region): boolean => free.length > 0 && span !== first;
    return [CENTER.map((region) => (isMisplaced(region) ? { ...region, startCost: MISPLACED_START } : region))];
  }
  if (!places.includes('center')) return [[OPENING[0], { ...HALF_BELOW, startCost: 0 }, FULL_BELOW]];
  if (places.length === 3) return [[...OPENING, COLUMN, HALF_BELOW, FULL_BELOW]];
  // A lone commentary may go down one side and begin again at the top of the other.
  return [
    [...OPENING, COLUMN, FULL_BELOW],
    [OPENING[1], COLUMN, ...ACROSS, FULL_BELOW],
  ];
}

export function shareOf({ span }: Region, { side, gap }: Proportions): number {
  return { column: side, half: (1 - gap) / 2, middle: 1 - 2 * (side + gap), wide: 1 - side - gap, full: 1 }[span];
}
