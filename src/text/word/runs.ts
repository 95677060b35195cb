// What a paragraph holds (ECMA-376 §17.3.2): runs, fields, links, marks of notes and drawings.
import { LIMITS } from '../../base/limits.js';
import type { Direction } from '../../base/places.js';
import { isolate } from '../imported/isolate.js';
import type { Piece } from '../imported/paragraphs.js';
import { childOf, childrenOf, type Element, findAll, textIn } from '../imported/tree.js';
import { span, type SpanStyle } from '../model.js';
import type { NoteKind } from '../source.js';
import type { WordContext } from './context.js';
import { bindPunctuation } from './directions.js';
import { readDrawing } from './drawings.js';
import { equationText } from './equations.js';
import { Fields, formText } from './fields.js';
import { runLook, type RunLook } from './looks.js';
import { dropMark, NUMBER } from './note-marks.js';
import type { Part } from './package.js';
import { isOn, propertiesOf, type Style } from './styles.js';
import { isSymbolFont, symbolOf } from './symbols.js';
import { failDamaged } from './zip.js';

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

export class RunReader {
  /** Of the paragraph being read, and of those before it whose marks were deleted. */
  pieces: Piece[] = [];
  /** Until a note's first paragraph ends: the mark that its author chose, or none. */
  ownMark: string | undefined;
  /** The paragraph has words of a table of contents. */
  isEntry: boolean = false;
  /** The kind of field in the paragraph that shows numbers of Word's pages. */
  paged: Fields['paged'];
  private readonly floating: Piece[] = [];
  private readonly textBoxes: Element[] = [];
  private readonly rightToLeft: Set<Piece> = new Set();
  private readonly fields: Fields = new Fields();

  constructor(
    private readonly context: WordContext,
    private readonly part: Part,
    public line: number,
  ) {}

  /** Hands over what was read, at the end of a paragraph. */
  take(direction: Direction | undefined): { pieces: Piece[]; floating: Piece[]; textBoxes: Element[] } {
    const pieces = this.pieces.splice(0);
    if (this.ownMark !== undefined) {
      dropMark(pieces, this.ownMark);
      for (const piece of pieces) if (piece.kind === 'text') piece.text = piece.text.replaceAll(NUMBER, '');
      this.ownMark = undefined;
    }
    if (direction !== 'rtl') bindPunctuation(pieces, this.rightToLeft);
    this.rightToLeft.clear();
    return { pieces, floating: this.floating.splice(0), textBoxes: this.textBoxes.splice(0) };
  }

  readInline(element: Element, around: Surroundings): void {
    const { name, attributes } = element;
    if (isLeftOut(element)) return;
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

export function isLeftOut(element: Element): boolean {
  return REMOVED.test(element.name) || isPlaceholder(element);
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
