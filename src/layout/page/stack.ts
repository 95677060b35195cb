import type { Place } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { Breaker } from '../../linebreak/breaker.js';
import { estimateEnd } from './estimate.js';
import type { Portion, Text } from './portion.js';
import { setText, type SetText, type Shape } from './set-text.js';

/** What a page holds of a text, in one place. */
export interface PlacedText extends SetText {
  text: Text;
  place: Place;
}

/** What a place holds. */
export interface Stack {
  texts: PlacedText[];
  end: Sp;
  overflows: boolean;
}

/** Page rule 10: the texts of a place, one under another. */
export function setStack(breaker: Breaker, portions: readonly Portion[], shape: Shape): Stack {
  const stack: Stack = { texts: [], end: shape.top, overflows: false };
  for (const portion of portions) {
    const set = setText(breaker, portion, { ...shape, top: stack.end });
    stack.texts.push({ ...set, text: portion.text, place: portion.text.place });
    stack.end = set.end;
    stack.overflows ||= set.overflows;
  }
  return stack;
}

export function estimateStack(portions: readonly Portion[], shape: Shape, shrunk: boolean, scale: number = 1): Sp {
  return portions.reduce((top, portion) => estimateEnd(portion, { ...shape, top }, shrunk, scale), shape.top);
}
