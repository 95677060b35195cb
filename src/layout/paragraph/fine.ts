// Fine justification: a line's glyphs are scaled a little, and its last stop or hyphen hangs past its end.
import { NO_BREAK } from '../../base/penalties.js';
import type { Direction } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import { isJoint, type Item, type Run } from '../../shaping/items.js';
import { hasDecoration } from './decorations.js';
import type { Metrics } from './measure.js';

/** In thousandths, either way: microtype's amount, which readers do not notice. */
export const MOST_EXPANSION = 20;
/** In ems: about half the width of a comma or a hyphen. */
const HANG = 0.13;
const HANGING: Uint8Array = new Uint8Array(0x2100);
for (const sign of '.,:;-\u2010\u05be\u05c3') HANGING[sign.charCodeAt(0)] = 1;

export function hangOf({ size, isFine }: Metrics): Sp {
  return isFine ? Math.round(HANG * size) : 0;
}

/** How far scaling can stretch or shrink a line of this width, or any wider one. */
export function giveOf({ isFine }: Metrics, width: Sp): Sp {
  return isFine ? Math.floor((width * MOST_EXPANSION) / 1000) : 0;
}

/** The longest text that a line of this width can hold, with its spaces as they are. */
export function mostHeld(metrics: Metrics, width: Sp): Sp {
  return width + giveOf(metrics, width) + hangOf(metrics);
}

/**
 * In thousandths. Glyphs give before spaces do. It is rounded down, since a line without spaces cannot shrink.
 * The .tex works it out in the same way.
 */
export function expansionFor(natural: Sp, width: Sp): number {
  const wanted = natural > 0 ? Math.floor((1000 * width) / natural) - 1000 : 0;
  return Math.max(-MOST_EXPANSION, Math.min(MOST_EXPANSION, wanted)) | 0;
}

export function factorOf({ expansion }: { expansion: number }): number {
  return 1 + expansion / 1000;
}

/** Whether a line that ends at this item, or at the paragraph's end, ends in a sign that hangs. */
export function hangsAt(items: readonly Item[], at: number, direction: Direction): boolean {
  const item = items[at] as Item | undefined;
  const level = direction === 'rtl' ? 1 : 0;
  if (item?.kind === 'hyphen') return isAtEdge(item, level);
  const before = items[at - 1] as Item | undefined;
  if (before?.kind !== 'box' || HANGING[before.drawn.charCodeAt(before.drawn.length - 1)] !== 1) return false;
  if (item?.kind === 'glue')
    return item.cost === 0 && item.level === level && !isJoint(item) && isAtEdge(before, level);
  const isPlain = !item || (item.kind === 'penalty' && item.cost < NO_BREAK && item.level === undefined);
  return isPlain && isAtEdge(before, level);
}

/** A word of the other direction does not end where the line does, and a rule or a link would stand out with it. */
function isAtEdge({ look }: Run, level: number): boolean {
  return look.level === level && look.scale >= 0.75 && !hasDecoration(look);
}
