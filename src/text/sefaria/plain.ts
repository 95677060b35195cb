import { fail } from '../../base/diagnostics.js';
import { pageOfFolio } from '../../base/numerals.js';
import { nest, outlineOf, type Row } from './outline.js';

const HEADING = /^([A-Z][A-Za-z'’]*(?: [A-Za-z'’]+){0,2}) ([1-9]\d{0,4}[ab]?)$/;
const LONGEST_NAME = 50;

/**
 * Sefaria's text export: the two titles, the version and its source, then the title again, and under headings such as
 * "Chapter 1" a line for each segment, empty ones too. Returns nothing for any other file.
 */
export function readPlain(source: string, file: string): Record<string, unknown> | undefined {
  const lines = source
    .trim()
    .split('\n')
    .map((line) => line.trim());
  const [title, heTitle, versionTitle] = lines;
  let at = 4;
  const merged: string[][] = [];
  if (/^This file contain\w+ merged/.test(lines[at] ?? ''))
    for (at++; lines[at]?.startsWith('-'); at += 2) merged.push([lines[at].slice(1)]);
  if (!versionTitle || lines[at] !== '') return undefined;
  const skipBlanks = (): void => {
    while (lines[at] === '') at++;
  };
  skipBlanks();
  if (lines[at] === title || lines[at] === heTitle) at++;
  else if (!/^https?:/.test(lines[3]) || !HEADING.test(lines[at] ?? '')) return undefined;

  const refuseParts = (): never =>
    fail(
      'not-sefaria',
      'This work has named parts, which a text export does not tell from its words.',
      'Give its JSON or CSV export.',
      { file, line: at + 1 },
    );
  const standsAlone = (): boolean => lines[at - 1] === '' && !lines[at + 1];
  const sectionNames: string[] = [];
  const rows: Row[] = [];
  let section: number[] = [];
  for (let top = at + 1; at < lines.length; at++) {
    const heading = standsAlone() && HEADING.exec(lines[at]);
    if (heading) {
      const [, name, number] = heading;
      if (!sectionNames.includes(name) && rows.length === 0) sectionNames.push(name);
      const [level, index] = [sectionNames.indexOf(name), (pageOfFolio(number) ?? Number(number)) - 1];
      if (level < 0 || level > section.length || index <= section[level]) refuseParts();
      [section, top] = [[...section.slice(0, level), index], at + 2];
    } else if (lines[at] !== '') {
      if (
        section.length === 0 &&
        rows.length === 0 &&
        standsAlone() &&
        lines[at].length < LONGEST_NAME &&
        at + 1 < lines.length
      )
        refuseParts();
      rows.push({ key: '', path: [...section, Math.max(0, at - top)], html: lines[at] });
    }
  }
  const outline = outlineOf(rows, { title, heTitle });
  const known = outline.sectionNames as string[] | undefined;
  return {
    ...outline,
    sectionNames: known ?? [...sectionNames, 'Paragraph'],
    versionTitle,
    versions: merged,
    text: nest(rows),
  };
}
