// As much of CSS as word processors write: `style`, and rules for a tag, a class, or both.
import { memo } from '../../base/collections.js';
import { type Element, findAll, textIn } from '../imported/tree.js';
import COLOR_NAMES from 'color-name';

export type Declarations = ReadonlyMap<string, string>;

const SIMPLE_SELECTOR = /^([a-z][a-z\d]*)?(\.[\w-]+)?$/i;
const POINTS: Readonly<Record<string, number>> = {
  pt: 1,
  px: 0.75,
  in: 72,
  cm: 28.35,
  mm: 2.835,
  pc: 12,
  em: 12,
  rem: 12,
};
const USED =
  /^(font|text-|margin|padding|mso-|color$|background|display$|visibility$|direction$|vertical-align$|white-space|list-style|width$|height$|(page-)?break-)/;
/** Shorthands of which one part is read. */
const LONGHANDS: ReadonlyMap<string, string> = new Map([
  ['background', 'background-color'],
  ['font-variant', 'font-variant-caps'],
  ['list-style', 'list-style-type'],
  ['text-decoration', 'text-decoration-line'],
]);

export class StyleSheet {
  /** For each selector and property, the last value and its place in the sheet. */
  private readonly rules: Map<string, Map<string, { value: string; order: number }>> = new Map();

  constructor(root: Element) {
    const forPaper = findAll(root, ['style']).filter(({ attributes }) => !attributes.media?.includes('('));
    const source = forPaper
      .map(textIn)
      .join('\n')
      .replace(/\/\*[^]*?(?:\*\/|$)|<!--|-->/g, '');
    let [depth, start, selectors] = [0, 0, ''];
    for (const { 0: sign, index: order } of source.matchAll(/[{};]/g)) {
      if (sign === '{' && depth++ === 0) selectors = source.slice(start, order);
      else if (sign === '}' && depth > 0 && --depth === 0) this.addRule(selectors, source.slice(start, order), order);
      else if (depth > 0) continue;
      start = order + 1;
    }
  }

  of({ name, attributes }: Element): Declarations {
    const classes = (attributes.class?.match(/\S+/g) ?? []).map((each) => `.${each.toLowerCase()}`);
    const matching = [[name], classes, classes.map((each) => name + each)].flatMap((selectors) =>
      selectors.flatMap((selector) => [...(this.rules.get(selector) ?? [])]).sort((a, b) => a[1].order - b[1].order),
    );
    return new Map([
      ...matching.map(([key, { value }]) => [key, value] as const),
      ...declarationsIn(attributes.style ?? ''),
    ]);
  }

  private addRule(selectors: string, body: string, order: number): void {
    if (selectors.includes('@')) return;
    const declarations = declarationsIn(body);
    for (const selector of selectors.split(',').map((each) => each.trim().toLowerCase())) {
      if (!SIMPLE_SELECTOR.test(selector)) continue;
      const rule = memo(this.rules, selector, () => new Map<string, { value: string; order: number }>());
      for (const [key, value] of declarations) rule.set(key, { value, order });
    }
  }
}

export function declarationsIn(text: string): Declarations {
  const all = text.toLowerCase().split(';');
  return new Map(
    all.flatMap((each) => {
      const colon = each.indexOf(':');
      const key = each.slice(0, Math.max(0, colon)).trim();
      const value = each.slice(colon + 1).replace('!important', '');
      return USED.test(key) ? longhandsOf(key, value.trim()) : [];
    }),
  );
}

/** A shorthand and its parts must share their names, for the later to override the earlier. */
function longhandsOf(key: string, value: string): [string, string][] {
  if (key !== 'margin' && key !== 'padding') return [[LONGHANDS.get(key) ?? key, value]];
  const [top, right = top, bottom = top, left = right] = value.split(/\s+/);
  return Object.entries({ top, right, bottom, left }).map(([side, length]) => [`${key}-${side}`, length]);
}

/** A bare number is in pixels. */
export function cssPoints(length: string | undefined): number | undefined {
  const match = /^(-?\d{0,9}\.?\d{1,20})([a-z]*)$/.exec(length ?? '');
  const unit = match?.[2] || 'px';
  return match && Object.hasOwn(POINTS, unit) ? Number(match[1]) * POINTS[unit] : undefined;
}

/** As `#rrggbb`, if it is opaque. */
export function cssColor(value: string = ''): string | undefined {
  if (/^#[\da-f]{6}$/.test(value)) return value;
  if (/^#[\da-f]{3}$/.test(value)) return value.replace(/\w/g, '$&$&');
  const channels = Object.hasOwn(COLOR_NAMES, value)
    ? COLOR_NAMES[value as keyof typeof COLOR_NAMES]
    : /^rgba?\((\d+)[, ]+(\d+)[, ]+(\d+)(?:[, /]+1)?\)$/.exec(value)?.slice(1).map(Number);
  return channels && `#${channels.map((each) => Math.min(each, 255).toString(16).padStart(2, '0')).join('')}`;
}
