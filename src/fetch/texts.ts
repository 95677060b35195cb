import { isRecord } from '../base/collections.js';
import { fail, quote } from '../base/diagnostics.js';
import type { Client, Refusal } from './client.js';
import { foldTitle, inPath } from './reference.js';
import type { SefariaVersion } from './types.js';

export interface Version extends SefariaVersion {
  /** Its short title and its titles in Hebrew. */
  otherTitles: string[];
  code: string | undefined;
  priority: number;
}

/** A reply of /api/v3/texts, and what is needed from it. */
export interface Passage {
  bytes: Uint8Array;
  ref: string;
  book: string;
  /** The whole work's titles. */
  work: string;
  hebrewWork: string | undefined;
  from: string[];
  to: string[];
  addressTypes: string[];
  /** References, each within one section, that cover the passage or at least its start. */
  sections: string[];
  /** The first section that has words. */
  firstSection: string;
  available: Version[];
  /** Undefined if the reply holds no words. */
  version: Version | undefined;
  /** The reply holds other versions too. */
  isShared: boolean;
  segments: number;
}

export type Worded = Passage & { version: Version };

const LANGUAGES_IN_HEBREW: Readonly<Record<string, string>> = {
  hebrew: 'עברית',
  english: 'אנגלית',
  french: 'צרפתית',
  german: 'גרמנית',
  spanish: 'ספרדית',
  russian: 'רוסית',
  yiddish: 'יידיש',
};

export const stringOf = (value: unknown): string | undefined =>
  typeof value === 'string' && value !== '' ? value : undefined;
export const recordsOf = (value: unknown): Record<string, unknown>[] =>
  Array.isArray(value) ? value.filter(isRecord) : [];
const stringsOf = (value: unknown): string[] => (Array.isArray(value) ? value.map(String) : []);

/** Versions are never merged, so that each reply has one title and one licence. */
export async function getPassage(client: Client, ref: string, version?: Version): Promise<Passage | Refusal> {
  // The server reads _ in a title as a space and | as a separator, so such a version comes only with all of its language.
  const isShared = /[_|]/.test(version?.title ?? '');
  const choice = version ? `${version.language}|${isShared ? 'all' : version.title}` : 'primary';
  const wantedIn = (root: Record<string, unknown>): Record<string, unknown> | undefined =>
    recordsOf(root.versions).find(({ versionTitle }) => !isShared || versionTitle === version?.title);
  const answer = await client.get({
    path: `v3/texts/${inPath(ref)}?version=${encodeURIComponent(choice)}`,
    subject: version ? `${ref} (${version.title})` : ref,
    isUsable: (value) => isRecord(value) && countSegments(wantedIn(value)?.text) > 0,
  });
  if ('refusal' in answer) return answer;
  const { bytes, value: root } = answer;
  if (!isRecord(root) || !Array.isArray(root.versions) || typeof root.ref !== 'string')
    fail('fetch-failed', `The reply for ${ref} is not a Sefaria text.`, "Check the server's address.");
  const given = wantedIn(root);
  const segments = countSegments(given?.text);
  const from = stringsOf(root.sections);
  const isWithinSection = from.length >= Number(root.textDepth) - 1;
  const spanned = stringsOf(root.spanningRefs);
  const firstSection = stringOf(root.firstAvailableSectionRef) ?? root.ref;
  const book = stringOf(root.book) ?? root.ref;
  return {
    bytes,
    ref: root.ref,
    book,
    work: stringOf(root.indexTitle) ?? book,
    hebrewWork: stringOf(root.heIndexTitle),
    from,
    to: stringsOf(root.toSections),
    addressTypes: stringsOf(root.addressTypes),
    sections: spanned.length > 0 ? spanned : [isWithinSection ? root.ref : firstSection],
    firstSection,
    available: recordsOf(root.available_versions)
      .map(versionOf)
      .sort((a, b) => b.priority - a.priority),
    version: given && segments > 0 ? versionOf(given) : undefined,
    isShared,
    segments,
  };
}

function countSegments(text: unknown): number {
  return [text].flat(8 as 1).filter((each) => typeof each === 'string' && each.trim() !== '').length;
}

function versionOf(record: Record<string, unknown>): Version {
  const license = stringOf(record.license);
  return {
    title: stringOf(record.versionTitle) ?? '',
    language: stringOf(record.languageFamilyName)?.toLowerCase() ?? '',
    license: license === 'unknown' ? undefined : license,
    otherTitles: [record.shortVersionTitle, record.versionTitleInHebrew, record.shortVersionTitleInHebrew].flatMap(
      (each) => stringOf(each) ?? [],
    ),
    code: stringOf(record.actualLanguage),
    priority: Number(record.priority) || 0,
  };
}

/** The versions that a whole title or a language names, the one that Sefaria ranks highest first. */
export function versionsNamed(name: string, versions: readonly Version[]): Version[] {
  const wanted = foldTitle(name);
  return versions.filter(({ title, otherTitles, language, code }) =>
    [title, `${language}|${title}`, ...otherTitles, language, code, LANGUAGES_IN_HEBREW[language]].some(
      (each) => each && wanted !== '' && foldTitle(each) === wanted,
    ),
  );
}

/** As `versionsNamed`, or else the one version of whose title this is a part. */
export function chooseVersions(name: string, versions: readonly Version[], ref: string): Version[] {
  const named = versionsNamed(name, versions);
  if (named.length > 0) return named;
  const partly = versions.filter(({ title, otherTitles }) =>
    [title, ...otherTitles].some((each) => foldTitle(each).includes(foldTitle(name))),
  );
  if (partly.length === 1) return partly;
  const message = `${ref} has ${partly.length > 0 ? 'more than one' : 'no'} version named ${quote(name)}.`;
  return fail('unknown-version', message, `Choose from: ${listVersions(partly.length > 0 ? partly : versions)}.`);
}

function listVersions(versions: readonly Version[]): string {
  return versions.map(({ title, language }) => `"${title}" (${language})`).join(', ') || 'none';
}

/** The passage in the first of these versions that has words for it. */
export async function inVersion(client: Client, passage: Passage, versions: readonly Version[]): Promise<Worded> {
  for (const version of versions) {
    const isAtHand = version.title === passage.version?.title && version.language === passage.version.language;
    const other = isAtHand ? passage : await getPassage(client, passage.ref, version);
    if ('refusal' in other) refused(passage.ref, other, 'Choose another version.');
    if (other.version) return { ...other, version: other.version };
  }
  const rest = passage.available.filter((each) => !versions.includes(each));
  return fail(
    'nothing-to-fetch',
    `Sefaria has no words for ${passage.ref}${rest.length > 0 ? ` in ${listVersions(versions)}` : ''}.`,
    rest.length > 0 ? `Choose from: ${listVersions(rest)}.` : 'Check the reference.',
  );
}

/** With no name: the primary version, or if that is empty the best of the others, those in Hebrew first. */
export async function inEdition(client: Client, passage: Passage, name: string | undefined): Promise<Worded> {
  const { available, version, ref } = passage;
  if (name) return inVersion(client, passage, chooseVersions(name, available, ref));
  if (version) return { ...passage, version };
  return inVersion(client, passage, [...new Set([...versionsNamed('hebrew', available), ...available])]);
}

export const isByDaf = ({ addressTypes }: Passage): boolean => addressTypes[0] === 'Talmud';

export function refused(subject: string, { refusal }: Refusal, hint: string): never {
  return fail('sefaria-error', `For ${quote(subject, 100)}, Sefaria answered: ${quote(refusal, 200)}.`, hint);
}

/** The titles of the named parts of a work, which the server gives only one at a time. */
export async function partsOf(client: Client, title: string): Promise<string[]> {
  const path = `shape/${inPath(title)}`;
  const answer = await client.get({ path, subject: `the parts of ${title}`, isUsable: Array.isArray });
  if ('refusal' in answer) return [];
  const leaves = recordsOf(answer.value).flatMap((book) => (book.isComplex ? recordsOf(book.chapters) : [book]));
  return leaves.flatMap((leaf) => stringOf(leaf.title) ?? []);
}
