// What tags and CSS mean on our page. A page's fonts and sizes give way to ours.
import type { Direction } from '../../base/places.js';
import type { Block } from '../block.js';
import { groundColor, inkColor } from '../imported/colors.js';
import { type Look, PARAGRAPH_SPACE, tidyStyle } from '../imported/paragraphs.js';
import type { Element } from '../imported/tree.js';
import { RAISED_SCALE, type SpanStyle } from '../model.js';
import { TAG_STYLES } from '../style-stack.js';
import { cssColor, cssPoints, type Declarations } from './css.js';

const EM_IN_POINTS = 12;
const MORE_TAG_STYLES: ReadonlyMap<string, SpanStyle> = new Map<string, SpanStyle>([
  ...['cite', 'dfn', 'var'].map((tag): [string, SpanStyle] => [tag, { italic: true }]),
  ['dt', { bold: true }],
  ['th', { bold: true }],
  // A tracked insertion is accepted.
  ['ins', {}],
  ['sub', { scale: RAISED_SCALE }],
]);

export function spanStyle(
  outer: SpanStyle,
  { name, attributes }: Element,
  css: Declarations,
  isBlock: boolean,
): SpanStyle {
  const style = { ...outer, ...(MORE_TAG_STYLES.get(name) ?? TAG_STYLES.get(name)) };
  const font = css.get('font') ?? '';
  // Google Docs wraps all that is copied in a <b> whose weight is normal.
  const weight = css.get('font-weight') ?? /\bbold\b/.exec(font)?.[0];
  if (weight && weight !== 'inherit') style.bold = weight.startsWith('bold') || Number(weight) >= 600;
  const slant = css.get('font-style') ?? /\bitalic\b/.exec(font)?.[0];
  if (slant && slant !== 'inherit') style.italic = slant !== 'normal';
  const variant = css.get('font-variant-caps');
  if (variant) style.smallCaps = variant.includes('small-caps');
  const lines = css.get('text-decoration-line') ?? '';
  if (lines.includes('underline') || /\bunderline\b/.test(attributes.class ?? '')) style.underline = true;
  if (/\bsmallcaps\b/.test(attributes.class ?? '')) style.smallCaps = true;
  if (lines.includes('line-through')) style.struck = true;
  const position = css.get('vertical-align');
  if (position === 'super' || position === 'sub')
    Object.assign(style, { raised: position === 'super', scale: RAISED_SCALE });
  const color = css.get('color') ?? (name === 'font' ? attributes.color?.toLowerCase() : undefined);
  if (color && !/^(html|body)$/.test(name)) style.color = inkColor(cssColor(color));
  const ground = css.get('background-color');
  if (ground && !isBlock) style.highlight = groundColor(cssColor(ground));
  return tidyStyle(style);
}

/** `inline` is what its own `style` says: a sheet's side margins are for a screen. */
export function blockLook(outer: Look, { name, attributes }: Element, css: Declarations, inline: Declarations): Look {
  const stated = (css.get('direction') ?? attributes.dir)?.toLowerCase();
  const direction: Direction | undefined =
    stated === 'rtl' || stated === 'ltr' ? stated : stated === 'auto' ? undefined : outer.direction;
  const [start, end] = direction === 'rtl' ? ['right', 'left'] : ['left', 'right'];
  const block: Block = { ...outer.block, firstLineIndent: undefined, spaceBefore: undefined, spaceAfter: undefined };
  const side =
    css.get('text-align') ??
    (name === 'center' ? name : name === 'table' ? undefined : attributes.align?.toLowerCase());
  if (side) block.align = side.endsWith('center') ? 'center' : side === end || side === 'end' ? 'end' : undefined;

  const classes = attributes.class ?? '';
  const isTitle = /^(p|h1)$/.test(name) && /(?:^|\s)(?:Mso)?title(?:\s|$)/i.test(classes);
  const level = isTitle ? 1 : Number(/^h([1-6])$/.exec(name)?.[1] ?? 0);
  if (level > 0) Object.assign(block, { kind: 'heading', level });
  else if (name === 'pre' || /(?:^|\s)(?:verse|poem|line-block)(?:\s|$)/.test(classes)) block.kind = 'verse';
  else if (name === 'figcaption') block.align ??= 'center';
  if (name === 'blockquote' || /\bMso(Intense)?Quote\b/.test(classes)) block.quoteDepth = (block.quoteDepth ?? 0) + 1;
  else if (name === 'dd') block.indent = 1.5;
  else if (name === 'p' && !block.listDepth && !block.kind) {
    const margin = cssPoints(inline.get(`margin-${start}`));
    if (margin) block.indent = margin / EM_IN_POINTS;
    block.firstLineIndent = (cssPoints(css.get('text-indent')) ?? 0) / EM_IN_POINTS;
    Object.assign(block, spacesOf(css));
  }
  return { block, direction, role: isTitle ? 'title' : name === 'figcaption' ? 'caption' : outer.role };
}

/** Google Docs gives them as padding. */
function spacesOf(css: Declarations): Block {
  const [spaceBefore, spaceAfter] = (['top', 'bottom'] as const).map((side) => {
    const [margin, padding = 0] = ['margin', 'padding'].map((name) => cssPoints(css.get(`${name}-${side}`)));
    const unstated = side === 'bottom' ? PARAGRAPH_SPACE : 0;
    return (margin === undefined ? unstated : margin / EM_IN_POINTS) + padding / EM_IN_POINTS;
  });
  return { spaceBefore, spaceAfter };
}
