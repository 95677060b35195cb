// The paragraphs and runs of a body, a note or a text box (ECMA-376 §17.3), with tracked changes accepted.
import { last } from '../../base/collections.js';
import { LIMITS } from '../../base/limits.js';
import { hasInk } from '../clean.js';
import { isolate } from '../imported/isolate.js';
import { type Look, type Passage, type Piece, Story } from '../imported/paragraphs.js';
import type { Reporter } from '../imported/reporter.js';
import { changed } from '../imported/spacing.js';
import { childOf, childrenOf, type Element, findAll, textIn } from '../imported/tree.js';
import { type AnchorEnd, span, type SpanStyle } from '../model.js';
import type { NoteKind } from '../source.js';
import { bindPunctuation } from './directions.js';
import { readDrawing } from './drawings.js';
import { equationText } from './equations.js';
import { Fields, formText } from './fields.js';
import { paragraphLook, runLook, type RunLook } from './looks.js';
import { dropMark, NUMBER } from './note-marks.js';
import type { Numbering } from './numbering.js';
import type { Package, Part } from './package.js';
import { isOn, overlaid, propertiesOf, type Style, type Styles, valueOf } from './styles.js';
import { isSymbolFont, symbolOf } from './symbols.js';
import { failDamaged } from './zip.js';

export interface WordContext {
  archive: Package;
  styles: Styles;
  numbering: Numbering;
  report: Reporter;
  /** The anchor of a note, unless it has one already or is missing. */
  anchor(kind: NoteKind, id: string | undefined, line: number, ownMark: string): AnchorEnd | undefined;
}

/** What a run inherits from around it. */
interface Surroundings {
  style: Style;
  isHeading: boolean;
  link?: string;
  /** The paragraph's tabs are filled with a line. */
  rulesTabs?: boolean;
}

const REMOVED = /^w:(del|moveFrom)$|Pr(Ex)?$/;
const REFERENCES: ReadonlyMap<string, NoteKind> = new Map([
  ['w:footnoteReference', 'footnotes'],
  ['w:endnoteReference', 'endnotes'],
  ['w:commentReference', 'comments'],
]);
const CHARACTERS: ReadonlyMap<string, string> = new Map([
  ['w:tab', '\t'],
  ['w:ptab', '\t'],
  ['w:softHyphen', '\u00ad'],
  ['w:noBreakHyphen', '\u2011'],
]);
const BLANK = '_'.repeat(12);
/** Letters of complex scripts, with the spaces and punctuation between them. */
const COMPLEX =
  /([\u0590-\u0eff\ufb1d-\ufdff\ufe70-\ufefc](?:[^\p{L}]{0,40}[\u0590-\u0eff\ufb1d-\ufdff\ufe70-\ufefc])*)/u;

export class StoryReader {
  private story: Story;
  private readonly fields: Fields = new Fields();
  private line: number;
  /** Of the paragraph being read, and of those before it whose marks were deleted. */
  private pieces: Piece[] = [];
  private floating: Piece[] = [];
  private textBoxes: Element[] = [];
  private readonly rightToLeft: Set<Piece> = new Set();
  /** Until a note's first paragraph ends: the mark that its author chose, or none. */
  private ownMark: string | undefined;
  private listDepth: number = 0;
  private above: { passage?: Passage; style: Style; isClose: boolean } | undefined;
  private sectionStart: number | undefined;
  /** The paragraph has words of a table of contents. */
  private isEntry: boolean = false;
  private hasContents: boolean = false;
  /** The kind of field in the paragraph that shows numbers of Word's pages. */
  private paged: Fields['paged'];
  private hasIndex: boolean = false;

  /** All of a note is reported at `anchorLine`, where the author can find it. */
  constructor(
    private readonly context: WordContext,
    private readonly part: Part,
    private readonly anchorLine?: number,
  ) {
    this.story = new Story(context.report.file);
    this.line = anchorLine ?? 0;
  }

  read(container: Element | undefined): Passage[] {
    const outer = this.story;
    const story = (this.story = new Story(this.context.report.file));
    this.readBlocks(container);
    if (this.pieces.length > 0) this.endParagraph({ block: {} });
    this.story = outer;
    return story.passages;
  }

  readNote(note: Element, ownMark: string): Passage[] {
    this.ownMark = ownMark;
    return this.read(note);
  }

  private readBlocks(parent: Element | undefined): void {
    const { report, styles } = this.context;
    for (const element of childrenOf(parent)) {
      const { name } = element;
      if (name === 'w:p') this.readParagraph(element);
      else if (name === 'w:tbl') this.readTable(element);
      else if (name === 'w:sectPr') this.endSection(element);
      else if (name === 'w:altChunk')
        report.unsupported(
          this.line + 1,
          'An embedded document is left out.',
          'Open the file in Word and save it, which merges the two.',
        );
      else if (/^(w:r|m:oMath|m:oMathPara)$/.test(name))
        this.readInline(element, { style: styles.ofParagraph(undefined), isHeading: false });
      else if (!REMOVED.test(name) && !isPlaceholder(element)) this.readBlocks(element);
    }
  }

  private readTable(table: Element): void {
    const rows = findAll(table, ['w:tr']).filter((row) => !childOf(row, 'w:trPr', 'w:del'));
    if (rows.length > 0) this.context.report.table(this.anchorLine ?? this.line + 1);
    this.story.addTable(() => {
      for (const row of rows) {
        const cells = findAll(row, ['w:tc']).filter((cell) => !childOf(cell, 'w:tcPr', 'w:cellDel'));
        this.story.addRow(cells.map((cell) => this.read(cell)));
      }
    });
  }

  private readParagraph(paragraph: Element): void {
    const { styles, numbering } = this.context;
    if (this.anchorLine === undefined) this.line++;
    const own = childOf(paragraph, 'w:pPr');
    const direct = propertiesOf(own);
    const style = styles.ofParagraph(direct.get('pStyle')?.val);
    const all = overlaid(styles.defaults.paragraph, style.paragraph, direct);
    const look = paragraphLook(style, direct, all);
    const isHeading = look.block.kind === 'heading';
    this.isEntry = false;
    const stops = childrenOf(childOf(own, 'w:tabs')).filter(({ attributes }) => attributes.val !== 'clear');
    const rulesTabs = stops.length > 0 && stops.every(({ attributes }) => attributes.leader === 'underscore');
    for (const child of childrenOf(paragraph)) this.readInline(child, { style, isHeading, rulesTabs });

    const mark = propertiesOf(childOf(own, 'w:rPr'));
    const isEmpty = this.pieces.every((piece) => piece.kind === 'text' && !hasInk(piece.text));
    const isHidden = isEmpty && runLook(styles.defaults, style, styles.named(undefined), mark, false).isHidden;
    // A drop cap is a paragraph of its own, before the rest of its word (§17.3.1.11).
    const isDropCap = /^(drop|margin)$/.test(all.get('framePr')?.dropCap ?? '');
    const breaksPage = isOn(all.get('pageBreakBefore'));
    this.story.pageBreak ||= isDropCap && breaksPage;
    if (mark.has('del') || mark.has('moveFrom') || isHidden || isDropCap) return;

    if (this.isEntry) look.role = 'contents';
    this.reportPageNumbers(look.role === 'contents' && !isHeading && dropPageNumber(this.pieces));
    const item = numbering.next(style, direct, all);
    const goesOnItem = !item && style.names.some((name) => /^list(paragraph|continue)/.test(name));
    this.listDepth = isHeading ? 0 : (item?.depth ?? (goesOnItem ? this.listDepth : 0));
    if (item || this.listDepth > 0) {
      const marker = isHeading && isEmpty ? undefined : item?.marker;
      look.block = { ...look.block, listDepth: this.listDepth, marker, indent: 0, firstLineIndent: 0 };
    }
    if (!isHeading && !isEmpty && isOn(direct.get('keepNext'))) look.block.keepsWithNext = true;
    if (isEmpty && isOn(all.get('bottom'))) this.pieces = [{ kind: 'wordless', block: { kind: 'rule' } }];
    this.story.pageBreak ||= breaksPage;
    this.endAmongFellows(look, style, isOn(all.get('contextualSpacing')));
    const section = childOf(own, 'w:sectPr');
    if (section) this.endSection(section);
  }

  /** §17.3.1.9: a paragraph that `isClose` has no space on a side where its neighbor has the same style. */
  private endAmongFellows(look: Look, style: Style, isClose: boolean): void {
    const { above } = this;
    const { passages } = this.story;
    const start = passages.length;
    if (above?.style === style && above.passage && above.passage === passages.at(-1)) {
      const { paragraphs } = above.passage;
      if (above.isClose) paragraphs[paragraphs.length - 1] = changed(last(paragraphs), { spaceAfter: undefined });
      if (isClose) look.block.spaceBefore = 0;
    }
    this.endParagraph(look);
    this.above = { passage: passages.at(start), style, isClose };
  }

  /** Word's pages are not ours. A table of contents or an index is reported once. */
  private reportPageNumbers(wereDropped: boolean): void {
    const warn = (message: string, hint: string): void => this.context.report.unsupported(this.line, message, hint);
    if (wereDropped) {
      const message =
        "Word's table of contents is printed without its page numbers, which are not those of these pages.";
      if (!this.hasContents) warn(message, 'Delete it from the file.');
      this.hasContents = true;
    } else if (this.paged === 'reference') {
      const message = "A page number here is that of Word's page, not of these pages.";
      warn(message, 'Refer to a heading instead, or type the right number.');
    } else if (this.paged === 'index' && !this.hasIndex) {
      const message = "The index has the numbers of Word's pages, not of these pages.";
      warn(message, 'Delete it, or make it plain text and type the right numbers.');
      this.hasIndex = true;
    }
    this.paged = undefined;
  }

  private endParagraph(look: Look): void {
    const [pieces, floating, textBoxes] = [this.pieces.splice(0), this.floating.splice(0), this.textBoxes.splice(0)];
    if (this.ownMark !== undefined) {
      dropMark(pieces, this.ownMark);
      for (const piece of pieces) if (piece.kind === 'text') piece.text = piece.text.replaceAll(NUMBER, '');
      this.ownMark = undefined;
    }
    if (look.direction !== 'rtl') bindPunctuation(pieces, this.rightToLeft);
    this.rightToLeft.clear();
    if (pieces.length > 0 || floating.length + textBoxes.length === 0) this.story.add(pieces, look, this.line);
    if (floating.length > 0) this.story.add(floating, { block: {} }, this.line);
    for (const box of textBoxes) this.story.append(new StoryReader(this.context, this.part, this.line).read(box));
  }

  /** §17.6.22: a section's properties stand at its end, and say how it began. */
  private endSection(section: Element): void {
    const { passages } = this.story;
    const first = this.sectionStart === undefined ? undefined : passages.at(this.sectionStart);
    if (first && !/^(continuous|nextColumn)$/.test(valueOf(section, 'w:type') ?? ''))
      first.paragraphs[0].pageBreak = true;
    this.sectionStart = passages.length;
  }

  private readInline(element: Element, around: Surroundings): void {
    const { name, attributes } = element;
    if (REMOVED.test(name) || isPlaceholder(element)) return;
    if (name === 'w:r') return this.readRun(element, around);
    if (name === 'm:oMath') {
      const text = equationText(element);
      if (text) this.context.report.equation(this.line);
      return void this.pieces.push({ ...span(text, {}, { line: this.line }), literal: true });
    }
    const target = name === 'w:hyperlink' ? this.part.relationships.get(attributes['r:id'] ?? '')?.target : undefined;
    const link = target ? target + (attributes.anchor ? `#${attributes.anchor}` : '') : around.link;
    if (name === 'w:fldSimple') {
      this.markField('begin');
      this.fields.instruct(attributes.instr ?? '');
      this.markField('separate');
    }
    const start = this.pieces.length;
    for (const child of childrenOf(element)) this.readInline(child, { ...around, link });
    if ((name === 'w:dir' || name === 'w:bdo') && (attributes.val === 'rtl' || attributes.val === 'ltr')) {
      const inside = this.pieces.slice(start);
      isolate(inside, attributes.val);
      for (const piece of inside) this.rightToLeft.delete(piece);
    }
    if (name === 'w:fldSimple') this.markField('end');
  }

  private markField(type: string | undefined): void {
    this.fields.mark(type);
    if (this.fields.depth > LIMITS.nesting) failDamaged(this.context.report.file, 'its fields do not end');
  }

  private readRun(run: Element, around: Surroundings): void {
    const { styles, archive, report } = this.context;
    const direct = propertiesOf(childOf(run, 'w:rPr'));
    const look = runLook(
      styles.defaults,
      around.style,
      styles.named(direct.get('rStyle')?.val),
      direct,
      around.isHeading,
    );
    for (const child of childrenOf(run)) {
      const { name, attributes } = child;
      const kind = REFERENCES.get(name);
      if (name === 'w:fldChar') this.readFieldCharacter(child, look, around);
      else if (name === 'w:instrText') this.fields.instruct(textIn(child));
      // Older versions of Word hide the reference of every comment.
      else if ((look.isHidden && kind !== 'comments') || this.fields.isInInstruction) continue;
      else if (kind) {
        // The mark that the author typed follows in this run, and ours takes its place.
        const hasOwnMark = isOn({ val: attributes.customMarkFollows ?? '0' });
        const ownMark = hasOwnMark ? childrenOf(run).map((each) => this.textOf(each, look)) : [];
        const anchor = this.context.anchor(kind, attributes.id, this.line, ownMark.join(''));
        if (anchor) this.pieces.push(anchor, ...(kind === 'comments' ? takeFinalSpace(this.pieces) : []));
        if (anchor && hasOwnMark) return;
      } else if (/^w:(foot|end)noteRef$/.test(name) && this.ownMark !== undefined) this.pieces.push(span(NUMBER));
      else if (name === 'w:tab' && this.isBlankToFill(run, look, around))
        this.addText(BLANK, { ...look, isComplex: false, simple: {}, complex: {} }, around);
      else if (name === 'w:t' || name === 'w:sym' || CHARACTERS.has(name))
        this.addText(this.textOf(child, look), look, around);
      else if (name === 'w:br' || name === 'w:cr')
        this.pieces.push({ kind: attributes.type === 'page' ? 'page_break' : 'line_break' });
      else if (name === 'w:ruby') {
        for (const each of childrenOf(child, 'w:rubyBase')) this.readInline(each, around);
        this.addText(`(${findAll(childOf(child, 'w:rt'), ['w:t']).map(textIn).join('')})`, look, around);
      } else if (/^w:(drawing|pict|object)$/.test(name)) {
        const { pieces, textBoxes, floats } = readDrawing(child, this.part, archive, report, this.line);
        for (const piece of pieces) (floats ? this.floating : this.pieces).push(piece);
        for (const box of textBoxes) this.textBoxes.push(box);
      }
    }
  }

  private readFieldCharacter(character: Element, look: RunLook, around: Surroundings): void {
    const type = character.attributes.fldCharType;
    const instruction = type === 'end' ? this.fields.bareInstruction : '';
    this.markField(type);
    if (look.isHidden || this.fields.isInInstruction) return;
    // These two are drawn from their instructions, and store no result.
    const code = /^\s*SYMBOL\s+(\d{1,5}|0x[\da-f]{1,4})\b/i.exec(instruction)?.[1];
    const equation = /^\s*EQ\s(.*)/is.exec(instruction)?.[1];
    if (equation) this.context.report.equation(this.line);
    const font = /\\f\s+"([^"]*)"/.exec(instruction)?.[1] ?? look.font;
    const text = code
      ? this.inUnicode(String.fromCharCode(Number(code)), font)
      : (equation?.replace(/\\[a-z]+\d*/gi, '').trim() ?? formText(character));
    if (text) this.addText(text, look, around);
  }

  /** A worksheet's blanks are underlined tabs, or tabs with a line for a leader. */
  private isBlankToFill(run: Element, look: RunLook, { rulesTabs }: Surroundings): boolean {
    if (this.fields.isInContents) return false;
    return rulesTabs === true || (look.simple.underline === true && !childOf(run, 'w:t'));
  }

  private textOf(element: Element, look: RunLook): string {
    const { name, attributes } = element;
    if (name === 'w:sym') return this.symbol(attributes.font, parseInt(attributes.char ?? '', 16));
    return name === 'w:t' ? this.inUnicode(textIn(element), look.font) : (CHARACTERS.get(name) ?? '');
  }

  private inUnicode(text: string, font: string | undefined): string {
    return isSymbolFont(font)
      ? text.replace(/[!-\xff\uf020-\uf0ff]/g, (each) => this.symbol(font, each.charCodeAt(0)))
      : text;
  }

  private symbol(font: string | undefined, code: number): string {
    const known = symbolOf(font, code);
    if (known === undefined)
      this.context.report.unsupported(
        this.line,
        'A sign from a symbol font is printed as a bullet.',
        'Type it as a Unicode character.',
      );
    return known ?? '•';
  }

  private addText(typed: string, look: RunLook, around: Surroundings): void {
    const { line } = this;
    this.isEntry ||= this.fields.isInContents;
    this.paged ??= this.fields.paged;
    const address = around.link ?? this.fields.link;
    const link = address && this.context.report.link(line, address);
    const add = (text: string, style: SpanStyle): void => {
      const piece = {
        ...span(text, link ? asLink(style, link) : style, { line }),
        ...(look.isCode && { literal: true }),
      };
      this.pieces.push(piece);
      if (look.isRightToLeft) this.rightToLeft.add(piece);
    };
    const text = look.isCapitals ? typed.toUpperCase() : typed;
    if (look.isComplex) add(text, look.complex);
    else if (look.complex.bold === look.simple.bold && look.complex.italic === look.simple.italic)
      add(text, look.simple);
    else text.split(COMPLEX).forEach((each, at) => add(each, at % 2 === 1 ? look.complex : look.simple));
  }
}

/** A control that was never filled in shows "Click here to enter text". */
function isPlaceholder(element: Element): boolean {
  return element.name === 'w:sdt' && isOn(childOf(element, 'w:sdtPr', 'w:showingPlcHdr')?.attributes);
}

/** Google Docs colors and underlines a link by hand, where Word uses a style. Either gives way to our links. */
function asLink(style: SpanStyle, link: string): SpanStyle {
  const { underline, color, ...bare } = style;
  return { ...(underline && color ? bare : style), link };
}

/** A double click selects a word with its space, and a comment's mark would then cling to the next word. */
function takeFinalSpace(pieces: readonly Piece[]): Piece[] {
  const before = pieces.at(-1);
  if (before?.kind !== 'text' || !before.text.endsWith(' ')) return [];
  before.text = before.text.trimEnd();
  return [{ ...before, text: ' ' }];
}

/** Takes off what follows an entry's last tab, if that is a number. */
function dropPageNumber(pieces: Piece[]): boolean {
  const tab = pieces.findLastIndex((piece) => piece.kind === 'text' && piece.text === '\t');
  const after = pieces.slice(tab + 1).map((piece) => (piece.kind === 'text' ? piece.text : '?'));
  return tab >= 0 && /^(\d+|[ivxlc]+|[א-ת"'״׳]{1,5})$/i.test(after.join('').trim()) && pieces.splice(tab).length > 0;
}
