// A paragraph's Markdown as the things that a reader sees, each with the markup around it.
import type { MarkdownIt, Token } from 'markdown-it';
import { last } from '../../base/collections.js';
import { readAttributes, styleOf } from '../../text/markdown/attributes.js';
import { BLOCK_TAGS } from '../../text/markdown/divisions.js';
import { createParser, type TagMeta } from '../../text/markdown/parser.js';
import { spacesBreakLines } from '../../text/markdown/verse.js';

/** How each is written, and its tag for where that would not be read as markup. */
export const SPELLINGS = {
  bold: ['**', 'b'],
  italic: ['*', 'i'],
  underline: ['', 'u'],
  struck: ['~~', 's'],
  marked: ['==', 'mark'],
  raised: ['', 'sup'],
  small: ['', 'small'],
  centered: ['', 'center'],
  note: ['`', ''],
} as const;
export type Format = keyof typeof SPELLINGS;

/** A pair of markup, as it was written. The cells between them share this one object. */
export interface Wrapper {
  format: Format | 'link' | 'other';
  open: string;
  close: string;
  color?: string;
}

export interface Cell {
  /** Only `text` is shown as it is written, and only it can be divided. `between` parts two paragraphs. */
  kind: 'text' | 'sign' | 'break' | 'anchor' | 'picture' | 'footnote' | 'page_break' | 'rule' | 'hidden' | 'between';
  source: string;
  /** Its letters, or an anchor's id, or a picture's description. */
  shown: string;
  address?: string;
  wrappers: readonly Wrapper[];
}

export interface PlacedCell extends Cell {
  from: number;
}

const parser: MarkdownIt = createParser();
const SAME_TAGS: Readonly<Record<string, string>> = { strong: 'b', em: 'i', ins: 'u', del: 's', strike: 's' };
const LINK_END = /\](?:\((?:[^()\\]|\\.|\([^()]*\))*\)|\[[^[\]]*\])?|>/y;
const IMAGE = /!\[(?:[^[\]\\]|\\.|\[[^[\]]*\])*\](?:\((?:[^()]|\([^()]*\))*?\)|\[[^[\]]*\])?/y;
const LINE_END = /[ \t]*\\?\n[ \t>]*/y;
const BRACES_END = /\]\{[^{}]*\}/y;
const OPENS_BLOCK = new RegExp(`^<(?:${BLOCK_TAGS})\\b`, 'i');
/** Stand-ins for a text's link definitions, since any of its labels may be defined somewhere. */
const PICTURE_LABEL = /!\[(?:[^[\]\\]|\\.)*\]\[([^[\]]+)\]/g;

export function wrapperFor(format: Format, asTag: boolean = false): Wrapper {
  const [sign, tag] = SPELLINGS[format];
  return sign && !(asTag && tag)
    ? { format, open: sign, close: sign }
    : { format, open: `<${tag}>`, close: `</${tag}>` };
}

/** Its tags end a line, so it has to hold all of a paragraph. */
export function isBlock({ open }: Wrapper): boolean {
  return OPENS_BLOCK.test(open);
}

export function textCell(text: string, wrappers: readonly Wrapper[] = []): Cell {
  return { kind: 'text', source: text, shown: text, wrappers };
}

export function markupCell(kind: Cell['kind'], source: string, shown: string = ''): Cell {
  return { kind, source, shown, wrappers: [] };
}

/** It is read by the typesetter's own parser, so that what looks bold here is printed bold. */
export function readCells(source: string): PlacedCell[] {
  return new CellReader(source, 0, []).read();
}

class CellReader {
  private readonly cells: PlacedCell[] = [];
  private readonly open: { name: string; wrapper: Wrapper; at: number }[] = [];
  private at: number = 0;

  constructor(
    private readonly source: string,
    private readonly start: number,
    private readonly outer: readonly Wrapper[],
  ) {}

  read(): PlacedCell[] {
    const labels = Array.from(this.source.matchAll(PICTURE_LABEL), ([, label]) => label);
    const references = Object.fromEntries(
      labels.map((label) => [parser.utils.normalizeReference(label), { href: `[${label}]`, title: '' }]),
    );
    const tokens: Token[] = [];
    // A quotation's signs at the start of its later lines are none of its words.
    const masked = this.source.replace(/\n[ \t>]+/g, (lead) => lead.replaceAll('>', ' '));
    parser.inline.parse(masked, parser, { references }, tokens);
    for (const token of tokens) this.readToken(token);
    this.add('text', this.source.slice(this.at));
    return this.cells;
  }

  private readToken(token: Token): void {
    const { type, markup, content, tag } = token;
    if (type === 'text') return this.readText(token);
    if (type === 'text_special') return this.add('sign', markup, content);
    if (type === 'softbreak' || type === 'hardbreak') return this.readLineEnd();
    if (type === 'link_open') return this.push('link', 'link', this.source[this.at]);
    if (type === 'link_close') return void this.pop('link', this.ahead(LINK_END));
    if (type === 'span_open') return this.push('span', 'other', '[', content);
    if (type === 'span_close') return void this.pop('span', this.ahead(BRACES_END));
    if (type.endsWith('_open')) return this.push(type.replace('_open', ''), formatOfTag(tag), markup);
    if (type.endsWith('_close')) return void this.pop(type.replace('_close', ''), markup);
    if (type === 'url') return this.add('text', content);
    if (type === 'image')
      return this.add('picture', this.ahead(IMAGE), parser.utils.unescapeAll(content), String(token.attrGet('src')));
    if (type === 'picture') return this.add('picture', markup, content, String(token.attrGet('src')));
    if (type === 'attributes') return this.extendLast(markup);
    if (type === 'code_inline') return this.readNote(markup);
    if (type === 'footnote') return this.add('footnote', markup, content);
    if (type === 'tag') return this.readTag(token);
    if (type === 'remark') return this.add(/^page[\s_-]*break$/i.test(content) ? 'page_break' : 'hidden', markup);
    this.add('anchor', markup, content);
  }

  private readText({ markup, content }: Token): void {
    if (this.source.startsWith(content, this.at)) return this.add('text', content);
    // A wiki link shows other words than it is written in.
    const written = this.ahead(/\[\[.*?\]\]/y) || markup;
    this.add('sign', written, content);
  }

  private readLineEnd(): void {
    const written = this.ahead(LINE_END);
    const previous = last(this.cells) as PlacedCell | undefined;
    if (previous?.kind === 'break' && !previous.source.includes('\n')) return this.extendLast(written);
    const isMeant = written.includes('\\') || (written.startsWith('  ') && spacesBreakLines(this.source.split('\n')));
    this.add(isMeant ? 'break' : 'sign', written, isMeant ? '' : ' ');
  }

  private readNote(sign: string): void {
    const from = this.at + sign.length;
    const to = from + this.source.slice(from).search(new RegExp(`(?<!\`)${sign}(?!\`)`));
    const wrappers = [...this.wrappers, { format: 'note', open: sign, close: sign } as const];
    this.cells.push(...new CellReader(this.source.slice(from, to), this.start + from, wrappers).read());
    this.at = to + sign.length;
  }

  private readTag({ content: name, markup, meta }: Token): void {
    const { closes, attributes } = meta as unknown as TagMeta;
    const given = readAttributes(attributes);
    if (name === 'br') this.add('break', markup);
    else if (name === 'hr') this.add('rule', markup);
    else if (name === 'img') this.add('picture', markup, given.get('alt') ?? '', given.get('src'));
    else if (!closes) this.push(`<${name}`, name === 'a' ? 'link' : formatOfTag(name), markup, attributes);
    else if (!this.pop(`<${name}`, markup)) this.add('hidden', markup);
  }

  private get wrappers(): Wrapper[] {
    return [...this.outer, ...this.open.map(({ wrapper }) => wrapper)];
  }

  private ahead(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.exec(this.source)?.[0] ?? '';
  }

  private add(
    kind: Cell['kind'],
    source: string,
    shown: string = kind === 'text' ? source : '',
    address?: string,
  ): void {
    if (source === '') return;
    this.cells.push({ kind, source, shown, address, wrappers: this.wrappers, from: this.start + this.at });
    this.at += source.length;
  }

  private extendLast(source: string): void {
    const previous = last(this.cells) as PlacedCell | undefined;
    if (!previous || previous.from + previous.source.length !== this.start + this.at) return this.add('hidden', source);
    previous.source += source;
    this.at += source.length;
  }

  private push(name: string, format: Wrapper['format'], open: string, attributes: string = ''): void {
    const { color } = styleOf(readAttributes(attributes));
    const wrapper = { format, open, close: '', color };
    // A tag that stands alone reaches over other paragraphs, and must not be lost with this one's words.
    const isAlone = name[0] === '<' && !this.source.toLowerCase().includes(`</${name.slice(1)}`, this.at);
    const isLast = this.at + open.length === this.source.length;
    if (isAlone && (isLast || ['other', 'centered'].includes(format))) return this.add('hidden', open);
    this.open.push({ name, wrapper, at: this.at });
    this.at += open.length;
  }

  private pop(name: string, close: string): boolean {
    const index = this.open.findLastIndex((each) => each.name === name);
    if (index < 0) return false;
    const [{ wrapper, at }] = this.open.splice(index, 1);
    wrapper.close = close;
    // A pair with nothing in it may still be the target of a link.
    if (!this.cells.at(-1)?.wrappers.includes(wrapper)) {
      const written = this.source.slice(at, this.at) + close;
      this.open.length = index;
      this.at = at;
      this.add('hidden', written);
      return true;
    }
    this.at += close.length;
    return true;
  }
}

function formatOfTag(name: string): Wrapper['format'] {
  const tag = SAME_TAGS[name] ?? name;
  return (Object.keys(SPELLINGS) as Format[]).find((format) => SPELLINGS[format][1] === tag) ?? 'other';
}
