import { isRecord } from '../base/collections.js';
import { fail, quote } from '../base/diagnostics.js';
import { nearNames } from '../base/suggest.js';
import type { Client } from './client.js';
import { foldTitle, inPath, joinRef, splitRef } from './reference.js';
import { getPassage, isByDaf, type Passage, recordsOf, refused, stringOf } from './texts.js';
import type { SefariaCommentary } from './types.js';

/** The links of one chapter can take megabytes, so only the first few sections are searched. */
const SECTIONS_SEARCHED = 3;

type Link = Record<string, unknown>;

interface Commentary extends SefariaCommentary {
  /** The part of the work that holds the comments, as against its introduction or its other books. */
  title: string;
  /** The names of this work alone, and those that it may share with others by its author. */
  ownNames: string[];
  sharedNames: string[];
  isTargum: boolean;
  /** How many levels of its numbering are the text's: 2 for Rashi's chapter and verse, 1 for a siman alone. */
  levels: number;
}

async function getLinks(client: Client, section: string, subject: string): Promise<Link[]> {
  const answer = await client.get({ path: `links/${inPath(section)}?with_text=0`, subject, isUsable: Array.isArray });
  if ('refusal' in answer) refused(subject, answer, 'Run it again later, or ask for a shorter passage.');
  if (!Array.isArray(answer.value))
    fail('fetch-failed', `The reply for ${subject} is not a list.`, "Check the server's address.");
  return recordsOf(answer.value);
}

export async function listCommentaries(
  client: Client,
  base: Passage,
  sections: number = SECTIONS_SEARCHED,
): Promise<Commentary[]> {
  const works = new Map<string, Link[]>();
  for (const section of base.sections.slice(0, sections)) {
    for (const link of await getLinks(client, section, `the commentaries on ${section}`)) {
      const work = stringOf(link.index_title);
      if (!work || (link.category !== 'Commentary' && link.category !== 'Targum')) continue;
      if (!works.has(work)) works.set(work, []);
      works.get(work)?.push(link);
    }
  }
  const all = [...works].map(([work, links]) => describe(work, links, base));
  const isShared = (name: string): boolean => all.filter((each) => each.name === name).length > 1;
  return all
    .map((each) => (isShared(each.name) ? { ...each, name: each.ownNames[0] } : each))
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

function describe(work: string, links: readonly Link[], base: Passage): Commentary {
  const ties = links.map((link) => ({
    ...splitRef(String(link.ref)),
    anchor: splitRef(String(link.anchorRef)).start,
  }));
  const counts = new Map<string, number>();
  for (const { title, start, anchor } of ties)
    counts.set(title, (counts.get(title) ?? 0) + (start[0] === anchor[0] ? 1 : 0));
  const [[title]] = [...counts].sort((a, b) => b[1] - a[1]);
  const own = ties.filter((tie) => tie.title === title);
  const isTargum = links[0].category === 'Targum';
  // Below the first level, a comment's own number can equal its segment's by chance.
  const agreesTo = (level: number): boolean =>
    own.filter(
      ({ start, anchor }) =>
        anchor.length >= level &&
        (level === 1 || isTargum || start.length > level) &&
        anchor.slice(0, level).every((section, at) => section === start[at]),
    ).length >
    own.length / 2;
  let levels = 0;
  while (agreesTo(levels + 1)) levels++;

  const collective = isRecord(links[0].collectiveTitle) ? links[0].collectiveTitle : {};
  const short = (name: unknown, book: string | undefined): string | undefined =>
    stringOf(book && typeof name === 'string' ? withoutBook(name, book) : name);
  const name = short(collective.en, base.work) ?? withoutBook(work, base.work);
  const hebrewName = short(collective.he, base.hebrewWork);
  return {
    name,
    hebrewName,
    followsText: levels > 0,
    title,
    ownNames: [withoutBook(work, base.work), work, title],
    sharedNames: [name, hebrewName, stringOf(collective.he), stringOf(links[0].heTitle)].flatMap((each) => each ?? []),
    isTargum,
    levels,
  };
}

function withoutBook(title: string, book: string): string {
  return title.endsWith(` ${book}`) ? title.slice(0, -book.length - 1).replace(/(,| on| to| על)$/, '') : title;
}

/** A part of a name is not enough: "Tosafot" must not bring Tosafot HaRosh where Tosafot is silent. */
function named(name: string, offer: readonly Commentary[]): Commentary | undefined {
  const fold = (each: string): string => foldTitle(each).replace(/^(targum|תרגום)/, '');
  const wanted = fold(name);
  if (wanted === '') {
    const targumim = offer.filter(({ isTargum }) => isTargum);
    return targumim.length === 1 ? targumim[0] : named('Onkelos', targumim);
  }
  const own = offer.find(({ ownNames }) => ownNames.some((each) => fold(each) === wanted));
  const shared = offer.filter(({ sharedNames }) => sharedNames.some((each) => fold(each) === wanted));
  return own ?? shared.find(({ ownNames }) => ownNames[0] === shared[0].sharedNames[0]) ?? shared[0];
}

/** The comments of this name on the passage, in their primary version. Nothing if the work has none there. */
export async function getCommentary(client: Client, base: Passage, name: string): Promise<Passage | undefined> {
  let offer: Commentary[] = [];
  for (let sections = 1; sections <= Math.min(SECTIONS_SEARCHED, base.sections.length); sections++) {
    offer = await listCommentaries(client, base, sections);
    const found = named(name, offer);
    if (found) return getComments(client, base, found);
  }

  // It may begin later in the passage, or be spelled in another way that the server knows.
  const guess = await getPassage(client, joinRef(`${name} on ${base.book}`, base.from, base.to));
  if ('refusal' in guess) {
    const silent = /^We have no text for (.+)\.$/.exec(guess.refusal)?.[1];
    if (silent && splitRef(silent).title !== base.book) return undefined;
  } else if (guess.work !== base.work) {
    const known = named(guess.work, offer);
    if (known) return getComments(client, base, known);
    if (isByDaf(guess) === isByDaf(base) && guess.from.join() === base.from.join())
      return (await strays(client, guess, base)) ? refuseNumbering(name, guess.book, base) : guess;
  }

  const names = offer.filter(({ followsText }) => followsText).map((each) => each.name);
  const languages = [...new Set(base.available.map(({ language }) => language))];
  const [near] = nearNames(name, [...names, ...languages, ...offer.flatMap(({ hebrewName }) => hebrewName ?? [])]);
  return fail(
    'unknown-commentary',
    `No commentary or translation named ${quote(name)} was found for ${base.ref}.`,
    `${near ? `Did you mean "${near}"? ` : ''}Commentaries: ${names.join(', ') || 'none'}. Languages: ${languages.join(', ') || 'none'}.`,
  );
}

/** The Rif has a page 10a too, but his links show that it is not on the Talmud's. */
async function strays(client: Client, { firstSection }: Passage, base: Passage): Promise<boolean> {
  const links = await getLinks(client, firstSection, `the links of ${firstSection}`);
  const ties = links.filter((link) => link.index_title === base.work);
  const sectionOf = (ref: unknown): string | undefined => splitRef(String(ref)).start.at(0);
  return ties.length > 0 && !ties.some(({ ref, anchorRef }) => sectionOf(ref) === sectionOf(anchorRef));
}

function refuseNumbering(name: string, title: string, base: Passage): never {
  return fail(
    'nothing-to-fetch',
    `${name} has its own numbering, so it cannot be set beside ${base.ref}.`,
    `Leave it out, or fetch "${title}" as a text of its own.`,
  );
}

async function getComments(client: Client, base: Passage, { name, title, levels }: Commentary): Promise<Passage> {
  if (levels === 0) refuseNumbering(name, title, base);
  const from = base.from.slice(0, levels);
  let ref = joinRef(title, from, base.to.slice(0, levels));
  let answer = await getPassage(client, ref);
  // The server refuses a range that runs past a work's end, and says where that is.
  const end = 'refusal' in answer ? / ends at \D+ (\d+[ab]?)\.$/.exec(answer.refusal)?.[1] : undefined;
  if (end && parseInt(end) >= parseInt(from[0]))
    answer = await getPassage(client, (ref = joinRef(title, from.slice(0, 1), [end])));
  return 'refusal' in answer ? refused(ref, answer, `Leave ${name} out, or choose another passage.`) : answer;
}
