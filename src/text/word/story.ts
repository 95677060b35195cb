// The paragraphs, tables and sections of a body, a note or a text box (ECMA-376 §17.3.1), with tracked changes accepted.
import { last } from '../../base/collections.js';
import { hasInk } from '../clean.js';
import { type Look, type Passage, type Piece, Story } from '../imported/paragraphs.js';
import { changed } from '../imported/spacing.js';
import { childOf, childrenOf, type Element, findAll } from '../imported/tree.js';
import type { WordContext } from './context.js';
import { paragraphLook, runLook } from './looks.js';
import type { Part } from './package.js';
import { isLeftOut, RunReader } from './runs.js';
import { isOn, overlaid, propertiesOf, type Style, valueOf } from './styles.js';

export class StoryReader {
  private story: Story;
  private readonly runs: RunReader;
  private listDepth: number = 0;
  private above: { passage?: Passage; style: Style; isClose: boolean } | undefined;
  private sectionStart: number | undefined;
  private hasContents: boolean = false;
  private hasIndex: boolean = false;

  /** All of a note is reported at `anchorLine`, where the author can find it. */
  constructor(
    private readonly context: WordContext,
    private readonly part: Part,
    private readonly anchorLine?: number,
  ) {
    this.story = new Story(context.report.file);
    this.runs = new RunReader(context, part, anchorLine ?? 0);
  }

  read(container: Element | undefined): Passage[] {
    const outer = this.story;
    const story = (this.story = new Story(this.context.report.file));
    this.readBlocks(container);
    if (this.runs.pieces.length > 0) this.endParagraph({ block: {} });
    this.story = outer;
    return story.passages;
  }

  readNote(note: Element, ownMark: string): Passage[] {
    this.runs.ownMark = ownMark;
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
          this.runs.line + 1,
          'An embedded document is left out.',
          'Open the file in Word and save it, which merges the two.',
        );
      else if (/^(w:r|m:oMath|m:oMathPara)$/.test(name))
        this.runs.readInline(element, { style: styles.ofParagraph(undefined), isHeading: false });
      else if (!isLeftOut(element)) this.readBlocks(element);
    }
  }

  private readTable(table: Element): void {
    const rows = findAll(table, ['w:tr']).filter((row) => !childOf(row, 'w:trPr', 'w:del'));
    if (rows.length > 0) this.context.report.table(this.anchorLine ?? this.runs.line + 1);
    this.story.addTable(() => {
      for (const row of rows) {
        const cells = findAll(row, ['w:tc']).filter((cell) => !childOf(cell, 'w:tcPr', 'w:cellDel'));
        this.story.addRow(cells.map((cell) => this.read(cell)));
      }
    });
  }

  private readParagraph(paragraph: Element): void {
    const { styles, numbering } = this.context;
    if (this.anchorLine === undefined) this.runs.line++;
    const own = childOf(paragraph, 'w:pPr');
    const direct = propertiesOf(own);
    const style = styles.ofParagraph(direct.get('pStyle')?.val);
    const all = overlaid(styles.defaults.paragraph, style.paragraph, direct);
    const look = paragraphLook(style, direct, all);
    const isHeading = look.block.kind === 'heading';
    this.runs.isEntry = false;
    const stops = childrenOf(childOf(own, 'w:tabs')).filter(({ attributes }) => attributes.val !== 'clear');
    const rulesTabs = stops.length > 0 && stops.every(({ attributes }) => attributes.leader === 'underscore');
    for (const child of childrenOf(paragraph)) this.runs.readInline(child, { style, isHeading, rulesTabs });

    const mark = propertiesOf(childOf(own, 'w:rPr'));
    const isEmpty = this.runs.pieces.every((piece) => piece.kind === 'text' && !hasInk(piece.text));
    const isHidden = isEmpty && runLook(styles.defaults, style, styles.named(undefined), mark, false).isHidden;
    // A drop cap is a paragraph of its own, before the rest of its word (§17.3.1.11).
    const isDropCap = /^(drop|margin)$/.test(all.get('framePr')?.dropCap ?? '');
    const breaksPage = isOn(all.get('pageBreakBefore'));
    this.story.pageBreak ||= isDropCap && breaksPage;
    if (mark.has('del') || mark.has('moveFrom') || isHidden || isDropCap) return;

    if (this.runs.isEntry) look.role = 'contents';
    this.reportPageNumbers(look.role === 'contents' && !isHeading && dropPageNumber(this.runs.pieces));
    const item = numbering.next(style, direct, all);
    const goesOnItem = !item && style.names.some((name) => /^list(paragraph|continue)/.test(name));
    this.listDepth = isHeading ? 0 : (item?.depth ?? (goesOnItem ? this.listDepth : 0));
    if (item || this.listDepth > 0) {
      const marker = isHeading && isEmpty ? undefined : item?.marker;
      look.block = { ...look.block, listDepth: this.listDepth, marker, indent: 0, firstLineIndent: 0 };
    }
    if (!isHeading && !isEmpty && isOn(direct.get('keepNext'))) look.block.keepsWithNext = true;
    if (isEmpty && isOn(all.get('bottom'))) this.runs.pieces = [{ kind: 'wordless', block: { kind: 'rule' } }];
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
    const warn = (message: string, hint: string): void =>
      this.context.report.unsupported(this.runs.line, message, hint);
    if (wereDropped) {
      const message =
        "Word's table of contents is printed without its page numbers, which are not those of these pages.";
      if (!this.hasContents) warn(message, 'Delete it from the file.');
      this.hasContents = true;
    } else if (this.runs.paged === 'reference') {
      const message = "A page number here is that of Word's page, not of these pages.";
      warn(message, 'Refer to a heading instead, or type the right number.');
    } else if (this.runs.paged === 'index' && !this.hasIndex) {
      const message = "The index has the numbers of Word's pages, not of these pages.";
      warn(message, 'Delete it, or make it plain text and type the right numbers.');
      this.hasIndex = true;
    }
    this.runs.paged = undefined;
  }

  private endParagraph(look: Look): void {
    const { pieces, floating, textBoxes } = this.runs.take(look.direction);
    if (pieces.length > 0 || floating.length + textBoxes.length === 0) this.story.add(pieces, look, this.runs.line);
    if (floating.length > 0) this.story.add(floating, { block: {} }, this.runs.line);
    for (const box of textBoxes) this.story.append(new StoryReader(this.context, this.part, this.runs.line).read(box));
  }

  /** §17.6.22: a section's properties stand at its end, and say how it began. */
  private endSection(section: Element): void {
    const { passages } = this.story;
    const first = this.sectionStart === undefined ? undefined : passages.at(this.sectionStart);
    if (first && !/^(continuous|nextColumn)$/.test(valueOf(section, 'w:type') ?? ''))
      first.paragraphs[0].pageBreak = true;
    this.sectionStart = passages.length;
  }
}

/** Takes off what follows an entry's last tab, if that is a number. */
function dropPageNumber(pieces: Piece[]): boolean {
  const tab = pieces.findLastIndex((piece) => piece.kind === 'text' && piece.text === '\t');
  const after = pieces.slice(tab + 1).map((piece) => (piece.kind === 'text' ? piece.text : '?'));
  return tab >= 0 && /^(\d+|[ivxlc]+|[א-ת"'״׳]{1,5})$/i.test(after.join('').trim()) && pieces.splice(tab).length > 0;
}
