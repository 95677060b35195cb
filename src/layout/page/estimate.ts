import type { Sp } from '../../base/units.js';
import { type Portion, rangesOf, type Shape } from './set-text.js';

/**
 * Where a portion would end if it poured into its shape like water; Infinity if it would overflow.
 * With `shrunk`, every space is at its least, and no breaking can end higher.
 * `scale` tries the text at another size without measuring it again.
 */
export function estimateEnd(portion: Portion, shape: Shape, shrunk: boolean, scale: number = 1): Sp {
  const { paragraphs, style } = portion.text;
  const leading = style.leading * scale;
  let y = shape.top;
  for (const { index, from, to } of rangesOf(portion)) {
    const { list } = paragraphs[index];
    let length = list.width(from, to) - (shrunk ? list.shrink(from, to) : 0);
    do {
      if (y + leading > shape.bottom) return Infinity;
      // The space at which a line breaks takes no room.
      length -= shape.slotAt(y).width / scale + style.metrics.space.width;
      y += leading;
    } while (length > 0);
  }
  return y;
}
