// Opens or closes the leading of a filled page. All its rows change alike, so the texts' shapes still meet.
import type { Sp } from '../../base/units.js';
import type { Rule } from '../display-list.js';
import { ascentOf, baselineOf, type Part } from '../paragraph/part.js';
import type { FilledPage } from './fill.js';

export const MOST_FEATHER = 0.04;

function lowestPart({ texts }: FilledPage): Part | undefined {
  const lastBaseline = (part: Part): Sp => baselineOf(part, part.ends.length - 1);
  const finals = texts.flatMap(({ parts }) => parts);
  return finals.reduce<Part | undefined>((a, b) => (a && lastBaseline(a) >= lastBaseline(b) ? a : b), undefined);
}

/** The multiple of its leading with which a page that begins at `top` has its last line on `baseline`. */
export function featherFor(page: FilledPage, top: Sp, baseline: Sp): number {
  const part = lowestPart(page);
  if (!part) return Infinity;
  const { style } = part;
  const lastRow = part.top + (part.ends.length - 1) * style.leading - top;
  // A row's baseline keeps its share of the leading, unless the type is too large for that.
  const ascentAt = (factor: number): Sp => ascentOf({ ...style, leading: style.leading * factor });
  const rough = (baseline - top) / (lastRow + ascentAt(1));
  return lastRow > 0 ? (baseline - top - ascentAt(rough)) / lastRow : rough;
}

/** Pictures and a title keep their size, and stay in the middle of their room. */
export function feather(page: FilledPage, top: Sp, factor: number): FilledPage {
  const at = (y: Sp): Sp => Math.round(top + (y - top) * factor);
  const shiftOf = (from: Sp, to: Sp): Sp => at((from + to) / 2) - Math.round((from + to) / 2);
  const spread = (part: Part): Part => {
    const { style, paragraph } = part;
    if (paragraph.source.block?.picture)
      return { ...part, top: part.top + shiftOf(part.top, part.top + style.leading) };
    return { ...part, top: at(part.top), style: { ...style, leading: Math.round(style.leading * factor) } };
  };
  const { title } = page;
  const drop = title ? shiftOf(title.parts[0]?.top ?? title.bottom, title.bottom) : 0;
  return {
    ...page,
    texts: page.texts.map((placed) => ({
      ...placed,
      label: placed.label.map(spread),
      parts: placed.parts.map(spread),
      end: at(placed.end),
    })),
    rules: page.rules.map((rule): Rule => ({ ...rule, y: at(rule.y) })),
    title: title && {
      parts: title.parts.map((part) => ({ ...part, top: part.top + drop })),
      rules: title.rules.map((rule) => ({ ...rule, y: rule.y + drop })),
      bottom: at(title.bottom),
    },
  };
}
