import { decodeHTMLStrict } from 'entities/decode';
import { hebrewNumeral } from '../../base/numerals.js';
import { factsOf } from './known-works.js';
import { nest, outlineOf, type Row } from './outline.js';

/** A row and its line, from 1, by which Otzaria's links know it. */
export interface Line extends Row {
  line: number;
}

const HEADING = /^<h([1-6])\b[^<>]*>(.*?)<\/h\1>(.*)/i;
const SECTION_NAMES = new Map(
  Object.entries({
    דף: 'Daf',
    פרק: 'Chapter',
    מזמור: 'Psalm',
    פסוק: 'Verse',
    משנה: 'Mishnah',
    הלכה: 'Halakhah',
    סימן: 'Siman',
    סעיף: 'Seif',
    'סעיף קטן': 'Seif Katan',
    שורה: 'Line',
    פסקה: 'Paragraph',
  }),
);
const NUMERALS = new Map(Array.from({ length: 999 }, (_, index) => [hebrewNumeral(index + 1), index]));
/** Letters in parentheses that leap further than this are a word, not the segment's number. */
const LONGEST_LEAP = 60;

interface Heading {
  level: number;
  text: string;
  /** Of a numbered heading. */
  division?: { name: string; index: number };
}

/** An Otzaria book has its title in `<h1>`, its author on the next line, and a heading or a segment on every other. */
export function readOtzaria(source: string): { root: Record<string, unknown>; lines: Line[] } {
  const lines: Line[] = [];
  const counts = new Map<string, number>();
  /** The words of each numbered line, without its number. */
  const bare = new Map<Line, string>();
  let unnumbered: Line[] = [];
  let heTitle: string | undefined;
  let author: string | undefined;
  let open: Heading[] = [];
  let subhead = '';
  let sectionNames: string[] = [];

  const typed = source.split('\n').map((line) => line.trim());
  typed.forEach((whole, at) => {
    const [, level, inner, rest = whole] = HEADING.exec(whole) ?? [];
    if (level) {
      const text = plain(inner);
      const above = open.filter((each) => each.level < Number(level));
      const daf = above.at(-1)?.division;
      const side = /^(?:עמוד |ע["״])([אב])['׳]?$/.exec(text)?.[1];
      const division = divisionOf(text);
      if (heTitle === undefined) heTitle = text;
      else if (side && daf?.name === 'Daf') daf.index += (side === 'ב' ? 1 : 0) - (daf.index % 2);
      else if (!division && above.some((each) => each.division)) subhead += `<b>${inner}</b> `;
      // A tractate is cited by its pages, whatever chapters stand above them.
      else open = [...(division?.name === 'Daf' ? [] : above), { level: Number(level), text, division }];
    }
    if (rest.trim() === '') return;
    if (
      open.length === 0 &&
      /^<h1/i.test(typed[at - 1] ?? '') &&
      HEADING.test(typed.slice(at + 1).find(Boolean) ?? '')
    ) {
      author = plain(rest);
      return;
    }
    const divisions = open.flatMap(({ division }) => division ?? []);
    const key = open.flatMap(({ division, text }) => (division ? [] : text)).join(', ');
    const section = divisions.map(({ index }) => index);
    const address = `${key} ${section.join()}`;
    if (!counts.has(address)) unnumbered = [];
    let next = counts.get(address) ?? 0;
    const [label = '', letters = ''] = /^\(([א-ת]{1,5})\) */.exec(rest) ?? [];
    const stated = NUMERALS.get(letters) ?? -1;
    // Where segments are cited by number, lines that would push a number along belong to the segment before it.
    if (stated === next - unnumbered.length && factsOf(undefined, heTitle)) {
      for (const each of unnumbered) each.path = [...section, Math.max(0, stated - 1)];
      next = stated;
    }
    const isNumbered = stated >= next && stated <= next + LONGEST_LEAP;
    const segment = isNumbered ? stated : next;
    counts.set(address, segment + 1);
    const line = { key, path: [...section, segment], html: subhead + rest, line: at + 1 };
    lines.push(line);
    if (isNumbered) {
      bare.set(line, subhead + rest.slice(label.length));
      unnumbered = [];
    } else unnumbered.push(line);
    subhead = '';
    if (key === '' && divisions.length > sectionNames.length) sectionNames = divisions.map(({ name }) => name);
  });

  // Unheaded lines are the body only of a book that has no other.
  if (lines.some(({ key, path }) => key !== '' || path.length > 1))
    for (const line of lines) if (line.key === '' && line.path.length === 1) line.key = 'פתיחה';
  const outline = outlineOf(lines, { heTitle });
  // A number leaves the words only where the page prints it again.
  const isCited =
    sectionNames.length === 1 && sectionNames[0] !== 'Daf' && lines.every((line) => line.key !== '' || bare.has(line));
  if (outline.sectionNames || isCited || lines.every(({ key, path }) => key === '' && path.length === 1))
    for (const [line, html] of bare) line.html = html;
  const unit = isCited ? 'Halakhah' : 'Paragraph';
  const root = {
    ...outline,
    sectionNames: outline.sectionNames ?? (sectionNames.length > 0 ? [...sectionNames, unit] : []),
    versionTitle: author ? `${author}, Otzaria` : 'Otzaria',
    language: 'he',
    text: nest(lines),
  };
  return { root, lines };
}

function plain(html: string): string {
  return decodeHTMLStrict(html.replace(/<[^<>]*>/g, '')).trim();
}

function divisionOf(heading: string): Heading['division'] {
  const [, word = '', letters = '', side = ''] =
    /^(סעיף קטן|\S+) ([א-ת]+)([.:]| ע[אב]| עמוד [אב])?$/.exec(heading.replace(/['"׳״]/g, '')) ?? [];
  const [name, index] = [SECTION_NAMES.get(word), NUMERALS.get(letters)];
  if (name === undefined || index === undefined) return undefined;
  return { name, index: name === 'Daf' ? 2 * index + (/[:ב]$/.test(side) ? 1 : 0) : index };
}
