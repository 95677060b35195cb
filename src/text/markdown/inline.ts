import type { MarkdownIt, Token } from 'markdown-it';
import { last } from '../../base/collections.js';
import { diagnostic, quote, type Warn } from '../../base/diagnostics.js';
import { LIMITS } from '../../base/limits.js';
import { madeId, openedBy } from '../anchors/ties.js';
import type { SourceParagraph } from '../markdown.js';
import { FORCED_BREAK, isWebLink, type Paragraph, span, type Span, type SpanStyle } from '../model.js';
import { StyleStack, TAG_STYLES } from '../style-stack.js';
import { EAST_ASIAN, joinsLines } from '../unspaced.js';
import { type Attributes, directionIn, readAttributes, sideIn, styleOf } from './attributes.js';
import { BLOCK_TAGS, Divisions } from './divisions.js';
import { ParagraphList } from './paragraph-list.js';
import type { TagMeta } from './parser.js';
import type { PictureFinder } from './pictures.js';
import type { LeafLine } from './scan.js';

export interface InlineContext {
  parser: MarkdownIt;
  /** markdown-it keeps the file's link definitions here. */
  definitions: Record<string, unknown>;
  divisions: Divisions;
  pictures: PictureFinder;
  /** Gathers the notes that are written within a line. Absent inside one. */
  footnotes?: Paragraph[];
  file: string;
  warn: Warn;
  /** Every line end of the source is a break. */
  keepsLines?: boolean;
}

interface InlineOptions {
  /** A margin note is one run of words. */
  isNote?: boolean;
  /** Two spaces at a line's end break it. */
  spacesBreak?: boolean;
  style?: SpanStyle;
}

/** How far ahead of the last token the next is looked for, to learn its line and column. */
const SEARCH_REACH = 2000;
const IN_WORD = /^[\p{L}\p{M}]`\p{L}/u;
const BLOCK_TAG = new RegExp(`^(?:${BLOCK_TAGS})$`);
const ISOLATES = { ltr: '\u2066', rtl: '\u2067', auto: '\u2068', end: '\u2069' } as const;
/** Obsidian's `|300` or `|300x200`, after a picture's description or in its place. */
const SIZE = /(?:^|\|) ?(\d{1,5})(?:x\d{1,5})? ?$/;

/** Turns the lines of one leaf into paragraphs: more than one where it has breaks, pictures or block tags. */
export class InlineReader {
  private readonly paragraphs: ParagraphList;
  private readonly styles: StyleStack = new StyleStack();
  /** The open tags that set a direction, each with how many styles were open outside it. */
  private readonly isolates: { name: string; depth: number }[] = [];
  private readonly source: string;
  private cursor: number = 0;
  private row: number = 0;
  private lineStart: number = 0;
  private place: { line: number; column: number };

  constructor(
    private readonly context: InlineContext,
    private readonly lines: readonly LeafLine[],
    private readonly options: InlineOptions = {},
  ) {
    this.source = lines.map(({ text }) => text).join('\n');
    this.place = { line: lines[0].line, column: lines[0].offset + 1 };
    this.paragraphs = new ParagraphList(context.divisions, () => ({ file: context.file, line: lines[this.row].line }));
  }

  read(): Paragraph[] {
    const { parser, definitions } = this.context;
    const tokens: Token[] = [];
    parser.inline.parse(this.source, parser, definitions, tokens);
    if (EAST_ASIAN.test(this.source)) markUnspacedLineEnds(tokens);
    tokens.forEach((token, index) => this.readToken(token, tokens[index + 1]));
    return this.paragraphs.finish();
  }

  private readToken(token: Token, next: Token | undefined): void {
    const breaksLine = token.type === 'softbreak' || token.type === 'hardbreak';
    this.locate(
      breaksLine ? '\n' : token.type === 'text' ? token.content : token.type === 'image' ? '![' : token.markup,
    );
    switch (token.type) {
      case 'text':
        this.reportStars(token.content);
        return this.addText(token.content);
      case 'text_special':
        return this.addText(token.content, true);
      case 'softbreak':
      case 'hardbreak': {
        const afterTag = /<br ?\/?> *\n$/i.test(this.source.slice(Math.max(0, this.cursor - 12), this.cursor));
        const isHard =
          token.type === 'hardbreak' &&
          (this.source[this.cursor - 2] === '\\' || (this.options.spacesBreak && !afterTag));
        return isHard || (this.context.keepsLines && this.paragraphs.hasWords)
          ? this.breakLine()
          : this.addLineEnd(token);
      }
      case 'em_open':
      case 'strong_open':
      case 's_open':
      case 'mark_open':
        return this.styles.push(token.type, TAG_STYLES.get(token.tag) ?? {}, this.where());
      case 'link_open':
        return this.openLink(String(token.attrGet('href')), token.info === 'auto');
      case 'span_open':
        return this.openStyle(token.type, readAttributes(token.content));
      case 'em_close':
      case 'strong_close':
      case 's_close':
      case 'mark_close':
      case 'link_close':
      case 'span_close':
        return void this.closeStyle(token.type.replace('close', 'open'));
      case 'url':
        this.openLink(this.context.parser.normalizeLink(token.content), false);
        this.addText(token.content, true);
        return void this.styles.pop('link_open');
      case 'image':
      case 'picture':
        return this.readImage(token, next?.type === 'attributes' ? next.content : '');
      case 'code_inline':
        return this.addNote(token);
      case 'footnote':
        return this.addFootnote(token);
      case 'tag':
        return this.readTag(token);
      case 'remark':
        return this.readRemark(token.content);
      case 'anchor':
      case 'comment':
        return this.addTie(token, token.type);
    }
  }

  private addLineEnd({ hidden }: Token): void {
    if (!hidden) this.addText(' ');
  }

  private locate(text: string): void {
    const found = text ? this.source.slice(this.cursor, this.cursor + SEARCH_REACH + text.length).indexOf(text) : -1;
    if (found < 0) return;
    this.advance(this.cursor + found);
    const { line, offset } = this.lines[this.row];
    this.place = { line, column: offset + this.cursor - this.lineStart + 1 };
    this.advance(this.cursor + text.length);
  }

  private advance(to: number): void {
    for (; this.cursor < to; this.cursor++) {
      if (this.source[this.cursor] !== '\n') continue;
      this.row++;
      this.lineStart = this.cursor + 1;
    }
  }

  private where(): { file: string; line: number; column: number } {
    return { file: this.context.file, ...this.place };
  }

  private reportStars(text: string): void {
    const at = text.indexOf('**');
    if (at < 0) return;
    const message = `The stars in ${quote(text.slice(Math.max(0, at - 15), at + 17))} have no partner, and are printed.`;
    const hint = 'Put ** at both ends of the bold words, within one paragraph, or write \\*\\* to print them.';
    this.context.warn(diagnostic('unpaired-stars', message, hint, { ...this.where(), column: this.place.column + at }));
  }

  private breakLine(): void {
    if (this.options.isNote) this.addText(' ');
    else this.paragraphs.breakLine();
  }

  private addText(text: string, literal: boolean = false): void {
    if (text === '') return;
    const { current } = this.styles;
    const around = this.options.isNote ? undefined : this.context.divisions.current.style;
    const added = span(
      text,
      around || this.options.style ? { ...around, ...this.options.style, ...current } : current,
      this.place,
    );
    if (literal || text === current.link) added.literal = true;
    this.paragraphs.add(added);
  }

  private openStyle(name: string, attributes: Attributes): void {
    const direction = directionIn(attributes) ?? (name === 'bdi' ? 'auto' : undefined);
    if (direction) {
      this.addText(ISOLATES[direction]);
      this.isolates.push({ name, depth: this.styles.depth });
    }
    this.styles.push(name, { ...TAG_STYLES.get(name), ...styleOf(attributes) }, this.where());
  }

  private closeStyle(name: string): boolean {
    if (!this.styles.pop(name)) return false;
    if (
      this.isolates.length > 0 &&
      last(this.isolates).name === name &&
      last(this.isolates).depth >= this.styles.depth
    ) {
      this.isolates.pop();
      this.addText(ISOLATES.end);
    }
    return true;
  }

  private openLink(url: string, isAutolink: boolean, name: string = 'link_open'): void {
    const clickable = isWebLink(url);
    if (!clickable && !isAutolink) {
      const hint = `Only http, https and mailto links of up to ${LIMITS.linkLength} characters are clickable.`;
      this.context.warn(
        diagnostic('unsupported-markdown', `The link to ${quote(url)} is printed as plain text.`, hint, this.where()),
      );
    }
    this.styles.push(name, clickable ? { link: url } : {}, this.where());
  }

  private readImage(token: Token, braces: string): void {
    const words = token.children ? wordsOf(token.children) : token.content;
    // A description that is just a number is a size only in Obsidian's own form.
    const size = token.markup.startsWith('![[') || words.includes('|') ? SIZE.exec(words) : null;
    const attributes = readAttributes(size ? `width=${size[1]} ${braces}` : braces);
    const address = String(token.attrGet('src'));
    const alt = words.slice(0, size?.index).trim();
    this.addPicture(address, alt, attributes, alt || (token.markup.startsWith('![[') ? address : ''));
  }

  private addPicture(address: string, alt: string, attributes: Attributes, standIn: string = alt): void {
    const found = this.options.isNote
      ? { reason: 'A margin note cannot hold a picture', hint: 'Move it into a text.' }
      : this.context.pictures.find(address, alt, attributes);
    if (!('reason' in found))
      return this.paragraphs.addWordless({ kind: 'picture', picture: found }, sideIn(attributes));
    const message = `${found.reason}; ${standIn ? 'its description is printed' : 'it is left out'}.`;
    this.context.warn(diagnostic('unusable-picture', message, found.hint, this.where()));
    this.addText(standIn);
  }

  private addNote(token: Token): void {
    if (this.options.isNote) return this.addText(token.markup + token.content + token.markup, true);
    const lines = [{ text: token.content, line: this.place.line, offset: 0 }];
    const content = new InlineReader(this.context, lines, { isNote: true }).read().flatMap((each) => each.content);
    this.paragraphs.add({ kind: 'note', content: content as Span[], ...this.place });
    const [opening, place] = [this.cursor - token.markup.length, this.where()];
    this.advance(this.source.indexOf(token.markup, this.cursor) + token.markup.length);
    const isInWord = (at: number): boolean => IN_WORD.test(this.source.slice(Math.max(0, at - 1), at + 2));
    if (!isInWord(opening) || !isInWord(this.cursor - 1)) return;
    const message = `Two backticks inside words make a margin note of ${quote(token.content)}.`;
    this.context.warn(diagnostic('note-in-word', message, 'To print an ayin, write ʿ or \\`.', place));
  }

  private addFootnote({ content, markup }: Token): void {
    const { footnotes, file } = this.context;
    if (!footnotes || this.options.isNote) return this.addText(markup, true);
    const { line, column } = this.place;
    const id = madeId(file, `note ${footnotes.length}`);
    const lines = content.split('\n').map((text, at) => ({ text, line: line + at, offset: at === 0 ? column + 1 : 0 }));
    const context = { ...this.context, divisions: new Divisions(''), footnotes: undefined };
    const [first = { content: [] }, ...others]: SourceParagraph[] = new InlineReader(context, lines).read();
    footnotes.push(openedBy(first, { kind: 'comment', id, line, column }));
    for (const each of others) footnotes.push(Object.assign(each, { indented: true }));
    this.paragraphs.add({ kind: 'anchor', id, line, column });
  }

  private readTag({ content: name, markup, meta }: Token): void {
    const { closes, attributes: typed } = meta as unknown as TagMeta;
    const attributes = readAttributes(typed);
    const { divisions, parser } = this.context;
    const valueOf = (key: string): string =>
      parser.utils.unescapeAll((attributes.get(key) ?? '').replaceAll('\\', '\\\\'));
    if (name === 'br') return this.breakLine();
    if (name === 'img') return this.addPicture(valueOf('src'), valueOf('alt'), attributes);
    if (name === 'a' && attributes.has('href'))
      return this.openLink(parser.normalizeLink(valueOf('href')), false, name);
    const isBlock = name === 'hr' || BLOCK_TAG.test(name);
    if (isBlock && this.options.isNote) return this.addText(' ');
    if (name === 'hr') return this.paragraphs.addWordless({ kind: 'rule' });
    if (closes && !(isBlock ? divisions.pop(name) : this.closeStyle(name))) return this.addText(markup, true);
    if (!closes && isBlock) divisions.push(name, attributes);
    else if (!closes) this.openStyle(name, attributes);
    if (isBlock) this.paragraphs.begin();
  }

  private readRemark(text: string): void {
    const word = this.options.isNote ? '' : text.toLowerCase().replace(/[\s_-]/g, '');
    if (word === 'pagebreak') this.paragraphs.begin({ pageBreak: true });
    else if (word === 'linebreak') this.addText(FORCED_BREAK);
  }

  private addTie(token: Token, kind: 'anchor' | 'comment'): void {
    if (this.options.isNote) return this.addText(token.markup, true);
    if (kind === 'comment') this.paragraphs.begin();
    this.paragraphs.add({ kind, id: token.content, ...this.place });
  }
}

function wordsOf(tokens: readonly Token[]): string {
  const textOf = ({ type, content, children }: Token): string =>
    children
      ? wordsOf(children)
      : /^(?:text|text_special|url|code_inline|footnote)$/.test(type)
        ? content
        : type.endsWith('break')
          ? ' '
          : '';
  return tokens.map(textOf).join('');
}

/** Hides each line end that stands for no space. Styles and notes may lie between it and its neighbors. */
function markUnspacedLineEnds(tokens: readonly Token[]): void {
  let before = '';
  let lineEnd: Token | undefined;
  for (const token of tokens) {
    if (token.type === 'softbreak' || token.type === 'hardbreak') lineEnd = token;
    if (!token.type.startsWith('text') || token.content === '') continue;
    if (lineEnd) lineEnd.hidden = joinsLines(before, token.content);
    [before, lineEnd] = [before.slice(-8) + token.content, undefined];
  }
}
