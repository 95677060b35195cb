import { memo } from '../../base/collections.js';
import type { Sp } from '../../base/units.js';
import type { Breaker } from '../../linebreak/breaker.js';
import type { MeasuredParagraph } from '../paragraph/measure.js';
import type { Slot } from '../paragraph/part.js';
import { type DisplayType, fitDisplay, setInSlot } from './display-type.js';
import type { SetText, Shape } from './set-text.js';

/** A text's name, which stands above it on every page. */
export class Label {
  private readonly measured: Map<Sp, MeasuredParagraph> = new Map();

  constructor(private readonly display: DisplayType) {}

  /** Centered at the top of a shape. Undefined if there is no room for it. */
  set(breaker: Breaker, shape: Shape): SetText | undefined {
    const slot = narrowestSlot(shape, this.heightIn(shape.slotAt(shape.top, 0).width));
    const set = setInSlot(breaker, this.measuredFor(slot.width), slot, shape.top, shape.bottom);
    return set.overflows ? undefined : set;
  }

  /** An estimate. */
  heightIn(width: Sp): Sp {
    const { list, style } = this.measuredFor(width);
    return Math.ceil(list.width(0, list.length) / width) * style.leading;
  }

  private measuredFor(width: Sp): MeasuredParagraph {
    return memo(this.measured, width, () => fitDisplay(this.display, width, 'center', 1, false));
  }
}

function narrowestSlot({ top, slotAt }: Shape, height: Sp): Slot {
  const [first, whole] = [slotAt(top, 0), slotAt(top, height)];
  return whole.width < first.width ? whole : first;
}
