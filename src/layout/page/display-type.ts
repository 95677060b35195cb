import type { Sp } from '../../base/units.js';
import type { Breaker } from '../../linebreak/breaker.js';
import type { ItemizedParagraph } from '../../shaping/itemized.js';
import type { Itemizer } from '../../shaping/itemizer.js';
import { measure, type MeasuredParagraph, widestWord } from '../paragraph/measure.js';
import { ascentOf, type Part, type Slot } from '../paragraph/part.js';
import { type BlockStyle, displayStyle } from '../paragraph/styles.js';
import { wholeText } from './portion.js';
import { setText, type SetText } from './set-text.js';

/** A title, running head, page number or catchword, ready to be set. */
export interface DisplayType {
  itemizer: Itemizer;
  paragraph: ItemizedParagraph;
  size: Sp;
  leadingInEms?: number;
}

/** Made smaller, down to `leastSize`, until its widest word fits the width; or all of it, for `oneLine`. */
export function fitDisplay(
  display: DisplayType,
  width: Sp,
  align: BlockStyle['align'],
  leastSize: Sp,
  oneLine: boolean,
): MeasuredParagraph {
  const styleAt = (size: Sp): BlockStyle => displayStyle(display.itemizer, size, align, display.leadingInEms);
  const trial = measure(display.paragraph, styleAt(display.size), Infinity);
  const needed = oneLine ? trial.list.width(0, trial.list.length) : widestWord(trial);
  // The margin covers rounding in each word's width.
  const fitted = needed > width ? Math.floor((0.999 * display.size * width) / needed) : display.size;
  const style = styleAt(Math.max(fitted, Math.min(leastSize, display.size)));
  return measure(display.paragraph, style, width);
}

export function setInSlot(breaker: Breaker, paragraph: MeasuredParagraph, slot: Slot, top: Sp, bottom: Sp): SetText {
  return setText(breaker, wholeText({ paragraphs: [paragraph] }), { top, bottom, slotAt: () => slot });
}

export function setOneLine(
  breaker: Breaker,
  display: DisplayType,
  slot: Slot,
  baseline: Sp,
  align: BlockStyle['align'],
): Part[] {
  const text = fitDisplay(display, slot.width, align, 1, true);
  const top = baseline - ascentOf(text.style);
  return setInSlot(breaker, text, slot, top, top + text.style.leading).parts;
}
