import type { Place } from '../../base/places.js';
import type { FontStyle } from '../../config/settings.js';

function fourStyles(stem: string): Record<FontStyle, string> {
  const file = (style: string): string => `${stem}-${style}.ttf`;
  return { regular: file('Regular'), italic: file('Italic'), bold: file('Bold'), bold_italic: file('BoldItalic') };
}

function twoWeights(regular: string, bold: string): Record<FontStyle, string> {
  return { regular, italic: regular, bold, bold_italic: bold };
}

/** The files in fonts/. Each family stands in for the styles it lacks with the nearest that keeps the emphasis. */
export const BUNDLED = {
  'EB Garamond': fourStyles('EBGaramond'),
  'Averia Serif Libre': fourStyles('AveriaSerifLibre'),
  'IM Fell French Canon': {
    ...fourStyles('IMFellFrenchCanon'),
    bold: 'EBGaramond-Bold.ttf',
    bold_italic: 'EBGaramond-BoldItalic.ttf',
  },
  'Frank Ruhl Libre': twoWeights('FrankRuhlLibre-Medium.ttf', 'FrankRuhlLibre-ExtraBold.ttf'),
  'Noto Serif Hebrew': twoWeights('NotoSerifHebrew-Regular.ttf', 'NotoSerifHebrew-Bold.ttf'),
  'Ezra SIL': twoWeights('EzraSIL-Regular.ttf', 'NotoSerifHebrew-Bold.ttf'),
  'Noto Rashi Hebrew': {
    ...twoWeights('NotoRashiHebrew-Regular.ttf', 'NotoRashiHebrew-Bold.ttf'),
    italic: 'NotoSerifHebrew-Regular.ttf',
    bold_italic: 'NotoSerifHebrew-Bold.ttf',
  },
} as const satisfies Record<string, Record<FontStyle, string>>;

/**
 * Fonts of the same weight, for what a family lacks: EB Garamond is too light beside Averia, and Frank Ruhl so dark
 * beside Rashi script that it looks like a lemma. Text that matches `skips` is left to the usual fallbacks.
 */
export const NEAREST: Partial<Record<BundledName, { files: Record<FontStyle, string>; skips: RegExp }>> = {
  'Averia Serif Libre': {
    files: {
      ...BUNDLED['EB Garamond'],
      regular: 'GentiumBookBasic-Regular.ttf',
      italic: 'GentiumBookBasic-Italic.ttf',
    },
    skips: /^\P{sc=Latn}/u,
  },
  'Noto Rashi Hebrew': { files: BUNDLED['Noto Serif Hebrew'], skips: /^[\p{P}\p{sc=Latn}]/u },
};

/** The last fonts to be tried for a character, in any style. */
export const SYMBOL_FILES: readonly string[] = ['NotoSansSymbols-Regular.ttf', 'NotoSansSymbols2-Regular.ttf'];

export type BundledName = keyof typeof BUNDLED;
export const BUNDLED_NAMES: readonly BundledName[] = Object.keys(BUNDLED) as BundledName[];

export const LATIN_DEFAULTS: Partial<Record<Place, BundledName>> = {
  left: 'IM Fell French Canon',
  right: 'Averia Serif Libre',
};
export const WIDEST_COVERAGE: BundledName = 'EB Garamond';
export const SQUARE: BundledName = 'Frank Ruhl Libre';
/** The one that has a place for every mark of the Bible. */
export const SQUARE_WITH_ACCENTS: BundledName = 'Ezra SIL';
/** That font's PostScript name. */
export const PLACES_ALL_MARKS = 'EzraSIL';
export const LIGHT_SQUARE: BundledName = 'Noto Serif Hebrew';
export const RASHI: BundledName = 'Noto Rashi Hebrew';
