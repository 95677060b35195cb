import { memo } from '../../base/collections.js';
import { decodeText } from '../../base/decode.js';
import { diagnostic, fail, gather, quote, type SourcePosition, type Warn } from '../../base/diagnostics.js';
import type { Host } from '../../base/host.js';
import { readText } from '../read-file.js';
import { alignWith, inOrder, onlyPart } from './align.js';
import { listOf, WHERE_FROM } from './fields.js';
import { type Part, parseSefaria, readVersion, type SefariaFile } from './file.js';
import { bookName, followLinks, type LinkFile } from './otzaria-links.js';
import type { Line } from './otzaria.js';
import {
  chooseVersion,
  isOtzariaLinks,
  refuseOtherKinds,
  type Version,
  versionsNamed,
  versionsOf,
} from './versions.js';

/** A path, which may end in `#` and the name of a version or a part. */
export interface Asked<Wish> {
  wish: Wish;
  path: string;
  origin: SourcePosition & { folder?: string };
}

interface Context {
  host: Host;
  encoding: string | undefined;
  warn: Warn;
}

/** A file of any format, in the shape of Sefaria's JSON. */
interface Document {
  file: string;
  folder: string | undefined;
  root: unknown;
  /** Of an Otzaria book. */
  lines?: Line[];
}

const CSV_HEADER = /^ *"?Index Title *"? *([,;\t|])/im;
/** Otzaria keeps its links beside the root of its books, which lie at most so deep. */
const LIBRARY_DEPTH = 9;

/** Reads the files of an edition, the text first, and numbers the sections of the others as the text's are. */
export async function openSefaria<Wish>(
  asked: readonly Asked<Wish>[],
  hasRange: boolean,
  context: Context,
): Promise<{ text: SefariaFile; others: { wish: Wish; file: SefariaFile }[] }> {
  const documents = new Map<string, Promise<Document>>();
  const all = await gather(
    asked.map(({ wish, path: typed, origin }, at) => async () => {
      const { path, choices } = splitChoices(typed, origin.folder, context.host);
      const located = context.host.locate(path, origin.folder) ?? path;
      const document = await memo(documents, located, () => readDocument({ path, origin }, context));
      const { root, file } = document;
      if (at > 0 && isOtzariaLinks(root)) return { wish, document, choices, root: undefined };
      refuseOtherKinds(root, file);
      return { wish, document, choices, root };
    }),
  );
  const uses = all.flatMap(({ root, ...use }) => (root ? [{ ...use, root }] : []));
  const givenLinks = all
    .filter(({ root }) => !root)
    .map(({ document }) => ({ file: document.file, links: document.root }));

  // Versions that are asked for by name are taken before the other uses of a file choose.
  const versions = new Map<Document, Version[]>();
  const taken = new Set<Version>();
  const files = new Map<(typeof uses)[number], SefariaFile>();
  await gather(
    uses
      .toSorted((a, b) => b.choices.length - a.choices.length)
      .map((use) => () => {
        const { document, root, choices } = use;
        const offered = memo(versions, document, () => versionsOf(root, document.file));
        const named = choices.find((choice) => versionsNamed(offered, choice).length > 0);
        const version = chooseVersion(offered, named, taken);
        taken.add(version);
        const file = choices
          .filter((choice) => choice !== named)
          .reduce(
            (whole, choice) => onlyPart(whole, choice) ?? failOnChoice(choice, offered, whole),
            readVersion(root, version, document.file),
          );
        files.set(use, file);
      }),
  );

  const [center, ...rest] = uses.map((use) => ({ ...use, file: files.get(use)! }));
  const text = inOrder(center.file, hasRange, context.warn);
  const isExcerpt =
    text.parts?.every(({ key }) => key !== '') && (text.parts.length === 1 || center.choices.length > 0);
  const others = await gather(
    rest.map(({ wish, document, file }) => () => {
      const linked = linkUp(file, document, center.document, givenLinks, context);
      return { wish, file: alignWith(text, linked, isExcerpt ?? false, context.warn) };
    }),
  );
  if (givenLinks.length > 0 && !(center.document.lines && rest.some(({ document }) => document.lines)))
    refuseOtherKinds(givenLinks[0].links, givenLinks[0].file);
  return { text, others };
}

/** A file may have a # in its own name, so the longest path that exists is meant. */
function splitChoices(typed: string, folder: string | undefined, host: Host): { path: string; choices: string[] } {
  const pieces = typed.split('#');
  for (let count = pieces.length; count > 0 && pieces.length > 1; count--) {
    const path = pieces.slice(0, count).join('#');
    if (path && host.locate(path, folder) !== undefined) return { path, choices: pieces.slice(count).filter(Boolean) };
  }
  return { path: typed, choices: [] };
}

function failOnChoice(choice: string, versions: readonly Version[], { file, parts = [] }: SefariaFile): never {
  const offers = [
    ...versions.flatMap(({ languages, title }) => [languages[0], title]),
    ...parts.map(({ key }) => key.split(', ')[0]),
  ];
  const names = [...new Set(offers.filter(Boolean))].map((each) => quote(`#${each}`, 200)).join(', ');
  const hint = names ? `End the path with one of ${names}.` : 'Leave out the # and what follows it.';
  return fail('not-sefaria', `This file has no version or part ${quote(choice, 200)}.`, hint, { file });
}

/** The format is told by the content, as files are often renamed. */
async function readDocument(request: Omit<Asked<unknown>, 'wish'>, context: Context): Promise<Document> {
  const { text, file, folder } = readText(request, context);
  if (!/\S/.test(text)) fail('not-sefaria', 'This file is empty.', 'Save or download it again.', { file });
  const head = text.slice(0, 1000);
  if (/^\s*[{[]/.test(head)) return { file, folder, root: parseSefaria(text, file) };
  if (/^\s*<h1\b/i.test(head)) return { file, folder, ...(await import('./otzaria.js')).readOtzaria(text) };
  const delimiter = CSV_HEADER.exec(head)?.[1];
  if (delimiter) return { file, folder, root: (await import('./csv.js')).readCsv(text, delimiter, file) };
  const root = (await import('./plain.js')).readPlain(text, file);
  if (root) return { file, folder, root };
  if (/\.json$/i.test(file)) return { file, folder, root: parseSefaria(text, file) };
  const message = /^"?Citation 1/.test(head)
    ? "This is a table of Sefaria's links, not a text."
    : "This is neither one of Sefaria's exports nor a book of Otzaria's.";
  return fail('not-sefaria', message, WHERE_FROM, { file });
}

/** An Otzaria commentary, addressed by its links to an Otzaria text. */
function linkUp(
  file: SefariaFile,
  own: Document,
  text: Document,
  given: readonly LinkFile[],
  context: Context,
): SefariaFile {
  if (!own.lines || !text.lines) return file;
  const [commentary, base] = [
    { file: own.file, lines: own.lines },
    { file: text.file, lines: text.lines },
  ];
  const lines =
    followLinks(commentary, base, given, context.warn) ??
    followLinks(commentary, base, findLinks(own, context), context.warn) ??
    followLinks(commentary, base, findLinks(text, context), context.warn);
  if (!lines) {
    const depthOf = (book: readonly Line[]): number => book.reduce((most, { path }) => Math.max(most, path.length), 0);
    if (depthOf(own.lines) <= depthOf(text.lines)) {
      const message = "No links tie this book to the text, so its lines are paired with the text's by their numbers.";
      const hint = `Put Otzaria's ${quote(`${bookName(own.file)}_links.json`, 200)} beside it, and keep the names of the books' files.`;
      context.warn(diagnostic('sefaria-mismatch', message, hint, { file: file.file }));
    }
    return file;
  }
  const parts = new Map<string, Part>();
  for (const { key, path, html } of lines) {
    const part = memo(parts, key, () => ({ key, first: 0, depth: 0, isDivided: true, entries: [] }));
    part.entries.push({ section: path[0] ?? 0, segment: path[1] ?? 0, path, html });
  }
  const entries = [...parts.values()].flatMap((part) =>
    part.entries.sort((a, b) => a.section - b.section || a.segment - b.segment),
  );
  const isCommentary = !/^(?:תרגום|אונקלוס)/.test(file.title ?? '');
  // Its comments now go by the text's segments, and no longer by their own count.
  return {
    ...file,
    parts: [...parts.values()],
    entries,
    isCommentary,
    isFiledAsCommentary: isCommentary,
    sectionNames: [],
  };
}

function findLinks({ file, folder }: Document, { host, encoding, warn }: Context): LinkFile[] {
  const folders = ['', ...Array.from({ length: LIBRARY_DEPTH }, (_, up) => `${'../'.repeat(up)}links/`)];
  for (const each of folders) {
    const located = host.locate(`${each}${bookName(file)}_links.json`, folder);
    if (located === undefined) continue;
    const { name, bytes } = host.read(located, 'text');
    return [{ file: name, links: listOf(parseSefaria(decodeText(bytes, { file: name, encoding, warn }), name)) }];
  }
  return [];
}
