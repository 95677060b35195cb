import { firstIndex } from '../../base/collections.js';
import { fail, type Warn } from '../../base/diagnostics.js';
import { LIMITS } from '../../base/limits.js';
import { hasInk } from '../clean.js';
import { asOneText, type ImportedDocument, type ImportedNote } from '../imported/document.js';
import { isolate } from '../imported/isolate.js';
import { bulletAt, listNumber } from '../imported/list-numbers.js';
import { isBlank, type Look, type Passage, type Piece, Story } from '../imported/paragraphs.js';
import { Reporter } from '../imported/reporter.js';
import { childrenOf, type Element, findAll, parseTree, textIn } from '../imported/tree.js';
import { PictureFinder, type PictureFolder } from '../markdown/pictures.js';
import { type Paragraph, span, type SpanStyle } from '../model.js';
import { type Declarations, declarationsIn, StyleSheet } from './css.js';
import { blockLook, spanStyle } from './looks.js';
import { findNotes, isBackLink, type LinkedNote } from './notes.js';

/** What an element inherits. */
interface Surroundings {
  look: Look;
  style: SpanStyle;
  list?: { next: number; step: number; format: string };
  isCode?: boolean;
  keepsLines?: boolean;
  isInNote?: boolean;
}

const NEVER_TEXT =
  /^(title|script|style|template|noscript|noframes|noembed|xml|select|datalist|button|annotation(-xml)?|desc|defs|metadata)$/;
const EMBEDDED = /^(svg|video|audio|iframe|object|embed|canvas)$/;
const BLOCKS =
  /^(html|body|p|div|h[1-6]|[uod]l|menu|li|d[td]|blockquote|pre|center|section|article|main|aside|header|footer|nav|address|figure|figcaption|details|summary|form|fieldset|legend|table|caption|t[rdh])$/;
const LIST_FORMATS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    lowerLetter: 'a lower-alpha lower-latin',
    upperLetter: 'A upper-alpha upper-latin',
    lowerRoman: 'i lower-roman',
    upperRoman: 'I upper-roman',
    hebrew1: 'hebrew',
    decimal: '1 decimal',
    decimalZero: 'decimal-leading-zero',
    bullet: 'disc circle square',
  }).flatMap(([format, names]) => names.split(' ').map((name) => [name, format] as const)),
);

/** The paragraphs of HTML from a clipboard. Its notes follow them, as footnotes. */
export function readPastedHtml(html: string, warn: Warn): Paragraph[] {
  return asOneText(readHtml(html, 'clipboard', warn));
}

export function readHtml(html: string, file: string, warn: Warn, pictures?: PictureFolder): ImportedDocument {
  const lineEnds = Array.from(html.matchAll(/\n/g), ({ index }) => index);
  const lineAt = (offset: number): number => firstIndex(lineEnds.length, (at) => lineEnds[at] >= offset) + 1;
  const root = parseTree(html, {
    isXml: false,
    refuse(fault, offset) {
      const place = { file, line: lineAt(offset) };
      if (fault === 'deep')
        fail(
          'too-deep',
          `Tags are nested more than ${LIMITS.documentDepth} deep.`,
          'Close the ones that are open.',
          place,
        );
      return fail(
        'source-too-large',
        `There are more than ${LIMITS.documentElements} tags.`,
        'Divide the file into chapters.',
        place,
      );
    },
  });
  return new HtmlReader(root, new Reporter(file, warn), lineAt, new PictureFinder(pictures)).read();
}

class HtmlReader {
  private readonly sheet: StyleSheet;
  private readonly links: ReadonlyMap<Element, LinkedNote>;
  private readonly noteElements: ReadonlySet<Element>;
  private readonly anchored: Map<Element, { id: string; note: LinkedNote }> = new Map();
  private story: Story;
  private pieces: Piece[] = [];
  /** Of the item whose first words are still to come. */
  private marker: string | undefined;
  private line: number = 1;
  private firstLine: number | undefined;

  constructor(
    private readonly root: Element,
    private readonly report: Reporter,
    private readonly lineAt: (offset: number) => number,
    private readonly pictures: PictureFinder,
  ) {
    this.sheet = new StyleSheet(root);
    this.links = findNotes(root);
    this.noteElements = new Set(Array.from(this.links.values(), ({ element }) => element));
    this.story = new Story(report.file);
  }

  read(): ImportedDocument {
    const plain: Surroundings = { look: { block: {} }, style: {} };
    const body = this.storyOf(() => this.readChildren(this.root, plain), plain);
    const notes = new Map<string, ImportedNote>();
    for (const [element, { id, note }] of this.anchored) {
      const around = {
        ...plain,
        isInNote: true,
        look: blockLook(plain.look, element, this.sheet.of(element), new Map()),
      };
      notes.set(id, { kind: note.kind, passages: this.storyOf(() => this.readChildren(element, around), around) });
    }
    // The rule above the notes went with them.
    const isSpace = (each: Passage): boolean => isBlank(each) || each.paragraphs[0].block?.kind === 'rule';
    if (notes.size > 0) body.length = body.findLastIndex((each) => !isSpace(each)) + 1;
    const [top, ...others] = body.filter(({ paragraphs }) => paragraphs[0].block?.level === 1);
    if (top && others.length === 0) top.role = 'title';
    return { file: this.report.file, body, notes };
  }

  private storyOf(read: () => void, { look }: Surroundings): Passage[] {
    const outer = this.story;
    const story = (this.story = new Story(this.report.file));
    read();
    this.endParagraph(look);
    this.story = outer;
    return story.passages;
  }

  private endParagraph(look: Look): void {
    const pieces = this.pieces.splice(0);
    // Only a no-break space or a <br> keeps an empty paragraph open.
    if (pieces.some((piece) => piece.kind !== 'text' || /[^ \t\n\r\f]/.test(piece.text))) {
      this.story.add(pieces, { ...look, block: { ...look.block, marker: this.marker } }, this.firstLine ?? this.line);
      this.marker = undefined;
    }
    this.firstLine = undefined;
  }

  private readChildren(parent: Element, around: Surroundings): void {
    for (const child of parent.children) {
      if (typeof child !== 'string') this.readElement(child, around);
      else if (!around.keepsLines) this.addText(child, around);
      else {
        (child === parent.children[0] && parent.name === 'pre' ? child.replace(/^\n/, '') : child)
          .split('\n')
          .forEach((text, at) => {
            if (at > 0) this.pieces.push({ kind: 'line_break' });
            this.addText(text, around);
          });
      }
    }
  }

  private addText(text: string, { style, look, isCode }: Surroundings): void {
    if (hasInk(text)) this.firstLine ??= this.line;
    // A link or a heading looks as ours do.
    const { underline: _underline, color: _color, ...bare } = style;
    const shown = style.link
      ? bare
      : look.block.kind === 'heading' && style.color
        ? { ...bare, underline: style.underline }
        : style;
    this.pieces.push({ ...span(text, shown, { line: this.line }), ...(isCode && { literal: true }) });
  }

  private readElement(element: Element, outer: Surroundings): void {
    const { name, attributes } = element;
    const css = this.sheet.of(element);
    if (NEVER_TEXT.test(name) || isHidden(element, css) || this.noteElements.has(element)) return;
    if (outer.isInNote && isBackLink(element)) return;
    this.line = this.lineAt(element.offset);
    const note = this.links.get(element);
    if (note && !this.anchored.has(note.element)) {
      const id = `${this.report.file} ${note.name}`;
      this.anchored.set(note.element, { id, note });
      return void this.pieces.push({ kind: 'anchor', id, line: this.line });
    }
    if (css.get('mso-list') === 'ignore') {
      const typed = textIn(element).trim();
      this.marker =
        /^[^\p{L}\p{N}]*$|^\p{L}$/u.test(typed) && !/^[-–א-ת]$/.test(typed)
          ? bulletAt(outer.look.block.listDepth ?? 1)
          : typed;
      return;
    }
    const breaksPage = (side: string): boolean =>
      /^(always|page|left|right)$/.test(css.get(`page-break-${side}`) ?? css.get(`break-${side}`) ?? '');
    if (name === 'br') {
      if (attributes.class !== 'Apple-interchange-newline')
        this.pieces.push({ kind: breaksPage('before') ? 'page_break' : 'line_break' });
    } else if (name === 'img') this.readImage(element, css);
    else if (name === 'hr') {
      this.endParagraph(outer.look);
      const piece: Piece = breaksPage('before')
        ? { kind: 'page_break' }
        : { kind: 'wordless', block: { kind: 'rule' } };
      this.story.add([piece], { block: {} }, this.line);
    } else if (BLOCKS.test(name)) {
      this.endParagraph(outer.look);
      this.story.pageBreak ||= breaksPage('before');
      this.readBlock(element, css, outer);
      this.story.pageBreak ||= breaksPage('after');
    } else this.readInline(element, css, outer);
  }

  private readInline(element: Element, css: Declarations, outer: Surroundings): void {
    const { name, attributes } = element;
    const around = inside(outer, element, css, false);
    const link = name === 'a' ? this.report.link(this.line, attributes.href?.trim() ?? '') : undefined;
    if (link) around.style = { ...around.style, link };
    if (name === 'math') this.report.equation(this.line);
    if (EMBEDDED.test(name) && attributes['aria-hidden'] !== 'true')
      this.report.unsupported(
        this.line,
        `Of <${name}>, only the words are printed.`,
        'Use a PNG or JPEG picture instead.',
      );
    if (name === 'iframe' || name === 'rp') return;
    const [before, after] = name === 'q' ? '""' : name === 'rt' ? '()' : name === 'text' ? '  ' : '';
    if (before) this.addText(before, around);
    const start = this.pieces.length;
    this.readChildren(element, around);
    const direction = attributes.dir?.toLowerCase();
    if (/^bd[io]$/.test(name) && (direction === 'rtl' || direction === 'ltr'))
      isolate(this.pieces.slice(start), direction);
    if (after) this.addText(after, around);
  }

  private readBlock(element: Element, css: Declarations, outer: Surroundings): void {
    const { name, attributes } = element;
    const around = inside(outer, element, css, true);
    around.look = blockLook(outer.look, element, css, declarationsIn(attributes.style ?? ''));
    const { block } = around.look;
    const type = css.get('list-style-type') ?? attributes.type ?? '';
    const wordLevel = /\blevel([1-9])\b/.exec(css.get('mso-list') ?? '')?.[1];
    if (/^(ul|ol|menu)$/.test(name)) {
      const step = attributes.reversed === undefined ? 1 : -1;
      const next = integerOf(attributes.start) ?? (step < 0 ? childrenOf(element, 'li').length : 1);
      around.list = { next, step, format: LIST_FORMATS.get(type) ?? (name === 'ol' ? 'decimal' : 'bullet') };
      block.listDepth = (block.listDepth ?? 0) + 1;
    } else if (name === 'li') {
      const list = outer.list ?? { next: 1, step: 1, format: 'bullet' };
      const [value, format] = [integerOf(attributes.value) ?? list.next, LIST_FORMATS.get(type) ?? list.format];
      list.next = value + list.step;
      block.listDepth = Math.min(
        Math.max(block.listDepth ?? 1, integerOf(attributes['aria-level']) ?? 1),
        LIMITS.nesting,
      );
      this.marker = format === 'bullet' ? bulletAt(block.listDepth) : `${listNumber(value, format)}.`;
    } else if (wordLevel && !block.kind)
      Object.assign(block, {
        listDepth: Number(wordLevel),
        indent: 0,
        firstLineIndent: 0,
        spaceBefore: 0,
        spaceAfter: 0,
      });
    else if (name === 'table' && findAll(element, ['td', 'th']).length > 1) this.report.table(this.line);

    if (name === 'tr') {
      const cellOf = (child: Element | string): Passage[] =>
        this.storyOf(() => this.readChildren({ ...element, children: [child] }, around), around);
      this.story.addRow(element.children.map(cellOf));
    } else if (name === 'table') this.story.addTable(() => this.readChildren(element, around));
    else this.readChildren(element, around);
    this.endParagraph(around.look);
    if (name === 'li') this.marker = undefined;
  }

  private readImage({ attributes }: Element, css: Declarations): void {
    const alt = attributes.alt?.trim() ?? '';
    const size = new Map(['width', 'height'].map((key) => [key, css.get(key) ?? attributes[key] ?? '']));
    const found = this.pictures.find(attributes.src?.trim() ?? '', alt, size);
    this.pieces.push(this.report.picture(this.line, found, alt));
  }
}

function inside(outer: Surroundings, element: Element, css: Declarations, isBlock: boolean): Surroundings {
  const spaces = css.get('white-space');
  return {
    ...outer,
    style: spanStyle(outer.style, element, css, isBlock),
    isCode: outer.isCode || /^(pre|code|kbd|samp|tt|math)$/.test(element.name),
    keepsLines: spaces ? spaces.startsWith('pre') : outer.keepsLines || element.name === 'pre',
  };
}

/** Word's tracked deletions are marked with a class. */
function isHidden({ name, attributes }: Element, css: Declarations): boolean {
  // A page may hide all of itself until its scripts have run.
  if (name === 'html' || name === 'body') return false;
  return (
    attributes.hidden !== undefined ||
    attributes.class === 'msoDel' ||
    css.get('display') === 'none' ||
    css.get('visibility') === 'hidden' ||
    css.get('mso-hide') === 'all'
  );
}

function integerOf(value: string | undefined): number | undefined {
  return /^\s*-?\d{1,9}\s*$/.test(value ?? '') ? Number(value) : undefined;
}
