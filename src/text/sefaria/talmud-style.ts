import type { Config } from '../../config/schema.js';
import type { Edition } from './edition.js';

/** The heaviest pages of Berakhot need 0.78 of the usual size; the floor leaves room for heavier tractates and more texts. */
const AMUD_FIT = { min: 0.6, max: 1 };
const FULLER_AMUD_FIT = { min: 0.5, max: 1 };

/** How a work that is divided by daf looks. */
export function talmudStyle({ text, companions, byAmud }: Edition): Config {
  const book = { running_head: '{title}', catchwords: byAmud };
  if (!byAmud) return { book };
  const fit = companions.some(({ isFurther }) => isFurther) ? FULLER_AMUD_FIT : AMUD_FIT;
  return { book: { ...book, page_numbers: text.isHebrew ? 'hebrew_folio' : 'folio', fit } };
}
