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
