import type { SetPart } from '../../layout/display-list.js';

const RIGHT_TO_LEFT = /^(he|iw|hbo|yi|ji|lad|arc|jpa|tmr|jrb|jpr|ar|fa|ur|ps|syc|syr)(?!-latn)\b|-(hebr|arab)\b/i;
const BY_SCRIPT: readonly (readonly [RegExp, string])[] = [
  [/\p{sc=Hebrew}/u, 'he'],
  [/\p{sc=Arabic}/u, 'ar'],
  [/\p{sc=Latin}/u, 'en'],
];
const UNDETERMINED = 'und';

/** The first of `known` that is written in the paragraph's direction, or else the usual language of its letters. */
export function languageOf({ direction, items }: SetPart, known: readonly string[]): string {
  const isRtl = direction === 'rtl';
  const fitting = known.find((language) => RIGHT_TO_LEFT.test(language) === isRtl);
  if (fitting) return fitting;
  for (const item of items) {
    const letter = item.kind === 'box' && item.look.level % 2 === Number(isRtl) && /\p{L}/u.exec(item.text);
    if (letter) return BY_SCRIPT.find(([script]) => script.test(letter[0]))?.[1] ?? UNDETERMINED;
  }
  return known[0];
}
