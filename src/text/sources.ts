import { mapValues, memo } from '../base/collections.js';
import { documentFormat } from '../base/decode.js';
import { diagnostic, fail, gather, quote, TalmudifierError, type Warn } from '../base/diagnostics.js';
import type { LoadedFile } from '../base/host.js';
import type { Memory } from '../base/memory.js';
import { isUsual } from '../base/places.js';
import type { HeadedText } from '../config/headings.js';
import type { ChapterSettings, Settings, TextRequest } from '../config/settings.js';
import { parseMarkdown, type SourceBlock, toParagraphs } from './markdown.js';
import { type Chapter, FORCED_BREAK, type Paragraph, span, type Work } from './model.js';
import { isPlain, MAY_DECLARE } from './part-heading.js';
import { splitParts, textsHeaded } from './parts.js';
import { type FileContext, readFile, readText } from './read-file.js';
import { NOTE_KINDS, type Source } from './source.js';

export interface SourceContext extends FileContext {
  /** Word and HTML files already parsed. */
  parsed?: Map<LoadedFile, Source>;
  /** Every line of a Markdown file is a line of the page. */
  keepsLines?: boolean;
  memory?: Memory;
}

/** As on a daf, a document's notes wrap around its text, until both sides are taken. */
const NOTE_PLACES = ['right', 'left', 'foot'] as const;
const NOTE_BRACKETS = [undefined, 'round', 'square'] as const;

/** The texts that these files hold, if any declares a further one. A file's other faults are left to `readWork`. */
export async function findHeadedTexts(requests: readonly TextRequest[], context: SourceContext): Promise<HeadedText[]> {
  const unlessFaulty = async <T>(read: () => T[] | Promise<T[]>): Promise<T[]> => {
    try {
      return await read();
    } catch (error) {
      if (error instanceof TalmudifierError) return [];
      throw error;
    }
  };
  const quiet: SourceContext = { ...context, warn: () => undefined };
  const sources: Source[] = [];
  for (const request of requests) sources.push(...(await unlessFaulty(async () => [await openSource(request, quiet)])));
  if (!sources.some((source) => source.mayDeclare())) return [];
  const headed = await Promise.all(sources.map((source) => unlessFaulty(() => source.headed())));
  const all = [...headed.flat(), ...commentariesOf(sources, headed.flat())];
  const byName = new Map<string, HeadedText>();
  for (const text of all) {
    const place = isUsual(text.name) ? text.name : memo(byName, text.name, () => text).place;
    if (place !== text.place) {
      const message = `${quote(text.label ?? text.name)} names a text in two places, ${place} and ${text.place}.`;
      fail('doubled-part', message, 'Keep it in one place, or give this part another label.', text.origin);
    }
    memo(byName, text.name, () => text);
  }
  return all.every(isPlain) ? [] : [...byName.values()];
}

/** Each kind of note has one place in all chapters. */
function commentariesOf(sources: readonly Source[], headed: readonly HeadedText[]): HeadedText[] {
  const all = sources.flatMap(({ commentaries, file }) => commentaries.map((each) => ({ ...each, file })));
  return NOTE_KINDS.flatMap((kind) => all.find((each) => each.kind === kind) ?? [])
    .filter(({ kind }) => !headed.some(({ name }) => name === kind))
    .map(({ kind, marks, file }, index) => ({
      name: kind,
      place: NOTE_PLACES[index],
      marks: { style: marks, brackets: NOTE_BRACKETS[index] },
      origin: { file },
    }));
}

/** Reads the texts that the config names: all of it, or only one chapter, counted from 1. */
export async function readWork(settings: Settings, context: SourceContext, only?: number): Promise<Work> {
  const isBook = settings.chapters.length > 0;
  if (isBook && settings.source) {
    fail('bad-value', 'The config has both "source_text" and "chapters".', 'Move that text into a chapter.');
  }
  if (!isBook && !settings.source) {
    fail(
      'no-text',
      'No text is given.',
      'Add "source_text" to the config, or name Markdown or Word files on the command line.',
    );
  }
  const all = settings.source ? [{ title: settings.title, source: settings.source }] : settings.chapters;
  if (only !== undefined && !all[only - 1]) {
    fail('no-such-chapter', `There is no chapter ${only}.`, `Choose one from 1 to ${all.length}.`);
  }
  const wanted = only === undefined ? all : [all[only - 1]];
  const chapters = await gather(
    wanted.map((chapter) => (): Promise<Chapter> => readKeepingLines(chapter, settings.texts, context)),
  );
  return {
    title: isBook ? settings.title.text : chapters[0].title.text,
    heading: isBook && (only ?? 1) === 1 ? settings.title : undefined,
    credits: [],
    chapters,
  };
}

async function openSource(request: TextRequest, given: SourceContext): Promise<Source> {
  const context = { ...given, opened: given.opened ?? new Map<string, LoadedFile>() };
  const { host, encoding, parsed = new Map<LoadedFile, Source>() } = context;
  const loaded = 'path' in request ? readFile(request, context) : undefined;
  const format = loaded && documentFormat(loaded.bytes, loaded.name);
  if (loaded && format) {
    const { openDocument } = await import('./imported/open.js');
    return memo(parsed, loaded, () => openDocument(format, loaded, host, encoding));
  }
  const { text, file, folder } = readText(request, context);
  const blocks = (warn: Warn): SourceBlock[] =>
    parseMarkdown(text, file, warn, { host, folder }, context.keepsLines, context.memory);
  return {
    file,
    mayDeclare: () => MAY_DECLARE.test(text),
    headed: () =>
      textsHeaded(
        parseMarkdown(text, file, () => undefined),
        file,
      ),
    commentaries: [],
    asOneText: (warn) => toParagraphs(blocks(warn)),
    asParts: (warn) => splitParts(blocks(warn), file),
  };
}

/** One file may hold texts with given lines and texts without, so it is read both ways. */
async function readKeepingLines(
  settings: ChapterSettings,
  texts: Settings['texts'],
  context: SourceContext,
): Promise<Chapter> {
  const chapter = await readChapter(settings, texts, context);
  const isGiven = (name: string): boolean => texts.get(name)?.linesAsGiven === true;
  if (![...chapter.texts.keys()].some(isGiven)) return chapter;
  const kept = await readChapter(settings, texts, { ...context, keepsLines: true, warn: () => undefined });
  return {
    ...chapter,
    texts: mapValues(chapter.texts, (own, name) =>
      isGiven(name) ? (kept.texts.get(name) ?? own).map(asGivenLine) : own,
    ),
  };
}

/** Short lines are no sign of verse here. The break at the end keeps a comment that is run in off this line. */
function asGivenLine({ block, ...paragraph }: Paragraph): Paragraph {
  if (block?.kind && block.kind !== 'verse') return { ...paragraph, block };
  const { kind: _verse, ...rest } = block ?? {};
  const content = [...paragraph.content, span(FORCED_BREAK)];
  return Object.keys(rest).length > 0 ? { ...paragraph, content, block: rest } : { ...paragraph, content };
}

async function readChapter(
  { title, source, firstPage }: ChapterSettings,
  settings: Settings['texts'],
  context: SourceContext,
): Promise<Chapter> {
  const { warn } = context;
  if ('parts' in source) {
    const texts = await gather(
      Array.from(
        source.parts,
        ([name, part]) =>
          async () =>
            [name, (await openSource(part, context)).asOneText(warn, settings.get(name))] as const,
      ),
    );
    const [file] = [...source.parts.values()].flatMap((part) =>
      'path' in part ? [part.origin.file ?? part.path] : [],
    );
    return { title, texts: new Map(texts), file, firstPage };
  }

  const whole = await openSource(source.whole, context);
  whole.failIfEmpty?.();
  const { file } = whole;
  const { texts, title: found } = whole.asParts(warn, settings);
  if (!found || found.text === title.text) return { title, texts, file, firstPage };
  const origin = { file, line: found.line };
  if (!title.text) return { title: { ...title, text: found.text, origin }, texts, file, firstPage };
  const message = `The title ${quote(found.text)} is not printed, since ${quote(title.text)} was given.`;
  warn(diagnostic('unused-title', message, 'Remove one of them.', origin));
  return { title, texts, file, firstPage };
}
