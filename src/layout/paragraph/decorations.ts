import { last } from '../../base/collections.js';
import type { Sp } from '../../base/units.js';
import { isBoxed, type Look, UNDERLINE } from '../../shaping/items.js';
import type { LinkArea, Rule } from '../display-list.js';
import type { BlockStyle } from './styles.js';

/** A run or a space of a line. Lists of them go from left to right. */
interface Extent {
  look: Look | undefined;
  x: Sp;
  width: Sp;
}

/** In ems. */
export const LINK_AREA = { above: 0.8, below: 0.25 } as const;
const STROKE = { above: 0.28, thickness: 0.05 };
const HIGHLIGHT = { above: 0.82, height: 1.1 };

export function hasDecoration(look: Look): boolean {
  return isBoxed(look) || look.struck || look.highlight !== undefined;
}

/** Neighboring pieces for which `valueOf` gives one value, as spans from left to right. */
function stretchesOf<T>(
  visual: readonly Extent[],
  valueOf: (look: Look) => T | undefined,
): { x: Sp; width: Sp; value: T }[] {
  const found: { x: Sp; width: Sp; value: T }[] = [];
  let previous: T | undefined;
  for (const { look, x, width } of visual) {
    const value = look && valueOf(look);
    if (value !== undefined && value === previous) last(found).width = Math.round(x + width) - last(found).x;
    else if (value !== undefined) found.push({ x, width: Math.round(width), value });
    previous = value;
  }
  return found.filter(({ width }) => width > 0);
}

/** `colorOf` gives '' for black, and undefined where there is no rule. */
function rulesAlong(visual: readonly Extent[], y: Sp, height: Sp, colorOf: (look: Look) => string | undefined): Rule[] {
  return stretchesOf(visual, colorOf).map(({ x, width, value }) => ({
    x,
    y,
    width,
    height,
    color: value || undefined,
  }));
}

export function underlines(visual: readonly Extent[], baseline: Sp, { metrics: { size } }: BlockStyle): Rule[] {
  const [y, height] = [baseline + Math.round(UNDERLINE.depth * size), Math.round(UNDERLINE.thickness * size)];
  return rulesAlong(visual, y, height, (look) => (look.underline ? (look.color ?? '') : undefined));
}

export function markings(visual: readonly Extent[], baseline: Sp, { metrics: { size } }: BlockStyle): Rule[] {
  const ems = (count: number): Sp => Math.round(count * size);
  return [
    ...rulesAlong(visual, baseline - ems(HIGHLIGHT.above), ems(HIGHLIGHT.height), (look) => look.highlight),
    ...rulesAlong(visual, baseline - ems(STROKE.above), ems(STROKE.thickness), (look) =>
      look.struck ? (look.color ?? '') : undefined,
    ),
  ];
}

export function links(visual: readonly Extent[], baseline: Sp, size: Sp): LinkArea[] {
  const [y, height] = [
    baseline - Math.round(LINK_AREA.above * size),
    Math.round((LINK_AREA.above + LINK_AREA.below) * size),
  ];
  return stretchesOf(visual, (look) => look.link).map(({ x, width, value }) => ({ x, y, width, height, link: value }));
}
