import { hebrewNumeral } from '../../base/numerals.js';
import { type Division, plainText } from '../model.js';
import type { SefariaFile } from './file.js';
import { readHtml } from './html.js';

/** Spelled out, since a pattern takes a third of a millisecond to compile for each Unicode property in it. */
const POINT = '[\\u0300-\\u036f\\u0591-\\u05bd\\u05bf\\u05c1\\u05c2\\u05c4\\u05c5\\u05c7\\ufb1e]';
const POINTS = new RegExp(POINT, 'g');

/** The source of a pattern that finds these letters with or without their points. */
export function pointed(words: string): string {
  return words.replace(/[א-ת]/g, `$&${POINT}*`).replaceAll(' ', '\\s+');
}

const MENTIONS_HADRAN = new RegExp(pointed('הדרן'), 'u');
/** The formula that closes a chapter. Within a sentence it is only being quoted. */
const HADRAN = new RegExp(`${pointed('הדרן עלך ')}([^:.–—]{1,120})(?:[:.]+|$)`, 'u');
const BEFORE_HADRAN = /(?:^|[:.!?)\]]|\s\s)\s*$/;
const ORDINALS = 'ראשון שני שלישי רביעי חמישי ששי שביעי שמיני תשיעי עשירי'.split(' ');
const UNITS = 'אחד שנים שלשה ארבעה חמשה ששה שבעה שמונה תשעה'.split(' ');
/** Tractates begin on 2a, but for those that are bound after Meilah. */
const FIRST_AMUD = 2;
const LATER_FIRST_AMUDIM: Readonly<Record<string, number>> = { Tamid: 49 };

export function findHadran(text: string): { start: number; end: number; name: string } | undefined {
  const match = HADRAN.exec(text);
  if (!match || !BEFORE_HADRAN.test(text.slice(0, match.index))) return undefined;
  const name = match[1]
    .replace(POINTS, '')
    .replace(/\sוסליק.*/s, '')
    .trim();
  return { start: match.index, end: match.index + match[0].length, name };
}

export function opensTractate({ entries: [first], englishTitle = '' }: SefariaFile): boolean {
  return first.section === FIRST_AMUD || first.section === LATER_FIRST_AMUDIM[englishTitle];
}

export function chapterInWords(number: number): string {
  const unit = UNITS[(number % 10) - 1] as string | undefined;
  if (number <= 10) return `פרק ${ORDINALS[number - 1]}`;
  if (number < 20) return `פרק ${unit} עשר`;
  return `פרק ${number < 30 ? `עשרים${unit ? ` ו${unit}` : ''}` : hebrewNumeral(number)}`;
}

/** A chapter, from the segment at which it begins. */
export interface TractateChapter extends Division {
  section: number;
  segment: number;
}

/** Those that the file marks, or else those that its hadrans close. */
export function tractateChapters(text: SefariaFile): TractateChapter[] {
  const marked = text.landmarks.filter(({ kind }) => kind === 'chapter');
  if (marked.length === 0) return chaptersByHadran(text);
  const chapters = marked.map(({ section, segment, name, heName }): TractateChapter => {
    const [, number, english] = /^Chapter (\d+)[;:,.]?\s*(.*)/s.exec(name) ?? [];
    if (!text.isHebrew) return { section, segment, name: english || undefined, number: `Chapter ${number}` };
    const hebrew = /[א-ת]/.test(heName) && !heName.startsWith('פרק ') ? heName : undefined;
    return { section, segment, name: hebrew, number: chapterInWords(Number(number)) };
  });
  // A file may begin within a chapter.
  const [{ section, segment }] = text.entries;
  if (marked[0].section === section && marked[0].segment <= segment) return chapters;
  const before = Number(/\d+/.exec(marked[0].name)?.[0]) - 1;
  const number = text.isHebrew ? chapterInWords(before) : `Chapter ${before}`;
  return before > 0 ? [{ ...chaptersByHadran(text)[0], number }, ...chapters] : chapters;
}

/** Each hadran names the chapter that it closes. They can be counted only from the tractate's beginning. */
function chaptersByHadran(text: SefariaFile): TractateChapter[] {
  const isCounted = text.isHebrew && opensTractate(text);
  const chapters: TractateChapter[] = [];
  let open: TractateChapter | undefined;
  for (const { section, segment, html } of text.entries) {
    // Where a file begins within a chapter, its first word opens none.
    if (!open) chapters.push((open = { section, segment: chapters.length > 0 || opensTractate(text) ? segment : -1 }));
    const hadran = MENTIONS_HADRAN.test(html) ? findHadran(plainText(readHtml(html, text.file))) : undefined;
    if (hadran) [open.name, open] = [hadran.name, undefined];
  }
  return chapters.map((chapter, at) => ({ ...chapter, number: isCounted ? chapterInWords(at + 1) : undefined }));
}
