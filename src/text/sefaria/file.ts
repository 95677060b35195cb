import { isRecord } from '../../base/collections.js';
import { parseJson } from '../../base/json.js';
import { detectDirection } from '../hebrew.js';
import { stringsOf, firstString } from './fields.js';
import { landmarksOf } from './landmarks.js';
import { readParts } from './parts.js';
import { creditOf, relationsOf } from './titles.js';
import { refuseOtherKinds, type Version, versionsOf } from './versions.js';

/** One string of a Sefaria text. `section` (amud or chapter) and `segment` count from 0. */
export interface Entry {
  section: number;
  segment: number;
  html: string;
  /** Its whole address within its part, from 0. */
  path?: readonly number[];
}

/** The numbered body of a work, whose key is "", or one of its named parts. */
export interface Part {
  /** The English names that lead to it, which a commentary shares with its text. */
  key: string;
  /** The same in Hebrew, where the file has them. */
  heKey?: string;
  /** The index of its first section. */
  first: number;
  /** How many numbers address one of its strings. */
  depth: number;
  /** It has numbered sections; otherwise it is one section. */
  isDivided: boolean;
  entries: Entry[];
}

/** Where a chapter of the Talmud, a parashah or another division begins. */
export interface Landmark {
  section: number;
  segment: number;
  name: string;
  heName: string;
  kind: 'chapter' | 'parashah' | 'other';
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
  /** As "Siman" and "Seif Katan". Empty, like the Hebrew ones, when the file does not say. */
  sectionNames: string[];
  heSectionNames: string[];
  categories: string[];
  /** The English titles of what it comments on or translates, as far as the file tells. */
  baseTitles: string[];
  /** The name of the commentary as a whole, as "Rashi". */
  collectiveTitle: string | undefined;
  /** The names, in the text's language, of the sections that are named parts. */
  partNames: Map<number, string>;
  landmarks: Landmark[];
  /** In the schema's order. */
  parts?: Part[];
}

/** So many entries vote on the language. */
const SAMPLE = 25;

/** Reads an export, whose text starts at the first section, or an API reply, whose text starts at the ref asked for. */
export function readSefariaFile(source: string, file: string): SefariaFile {
  const root = parseSefaria(source, file);
  refuseOtherKinds(root, file);
  return readVersion(root, versionsOf(root, file)[0], file);
}

export function readVersion(root: Record<string, unknown>, version: Version, file: string): SefariaFile {
  const shape = isRecord(root.schema) ? { ...bodyNode(root.schema), ...root } : root;
  const sectionNames = stringsOf(shape.sectionNames);
  const categories = stringsOf(root.categories);
  const english = firstString(root.indexTitle, root.book, root.title);
  const { isDependent, ...relations } = relationsOf(root, english, categories);
  const { parts, namesIn } = readParts(root, version, sectionNames.length, isDependent, file);
  const entries = parts.toSorted((a, b) => a.first - b.first).flatMap((part) => part.entries);
  const body = parts.find(({ key }) => key === '');

  const directions = entries.slice(0, SAMPLE).map(({ html }) => detectDirection(html.replace(/<[^<>]*>|&\w+;/g, '')));
  const isHebrew = 2 * directions.filter((each) => each === 'rtl').length > directions.filter(Boolean).length;
  // Three levels are also those of the Yerushalmi and of many works that comment on nothing.
  const mayComment = isDependent || categories.length === 0 || sectionNames.at(-1) === 'Comment';
  const isCommentary = body ? body.depth > 2 && mayComment : isDependent && parts.some(({ depth }) => depth > 1);
  // Many exports with named parts do not name their sections.
  const isTalmud =
    body !== undefined &&
    (sectionNames.length > 0
      ? sectionNames[0] === 'Daf' || stringsOf(shape.addressTypes)[0] === 'Talmud'
      : categories.includes('Bavli') && body.isDivided);
  return {
    file,
    title: (isHebrew && firstString(root.heIndexTitle, root.heTitle)) || (english ?? firstString(root.heTitle)),
    englishTitle: english,
    isTalmud,
    isHebrew,
    isCommentary,
    isFiledAsCommentary: isCommentary || isDependent,
    credit: creditOf(english ?? firstString(root.heTitle), version),
    entries,
    sectionNames,
    heSectionNames: stringsOf(shape.heSectionNames),
    categories,
    ...relations,
    partNames: namesIn(isHebrew),
    landmarks: body ? landmarksOf(root, version, body, file) : [],
    parts,
  };
}

function bodyNode(schema: Record<string, unknown>): Record<string, unknown> | undefined {
  if (!Array.isArray(schema.nodes)) return schema;
  return schema.nodes.filter(isRecord).find((node) => node.default === true || node.enTitle === '');
}

/** Exports are large and valid, so the parser that knows lines is only the second try. */
export function parseSefaria(source: string, file: string): unknown {
  try {
    return JSON.parse(source);
  } catch {
    return parseJson(source, file).value;
  }
}
