import { extended } from '../../base/collections.js';
import { fail, quote } from '../../base/diagnostics.js';
import type { Sp } from '../../base/units.js';
import type { TitleSettings } from '../../config/settings.js';
import type { Breaker } from '../../linebreak/breaker.js';
import type { Rectangle, Rule } from '../display-list.js';
import { ascentOf, type Part, type Slot } from '../paragraph/part.js';
import { outline } from './border.js';
import { type DisplayType, fitDisplay, setInSlot } from './display-type.js';
import { ornateFrame } from './ornament.js';

export interface Title extends DisplayType {
  settings: TitleSettings;
}

export interface SetTitle {
  parts: Part[];
  rules: Rule[];
  /** Where the text under it may begin. */
  bottom: Sp;
}

export interface TitleRoom {
  slot: Slot;
  top: Sp;
  bottom: Sp;
  /** The center's leading and size. */
  row: Sp;
  textSize: Sp;
}

const LEAST_ROWS = 4;
/** A frame is a thick rule outside a thin one. All in rows. */
const FRAME = { outer: 0.11, between: 0.13, inner: 0.035, padding: 0.7, above: 0.12, below: 0.62 };
/** In rows. A narrower column has the plain frame. */
const ORNATE = { rows: 8, padding: 2, leastWidth: 8 };
/** The middle of a line's letters stands this many ems above its baseline. */
const OPTICAL_MIDDLE = 0.3;

/** Page rule 3: centered in a space four rows high, or as many whole rows as it needs. */
export function setTitle(breaker: Breaker, title: Title, { slot, top, bottom, row, textSize }: TitleRoom): SetTitle {
  const { frame, text: words = '', origin, style } = title.settings;
  const isOrnate =
    frame && title.settings.ornament && slot.width >= ORNATE.leastWidth * row && bottom - top >= 2 * ORNATE.rows * row;
  const ruledInset = frame ? Math.min(Math.round(FRAME.padding * row), Math.floor(slot.width / 8)) : 0;
  const inset = isOrnate ? Math.round(ORNATE.padding * row) : ruledInset;
  const inner = { x: slot.x + inset, width: slot.width - 2 * inset };
  const text = fitDisplay(title, inner.width, 'center', textSize, false);
  const { leading, metrics } = text.style;
  const set = setInSlot(breaker, text, inner, top, bottom);

  const textHeight = set.end - top;
  const needed =
    Math.max(
      isOrnate ? ORNATE.rows : LEAST_ROWS,
      Math.ceil(textHeight / row + (isOrnate ? 2 * ORNATE.padding + 0.6 : frame ? 2.2 : 1)),
    ) * row;
  const height = Math.min(needed, bottom - top);
  if (set.overflows || (frame && height < needed)) {
    fail(
      'title-too-long',
      `The title ${quote(words)} does not fit on the page.`,
      'Shorten it, or make its "size" smaller.',
      origin,
    );
  }

  const [above, below] = frame ? [FRAME.above * row, FRAME.below * row] : [0, 0];
  const box = { ...slot, y: top + Math.round(above), height: height - Math.round(above + below) };
  const firstBaseline = box.y + box.height / 2 - (textHeight - leading) / 2 + OPTICAL_MIDDLE * metrics.size;
  const shift = Math.min(Math.max(0, Math.round(firstBaseline - ascentOf(text.style) - top)), height - textHeight);
  const parts = set.parts.map((part) => ({ ...part, top: part.top + shift }));
  const rules = frame
    ? (isOrnate ? ornateFrame : frameRules)(box, row).map((rule) => extended(rule, { color: style.color }))
    : [];
  return { parts, rules, bottom: top + height };
}

function frameRules(box: Rectangle, row: Sp): Rectangle[] {
  const lines = (inset: number, weight: number): Rectangle[] =>
    outline(box, Math.round(inset * row), Math.round(weight * row));
  return [...lines(0, FRAME.outer), ...lines(FRAME.outer + FRAME.between, FRAME.inner)];
}
