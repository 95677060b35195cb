import { TalmudifierError } from '../../base/diagnostics.js';
import type { HeadedText } from '../../config/headings.js';
import { parseMarkdown } from '../../text/markdown.js';
import { type Parts, splitParts, textsHeaded } from '../../text/parts.js';

export interface Divided {
  title: string | undefined;
  /** In the file's order, each with its Markdown. */
  texts: (HeadedText & { markdown: string })[];
}

const DEFINITION = /^\[(?!\^)([^\]\n]+)\]:[ \t]*<?(?:https?:|mailto:|data:|\S+\.(?:png|jpe?g)).*$/gim;
const RULE = String.raw`(?:-{3,}|\*{3,}|_{3,5}|=+|--)[ \t]*`;
/** The line under a part's heading, and the rules that only divided parts on the screen. */
const DIVIDERS = new RegExp(String.raw`^\s*${RULE}\n|\n[ \t]*\n${RULE}\s*$`, 'g');

/** One file's texts, each in the very characters that it was written in. */
export function splitMarkdown(source: string, file: string): Divided {
  const lines = source.split(/\r\n?|\n/);
  const blocks = parseMarkdown(source, file, () => undefined);
  let parts: Parts | undefined;
  try {
    parts = splitParts(blocks, file);
  } catch (error) {
    // The command refuses what may be a slip. Here it can be seen and mended, so it goes to the center.
    if (!(error instanceof TalmudifierError)) throw error;
  }
  const headed = textsHeaded(blocks, file);
  const isHeaded = headed[0].origin.line !== undefined;
  const isThree = !isHeaded && parts?.texts.size === 3;
  const texts = isHeaded || isThree ? headed : headed.filter(({ name }) => name === 'center');
  const starts = texts.map(
    ({ name, origin }, at) => origin.line ?? (at > 0 ? (parts?.texts.get(name)?.[0].line ?? 1) : 1),
  );
  const between = (from: number, to: number = lines.length + 1): string =>
    lines
      .slice(from - 1, to - 1)
      .filter((_, at) => from + at !== parts?.title?.line)
      .join('\n')
      .replace(/^---\n[^]*?\n---(?:\n|$)/, (matter) => (from === 1 && matter.includes(':') ? '' : matter))
      .replace(DIVIDERS, '')
      .replace(/^\s*\n|\s+$/g, '');

  const own = new Map<string, Divided['texts'][number]>();
  const add = (text: HeadedText, markdown: string): void =>
    void own.set(text.name, {
      ...text,
      markdown: [own.get(text.name)?.markdown, markdown].filter(Boolean).join('\n\n'),
    });
  const above = between(1, starts[0]);
  if (above)
    add(texts.find(({ place }) => place === 'center') ?? { name: 'center', place: 'center', origin: {} }, above);
  texts.forEach((text, at) => add(text, between(starts[at] + (isHeaded ? 1 : 0), starts[at + 1])));
  // A link or picture may be defined in another part than the one that shows it.
  for (const [line, label] of source.matchAll(DEFINITION)) {
    for (const text of own.values())
      if (text.markdown.includes(`[${label}]`) && !text.markdown.includes(line)) text.markdown += `\n\n${line}`;
  }
  return { title: parts?.title?.text, texts: [...own.values()] };
}
