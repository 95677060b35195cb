import type { Token } from 'markdown-it';
import { diagnostic, type Warn } from '../base/diagnostics.js';
import type { Host } from '../base/host.js';
import { cleanSource } from './clean.js';
import { type InlineContext, InlineReader } from './markdown/inline.js';
import { createParser } from './markdown/parser.js';
import { type Paragraph, span } from './model.js';

export interface SourceParagraph extends Paragraph {
  /** Its first line is, which makes it a further paragraph of the note above it. */
  indented?: boolean;
}

/** A paragraph or a heading of the source. */
export interface SourceBlock {
  isHeading: boolean;
  line: number;
  paragraphs: Paragraph[];
}

/** Where the pictures that a text names are looked for. */
export interface PictureFolder {
  host: Host;
  folder: string | undefined;
}

const FRONT_MATTER = /^\n*---[ \t]*\n(?:#.*\n|\n)*[\w"'-][\w "'-]*:(?:.*\n){1,500}?(?:---|\.\.\.)[ \t]*(?=\n|$)/;
const INDENT = /^(?: {2}| ?\t)/;
/** To CommonMark, a note that is only an address would define a link, and vanish. */
const NOTE_OF_ADDRESS = /^[ \t]*\[\^[^\s[\]]{1,200}\]:(?=\s{0,20}<?(?:https?|mailto):)/gim;
const TABLE_RULE = /^[ \t|:-]+$/;

export function parseMarkdown(source: string, file: string, warn: Warn, _pictures?: PictureFolder): SourceBlock[] {
  const context: InlineContext = { parser: createParser(), file, warn };
  const unsupported = (line: number, message: string, hint: string): void =>
    warn(diagnostic('unsupported-markdown', message, hint, { file, line }));
  const text = flattenTables(cleanSource(source).replace(FRONT_MATTER, keepLineEnds), (line) =>
    unsupported(line, 'Tables are not supported; the cells are printed as running text.', 'Rewrite it as sentences.'),
  );

  const blocks: SourceBlock[] = [];
  const tokens: Token[] = context.parser.parse(text.replace(NOTE_OF_ADDRESS, '$&<!---->'), {});
  const lines = text.split('\n');
  tokens.forEach((token, index) => {
    const line = (token.map?.[0] ?? 0) + 1;
    if (token.type === 'inline') {
      const { paragraphs } = new InlineReader(context, token.content, line).read(token.children ?? []);
      if (INDENT.test(lines[line - 1])) (paragraphs[0] as SourceParagraph).indented = true;
      blocks.push({ isHeading: tokens[index - 1].type === 'heading_open', line, paragraphs });
    } else if (token.type === 'fence') {
      unsupported(
        line,
        'Code blocks are not supported; it is printed as running text.',
        'For a note use one backtick.',
      );
      const content = [{ ...span(`${token.info} ${token.content}`, {}, { line }), literal: true }];
      blocks.push({ isHeading: false, line, paragraphs: [{ content, file, line }] });
    } else if (token.type === 'hr') {
      unsupported(line, 'Horizontal rules are not supported; it is left out.', 'Write \\* \\* \\* to print stars.');
    }
  });
  return blocks;
}

/** The paragraphs of one text. A heading has no place on a daf, so it becomes a bold paragraph. */
export function toParagraphs(blocks: readonly SourceBlock[], warn: Warn): Paragraph[] {
  return blocks.flatMap(({ isHeading, line, paragraphs }) => {
    if (!isHeading) return paragraphs;
    const message = 'Headings are not supported inside a text; it is printed as a bold paragraph.';
    const hint = 'Use "title" or "chapters" in the config, or write **bold**.';
    warn(diagnostic('unsupported-markdown', message, hint, { file: paragraphs[0].file, line }));
    return paragraphs.map((paragraph) => ({
      ...paragraph,
      content: paragraph.content.map((inline) =>
        inline.kind === 'text' ? { ...inline, style: { ...inline.style, bold: true } } : inline,
      ),
    }));
  });
}

function keepLineEnds(text: string): string {
  return text.replace(/[^\n]+/g, '');
}

/** A table parser drops cells that the header lacks, so tables are undone as text, line for line. */
function flattenTables(text: string, report: (line: number) => void): string {
  if (!text.includes('|')) return text;
  const lines = text.split('\n');
  for (let rule = 1; rule < lines.length; rule++) {
    const isRule = TABLE_RULE.test(lines[rule]) && lines[rule].includes('|') && lines[rule].includes('-');
    if (!isRule || !lines[rule - 1].includes('|')) continue;
    report(rule);
    for (let row = rule - 1; lines[row]?.includes('|'); row++) {
      lines[row] = row === rule ? '<!-- -->' : lines[row].replace(/(?<!\\)\|/g, ' ');
    }
  }
  return lines.join('\n');
}
