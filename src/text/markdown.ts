import { last } from '../base/collections.js';
import type { Warn } from '../base/diagnostics.js';
import type { Memory } from '../base/memory.js';
import { Divisions } from './markdown/divisions.js';
import type { InlineContext } from './markdown/inline.js';
import { readLeaf } from './markdown/leaves.js';
import { markersOf } from './markdown/markers.js';
import { countDefinitionLines, createParser } from './markdown/parser.js';
import { PictureFinder, type PictureFolder } from './markdown/pictures.js';
import { recallingReader } from './markdown/recall-leaf.js';
import { type Leaf, scanLeaves } from './markdown/scan.js';
import { sourceLines } from './markdown/source.js';
import { isShortLine, makeVerse } from './markdown/verse.js';
import { opensComment, type Paragraph, plainText } from './model.js';

export interface SourceParagraph extends Paragraph {
  /** Its first line is, or no empty line stands above it: either makes it a further paragraph of a note. */
  indented?: boolean;
}

/** A heading of the source, or what stands between two empty lines. */
export interface SourceBlock {
  isHeading: boolean;
  line: number;
  paragraphs: Paragraph[];
  /** Those written within its lines. They go to the end of its text, where nothing can run on into them. */
  footnotes?: Paragraph[];
}

export function parseMarkdown(
  source: string,
  file: string,
  warn: Warn,
  pictures?: PictureFolder,
  keepsLines?: boolean,
  memory?: Memory,
): SourceBlock[] {
  const footnotes: Paragraph[] = [];
  const context: InlineContext = {
    footnotes,
    parser: createParser(),
    definitions: {},
    divisions: new Divisions(source),
    pictures: new PictureFinder(pictures),
    file,
    warn,
    keepsLines,
  };
  const leaves = scanLeaves(sourceLines(source, file, warn)).filter((leaf) => takeDefinitions(leaf, context));
  const markers = markersOf(leaves);
  const read = memory ? recallingReader(memory, context) : readLeaf;
  const blocks: SourceBlock[] = [];
  let isOpen = false;
  for (const leaf of leaves) {
    const earlier = footnotes.length;
    const paragraphs: SourceParagraph[] = read(leaf, leaf.item && markers.get(leaf.item), context);
    isOpen &&= leaf.adjoins;
    if (paragraphs.length === 0) continue;
    const isNested = leaf.listDepth + leaf.quoteDepth > 0;
    const isHeading =
      !isNested && (leaf.kind === 'heading' || paragraphs.every(({ block }) => block?.kind === 'heading'));
    const standsAlone = isHeading || (!isNested && leaf.kind === 'rule');
    const joins = isOpen && !standsAlone;
    paragraphs.forEach((paragraph, index) => {
      if (leaf.indented || ((joins || index > 0) && !opensComment(paragraph) && !paragraph.pageBreak))
        paragraph.indented = true;
    });
    if (!joins) blocks.push({ isHeading, line: leaf.lines[0].line, paragraphs: [] });
    for (const paragraph of paragraphs) last(blocks).paragraphs.push(paragraph);
    for (const note of footnotes.slice(earlier)) (last(blocks).footnotes ??= []).push(note);
    isOpen = !standsAlone;
  }
  markRefrains(blocks);
  return blocks;
}

/** The paragraphs of one text. */
export function toParagraphs(blocks: readonly SourceBlock[]): Paragraph[] {
  return [...blocks.flatMap(({ paragraphs }) => paragraphs), ...blocks.flatMap(({ footnotes = [] }) => footnotes)];
}

/** Takes link definitions off a paragraph's start. False if nothing is left. */
function takeDefinitions(leaf: Leaf, { parser, definitions }: InlineContext): boolean {
  if (leaf.kind !== 'paragraph' || leaf.item || !/^\[(?!\^).*\]:/.test(leaf.lines[0].text)) return true;
  const source = leaf.lines.map(({ text }) => text).join('\n');
  leaf.lines = leaf.lines.slice(countDefinitionLines(parser, source, definitions));
  return leaf.lines.length > 0;
}

/** A short line between two stanzas is one too. */
function markRefrains(blocks: readonly SourceBlock[]): void {
  const isStanza = (block?: SourceBlock): boolean =>
    block?.paragraphs.every((each) => each.block?.kind === 'verse') ?? false;
  blocks.forEach(({ paragraphs: [line, ...others] }, at) => {
    if (others.length > 0 || line.block?.kind || !isStanza(blocks[at - 1]) || !isStanza(blocks[at + 1])) return;
    if (isShortLine(line) && !opensComment(line) && !plainText(line.content).startsWith('#')) makeVerse(line);
  });
}
