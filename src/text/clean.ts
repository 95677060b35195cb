import { withoutEscapes } from '../base/escapes.js';

/** Controls, byte-order marks, word joiners, embeddings and overrides: none has a place on a page. */
const STRAY = /[^\P{Cc}\t\n]|[\ufeff\u2060-\u2065\u202a-\u202e\u206a-\u206f\ufff9-\ufffc\ufffe\uffff]/gu;
const LONE_SURROGATE = /\p{Cs}/gu;
/** Only these are composed: NFC would also reorder Hebrew marks, whose order is the author's. */
const ACCENTED = /[\p{sc=Latn}\p{sc=Grek}\p{sc=Cyrl}][\u0300-\u034e\u0350-\u036f]{1,8}/gu;
const NEEDS_CLEANING = /[^ -~\u0591-\u05f4\u2010-\u2027]| {2}/;
const VISIBLE = /[^\s\p{Default_Ignorable_Code_Point}]/u;

/** Undoes what editors add to a file, so that the parser sees the lines a reader sees. */
export function cleanSource(source: string): string {
  return withoutEscapes(source)
    .replace(/\r\n?|[\v\f\x85\u2028]/g, '\n')
    .replace(/\u2029/g, '\n\n')
    .replace(STRAY, '')
    .replace(/^[\u200b\u200e\u200f]+/gm, '')
    .replace(/^(?:[^\S\n]|[\u200b\u200e\u200f])+$/gm, '');
}

export function cleanText(text: string): string {
  if (!NEEDS_CLEANING.test(text)) return text;
  return withoutEscapes(text)
    .replace(LONE_SURROGATE, '\ufffd')
    .replace(/[\t\n\v\f\r\x85\u2029]/g, ' ')
    .replace(STRAY, '')
    .replace(/ {2,}/g, ' ')
    .replace(ACCENTED, (letter) => letter.normalize('NFC'));
}

export function hasInk(text: string): boolean {
  return VISIBLE.test(text);
}
