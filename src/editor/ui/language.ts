import type { Direction } from '../../base/places.js';
import { remember, remembered } from '../documents/storage.js';
import { HEBREW } from './hebrew.js';

/** Every phrase is written in English where it is used, and one that has no Hebrew does not compile. */
export type Phrase = keyof typeof HEBREW;

const preferred: string = remembered('language') ?? globalThis.navigator?.language ?? 'en';
export const language: 'en' | 'he' = /^(he|iw)\b/.test(preferred) ? 'he' : 'en';
export const direction: Direction = language === 'he' ? 'rtl' : 'ltr';

/** `{0}` is the first value. One in the other script is isolated, so that it does not reorder the words around it. */
export function t(phrase: Phrase, ...values: (string | number)[]): string {
  const other = language === 'he' ? /[a-z]/i : /[\u0590-\u08ff]/;
  const valueAt = (at: string): string => String(values[Number(at)]);
  return (language === 'he' ? HEBREW[phrase] : phrase).replace(/\{(\d)\}/g, (_, at: string) =>
    other.test(valueAt(at)) ? `\u2068${valueAt(at)}\u2069` : valueAt(at),
  );
}

export function switchLanguage(): void {
  remember('language', language === 'he' ? 'en' : 'he');
  location.reload();
}
