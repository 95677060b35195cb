// What Word's properties mean on our page. Its fonts, sizes and usual alignment give way to the page's own.
import type { Block } from '../block.js';
import { groundColor, inkColor } from '../imported/colors.js';
import { type Look, PARAGRAPH_SPACE, tidyStyle } from '../imported/paragraphs.js';
import { RAISED_SCALE, type SpanStyle } from '../model.js';
import { integerOf, isOn, overlaid, pointsOf, type Properties, type Style } from './styles.js';

export interface RunLook {
  /** For letters of a complex script, such as Hebrew, and for all others. */
  complex: SpanStyle;
  simple: SpanStyle;
  /** All its characters count as complex. */
  isComplex: boolean;
  isRightToLeft: boolean;
  isHidden: boolean;
  isCapitals: boolean;
  isCode: boolean;
  font?: string;
}

const EM_IN_POINTS = 12;
const BODY_LEVEL = 9;
const QUOTATION = /^(intense)?quote$|^block(text|quot)|^quotations$/;
const VERSE = /^(verse|poem|poetry)$/;
const CODE = /^(verbatimchar|sourcecode|sourcetext|htmlcode|htmlpreformatted|preformattedtext)$/;
const HIGHLIGHTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    yellow: 'ffff00',
    green: '00ff00',
    cyan: '00ffff',
    magenta: 'ff00ff',
    blue: '0000ff',
    red: 'ff0000',
    darkBlue: '000080',
    darkCyan: '008080',
    darkGreen: '008000',
    darkMagenta: '800080',
    darkRed: '800000',
    darkYellow: '808000',
    darkGray: '808080',
    lightGray: 'c0c0c0',
  }),
);

export function paragraphLook(style: Style, direct: Properties, all: Properties): Look {
  const is = (pattern: RegExp): boolean => style.names.some((name) => pattern.test(name));
  const [own = ''] = style.names;
  const direction = isOn(all.get('bidi')) ? 'rtl' : 'ltr';
  // In a right-to-left paragraph "left" is the right side (§17.3.1.6), so it is always where lines begin.
  const alignOf = (properties: Properties): Block['align'] => {
    const value = properties.get('jc')?.val;
    return value === 'center' ? value : value === 'right' || value === 'end' ? 'end' : undefined;
  };
  const ems = (length: string | undefined): number => (pointsOf(length) ?? 0) / EM_IN_POINTS;
  const align = alignOf(all);

  if (/^(toc\d|tocheading|contentsheading)$/.test(own)) {
    const block: Block = own.endsWith('heading')
      ? { kind: 'heading', level: 2 }
      : { align: 'start', indent: Number(own[3]) - 1 };
    return { block, direction, role: 'contents' };
  }
  const role = own.endsWith('caption') ? 'caption' : undefined;
  if (/^(subtitle|author|date|imagecaption)$/.test(own)) return { block: { align: 'center' }, direction, role };
  const numbered = integerOf(/^heading([1-9])$/.exec(own)?.[1]);
  const outline = numbered ? numbered - 1 : (integerOf(all.get('outlineLvl')?.val) ?? BODY_LEVEL);
  if (own === 'title' || (is(/^title$/) && !own.startsWith('abstract') && outline >= BODY_LEVEL))
    return { block: { kind: 'heading', level: 1, align }, direction, role: 'title' };
  if (outline >= 0 && outline < BODY_LEVEL) return { block: { kind: 'heading', level: outline + 1, align }, direction };

  // A list has our spacing.
  const spacing = (isOn(all.get('numId')) ? direct : all).get('spacing') ?? {};
  // §17.3.1.33: an automatic space overrides one in hundredths of a line, and that overrides a length.
  const space = (side: string): number =>
    isOn({ val: spacing[`${side}Autospacing`] ?? '0' })
      ? PARAGRAPH_SPACE
      : (integerOf(spacing[`${side}Lines`]) ?? 0) / 100 || ems(spacing[side]);
  const spaces = { spaceBefore: space('before'), spaceAfter: space('after') };
  if (is(QUOTATION)) return { block: { quoteDepth: 1, align: alignOf(direct), ...spaces }, direction };
  const { left, start = left, firstLine, hanging } = all.get('ind') ?? {};
  const indents = { indent: ems(start), firstLineIndent: ems(hanging) ? -ems(hanging) : ems(firstLine) };
  return { block: { kind: is(VERSE) ? 'verse' : undefined, align, ...spaces, ...indents }, direction, role };
}

/** A heading's style gives way to our headings, and a link's to our links. */
export function runLook(
  defaults: Style,
  paragraph: Style,
  character: Style,
  direct: Properties,
  isHeading: boolean,
): RunLook {
  const isLink = character.names.some((name) => /^((followed)?hyperlink|(visited)?internetlink)$/.test(name));
  const styles = [isHeading ? [] : paragraph.run, isLink ? [] : character.run].filter(
    (each): each is Properties => !Array.isArray(each),
  );
  const all = overlaid(defaults.run, ...styles, direct);
  // §17.7.3: set directly, a toggle is absolute. Set in both kinds of style, it cancels out.
  const toggle = (name: string, levels: readonly Properties[] = styles): boolean =>
    direct.has(name)
      ? isOn(direct.get(name))
      : isOn(defaults.run.get(name)) || levels.filter((level) => isOn(level.get(name))).length === 1;
  const isComplex = isOn(all.get('rtl')) || isOn(all.get('cs'));
  // Programs that mark no run as complex often write no bCs either.
  const complexToggle = (name: string): boolean => toggle(isComplex || all.has(`${name}Cs`) ? `${name}Cs` : name);
  const hex = (value: string = ''): string | undefined =>
    /^[\da-f]{6}$/i.test(value) ? `#${value.toLowerCase()}` : undefined;
  const position = all.get('vertAlign')?.val;
  const shared: SpanStyle = {
    underline: isOn(all.get('u')),
    struck: toggle('strike') || isOn(all.get('dstrike')),
    smallCaps: toggle('smallCaps'),
    raised: position === 'superscript',
    scale: position === 'superscript' || position === 'subscript' ? RAISED_SCALE : undefined,
    color: inkColor(hex(all.get('color')?.val)),
    highlight: groundColor(hex(HIGHLIGHTS.get(all.get('highlight')?.val ?? '') ?? all.get('shd')?.fill)),
  };
  return {
    simple: tidyStyle({ bold: toggle('b'), italic: toggle('i'), ...shared }),
    complex: tidyStyle({ bold: complexToggle('b'), italic: complexToggle('i'), ...shared }),
    isComplex,
    isRightToLeft: isOn(all.get('rtl')),
    isHidden: toggle('vanish', [paragraph.run, character.run]),
    isCapitals: toggle('caps'),
    isCode: [...paragraph.names, ...character.names].some((name) => CODE.test(name)),
    font: all.get('rFonts')?.ascii,
  };
}
