import type { Place } from '../../base/places.js';
import type { Config } from '../../config/schema.js';
import { type Companion, type Edition, innerSide } from './edition.js';
import type { SefariaFile } from './file.js';

type Column = NonNullable<NonNullable<Config['columns']>['left']>;

/** The heaviest pages of Berakhot need 0.78 of the usual size; the floor leaves room for heavier tractates and more texts. */
const AMUD_FIT = { min: 0.6, max: 1 };
const FULLER_AMUD_FIT = { min: 0.5, max: 1 };
const MARGINS = { left: '0.6in', right: '0.8in', top: '0.8in', bottom: '0.55in', margin_paragraph_width: '0.55in' };
/** Margin columns leave less paper to spare. */
const NARROW_MARGINS = { ...MARGINS, left: '0.35in', right: '0.55in' };

/** The config that lies under the user's own for this edition. */
export function editionDefaults(edition: Edition): Config {
  const { text, companions, byAmud } = edition;
  const hasFurther = companions.some(({ isFurther }) => isFurther);
  const has = (...places: Place[]): boolean => companions.some(({ place }) => places.includes(place));
  const numerals = text.isHebrew ? 'hebrew' : 'arabic';
  return {
    style: 'vilna',
    page: {
      margins: byAmud && has('inner_margin', 'outer_margin') ? NARROW_MARGINS : MARGINS,
    },
    title: { title: text.title, frame: text.isTalmud || has('left', 'right') || !hasFurther ? undefined : false },
    columns: {
      center: hasFurther && !text.isTalmud ? { size: '1.3em' } : {},
      ...Object.fromEntries(companions.map((each) => [each.name, columnFor(each, text, hasFurther)])),
    },
    book: {
      binding: innerSide(text),
      inner: innerSide(text),
      running_head: text.isTalmud ? '{title}' : '{title} {chapter}',
      page_numbers: byAmud ? (text.isHebrew ? 'hebrew_folio' : 'folio') : numerals,
      page_number_position: 'head',
      catchwords: byAmud,
      fit: byAmud ? (hasFurther ? FULLER_AMUD_FIT : AMUD_FIT) : undefined,
    },
  };
}

function columnFor({ place, file, label, isFurther }: Companion, text: SefariaFile, hasFurther: boolean): Column {
  const openings = file.isCommentary ? {} : { opening_words: false };
  // A reader of the Talmud knows Rashi and Tosafot by where they stand.
  if (!isFurther) return { ...openings, label: hasFurther && !text.isTalmud ? label : undefined };
  const size = place === 'beside' && !text.isTalmud ? '1em' : undefined;
  return { ...openings, place, label, size, band_columns: 2, rule: true, catchword: false };
}
