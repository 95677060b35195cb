import { isRecord } from '../../base/collections.js';
import { fail, quote } from '../../base/diagnostics.js';
import { firstString, listOf, looseName, stringsOf, WHERE_FROM } from './fields.js';

/** One of the texts that a file holds. */
export interface Version {
  text: unknown;
  /** Every name of its language, the most exact first. */
  languages: string[];
  title: string | undefined;
  license: string | undefined;
  /** The titles of the versions that were merged into it. */
  sources: string[];
}

export function isOtzariaLinks(root: unknown): boolean {
  const [first] = listOf(root);
  return isRecord(first) && 'line_index_1' in first;
}

/** Names the JSON files that lie beside Sefaria's texts and are easily taken for them. */
export function refuseOtherKinds(root: unknown, file: string): asserts root is Record<string, unknown> {
  const refuse = (kind: string, hint: string): never =>
    fail('not-sefaria', `This is ${kind}, not a text.`, hint, { file });
  const first = Array.isArray(root) ? root.find(isRecord) : isRecord(root) && listOf(root.links).find(isRecord);
  if (first) {
    if (isOtzariaLinks(root))
      refuse(
        "a list of Otzaria's links",
        'Give the two .txt files that it joins as the text and its commentary; their links are found beside them.',
      );
    if ('anchorRef' in first) {
      const example = firstString(first.index_title);
      refuse(
        "a list of Sefaria's links",
        `Give the text of each commentary${example ? `, as ${quote(example)}` : ''}.`,
      );
    }
    if ('contents' in first) refuse("Sefaria's table of contents", WHERE_FROM);
    if ('versionTitle' in first) refuse("a list of a work's versions", WHERE_FROM);
  }
  if (!isRecord(root)) fail('not-sefaria', 'This is not a Sefaria text.', WHERE_FROM, { file });
  if (root.error != null) {
    const message = `Sefaria answered with an error: ${quote(typeof root.error === 'string' ? root.error : 'unknown', 200)}.`;
    fail('sefaria-error', message, 'Correct the reference and save the reply again.', { file });
  }
  if (root.text !== undefined || root.versions !== undefined) return;
  if (isRecord(root.schema)) {
    const kind = `the schema (index) of ${quote(firstString(root.title) ?? 'a work')}`;
    refuse(kind, 'Give the file of the same work from the json folder of the export, or a reply of the texts API.');
  }
  if (Array.isArray(root.sources)) refuse('a Sefaria source sheet', WHERE_FROM);
}

/** The versions that have words. A reply of API v1 holds two, of which the Hebrew counts as the first. */
export function versionsOf(root: Record<string, unknown>, file: string): Version[] {
  const listed = listOf(root.versions).filter((each) => isRecord(each) && each.text !== undefined);
  const { he: text, heVersionTitle: versionTitle, heLicense: license, heSources: sources } = root;
  const own =
    text === undefined
      ? [root]
      : [
          { text, versionTitle, license, sources, language: 'he' },
          { ...root, language: 'en' },
        ];
  const versions = (listed.length > 0 ? listed.filter(isRecord) : own)
    .filter((each) => typeof each.text === 'string' || (typeof each.text === 'object' && each.text !== null))
    .map(versionOf);
  if (versions.length === 0) {
    const hint = Array.isArray(root.available_versions)
      ? 'Sefaria has no version of the kind that was asked for. Save the reply again for another one.'
      : WHERE_FROM;
    fail('not-sefaria', 'This file has no "text" or "versions[].text".', hint, { file });
  }
  const filled =
    versions.length > 1
      ? versions.filter(({ text }) => [isRecord(text) ? Object.values(text) : text].flat(8).some(Boolean))
      : [];
  return filled.length > 0 ? filled : versions;
}

function versionOf(fields: Record<string, unknown>): Version {
  const language = firstString(fields.actualLanguage, fields.language);
  const merged = listOf(fields.versions).map((each) => listOf(each)[0]);
  return {
    text: fields.text,
    languages: stringsOf([language, fields.languageFamilyName, { he: 'hebrew', en: 'english' }[language ?? '']]),
    title: firstString(fields.versionTitle),
    license: firstString(fields.license),
    sources: [...new Set(stringsOf([...merged, ...listOf(fields.sources).flat(4)]))].filter(Boolean),
  };
}

export function versionsNamed(versions: readonly Version[], choice: string): Version[] {
  const wanted = looseName(choice);
  return versions.filter(({ languages, title }) =>
    stringsOf([title, ...languages])
      .map(looseName)
      .includes(wanted),
  );
}

/** The first version that fits the choice, and, if there is one, that no other use of the file has taken. */
export function chooseVersion(
  versions: readonly Version[],
  choice: string | undefined,
  taken: ReadonlySet<Version>,
): Version {
  const fitting = choice === undefined ? versions : versionsNamed(versions, choice);
  return fitting.find((each) => !taken.has(each)) ?? fitting[0];
}
