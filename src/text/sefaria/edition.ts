import { fail, quote, type Warn } from '../../base/diagnostics.js';
import { opposite, type Place, type Side, USUAL_TEXTS } from '../../base/places.js';
import type { SefariaFile } from './file.js';
import { genreOf, type Role, roleOf } from './genre.js';
import { warnOfOtherBook } from './other-book.js';
import { type Range, readRange } from './range.js';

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
  role: Role;
  /** The work's name, without that of the text that it is on. */
  label: string | undefined;
  /** It is not the inner or outer commentary. */
  isFurther: boolean;
}

/** The files of one edition, and how it is to be set. */
export interface Edition {
  text: SefariaFile;
  companions: readonly Companion[];
  range: Range;
  /** One amud to a page; otherwise the text flows and its segments are anchors. */
  byAmud: boolean;
}

export function planEdition(
  text: SefariaFile,
  others: readonly WishedFile[],
  range: string | undefined,
  flow: boolean,
  warn: Warn,
): Edition {
  const companions: Companion[] = [];
  for (const { wish, file } of others) {
    if (file.isTalmud !== text.isTalmud) {
      const [talmud, other] = text.isTalmud ? [text, file] : [file, text];
      const message = `${quote(talmud.file, 200)} is divided by daf, but ${quote(other.file, 200)} is not.`;
      fail('sefaria-mismatch', message, 'Give commentaries on the same work as the text.', { file: file.file });
    }
    const role = roleOf(file, text);
    const place = placeFor({ wish, file }, role, text, companions);
    const isFurther = (place !== 'left' && place !== 'right') || (wish === 'add' && !text.isTalmud);
    const name = isFurther ? unusedName(file, text, companions) : place;
    companions.push({ name, place, file, role, label: labelOf(file, text), isFurther });
    warnOfOtherBook(companions[companions.length - 1], text, warn);
  }
  return { text, companions, range: readRange(range, text), byAmud: text.isTalmud && !flow };
}

/** Around the Talmud, commentaries fill the sides and then the margins. Two flank a Mishnah or a code; the rest stand in bands. */
function placeFor({ wish, file }: WishedFile, role: Role, text: SefariaFile, taken: readonly Companion[]): Place {
  const countIn = (place: Place): number => taken.filter((each) => each.place === place).length;
  const [inner, outer] = [innerSide(text), opposite(innerSide(text))];
  if (wish === 'inner' || wish === 'outer') return wish === 'inner' ? inner : outer;
  if (wish === 'margin') return countIn('outer_margin') > countIn('inner_margin') ? 'inner_margin' : 'outer_margin';
  if (wish !== 'add') return wish;
  const around: Place[] = text.isTalmud
    ? [inner, outer, 'outer_margin', 'inner_margin']
    : ['mishnah', 'code'].includes(genreOf(text))
      ? [inner, outer]
      : [];
  const isCommentary = text.isTalmud ? file.isFiledAsCommentary : role !== 'translation';
  return (isCommentary ? around : (['beside'] as const)).find((place) => countIn(place) === 0) ?? 'foot';
}

/** A translation has the book's own title, which would tell the reader nothing. */
function labelOf(file: SefariaFile, text: SefariaFile): string | undefined {
  const isSameWork = file.englishTitle !== undefined && file.englishTitle === text.englishTitle;
  if (!isSameWork || file.isHebrew === text.isHebrew) return shortTitle(file.title, text);
  return file.isHebrew ? 'עברית' : 'Translation';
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
