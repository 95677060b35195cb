import { fail, quote, type Warn } from '../../base/diagnostics.js';
import { pageLabel, pageOfFolio } from '../../base/numerals.js';
import { opposite, type Place, type Side, USUAL_TEXTS } from '../../base/places.js';
import type { SefariaFile } from './file.js';

/** Where the user asks for a file to go; `add` leaves it to the kind of work. */
export const WISHES = ['inner', 'outer', 'beside', 'margin', 'foot', 'add'] as const;

export interface WishedFile {
  wish: (typeof WISHES)[number];
  file: SefariaFile;
}

/** A commentary or translation, as one of the page's texts. */
export interface Companion {
  name: string;
  place: Place;
  file: SefariaFile;
  /** The work's name, without that of the text that it is on. */
  label: string | undefined;
  /** It is not the inner or outer commentary. */
  isFurther: boolean;
}

/** The files of one edition, and how it is to be set. */
export interface Edition {
  text: SefariaFile;
  companions: readonly Companion[];
  /** Sections, from 0, both included. */
  range: { first: number; last: number };
  /** One amud to a page; otherwise the text flows and its segments are anchors. */
  byAmud: boolean;
}

export function planEdition(
  text: SefariaFile,
  others: readonly WishedFile[],
  range: string | undefined,
  flow: boolean,
  _warn: Warn,
): Edition {
  const companions: Companion[] = [];
  for (const { wish, file } of others) {
    if (file.isTalmud !== text.isTalmud) {
      const [talmud, other] = text.isTalmud ? [text, file] : [file, text];
      const message = `${quote(talmud.file, 200)} is divided by daf, but ${quote(other.file, 200)} is not.`;
      fail('sefaria-mismatch', message, 'Give commentaries on the same work as the text.', { file: file.file });
    }
    const place = placeFor({ wish, file }, text, companions);
    const isFurther = place !== 'left' && place !== 'right';
    const name = isFurther ? unusedName(file, text, companions) : place;
    companions.push({ name, place, file, label: shortTitle(file.title, text), isFurther });
  }
  return { text, companions, range: readRange(range, text), byAmud: text.isTalmud && !flow };
}

/** Around the Talmud, commentaries fill the sides and then the margins; under any other text they stand in bands. */
function placeFor({ wish, file }: WishedFile, text: SefariaFile, taken: readonly Companion[]): Place {
  const countIn = (place: Place): number => taken.filter((each) => each.place === place).length;
  const [inner, outer] = [innerSide(text), opposite(innerSide(text))];
  if (wish === 'inner' || wish === 'outer') return wish === 'inner' ? inner : outer;
  if (wish === 'margin') return countIn('outer_margin') > countIn('inner_margin') ? 'inner_margin' : 'outer_margin';
  if (wish !== 'add') return wish;
  const around: Place[] = text.isTalmud ? [inner, outer, 'outer_margin', 'inner_margin'] : [];
  return (file.isFiledAsCommentary ? around : (['beside'] as const)).find((place) => countIn(place) === 0) ?? 'foot';
}

/** "Rashi on Genesis" is Rashi, and "Onkelos Genesis" Onkelos. */
function shortTitle(title: string | undefined, text: SefariaFile): string | undefined {
  const author = title?.split(/ (?:on|על) /)[0].trim();
  const base = [text.title, text.englishTitle].find((each) => each && author?.endsWith(` ${each}`));
  return base ? author?.slice(0, -base.length).trim() : author;
}

/** The key under which a config can style it. */
function unusedName(file: SefariaFile, text: SefariaFile, taken: readonly Companion[]): string {
  const own = file.englishTitle === text.englishTitle ? undefined : shortTitle(file.englishTitle, text);
  const stem =
    own
      ?.toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('_') ?? (file.isFiledAsCommentary ? 'commentary' : 'translation');
  const names = new Set<string>([...USUAL_TEXTS, ...taken.map(({ name }) => name)]);
  let name = stem;
  for (let count = 2; names.has(name); count++) name = `${stem}_${count}`;
  return name;
}

/** The spine's side on a book's first page. */
export function innerSide(text: SefariaFile): Side {
  return text.isHebrew ? 'right' : 'left';
}

function readRange(range: string | undefined, text: SefariaFile): Edition['range'] {
  const { entries, isTalmud, file } = text;
  if (entries.length === 0) fail('no-text', 'This Sefaria text is empty.', 'Save a version that has text.', { file });
  if (range === undefined) return { first: 0, last: Infinity };

  const section = (typed: string, side: string): number => {
    const isNumber = /^\s*\d+\s*$/.test(typed);
    if (isTalmud) return (pageOfFolio(isNumber ? typed + side : typed) ?? NaN) - 1;
    return isNumber ? Number(typed) - 1 : NaN;
  };
  const [from, to = from, ...extra] = range.split(/[-–]/);
  const [first, last] = [section(from, 'a'), section(to, 'b')];
  if (extra.length === 0 && entries.some((entry) => entry.section >= first && entry.section <= last))
    return { first, last };
  const ends = [entries[0], entries[entries.length - 1]].map((each) =>
    pageLabel(each.section + 1, isTalmud ? 'folio' : 'arabic'),
  );
  const fault = Number.isNaN(first + last) ? `is not of whole ${isTalmud ? 'amudim' : 'chapters'}` : 'selects nothing';
  return fail('bad-range', `The range ${quote(range)} ${fault}.`, `Give one within ${ends.join('-')}.`, {
    file,
  });
}
