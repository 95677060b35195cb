// Scripts whose lines break where there is no space. Ranges, since Unicode properties are slow to compile.

/** Han, kana and Bopomofo with their punctuation, and the fullwidth forms. Surrogates stand for the rarer Han. */
const HAN_AND_KANA = '\u2e80-\u2fff\u3001-\u312f\u3190-\u9fff\uf900-\ufaff\ufe30-\ufe4f\uff01-\uff9f\ud840-\ud8bf';
const HANGUL = '\u3130-\u318f\uac00-\ud7a3';
/** Thai, Lao and Khmer, whose words only a dictionary finds. */
export const SOUTHEAST_ASIAN = '\u0e01-\u0eff\u1780-\u17ff';

export const EAST_ASIAN: RegExp = new RegExp(`[${HAN_AND_KANA}${HANGUL}]`);
export const UNSPACED: RegExp = new RegExp(`[${HAN_AND_KANA}${HANGUL}${SOUTHEAST_ASIAN}]`);

const QUOTES_AND_DASHES = '‘’“”…—';
const ENDS_UNSPACED: RegExp = new RegExp(
  `[${HAN_AND_KANA}][\udc00-\udfff]?[\ufe00-\ufe0f]?[${QUOTES_AND_DASHES}]{0,4}$`,
);
const BEGINS_UNSPACED: RegExp = new RegExp(`^[${QUOTES_AND_DASHES}]{0,4}[${HAN_AND_KANA}]`);

/** In Chinese and Japanese the end of a source line is no space; in Korean it is one. */
export function joinsLines(before: string, after: string): boolean {
  return BEGINS_UNSPACED.test(after) && ENDS_UNSPACED.test(before.slice(-8));
}
