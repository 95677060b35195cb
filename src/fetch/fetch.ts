import { diagnostic, type Diagnostic, fail, gather, quote } from '../base/diagnostics.js';
import { Client } from './client.js';
import { getCommentary, listCommentaries } from './commentaries.js';
import { fileNames } from './file-names.js';
import { foldTitle, joinRef, readReference, REFERENCE_HINT } from './reference.js';
import {
  chooseVersions,
  getPassage,
  inEdition,
  inVersion,
  isByDaf,
  partsOf,
  type Passage,
  refused,
  type Version,
  versionsNamed,
  type Worded,
} from './texts.js';
import type { FetchOptions, Project, SefariaVersion, Surroundings } from './types.js';

/** One `with`: `NAME` or `NAME=VERSION`. */
interface Wish {
  name: string;
  version?: string;
}

interface Text extends Worded {
  /** What its file is named after. */
  title: string;
}

export async function fetchProject(
  reference: string,
  options: FetchOptions,
  surroundings: Surroundings = {},
): Promise<Project> {
  const { ref, edition: openEdition, translation } = readReference(reference);
  const wishes = [options.with ?? []].flat().map(readWish);
  const client = new Client(options, surroundings);
  const base = await getBase(client, ref);
  const common = { reference: base.ref, versions: base.available.map(publicVersion) };
  if (options.list) {
    const offer = await listCommentaries(client, base);
    const commentaries = offer.map(({ name, hebrewName, followsText }) => ({ name, hebrewName, followsText }));
    return { ...common, commentaries, texts: [], warnings: [] };
  }

  const isVersion = ({ name }: Wish): boolean => versionsNamed(name, base.available).length > 0;
  const edition = options.edition ?? openEdition;
  const asked = titled(await inEdition(client, base, edition), edition);
  const getTranslation = async (versions: readonly Version[]): Promise<Text> => {
    const others = versions.filter(({ title }) => title !== asked.version.title);
    const text = await inVersion(client, base, others.length > 0 ? others : versions);
    return titled(text, text.version.title);
  };
  const getWish = async (wish: Wish): Promise<Text | undefined> => {
    const { name, version } = wish;
    if (isVersion(wish)) {
      const versions = versionsNamed(name, base.available);
      return getTranslation(version ? chooseVersions(version, versions, base.ref) : versions);
    }
    const comments = await getCommentary(client, base, name);
    return comments && titled(await inEdition(client, comments, version), version);
  };
  const open = translation && !wishes.some(isVersion) ? [chooseVersions(translation, base.available, base.ref)] : [];
  const pending = [...wishes.map(getWish), ...open.map(getTranslation)];
  // All run to their end, so that every wrong name is reported and every reply is kept for the next run.
  await Promise.allSettled(pending);
  client.stopIfCancelled();
  const found = await gather(pending.map((each) => () => each));
  const others = found.filter((text) => text !== undefined);
  // Comments counted through a siman are placed by all of its text, and only then cut to the passage.
  const isCut = !isByDaf(base) && base.from.length === 2 && others.some(({ from }) => from.length === 1);
  const center = isCut ? titled(await inWholeSections(client, asked), edition) : asked;
  const range = isCut ? joinRef('', base.from, base.to).trim() : undefined;
  const texts = [center, ...(isByDaf(base) ? inVilnaOrder(others) : others)].filter(
    (text, index, all) =>
      index === all.findIndex((each) => each.ref === text.ref && each.version.title === text.version.title),
  );

  const silent = wishes.filter((_, index) => !found[index]);
  const warnings = [
    ...silent.map(({ name }) =>
      diagnostic(
        'no-comments',
        `Sefaria has nothing of ${name} on ${base.ref}.`,
        'The other texts are saved without it.',
      ),
    ),
    ...gaps(
      texts.filter((text) => text.ref === base.ref),
      base,
    ),
  ];
  const files = fileNames(texts.map(({ title }) => title));
  const [text, ...add] = texts.map(({ isShared, version }, index) =>
    isShared ? `${files[index]}#${version.title.replaceAll('#', '')}` : files[index],
  );
  return {
    ...common,
    config: { sefaria: { text, add: add.length > 0 ? add : undefined, range } },
    texts: texts.map((text, index) => ({
      file: files[index],
      bytes: text.bytes,
      reference: text.ref,
      version: publicVersion(text.version),
    })),
    warnings,
  };
}

function readWish(given: string): Wish {
  const [name, ...rest] = given.split('=');
  if (foldTitle(name) === '') fail('bad-option', `${quote(given)} is no name.`, 'Write one such as Rashi or English.');
  return { name: name.replace(/[\p{Cf}\p{Cs}]/gu, '').trim(), version: rest.join('=').trim() || undefined };
}

async function getBase(client: Client, ref: string): Promise<Passage> {
  const answer = await getPassage(client, ref);
  if (!('refusal' in answer)) return answer;
  const whole = /^You passed '(.+?)', please pass a more specific ref/.exec(answer.refusal)?.[1];
  const parts = whole || /schema node|complex/i.test(answer.refusal) ? await partsOf(client, whole ?? ref) : [];
  if (parts.length === 0) refused(ref, answer, REFERENCE_HINT);
  const hint = `Name one of them: ${parts.map((part) => `"${part}"`).join(', ')}.`;
  return fail('bad-reference', `Sefaria gives ${quote(ref)} only in its named parts.`, hint);
}

async function inWholeSections(client: Client, { book, from, to, version }: Worded): Promise<Worded> {
  return inVersion(client, await getBase(client, joinRef(book, from.slice(0, 1), to.slice(0, 1))), [version]);
}

/** The config's first commentary takes the inner side, and its second the outer. */
function inVilnaOrder(texts: readonly Text[]): Text[] {
  const firstOf = (name: string): Text[] => texts.filter(({ work }) => work.startsWith(`${name} on `)).slice(0, 1);
  return [...new Set([...firstOf('Rashi'), ...firstOf('Tosafot'), ...texts])];
}

function titled(text: Worded, edition: string | undefined): Text {
  return { ...text, title: edition ? `${text.ref} ${text.version.title}` : text.ref };
}

function publicVersion({ title, language, license }: Version): SefariaVersion {
  return { title, language, license };
}

/** Many translations are unfinished. */
function gaps(versions: readonly Text[], primary: Passage): Diagnostic[] {
  const most = Math.max(primary.segments, ...versions.map(({ segments }) => segments));
  return versions
    .filter(({ segments }) => segments < most)
    .map(({ version, segments, ref }) =>
      diagnostic(
        'partial-version',
        `${quote(version.title, 100)} has ${segments} of the ${most} segments of ${ref}.`,
        'Choose another version if the rest is needed.',
      ),
    );
}
