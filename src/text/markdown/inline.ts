import type { MarkdownIt, Token } from 'markdown-it';
import { last } from '../../base/collections.js';
import { diagnostic, quote, type Warn } from '../../base/diagnostics.js';
import { LIMITS } from '../../base/limits.js';
import { readColor } from '../../config/values.js';
import type { TagMeta } from './parser.js';
import { FORCED_BREAK, isWebLink, type Paragraph, span, type Span } from '../model.js';
import { StyleStack, TAG_STYLES } from '../style-stack.js';

export interface InlineContext {
  parser: MarkdownIt;
  file: string;
  warn: Warn;
}

/** How far ahead of the last token the next is looked for, to learn its line and column. */
const SEARCH_REACH = 2000;
const IN_WORD = /^[\p{L}\p{M}]`\p{L}/u;
const LIST_ITEM = /^\s*(?:[-*+•]|\d{1,3}[.)])\s/;

/** Turns the inline tokens of one block into paragraphs: more than one where it has breaks or comments. */
export class InlineReader {
  readonly paragraphs: Paragraph[] = [];
  private readonly styles: StyleStack = new StyleStack();
  private cursor: number = 0;
  private lineStart: number = 0;
  private place: { line: number; column: number };

  constructor(
    private readonly context: InlineContext,
    private readonly source: string,
    private line: number,
    private readonly isNote: boolean = false,
  ) {
    this.place = { line, column: 1 };
    this.beginParagraph({});
  }

  read(tokens: readonly Token[]): this {
    for (const token of tokens) this.readToken(token);
    return this;
  }

  private readToken(token: Token): void {
    const breaksLine = token.type === 'softbreak' || token.type === 'hardbreak';
    this.locate(breaksLine ? '\n' : token.type === 'text' ? token.content : token.markup);
    switch (token.type) {
      case 'text':
        this.reportStars(token.content);
        return this.addText(token.content);
      case 'text_special':
        return this.addText(token.content, true);
      case 'softbreak':
        return this.opensListItem() ? this.breakLine() : this.addText(' ');
      case 'hardbreak':
        // Two spaces at a line's end are mostly an accident of wrapping; a backslash is meant.
        return this.source[this.cursor - 2] === '\\' ? this.breakLine() : this.addText(' ');
      case 'em_open':
      case 'strong_open':
        return this.styles.push(token.type, TAG_STYLES.get(token.tag) ?? {}, this.where());
      case 'link_open':
        return this.openLink(String(token.attrGet('href')), token.info === 'auto');
      case 'em_close':
      case 'strong_close':
      case 'link_close':
        return void this.styles.pop(token.type.replace('close', 'open'));
      case 'url':
        this.openLink(this.context.parser.normalizeLink(token.content), false);
        this.addText(token.content, true);
        return void this.styles.pop('link_open');
      case 'image':
        this.warn(
          'Images are not supported; its description is printed.',
          'Remove it, or add it to the PDF afterwards.',
        );
        return void this.read(token.children ?? []);
      case 'code_inline':
        return this.addNote(token);
      case 'tag':
        return this.readTag(token);
      case 'remark':
        return this.readRemark(token.content);
      case 'anchor':
      case 'comment':
        return this.addTie(token, token.type);
    }
  }

  /** Only in a paragraph that is a list from its start; elsewhere a dash or number opens a line by chance. */
  private opensListItem(): boolean {
    return [0, this.cursor].every((at) => LIST_ITEM.test(this.source.slice(at, at + 20)));
  }

  private locate(text: string): void {
    const found = text ? this.source.slice(this.cursor, this.cursor + SEARCH_REACH + text.length).indexOf(text) : -1;
    if (found < 0) return;
    this.advance(this.cursor + found);
    this.place = { line: this.line, column: this.cursor - this.lineStart + 1 };
    this.advance(this.cursor + text.length);
  }

  private advance(to: number): void {
    for (; this.cursor < to; this.cursor++) {
      if (this.source[this.cursor] !== '\n') continue;
      this.line++;
      this.lineStart = this.cursor + 1;
    }
  }

  private where(): { file: string; line: number; column: number } {
    return { file: this.context.file, ...this.place };
  }

  private warn(message: string, hint: string): void {
    this.context.warn(diagnostic('unsupported-markdown', message, hint, this.where()));
  }

  private reportStars(text: string): void {
    const at = text.indexOf('**');
    if (at < 0) return;
    const message = `The stars in ${quote(text.slice(Math.max(0, at - 15), at + 17))} have no partner, and are printed.`;
    const hint = 'Put ** at both ends of the bold words, within one paragraph, or write \\*\\* to print them.';
    this.context.warn(diagnostic('unpaired-stars', message, hint, { ...this.where(), column: this.place.column + at }));
  }

  private beginParagraph(options: Partial<Paragraph>): void {
    this.paragraphs.push({ content: [], file: this.context.file, line: this.line, ...options });
  }

  private breakLine(): void {
    if (this.isNote) this.addText(' ');
    else this.beginParagraph({ continued: true });
  }

  private addText(text: string, literal: boolean = false): void {
    if (text === '') return;
    const { current } = this.styles;
    const added = span(text, current, this.place);
    if (literal || text === current.link) added.literal = true;
    last(this.paragraphs).content.push(added);
  }

  private openLink(url: string, isAutolink: boolean): void {
    const clickable = isWebLink(url);
    if (!clickable && !isAutolink) {
      this.warn(
        `The link to ${quote(url)} is printed as plain text.`,
        `Only http, https and mailto links of up to ${LIMITS.linkLength} characters are clickable.`,
      );
    }
    this.styles.push('link_open', clickable ? { link: url } : {}, this.where());
  }

  private addNote(token: Token): void {
    if (this.isNote) return this.addText(token.markup + token.content + token.markup, true);
    const tokens = this.context.parser.parseInline(token.content, {})[0].children ?? [];
    const [{ content }] = new InlineReader(this.context, token.content, this.line, true).read(tokens).paragraphs;
    last(this.paragraphs).content.push({ kind: 'note', content: content as Span[], ...this.place });
    const [opening, place] = [this.cursor - token.markup.length, this.where()];
    this.advance(this.source.indexOf(token.markup, this.cursor) + token.markup.length);
    const isInWord = (at: number): boolean => IN_WORD.test(this.source.slice(Math.max(0, at - 1), at + 2));
    if (!isInWord(opening) || !isInWord(this.cursor - 1)) return;
    const message = `Two backticks inside words make a margin note of ${quote(token.content)}.`;
    this.context.warn(diagnostic('note-in-word', message, 'To print an ayin, write ʿ or \\`.', place));
  }

  private readTag({ content: name, markup, meta }: Token): void {
    const { closes, color } = meta as unknown as TagMeta;
    if (name === 'br') return this.breakLine();
    const known = color === undefined ? undefined : readColor(color);
    const style = known ? { ...TAG_STYLES.get(name), color: known } : TAG_STYLES.get(name);
    if (!closes && style) this.styles.push(name, style, this.where());
    else if (!closes || !this.styles.pop(name)) this.addText(markup, true);
  }

  private readRemark(text: string): void {
    const word = this.isNote ? '' : text.toLowerCase().replace(/[\s_-]/g, '');
    if (word === 'pagebreak') this.beginParagraph({ pageBreak: true });
    else if (word === 'linebreak') this.addText(FORCED_BREAK);
  }

  private addTie(token: Token, kind: 'anchor' | 'comment'): void {
    if (this.isNote) return this.addText(token.markup, true);
    if (kind === 'comment') this.beginParagraph({});
    last(this.paragraphs).content.push({ kind, id: token.content, ...this.place });
  }
}
