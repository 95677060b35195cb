// From a paragraph as Word and HTML have it, with breaks and pictures inside, to the model's.
import { last } from '../../base/collections.js';
import type { Direction } from '../../base/places.js';
import { type Block, isWordless } from '../block.js';
import { hasInk } from '../clean.js';
import { detectDirection } from '../hebrew.js';
import { type Inline, type Paragraph, plainText, span, type Span, type SpanStyle } from '../model.js';
import { readPartHeading } from '../part-heading.js';

export type Piece = Inline | { kind: 'line_break' | 'page_break' } | { kind: 'wordless'; block: Block };

/** A paragraph of the source: one of ours for each line and picture in it. */
export interface Passage {
  paragraphs: Paragraph[];
  line: number;
  role?: 'title' | 'contents' | 'caption';
}

export interface Look {
  block: Block;
  /** The direction that the source gives. `block.align` and the indents are relative to it. */
  direction?: Direction;
  role?: Passage['role'];
}

/** Lines broken by hand are a poem if none is longer. */
export const LONGEST_VERSE = 80;
const LONGEST_ROW = 120;
const LONGEST_MARKER = 8;
/** In ems. A wide page's indents and spaces would swallow a column. */
const MOST = { indent: 6, firstLineIndent: 2, spaceBefore: 3, spaceAfter: 3 } as const;
const AROUND_TABLE = 0.7;
/** Where the file leaves it to the browser, whose space of a whole em is too much for a column. */
export const PARAGRAPH_SPACE = 0.6;
export const RIGHT_TO_LEFT: RegExp = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** Gathers the passages of one story: a body, a note or a cell. */
export class Story {
  readonly passages: Passage[] = [];
  /** The next words begin a page. */
  pageBreak: boolean = false;

  constructor(private readonly file: string) {}

  add(pieces: readonly Piece[], look: Look, line: number): void {
    const lines = linesOf(pieces);
    const worded = lines.filter(({ content }) => hasInk(plainText(content)));
    const text = worded.map(({ content }) => plainText(content)).join(' ');
    const { direction, block: whole } = settled(look, text);
    const isVerse =
      !whole.kind &&
      !whole.listDepth &&
      worded.length > 1 &&
      lines.every(({ block, content }) => !block && plainText(content).length <= LONGEST_VERSE);
    const { marker, spaceBefore, spaceAfter, firstLineIndent, ...shared } = whole;
    if (isVerse) shared.kind = 'verse';
    const above = this.passages.at(-1)?.paragraphs.at(-1)?.block;
    if (look.role === 'caption' && above?.picture && worded.length > 0) {
      above.keepsWithNext = true;
      shared.align ??= above.align ?? 'center';
    }

    const paragraphs: Paragraph[] = [];
    for (const [index, { content, block: own, endsPage }] of lines.entries()) {
      const isEmpty = !own && content.length === 0 && (index > 0 || !marker);
      const previous = lines[index - 1] as Line | undefined;
      const isBlank = isEmpty && !endsPage && !lines[index + 1]?.block && (!previous || index < lines.length - 1);
      if (!isEmpty || (isBlank && !previous?.block && !previous?.endsPage)) {
        const isFirst = paragraphs.length === 0;
        const isRuled = content.every(({ kind }) => kind === 'text') && /^_{8,}$/.test(plainText(content));
        const wordless = isEmpty ? { kind: 'blank' as const } : isRuled ? { kind: 'ruled_line' as const } : own;
        const { align, listDepth, quoteDepth } = shared;
        const block: Block = wordless ? { align, listDepth, quoteDepth, ...wordless } : { ...shared };
        if (isFirst) Object.assign(block, { marker, spaceBefore });
        if (isFirst && !wordless && !isVerse) block.firstLineIndent = firstLineIndent;
        const paragraph: Paragraph = { content: isRuled ? [] : content, file: this.file, line, direction };
        if (!isFirst && !wordless && !isWordless(last(paragraphs).block)) paragraph.continued = true;
        if (this.pageBreak && !isEmpty) [paragraph.pageBreak, this.pageBreak] = [true, false];
        paragraphs.push(withBlock(paragraph, block));
      }
      this.pageBreak ||= endsPage === true;
    }
    const final = paragraphs.pop();
    if (!final) return;
    paragraphs.push(withBlock(final, { ...final.block, spaceAfter }));
    this.passages.push(withTypedHeading({ paragraphs, line, role: look.role }));
  }

  /** A row of a few words stays one line. The cells of any other follow each other. */
  addRow(cells: readonly (readonly Passage[])[]): void {
    const filled = cells.map((cell) => cell.filter((each) => !isBlank(each))).filter((cell) => cell.length > 0);
    const paragraphs = filled.flat().flatMap((passage) => passage.paragraphs);
    const isShort =
      paragraphs.length === filled.length &&
      paragraphs.every(({ block }) => !block?.kind && !block?.marker) &&
      plainText(paragraphs.flatMap(({ content }) => content)).length <= LONGEST_ROW;
    if (isShort && paragraphs.length > 1) {
      const content = paragraphs.flatMap((each, index) => [...(index > 0 ? [span(' | ')] : []), ...each.content]);
      this.add(content, { block: { align: 'start' }, direction: paragraphs[0].direction }, filled[0][0].line);
    } else this.append(filled.flat());
  }

  /** Sets the rows that `addRows` adds apart from the text around them. */
  addTable(addRows: () => void): void {
    const start = this.passages.length;
    addRows();
    const paragraphs = this.passages.slice(start).flatMap((each) => each.paragraphs);
    if (paragraphs.length === 0) return;
    paragraphs[0].block = { spaceBefore: AROUND_TABLE, ...paragraphs[0].block };
    last(paragraphs).block = { spaceAfter: AROUND_TABLE, ...last(paragraphs).block };
  }

  append(passages: readonly Passage[]): void {
    if (this.pageBreak && passages.length > 0) [passages[0].paragraphs[0].pageBreak, this.pageBreak] = [true, false];
    for (const passage of passages) this.passages.push(passage);
  }
}

export function isBlank({ paragraphs }: Passage): boolean {
  return paragraphs.every(({ block }) => block?.kind === 'blank');
}

/** A style with only what is set, so that equal looks are equal objects. */
export function tidyStyle(style: SpanStyle): SpanStyle {
  return Object.fromEntries(Object.entries(style).filter(([, value]) => value));
}

interface Line {
  content: Inline[];
  block?: Block;
  endsPage?: boolean;
}

function linesOf(pieces: readonly Piece[]): Line[] {
  const lines: Line[] = [{ content: [] }];
  for (const piece of pieces) {
    const line = last(lines);
    if (piece.kind === 'wordless') lines.push({ content: [], block: piece.block }, { content: [] });
    else if (piece.kind === 'line_break' || piece.kind === 'page_break') {
      line.endsPage = piece.kind === 'page_break';
      lines.push({ content: [] });
    } else line.content.push(piece as Inline);
  }
  return lines.map((line) => ({ ...line, content: joined(line.content) }));
}

/** Makes one span of neighbors that look alike, which Word splits anywhere, and one space of several. */
function joined(content: readonly Inline[]): Inline[] {
  if (!hasInk(plainText(content))) return content.filter(({ kind }) => kind !== 'text');
  const result: Inline[] = [];
  let afterSpace = true;
  for (const inline of content) {
    if (inline.kind !== 'text') {
      result.push(inline);
      afterSpace = false;
      continue;
    }
    const spaced = inline.text.replace(/[ \t\n\r\f\u2028\u2029]+/g, ' ');
    const text: string = result.length === 0 ? spaced.trimStart() : afterSpace ? spaced.replace(/^ /, '') : spaced;
    if (text === '') continue;
    afterSpace = text.endsWith(' ');
    const previous = last(result) as Inline | undefined;
    if (previous?.kind === 'text' && looksAlike(previous, inline)) previous.text += text;
    else result.push({ ...inline, text });
  }
  for (let end = last(result); end.kind === 'text'; end = last(result)) {
    end.text = end.text.trimEnd();
    if (end.text !== '') break;
    result.pop();
  }
  return result;
}

function looksAlike(a: Span, b: Span): boolean {
  const keys = Object.keys({ ...a.style, ...b.style }) as (keyof SpanStyle)[];
  return a.literal === b.literal && keys.every((key) => a.style[key] === b.style[key]);
}

/** People type Hebrew into left-to-right paragraphs and English into the others, and then push it to the far side. */
function settled({ block, direction }: Look, text: string): Look {
  const letters = text.match(/\p{L}/gu) ?? [];
  const rightToLeft = letters.filter((letter) => RIGHT_TO_LEFT.test(letter)).length;
  const holds =
    direction === 'rtl'
      ? rightToLeft > 0 || letters.length === 0
      : direction === 'ltr' && rightToLeft > 0 && rightToLeft <= 0.75 * letters.length;
  if (holds) return { block, direction };
  const isTurned = block.align === 'end' && (detectDirection(text) ?? 'ltr') !== (direction ?? 'ltr');
  return { block: isTurned ? { ...block, align: undefined } : block };
}

function withBlock(paragraph: Paragraph, given: Block): Paragraph {
  const block = { ...given };
  for (const key of ['indent', 'firstLineIndent', 'spaceBefore', 'spaceAfter'] as const) {
    const least = key === 'firstLineIndent' ? -MOST.firstLineIndent : 0;
    block[key] &&= Math.max(least, Math.min(MOST[key], Math.round(block[key] * 100) / 100));
  }
  // A hanging first line begins where it did.
  if (given.indent && given.firstLineIndent && given.firstLineIndent < -MOST.firstLineIndent)
    block.indent = Math.min(MOST.indent, Math.max(0, given.indent + given.firstLineIndent) + MOST.firstLineIndent);
  let { content } = paragraph;
  const { marker = '', listDepth, kind } = block;
  if (marker && (!listDepth || marker.length > LONGEST_MARKER || /\s/.test(marker))) {
    // Such a number cannot hang, so it is the first word. A part's heading needs none.
    if (kind !== 'heading' || !readPartHeading(plainText(content))) content = [span(`${marker} `), ...content];
    block.marker = undefined;
  }
  const set = Object.entries(block).filter(([, value]) => value);
  return { ...paragraph, content, ...(set.length > 0 && { block: Object.fromEntries(set) }) };
}

/** A paragraph that is just "# Left" heads a part, as it would in Markdown. */
function withTypedHeading(passage: Passage): Passage {
  const [first, ...others] = passage.paragraphs;
  const words = /^[\s\u200e\u200f\u2066-\u2068]*#+(.*)$/s.exec(plainText(first.content))?.[1];
  if (others.length > 0 || words === undefined || !readPartHeading(words)) return passage;
  const content = [span(words.trim()), ...first.content.filter(({ kind }) => kind !== 'text')];
  return { ...passage, paragraphs: [{ ...first, content, block: { kind: 'heading', level: 1 } }] };
}
