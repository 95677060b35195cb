import { extended, last, sum } from '../../base/collections.js';
import type { Place } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { Breaker } from '../../linebreak/breaker.js';
import type { Part } from '../paragraph/part.js';
import { estimateEnd } from './estimate.js';
import { type Cursor, isBefore, type Portion, type Text } from './portion.js';
import { setText, type SetText, type Shape } from './set-text.js';
import { type Claim, share } from './share.js';

/** What a page holds of a text, in one place. */
export interface PlacedText extends SetText {
  text: Text;
  place: Place;
  label: Part[];
}

/** What a place holds. */
export interface Stack {
  texts: PlacedText[];
  end: Sp;
  overflows: boolean;
}

/** Between two texts, in rows of the upper one. A catchword takes a whole row. */
const GAP = 0.5;
/** Real lines hold less than an estimate's. */
const SLACK = 1.04;

export function gapUnder({ style, hasCatchword }: Text): Sp {
  return Math.round(style.leading * (hasCatchword ? 1 : GAP));
}

/** Page rule 14: a text with no line on the page has no label there. */
export function setLabelled(breaker: Breaker, portion: Portion, shape: Shape, set = setText): PlacedText {
  const { text, from } = portion;
  const label = text.label?.set(breaker, shape);
  const body = text.label && !label ? undefined : set(breaker, portion, { ...shape, top: label?.end ?? shape.top });
  if (!body?.parts.length)
    return {
      text,
      place: text.place,
      label: [],
      parts: [],
      next: from,
      end: shape.top,
      overflows: body?.overflows ?? true,
    };
  return extended(body, { text, place: text.place, label: label?.parts ?? [] });
}

/** Page rule 10: the texts of a place, one under another, each as far as there is room. `bottoms` may stop them sooner. */
export function stackInTurn(
  breaker: Breaker,
  portions: readonly Portion[],
  shape: Shape,
  bottoms: readonly Sp[] = [],
): Stack {
  const stack: Stack = { texts: [], end: shape.top, overflows: false };
  let top = shape.top;
  portions.forEach((portion, index) => {
    const placed = setLabelled(breaker, portion, { ...shape, top, bottom: bottoms[index] ?? shape.bottom });
    stack.texts.push(placed);
    stack.overflows ||= placed.overflows;
    if (placed.parts.length > 0) [stack.end, top] = [placed.end, placed.end + gapUnder(portion.text)];
  });
  return stack;
}

/** The same, but texts that do not all fit share the room. */
export function setStack(breaker: Breaker, portions: readonly Portion[], shape: Shape): Stack {
  const inTurn = stackInTurn(breaker, portions, shape);
  if (portions.length < 2 || !inTurn.overflows) return inTurn;

  // A text's height depends on where in the shape it begins, and that on the others' heights.
  const room = shape.bottom - shape.top + gapUnder(last(portions).text);
  let [heights, claims]: [Sp[], Claim[]] = [portions.map(() => room / portions.length), []];
  for (let round = 0; round < 3; round++) {
    const topOf = (index: number): Sp => shape.top + sum(heights.slice(0, index), (height) => height);
    claims = portions.map((portion, index) =>
      claimIn(portion, { ...shape, top: topOf(index), bottom: topOf(index) + room }),
    );
    heights = share(claims, room);
  }
  // One that should be whole may take what the later ones do not need, in case its estimate was short.
  const bottoms = portions.map(({ text }, index) => {
    const isWhole = heights[index] >= claims[index].whole;
    const later = heights.map((height, at) =>
      at <= index ? 0 : isWhole ? Math.min(height, Math.max(claims[at].least, claims[at].first)) : height,
    );
    return Math.min(shape.bottom, Math.floor(shape.top + room - sum(later, (height) => height) - gapUnder(text)));
  });
  const shared = stackInTurn(breaker, portions, shape, bottoms);
  return shared.end > shape.top ? shared : inTurn;
}

function claimIn(portion: Portion, shape: Shape): Claim {
  const { text, needed, limit } = portion;
  const step = text.style.leading;
  const heightTo = (end: Cursor): Sp =>
    Math.min(shape.bottom, estimateStack([{ ...portion, limit: end }], shape, false, 1, SLACK)) -
    shape.top +
    gapUnder(text);
  const first = labelHeight(text, shape) + step + gapUnder(text);
  const whole = Math.max(first, heightTo(limit));
  const afterNeeded = needed && isBefore(needed, limit) ? { ...needed, item: needed.item + 2 } : limit;
  const isInside = afterNeeded.item <= (text.paragraphs[afterNeeded.paragraph]?.list.length ?? 0);
  const end = isInside ? afterNeeded : { paragraph: afterNeeded.paragraph + 1, item: 0 };
  return { floor: 0, first, step, least: needed ? Math.min(whole, Math.max(first, heightTo(end) + step)) : 0, whole };
}

function labelHeight({ label }: Text, { top, slotAt }: Shape): Sp {
  return label?.heightIn(slotAt(top, 0).width) ?? 0;
}

/** See `estimateEnd`. */
export function estimateStack(
  portions: readonly Portion[],
  shape: Shape,
  shrunk: boolean,
  scale: number = 1,
  slack: number = 1,
): Sp {
  let [top, end] = [shape.top, shape.top];
  const slotAt: Shape['slotAt'] =
    slack === 1 ? shape.slotAt : (y, height) => ({ x: 0, width: shape.slotAt(y, height).width / slack });
  for (const portion of portions) {
    if (end === Infinity) break;
    top += scale * labelHeight(portion.text, { ...shape, top });
    end = estimateEnd(portion, { top, bottom: shape.bottom, slotAt }, shrunk, scale);
    top = end + scale * gapUnder(portion.text);
  }
  return end;
}
