import { isRecord } from '../../base/collections.js';
import { fail, quote } from '../../base/diagnostics.js';
import { parseJson } from '../../base/json.js';
import { LIMITS } from '../../base/limits.js';
import { pageOfFolio } from '../../base/numerals.js';
import { detectDirection } from '../hebrew.js';

/** One string of a Sefaria text. `section` (amud or chapter) and `segment` count from 0. */
export interface Entry {
  section: number;
  segment: number;
  html: string;
}

export interface SefariaFile {
  file: string;
  title: string | undefined;
  englishTitle: string | undefined;
  isTalmud: boolean;
  isHebrew: boolean;
  /** It has a list of comments for each segment, not one string as a translation has. */
  isCommentary: boolean;
  /** It is filed as a commentary, though its comments may be numbered by the page. */
  isFiledAsCommentary: boolean;
  credit: string | undefined;
  entries: Entry[];
}

/** So many entries vote on the language. */
const SAMPLE = 25;
const WHERE_FROM = 'Give a JSON export from Sefaria, or a saved reply of its API v3.';

/** Reads an export, whose text starts at the first section, or an API reply, whose text starts at the ref asked for. */
export function readSefariaFile(source: string, file: string): SefariaFile {
  const root = parse(source, file);
  if (!isRecord(root)) fail('not-sefaria', 'This is not a Sefaria text.', WHERE_FROM, { file });
  if (root.error != null) {
    const message = `Sefaria answered with an error: ${quote(typeof root.error === 'string' ? root.error : 'unknown', 200)}.`;
    fail('sefaria-error', message, 'Correct the reference and save the reply again.', { file });
  }
  const versions = Array.isArray(root.versions) ? root.versions.filter(isRecord) : [];
  const version = versions.find((each) => each.text !== undefined) ?? root;
  if (isRecord(version.text)) {
    fail('not-sefaria', 'This work has named parts, not numbered sections.', 'Save one part through the API.', {
      file,
    });
  }
  if (!Array.isArray(version.text) && typeof version.text !== 'string') {
    fail('not-sefaria', 'This file has no "text" or "versions[].text".', WHERE_FROM, { file });
  }

  const names: unknown[] = Array.isArray(root.sectionNames) ? root.sectionNames : [];
  const isTalmud = names[0] === 'Daf';
  const start =
    version === root || !Array.isArray(root.sections) ? [] : root.sections.map((each) => indexOf(each, file));
  const nesting = depthOf(version.text, 0, file);
  const depth = Math.max(names.length || start.length + nesting, 2);
  const entries: Entry[] = [];
  const fixed = names.length === 1 ? [0] : start.slice(0, Math.max(0, depth - nesting));
  collect(version.text, fixed, names.length === 1 ? [0, ...start] : start, entries);

  const directions = entries.slice(0, SAMPLE).map(({ html }) => detectDirection(html.replace(/<[^<>]*>|&\w+;/g, '')));
  const isHebrew = 2 * directions.filter((each) => each === 'rtl').length > directions.filter(Boolean).length;
  const firstString = (...values: unknown[]): string | undefined =>
    values.find((each) => typeof each === 'string' && each) as string | undefined;
  const english = firstString(root.indexTitle, root.book, root.title);
  const [versionTitle, license] = [firstString(version.versionTitle), firstString(version.license)];
  return {
    file,
    title: (isHebrew && firstString(root.heIndexTitle, root.heTitle)) || english,
    englishTitle: english,
    isTalmud,
    isHebrew,
    isCommentary: depth > 2,
    isFiledAsCommentary: depth > 2 || /Commentary/.test(String(root.categories)) || / on /.test(english ?? ''),
    credit:
      versionTitle || license
        ? `${english ?? 'Text'}: ${versionTitle ?? 'version not stated'} (${license ?? 'licence not stated'})`
        : undefined,
    entries,
  };
}

/** Exports are large and valid, so the parser that knows lines is only the second try. */
function parse(source: string, file: string): unknown {
  try {
    return JSON.parse(source);
  } catch {
    return parseJson(source, file).value;
  }
}

function indexOf(section: unknown, file: string): number {
  const number = (typeof section === 'string' ? pageOfFolio(section) : undefined) ?? Number(section);
  if (Number.isInteger(number) && number >= 1) return number - 1;
  return fail('not-sefaria', `"sections" holds ${quote(JSON.stringify(section))}, which is no section.`, WHERE_FROM, {
    file,
  });
}

function depthOf(node: unknown, above: number, file: string): number {
  if (above > LIMITS.nesting)
    fail('too-deep', `Brackets are nested more than ${LIMITS.nesting} deep.`, WHERE_FROM, { file });
  if (isRecord(node)) fail('not-sefaria', '"text" holds an object where a string belongs.', WHERE_FROM, { file });
  if (!Array.isArray(node)) return 0;
  return 1 + node.reduce((deepest: number, child) => Math.max(deepest, depthOf(child, above + 1, file)), 0);
}

/** Only the first list at each level starts where the ref does. */
function collect(node: unknown, path: readonly number[], start: readonly number[], entries: Entry[]): void {
  if (Array.isArray(node)) {
    const offset = start[path.length] ?? 0;
    node.forEach((child, index) => collect(child, [...path, offset + index], index === 0 ? start : [], entries));
  } else if (typeof node === 'string' && node.trim() !== '') {
    entries.push({ section: path[0] ?? 0, segment: path[1] ?? 0, html: node });
  }
}
