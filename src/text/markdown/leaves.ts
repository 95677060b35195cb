import { last } from '../../base/collections.js';
import { diagnostic } from '../../base/diagnostics.js';
import { type Block, isWordless } from '../block.js';
import { hasInk } from '../clean.js';
import { type Paragraph, plainText, span } from '../model.js';
import { BRACES, readAttributes } from './attributes.js';
import { type InlineContext, InlineReader } from './inline.js';
import type { Leaf, LeafLine } from './scan.js';
import { makeVerse, markVerse, spacesBreakLines } from './verse.js';

const HEADING_ATTRIBUTES = new RegExp(`${BRACES}$`);

/** The paragraphs of one leaf, each with its place in quotations and lists. */
export function readLeaf(leaf: Leaf, marker: string | undefined, context: InlineContext): Paragraph[] {
  const paragraphs = readByKind(leaf, context);
  context.divisions.endParagraph();
  const { listDepth, quoteDepth } = leaf;
  for (const paragraph of listDepth + quoteDepth > 0 ? paragraphs : []) {
    const block: Block = (paragraph.block ??= {});
    if (listDepth > 0) block.listDepth = listDepth;
    if (quoteDepth > 0) block.quoteDepth = quoteDepth + (block.quoteDepth ?? 0);
  }
  const first = paragraphs.find(isPrinted) ?? (paragraphs[0] as Paragraph | undefined);
  if (marker && first) first.block = { ...first.block, marker };
  return paragraphs;
}

export function isPrinted({ block, content }: Paragraph): boolean {
  return isWordless(block) || block?.marker !== undefined || hasInk(plainText(content));
}

function readByKind({ kind, lines, level }: Leaf, context: InlineContext): Paragraph[] {
  const { file, divisions } = context;
  const [{ text, line }] = lines;
  switch (kind) {
    case 'paragraph':
      return readParagraph(lines, context);
    case 'heading':
      return readHeading(lines, level ?? 1, context);
    case 'line_block':
      return readLineBlock(lines, context);
    case 'callout': {
      const [opening, type] = /^\[!([^\]]+)\][+-]?\s*/.exec(text) as RegExpExecArray;
      const title = text.slice(opening.length).trim() || type[0].toUpperCase() + type.slice(1).toLowerCase();
      const paragraphs = new InlineReader(context, [{ ...lines[0], text: title }], { style: { bold: true } }).read();
      return paragraphs.map((each) => ({ ...each, block: { ...each.block, keepsWithNext: true } }));
    }
    case 'code': {
      const message = 'Code blocks are not supported; it is printed as running text.';
      context.warn(diagnostic('unsupported-markdown', message, 'For a note use one backtick.', { file, line }));
      return [
        { content: [{ ...span(lines.map((each) => each.text).join(' '), {}, { line }), literal: true }], file, line },
      ];
    }
    case 'division': {
      const name = /\{.*\}|[\w-]+/.exec(text)?.[0];
      if (name) divisions.push(':::', readAttributes(name[0] === '{' ? name : `.${name}`));
      return name || divisions.pop(':::') ? [] : readParagraph(lines, context);
    }
    default:
      return [{ content: [], file, line, block: { kind } }];
  }
}

function readParagraph(lines: readonly LeafLine[], context: InlineContext): Paragraph[] {
  const texts = lines.map(({ text }) => text);
  // A stanza's last line is often ended as its others are.
  const isBroken = last(texts).trim() === '\\' || texts.slice(0, -1).some((text) => text.endsWith('\\'));
  const closing = { ...last(lines), text: last(texts).trimEnd() };
  if (isBroken) closing.text = closing.text.replace(/(?<!\\)\\$/, '<br>');
  const options = { spacesBreak: spacesBreakLines(texts) };
  const paragraphs = new InlineReader(context, [...lines.slice(0, -1), closing], options).read();
  if (paragraphs.length > 1) markVerse(paragraphs);
  return paragraphs;
}

function readHeading(lines: readonly LeafLine[], level: number, context: InlineContext): Paragraph[] {
  const typed = last(lines).text.trimEnd();
  const braces = HEADING_ATTRIBUTES.exec(typed.slice(-502))?.[0] ?? '';
  const text = typed
    .slice(0, typed.length - braces.length)
    .trimEnd()
    .replace(/(?:^|[ \t])#{1,20}$/, '');
  const name = `h${level}`;
  context.divisions.push(name, readAttributes(braces));
  const paragraphs = new InlineReader(context, [...lines.slice(0, -1), { ...last(lines), text }]).read();
  context.divisions.pop(name);
  return paragraphs;
}

/** Pandoc's: a line keeps its leading spaces, and an empty one divides stanzas. */
function readLineBlock(lines: readonly LeafLine[], context: InlineContext): Paragraph[] {
  let continued = false;
  return lines.flatMap(({ text, line, offset }) => {
    const words = text
      .slice(2)
      .trimEnd()
      .replace(/^ +/, (spaces) => '\u00a0'.repeat(spaces.length));
    const paragraphs = new InlineReader(context, [{ text: words, line, offset: offset + 2 }]).read();
    if (continued && paragraphs.length > 0) paragraphs[0].continued = true;
    continued = words !== '';
    if (!continued) return [];
    for (const paragraph of paragraphs) if (!paragraph.block?.kind) makeVerse(paragraph);
    return paragraphs;
  });
}
