import { fail, quote } from '../../base/diagnostics.js';
import { pageLabel, pageOfFolio } from '../../base/numerals.js';
import type { SefariaFile } from './file.js';
import { portionsOf, soundOf } from './portions.js';

/** Sections, from 0, both included. */
export interface Range {
  first: number;
  last: number;
  /** Segments of the first and the last section, where those are not whole. */
  from?: number;
  to?: number;
  /** Of the weekly portion that it is. */
  title?: string;
}

export function isInRange({ first, last, from = 0, to = Infinity }: Range, section: number, segment: number): boolean {
  if (section === first && segment < from) return false;
  return section >= first && (section < last || (section === last && segment <= to));
}

export function readRange(typed: string | undefined, text: SefariaFile): Range {
  const { entries, isTalmud, file } = text;
  if (entries.length === 0) fail('no-text', 'This Sefaria text is empty.', 'Save a version that has text.', { file });
  if (typed === undefined) return { first: 0, last: Infinity };

  const ends = typed.split(/[-–]/).map((end) => end.trim());
  const range = isTalmud ? amudim(ends) : (numbered(ends) ?? named([typed], text) ?? named(ends, text));
  if (range && ends.length <= 2 && entries.some(({ section, segment }) => isInRange(range, section, segment)))
    return range;

  const whole = [entries[0], entries[entries.length - 1]].map(({ section }) =>
    pageLabel(section + 1, isTalmud ? 'folio' : 'arabic'),
  );
  const names = isTalmud ? [] : portionsOf(text).map(({ name }) => name);
  const fault = range
    ? 'selects nothing'
    : `is not of ${isTalmud ? 'whole amudim' : 'chapters, verses or named parts'}`;
  const hint = `Give one within ${whole.join('-')}${names.length > 0 ? `, or one of ${names.join(', ')}` : ''}.`;
  return fail('bad-range', `The range ${quote(typed)} ${fault}.`, hint, { file });
}

function amudim([from, to = from]: readonly string[]): Range | undefined {
  const [first, last] = [from, to].map((end, at) => pageOfFolio(/^\d+$/.test(end) ? end + 'ab'[at] : end));
  return first === undefined || last === undefined ? undefined : { first: first - 1, last: last - 1 };
}

/** As in a citation, 6:9-22 ends at a verse of the same chapter. */
function numbered([from, to = from]: readonly string[]): Range | undefined {
  if (![from, to].every((end) => /^\d+(?:[:.]\d+)?$/.test(end))) return undefined;
  const [start, typedEnd] = [from, to].map((end) => end.split(/[:.]/).map((number) => Number(number) - 1));
  const end = typedEnd.length < start.length ? [start[0], ...typedEnd] : typedEnd;
  return { first: start[0], from: start[1], last: end[0], to: end[1] };
}

function named(ends: readonly string[], text: SefariaFile): Range | undefined {
  const [start, end = start] = ends.map((name) => portionNamed(name, text) ?? partNamed(name, text));
  if (!start || !end || ends.length > 2 || (ends.length === 2 && start === end)) return undefined;
  return { ...start, last: end.last, to: end.to, title: start === end ? start.title : undefined };
}

function portionNamed(typed: string, text: SefariaFile): Range | undefined {
  const portions = portionsOf(text);
  const at = portions.findIndex(({ name, heName }) => [name, heName].map(soundOf).includes(soundOf(typed)));
  if (at < 0) return undefined;
  const [{ section, segment, name, heName }, next] = [portions[at], portions.at(at + 1)];
  const title = text.isHebrew ? `פרשת ${heName}` : `Parashat ${name}`;
  const end = next?.segment ? { last: next.section, to: next.segment - 1 } : { last: (next?.section ?? Infinity) - 1 };
  return { first: section, from: segment, ...end, title };
}

/** A part, with all the parts within it. */
function partNamed(typed: string, { parts = [], partNames }: SefariaFile): Range | undefined {
  const wanted = typed.trim().toLowerCase();
  const isWanted = (path: string): boolean => `, ${path.toLowerCase()}, `.includes(`, ${wanted}, `);
  const sections = parts
    .filter(({ key, first }) => key !== '' && (isWanted(key) || isWanted(partNames.get(first) ?? key)))
    .flatMap(({ entries }) => [entries.at(0) ?? [], entries.at(-1) ?? []].flat().map(({ section }) => section));
  return sections.length > 0 ? { first: Math.min(...sections), last: Math.max(...sections) } : undefined;
}
