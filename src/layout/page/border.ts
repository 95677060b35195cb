import type { Side } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { PageSettings } from '../../config/page-settings.js';
import type { Rectangle, Rule } from '../display-list.js';

/** The four rules of a frame that lies `inset` inside a box. */
export function outline(box: Rectangle, inset: Sp, weight: Sp): Rectangle[] {
  const [x, y, width, height] = [box.x + inset, box.y + inset, box.width - 2 * inset, box.height - 2 * inset];
  return [
    { x, y, width, height: weight },
    { x, y: y + height - weight, width, height: weight },
    { x, y, width: weight, height },
    { x: x + width - weight, y, width: weight, height },
  ];
}

export function borderRules({ border, width, height, bleed }: PageSettings, spine: Side): Rule[] {
  if (!border) return [];
  const { bindingOffset, color } = border;
  const box = { x: spine === 'left' ? bindingOffset : 0, y: 0, width: width - bindingOffset, height };
  // A rule at the very edge runs into the bleed, so that trimming leaves no sliver outside it.
  return border.rules
    .flatMap(({ inset, weight }) => (inset === 0 ? outline(box, -bleed, weight + bleed) : outline(box, inset, weight)))
    .map((rule) => ({ ...rule, color }));
}
