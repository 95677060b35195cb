import { memo } from '../base/collections.js';
import { checkSourceSize, decodeText } from '../base/decode.js';
import { diagnostic, fail, gather, quote, TalmudifierError, type Warn } from '../base/diagnostics.js';
import type { Host } from '../base/host.js';
import { isUsual } from '../base/places.js';
import type { HeadedText } from '../config/headings.js';
import type { ChapterSettings, Settings, TextRequest } from '../config/settings.js';
import { parseMarkdown, type SourceBlock, toParagraphs } from './markdown.js';
import type { Chapter, Work } from './model.js';
import { isPlain, MAY_DECLARE } from './part-heading.js';
import { splitParts, textsHeaded } from './parts.js';

export interface SourceContext {
  host: Host;
  encoding: string | undefined;
  warn: Warn;
  /** Files already read, since a pipe can be read only once. */
  opened?: Map<string, ReturnType<Host['read']>>;
}

/** The texts that these files hold, if any declares a further one. A file's other faults are left to `readWork`. */
export function findHeadedTexts(requests: readonly TextRequest[], context: SourceContext): HeadedText[] {
  const warn = (): void => undefined;
  const unlessFaulty = <T>(read: () => T[]): T[] => {
    try {
      return read();
    } catch (error) {
      if (error instanceof TalmudifierError) return [];
      throw error;
    }
  };
  const files = requests.flatMap((request) => unlessFaulty(() => [readText(request, { ...context, warn })]));
  if (!files.some(({ text }) => MAY_DECLARE.test(text))) return [];
  const all = files.flatMap(({ text, file }) => unlessFaulty(() => textsHeaded(parseMarkdown(text, file, warn), file)));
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

/** Reads the Markdown that the config names: all of it, or only one chapter, counted from 1. */
export async function readWork(settings: Settings, context: SourceContext, only?: number): Promise<Work> {
  const isBook = settings.chapters.length > 0;
  if (isBook && settings.source) {
    fail('bad-value', 'The config has both "source_text" and "chapters".', 'Move that text into a chapter.');
  }
  if (!isBook && !settings.source) {
    fail(
      'no-text',
      'No text is given.',
      'Add "source_text" to the config, or name Markdown files on the command line.',
    );
  }
  const all = settings.source ? [{ title: settings.title, source: settings.source }] : settings.chapters;
  if (only !== undefined && !all[only - 1]) {
    fail('no-such-chapter', `There is no chapter ${only}.`, `Choose one from 1 to ${all.length}.`);
  }
  const wanted = only === undefined ? all : [all[only - 1]];
  const chapters = await gather(wanted.map((chapter) => (): Promise<Chapter> => readChapter(chapter, context)));
  return {
    title: isBook ? settings.title.text : chapters[0].title.text,
    heading: isBook && (only ?? 1) === 1 ? settings.title : undefined,
    credits: [],
    chapters,
  };
}

export function readText(
  request: TextRequest,
  { host, encoding, warn, opened = new Map() }: SourceContext,
): { text: string; file: string; folder?: string } {
  if ('markdown' in request) {
    checkSourceSize(request.markdown.length, request.name);
    return { text: request.markdown, file: request.name };
  }
  const located = host.locate(request.path, request.origin.folder);
  if (located === undefined) {
    const tried = request.origin.file ? " It is tried from the config's folder, then from the working folder." : '';
    fail('missing-file', `There is no file ${quote(request.path, 200)}.`, `Check the path.${tried}`, request.origin);
  }
  const { name, bytes, folder } = memo(opened, located, () => host.read(located, 'text'));
  return { text: decodeText(bytes, { file: name, encoding, warn }), file: name, folder };
}

async function readChapter({ title, source, firstPage }: ChapterSettings, context: SourceContext): Promise<Chapter> {
  const { warn } = context;
  const read = (request: TextRequest): { blocks: SourceBlock[]; file: string } => {
    const { text, file, folder } = readText(request, context);
    return { blocks: parseMarkdown(text, file, warn, { host: context.host, folder }), file };
  };
  if ('parts' in source) {
    const texts = await gather(
      Array.from(
        source.parts,
        ([name, part]) =>
          () =>
            [name, toParagraphs(read(part).blocks, warn)] as const,
      ),
    );
    const [file] = [...source.parts.values()].flatMap((part) =>
      'path' in part ? [part.origin.file ?? part.path] : [],
    );
    return { title, texts: new Map(texts), file, firstPage };
  }

  const { blocks, file } = read(source.whole);
  const { texts, title: found } = splitParts(blocks, file, warn);
  if (!found || found.text === title.text) return { title, texts, file, firstPage };
  const origin = { file, line: found.line };
  if (!title.text) return { title: { ...title, text: found.text, origin }, texts, file, firstPage };
  const message = `The title ${quote(found.text)} is not printed, since ${quote(title.text)} was given.`;
  warn(diagnostic('unused-title', message, 'Remove one of them.', origin));
  return { title, texts, file, firstPage };
}
