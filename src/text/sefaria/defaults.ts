import { INCH, POINT } from '../../base/units.js';
import { paperScale, proportionsFor } from '../../config/paper.js';
import { isLaidOutByHand, resolvePaper } from '../../config/resolve-page.js';
import type { CheckedConfig, Config } from '../../config/schema.js';
import { chapterStyle } from './chapter-style.js';
import { type Companion, type Edition, innerSide } from './edition.js';
import type { SefariaFile } from './file.js';
import { talmudStyle } from './talmud-style.js';

type Column = NonNullable<NonNullable<Config['columns']>['left']>;

/** In inches, on office paper. */
const MARGINS = { left: 0.6, right: 0.8, top: 0.8, bottom: 0.55, margin_paragraph_width: 0.55 };
/** Margin columns leave less paper to spare. */
const NARROW_MARGINS = { ...MARGINS, left: 0.35, right: 0.55 };
/** However small the paper, notes and heads need this share of the outer margins. */
const LEAST_OUTER = 0.85;

/** An edition's own margins, scaled to the user's paper. A border or a filled sheet brings margins that suit it. */
function pageFor(inches: typeof MARGINS, given: CheckedConfig['page'], byAmud: boolean): Config['page'] {
  const { width, height } = resolvePaper(given);
  const scale = isLaidOutByHand(given) ? 1 : paperScale(width, height);
  const suited = scale === 1 ? undefined : proportionsFor(width, height);
  // An amud is one page on any paper, so all of it is scaled, its head too.
  const size = suited && (byAmud ? Math.min(Math.max(Math.round(22 * scale) / 2, 2), 100) : suited.size / POINT);
  if (given?.fit || hasBorder(given)) return { font_metrics: { size } };
  const length = (amount: number, least: number = 0): string => `${(amount * Math.max(scale, least)).toFixed(3)}in`;
  return {
    margins: {
      left: length(inches.left),
      right: length(inches.right, byAmud ? LEAST_OUTER : 1),
      top: length(inches.top, LEAST_OUTER),
      bottom: length(inches.bottom, LEAST_OUTER),
      margin_paragraph_width: length(inches.margin_paragraph_width, 1),
      binding_offset: suited && `${(suited.binding / INCH).toFixed(3)}in`,
    },
    font_metrics: { size },
  };
}

function hasBorder(page: CheckedConfig['page']): boolean {
  const border = page?.border ?? 'none';
  return (typeof border === 'string' ? border : border.style) !== 'none';
}

/** The configs that lie under the user's own for this edition, the last on top. */
export function editionDefaults(edition: Edition, own: CheckedConfig): Config[] {
  const { text, companions, byAmud } = edition;
  const hasFurther = companions.some(({ isFurther }) => isFurther);
  const hasMargins = companions.some(({ place }) => place === 'inner_margin' || place === 'outer_margin');
  const common: Config = {
    style: 'vilna',
    page: pageFor(byAmud && hasMargins ? NARROW_MARGINS : MARGINS, own.page, byAmud),
    title: { title: text.title },
    columns: Object.fromEntries(companions.map((each) => [each.name, columnFor(each, text, hasFurther)])),
    book: {
      binding: innerSide(text),
      inner: innerSide(text),
      page_numbers: text.isHebrew ? 'hebrew' : 'arabic',
      page_number_position: 'head',
    },
  };
  return [common, text.isTalmud ? talmudStyle(edition, own) : chapterStyle(edition)];
}

function columnFor({ place, role, label, isFurther }: Companion, text: SefariaFile, hasFurther: boolean): Column {
  const openings = role !== 'translation' ? {} : { opening_words: false };
  // A reader of the Talmud knows Rashi and Tosafot by where they stand.
  if (!isFurther) return { ...openings, label: hasFurther && !text.isTalmud ? label : undefined };
  const size = place === 'beside' && !text.isTalmud ? '1em' : undefined;
  return { ...openings, place, label, size, band_columns: 2, rule: true, catchword: false };
}
