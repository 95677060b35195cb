import { hebrewNumeral } from '../../base/numerals.js';
import type { SefariaFile } from './file.js';

/** The kinds of work that are not divided by daf. A `code` is in simanim; `prose` has paragraphs that no one cites. */
export type Genre = 'verses' | 'mishnah' | 'code' | 'prose';

/** `keyed` comments are counted through their section, whatever segment they explain. */
export type Role = 'translation' | 'commentary' | 'keyed';

const HEBREW_NAMES: ReadonlyMap<string, string> = new Map([
  ['Siman', 'סימן'],
  ['Psalm', 'מזמור'],
  ['Gate', 'שער'],
  ['Klal', 'כלל'],
  ['Teshuva', 'תשובה'],
  ['Mitzvah', 'מצוה'],
]);

export function genreOf({ sectionNames, partNames }: SefariaFile): Genre {
  if (sectionNames.length === 0) return partNames.size > 0 ? 'prose' : 'verses';
  const [section, segment = section] = sectionNames;
  if (/^(?:verse|pasuk)/i.test(segment)) return 'verses';
  if (/^se.?if/i.test(segment)) return 'code';
  return /^(?:mishna|hala[ck]h)/i.test(segment) ? 'mishnah' : 'prose';
}

export function roleOf(file: SefariaFile, text: SefariaFile): Role {
  if (text.isTalmud) return file.isCommentary ? 'commentary' : 'translation';
  const isSameWork = file.englishTitle === text.englishTitle && file.isCommentary === text.isCommentary;
  if (isSameWork || file.categories.includes('Targum')) return 'translation';
  const unit = file.sectionNames.at(1) ?? '';
  if (/katan/i.test(unit) && unit !== text.sectionNames[1]) return 'keyed';
  if (file.isCommentary) return 'commentary';
  // Some commentaries on a code call their own units se'ifim.
  const isOnCode = genreOf(text) === 'code' && (file.isFiledAsCommentary || file.isHebrew === text.isHebrew);
  if (isOnCode || (/^comment/i.test(unit) && unit !== text.sectionNames[1])) return 'keyed';
  return file.isFiledAsCommentary ? 'commentary' : 'translation';
}

/** `index` counts from 0. */
export function numeral(index: number, { isHebrew }: SefariaFile): string {
  return isHebrew ? hebrewNumeral(index + 1) : String(index + 1);
}

/** What the work calls its sections. */
export function unitName({ sectionNames, heSectionNames, isHebrew }: SefariaFile): string {
  if (sectionNames.length < 2) return isHebrew ? 'פרק' : 'Chapter';
  return isHebrew ? heSectionNames.at(0) || (HEBREW_NAMES.get(sectionNames[0]) ?? 'פרק') : sectionNames[0];
}

export function sectionTitle(index: number, text: SefariaFile): string {
  const numbered = `${unitName(text)} ${numeral(index, text)}`;
  const landmark = text.landmarks.find(({ kind, section }) => kind === 'chapter' && section === index);
  const name = text.isHebrew ? landmark?.heName : landmark?.name;
  const isNamed = name !== undefined && !/^(?:Chapter|פרק) /.test(name);
  return text.partNames.get(index) ?? (isNamed ? `${numbered}: ${name}` : numbered);
}
