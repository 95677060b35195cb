import type { Place } from '../base/places.js';
import type { Config } from './schema.js';

export type StyleName = 'talmudifier' | 'vilna';

const VILNA_COMMENTARY = { size: '0.84em', last_line: 'center', opening_words: true } as const;

/** A style is only a config that lies under the user's own. */
export const STYLES: Readonly<Record<StyleName, Config>> = {
  talmudifier: {},
  vilna: {
    page: { center_width: 0.46, column_separation: '1.1em' },
    title: { frame: true, bold: true, size: '2.4em' },
    columns: {
      left: VILNA_COMMENTARY,
      center: { size: '1.16em', last_line: 'center', enlarge_first_word: true, window: true },
      right: VILNA_COMMENTARY,
    },
  },
};

const VILNA_OUTSIDE = { last_line: 'center', opening_words: true } as const;

/** What a style gives to the places that no usual text has. */
const FURTHER: Readonly<Record<StyleName, Partial<Record<Place, object>>>> = {
  talmudifier: {},
  vilna: {
    beside: { size: '0.92em', last_line: 'center' },
    inner_margin: { ...VILNA_OUTSIDE, size: '0.7em' },
    outer_margin: { ...VILNA_OUTSIDE, size: '0.7em' },
    foot: { ...VILNA_OUTSIDE, size: '0.8em' },
  },
};
const WIDTH_WITH_BESIDE = 0.6;

/** A style for these texts: each looks as its place does. */
export function styleFor(name: StyleName, places: ReadonlyMap<string, Place>): Config {
  const { page, columns, ...rest } = STYLES[name];
  const byPlace = { ...columns, ...FURTHER[name] };
  const isShared = page?.center_width && [...places.values()].includes('beside');
  return {
    ...rest,
    page: isShared ? { ...page, center_width: WIDTH_WITH_BESIDE } : page,
    columns: Object.fromEntries(Array.from(places, ([text, place]) => [text, byPlace[place]])),
  };
}
