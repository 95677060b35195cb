import type { Sp } from '../../base/units.js';
import { isWordless } from '../../text/block.js';
import { mostHeld } from '../paragraph/fine.js';
import { type Portion, rangesOf } from './portion.js';
import type { Shape } from './set-text.js';
import { wordlessBox } from './wordless.js';

/**
 * Where a portion would end if it poured into its shape like water; Infinity if it would overflow.
 * With `shrunk`, every space is at its least, and no breaking can end higher.
 * `scale` tries the text at another size without measuring it again.
 */
export function estimateEnd(portion: Portion, shape: Shape, shrunk: boolean, scale: number = 1): Sp {
  let y = shape.top;
  for (const { index, from, to } of rangesOf(portion)) {
    const paragraph = portion.text.paragraphs[index];
    const { list, style } = paragraph;
    const leading = style.leading * scale;
    if (y > shape.top) y += style.spaceBefore * scale;
    if (isWordless(paragraph.source.block)) {
      // A picture may shrink to the room that is left.
      y += paragraph.source.block?.picture
        ? shrunk
          ? 0
          : wordlessBox(paragraph, shape, y, shape.bottom - shape.top).height
        : leading;
      if (y > shape.bottom) return Infinity;
      continue;
    }
    const margins = shrunk ? 0 : style.margins.start + style.margins.end;
    let length = list.width(from, to) - (shrunk ? list.shrink(from, to) : 0);
    do {
      if (y + leading > shape.bottom) return Infinity;
      // The space at which a line breaks takes no room.
      const width = shape.slotAt(y, leading).width / scale;
      length -= (shrunk ? mostHeld(style.metrics, width) : width) + style.metrics.space.width - margins;
      y += leading;
    } while (length > 0);
  }
  return y;
}

/** Of all its words in one line. */
export function lengthOf(portion: Portion): Sp {
  let length = 0;
  for (const { index, from, to } of rangesOf(portion)) length += portion.text.paragraphs[index].list.width(from, to);
  return length;
}
