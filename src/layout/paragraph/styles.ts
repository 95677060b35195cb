import type { Sp } from '../../base/units.js';
import type { Alignment, LastLine, TextSettings } from '../../config/settings.js';
import { COSTS } from '../../linebreak/breaker.js';
import type { ItemizedParagraph } from '../../shaping/itemized.js';
import type { Itemizer } from '../../shaping/itemizer.js';
import type { Metrics } from './measure.js';

/** How a paragraph is set. */
export interface BlockStyle {
  metrics: Metrics;
  leading: Sp;
  align: Alignment;
  lastLine: LastLine;
  /** For every line, at the side where it begins and the one where it ends. */
  margins: { start: Sp; end: Sp };
  /** Added for its first line. */
  indent: Sp;
  /** It opens with a number or bullet that hangs before its margin. */
  hasMarker: boolean;
  hyphenPenalty: number;
  keepsWithNext: boolean;
  /** Of its text and rules. */
  color: string | undefined;
  /** Left out at the top of a column. */
  spaceBefore: Sp;
  /** The line under a paragraph's first word is indented by that word. */
  window: boolean;
  /** A commentary has many windows in a narrow column, so each is widened or left out where its lines would gape. */
  windowGives?: boolean;
}

/** A text's fonts and settings, with its leading opened up if its Hebrew is pointed. */
export interface TextType {
  itemizer: Itemizer;
  settings: TextSettings;
  leading: Sp;
  /** In ems, for its vowels and accents. It is taken before any page is set, since notes that are shaped later would change it. */
  pointedLeading: number;
  label?: ItemizedParagraph;
}

/**
 * Word spaces, in ems. Fonts' own vary from 0.2 to 0.35, and the tight ones leave justification nothing to give,
 * so the natural space has a floor and every space may shrink to the same least width.
 * Hebrew keeps more, since its letters stand further apart.
 */
const SPACE = { floor: 0.25, ceiling: 0.4, stretch: 0.3, least: 0.152, leastInHebrew: 0.175 };
const DISPLAY_LEADING = 1.2;
const PLAIN = { margins: { start: 0, end: 0 }, hasMarker: false, keepsWithNext: false } as const;

function naturalSpace(itemizer: Itemizer): number {
  return Math.min(Math.max(itemizer.typeface.primary.spaceInEms(), SPACE.floor), SPACE.ceiling);
}

export function textStyle(
  { itemizer, settings, leading }: TextType,
  scale: number,
  align: Alignment = settings.align,
): BlockStyle {
  const size = Math.round(settings.size * scale);
  const ems = (amount: number): Sp => Math.round(amount * size);
  const width = naturalSpace(itemizer);
  const isFine = settings.isFine && align === 'justify';
  const least = itemizer.typeface.isHebrew ? SPACE.leastInHebrew : SPACE.least;
  const [stretch, shrink] = align === 'justify' ? [ems(SPACE.stretch), ems(width - least)] : [0, 0];
  return {
    metrics: { size, space: { width: ems(width), stretch, shrink }, isFine },
    leading: Math.round(leading * scale),
    ...PLAIN,
    hyphenPenalty: COSTS.hyphenPenalty,
    color: settings.color,
    align,
    lastLine: align === 'justify' ? settings.lastLine : raggedLastLine(align),
    spaceBefore: Math.round(settings.paragraphSpacing * scale),
    indent: Math.round(settings.paragraphIndent * scale),
    window: settings.enlargeFirstWord && settings.window,
    windowGives: settings.openingWords && align === 'justify',
  };
}

/** For titles, notes and the like, which are not justified. `leadingInEms` can only open the usual leading. */
export function displayStyle(
  itemizer: Itemizer,
  size: Sp,
  align: BlockStyle['align'],
  leadingInEms: number = 0,
): BlockStyle {
  return {
    metrics: {
      size,
      space: { width: Math.round(naturalSpace(itemizer) * size), stretch: 0, shrink: 0 },
      isFine: false,
    },
    leading: Math.round(Math.max(DISPLAY_LEADING, leadingInEms) * size),
    align,
    lastLine: raggedLastLine(align),
    spaceBefore: 0,
    indent: 0,
    ...PLAIN,
    hyphenPenalty: COSTS.hyphenPenalty,
    color: undefined,
    window: false,
  };
}

/** The stretch at a line's ends already centers it or moves it to the end, the last line as any other. */
function raggedLastLine(align: BlockStyle['align']): LastLine {
  return align === 'start' ? 'start' : 'justify';
}
