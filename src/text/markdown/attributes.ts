import type { Direction } from '../../base/places.js';
import { readColor } from '../../config/values.js';
import type { SpanStyle } from '../model.js';
import { TAG_STYLES } from '../style-stack.js';

/** Those of an HTML tag or of Pandoc's braces, with the properties of `style`. A class is a key that begins with a dot. */
export type Attributes = ReadonlyMap<string, string>;

const ATTRIBUTE = String.raw`([\w:-]{1,40})=(?:"([^"]*)"|'([^']*)'|([^\s"'{}]+))|[.#][^\s{}]+|-`;
/** Pandoc's. Any other text in braces is printed. */
export const BRACES: string = String.raw`\{(?=[^{}\n]{1,500}\}) *(?:(?:${ATTRIBUTE})(?: +|(?=\})))+\}`;

const CLASS_TAGS = { '.mark': 'mark', '.underline': 'u', '.ul': 'u' } as const;
const ALIGNMENTS = ['left', 'right', 'center', 'justify'] as const;
const POINTS: Readonly<Record<string, number>> = { px: 0.75, pt: 1, in: 72, cm: 72 / 2.54, mm: 72 / 25.4, em: 12 };

export type Side = (typeof ALIGNMENTS)[number];

export function readAttributes(text: string): Attributes {
  const found = new Map<string, string>();
  for (const [whole, name, ...values] of text.replace(/ ?= ?/g, '=').matchAll(new RegExp(ATTRIBUTE, 'g')))
    found.set((name ?? whole).toLowerCase(), values.find((value) => value !== undefined) ?? '');
  for (const property of found.get('style')?.split(';') ?? []) {
    const [name, value = ''] = property.toLowerCase().split(':');
    found.set(name.trim(), value.trim());
  }
  for (const name of `${found.get('class') ?? ''} ${found.get('custom-style') ?? ''}`.split(' '))
    if (name) found.set(`.${name.toLowerCase()}`, '');
  return found;
}

export function styleOf(attributes: Attributes): SpanStyle {
  const says = (name: string, value: RegExp): boolean => value.test(attributes.get(name) ?? '');
  const style: SpanStyle = {};
  for (const [name, tag] of Object.entries(CLASS_TAGS))
    if (attributes.has(name)) Object.assign(style, TAG_STYLES.get(tag));
  const color = readColor(attributes.get('color') ?? '');
  const highlight = readColor(attributes.get('background-color') ?? attributes.get('background') ?? '');
  if (color) style.color = color;
  if (highlight) style.highlight = highlight;
  if (attributes.has('.smallcaps') || says('font-variant', /small-caps/)) style.smallCaps = true;
  if (says('font-weight', /bold|[6-9]00/)) style.bold = true;
  if (says('font-style', /italic/)) style.italic = true;
  if (says('text-decoration', /underline/)) style.underline = true;
  if (says('text-decoration', /line-through/)) style.struck = true;
  return style;
}

export function directionIn(attributes: Attributes): Direction | undefined {
  const value = (attributes.get('dir') ?? attributes.get('direction'))?.toLowerCase();
  return (['rtl', 'ltr'] as const).find((each) => value === each || attributes.has(`.${each}`));
}

export function sideIn(attributes: Attributes): Side | undefined {
  const value = (attributes.get('text-align') ?? attributes.get('align'))?.toLowerCase();
  if (attributes.has('.centered') || attributes.has('.centre')) return 'center';
  return ALIGNMENTS.find(
    (side) => value === side || ['.', '.text-', '.align-', '.flush'].some((prefix) => attributes.has(prefix + side)),
  );
}

/** In PDF points. A bare number counts pixels. */
export function readLength(text: string = ''): number | undefined {
  const match = /^(\d{1,5}(?:\.\d+)?|\.\d+) ?([a-z]{2})?$/.exec(text);
  return (match && Number(match[1]) * POINTS[match[2] ?? 'px']) || undefined;
}
