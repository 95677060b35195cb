import type { Sp } from '../../base/units.js';
import type { Slot } from '../paragraph/part.js';
import type { PageTask } from './fill.js';
import { hasReached, hasWords, type Portion } from './portion.js';
import type { Frame } from './shapes.js';
import { type PlacedText, stackInTurn } from './stack.js';

export const MARGIN_PLACES = ['inner_margin', 'outer_margin'] as const;
export type MarginPlace = (typeof MARGIN_PLACES)[number];

/** Between a margin column and the block, as a share of the separation of columns. */
const GAP = 0.8;

export interface Margins {
  /** What is left for the block of three. */
  block: Frame;
  slots: Map<MarginPlace, Slot>;
}

/** Page rule 12: each margin that holds a text is a column, and the block of three narrows in proportion. */
export function takeMargins(frame: Frame, holds: (place: MarginPlace) => boolean): Margins {
  const slots = new Map<MarginPlace, Slot>();
  const taken = frame.marginColumnWidth + Math.round(GAP * frame.separation);
  let { x, width } = frame;
  for (const place of MARGIN_PLACES.filter(holds)) {
    const isLeft = (place === 'inner_margin') === (frame.spine === 'left');
    slots.set(place, {
      x: isLeft ? frame.x : frame.x + frame.width - frame.marginColumnWidth,
      width: frame.marginColumnWidth,
    });
    [x, width] = [isLeft ? x + taken : x, width - taken];
  }
  if (slots.size === 0) return { block: frame, slots };
  const gaps = 2 * frame.separation;
  return {
    block: { ...frame, x, width, sideWidth: Math.round((frame.sideWidth * (width - gaps)) / (frame.width - gaps)) },
    slots,
  };
}

export interface SetMargins {
  texts: PlacedText[];
  end: Sp;
  /** What they could not hold. */
  rest: Portion[];
}

export function setMargins({ breaker, portions, frame }: PageTask, { slots }: Margins, bottom: Sp): SetMargins {
  const set: SetMargins = { texts: [], end: frame.top, rest: [] };
  for (const [place, slot] of slots) {
    const own = portions.filter((portion) => portion.text.place === place && hasWords(portion));
    let isFull = false;
    stackInTurn(breaker, own, { top: frame.top, bottom, slotAt: () => slot }).texts.forEach((placed, index) => {
      // A later text does not slip into the rows that an earlier one left.
      const isShown = !isFull && placed.parts.length > 0;
      const from = isShown ? placed.next : own[index].from;
      if (isShown) set.texts.push({ ...placed, overflows: false });
      if (isShown) set.end = Math.max(set.end, placed.end);
      isFull ||= placed.overflows;
      if (isFull)
        set.rest.push({ ...own[index], from, needed: hasReached(own[index], from) ? undefined : own[index].needed });
    });
  }
  return set;
}
