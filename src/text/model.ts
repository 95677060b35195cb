import { extended } from '../base/collections.js';
import { LIMITS } from '../base/limits.js';
import type { Direction, UsualText } from '../base/places.js';
import type { TitleSettings } from '../config/settings.js';
import type { Block } from './block.js';

export interface SpanStyle {
  italic?: boolean;
  bold?: boolean;
  underline?: boolean;
  struck?: boolean;
  /** The color behind it. */
  highlight?: string;
  smallCaps?: boolean;
  /** Hebrew in square letters, even in a column of Rashi script. */
  square?: boolean;
  raised?: boolean;
  /** A multiple of the column's type size. */
  scale?: number;
  /** `#rrggbb` or a CSS color name. */
  color?: string;
  /** A font file or family. */
  font?: string;
  /** An http, https or mailto URL, or `#name` for a span with that `target`. */
  link?: string;
  target?: string;
}

interface Located {
  line?: number;
  column?: number;
}

/** Text in one style. U+2028 in it is a forced, justified line break. */
export interface Span extends Located {
  kind: 'text';
  text: string;
  style: SpanStyle;
  /** Its quotes and dashes stay as typed. */
  literal?: boolean;
  /** The verse that it belongs to, such as `1:3`, for the running head. */
  verse?: string;
  /** @internal The chapter of a tractate that it belongs to, for the running head. */
  division?: Division;
}

export interface Division {
  name?: string;
  /** In words. */
  number?: string;
}

export interface Note extends Located {
  kind: 'note';
  content: Span[];
}

/** `anchor` is `[^id]` in the center; `comment` is the `[^id]:` that opens its comment. */
export interface AnchorEnd extends Located {
  kind: 'anchor' | 'comment';
  id: string;
  /** @internal Made only to keep a text in step with the center: it has no mark, and is not reported. */
  implied?: boolean;
}

export type Inline = Span | Note | AnchorEnd;

export interface Paragraph {
  content: Inline[];
  file?: string;
  line?: number;
  /** Detected from its letters if absent. */
  direction?: Direction;
  /** It begins a new page. */
  pageBreak?: boolean;
  /** It carries on the paragraph before it, so it has no indent or enlarged word. */
  continued?: boolean;
  /** Absent in an ordinary paragraph. */
  block?: Block;
}

/** What a transform is given. */
export type Texts<Further extends string = never> = Record<UsualText | Further, Paragraph[]>;

/** A text that is not listed is empty. */
export type TextsByName = ReadonlyMap<string, Paragraph[]>;

export interface Chapter {
  title: TitleSettings;
  /** For the bookmark and the running head, if not the title. */
  name?: string;
  texts: TextsByName;
  /** The file that holds or names its texts, for messages. */
  file?: string;
  firstPage?: number;
  /** Its texts go on in the next chapter, as from one amud to the next. */
  continues?: boolean;
  /** It stands opposite the page whose number it bears. */
  isFacing?: boolean;
}

export interface Work {
  title?: string;
  /** The title of a book, set above its first page. */
  heading?: TitleSettings;
  /** Versions and licences of the texts, for the PDF's metadata. */
  credits: readonly string[];
  chapters: Chapter[];
  isTalmud?: boolean;
}

export const FORCED_BREAK = '\u2028';
export const SMALL_SCALE = 0.8;
export const RAISED_SCALE = 0.7;

export function span(text: string, style: SpanStyle = {}, place: Located = {}): Span {
  return { kind: 'text', text, style, line: place.line, column: place.column };
}

export function withText(source: Span, text: string): Span {
  return text === source.text ? source : extended(source, { text });
}

export function plainText(content: readonly Inline[]): string {
  let text = '';
  for (const inline of content) if (inline.kind === 'text') text += inline.text;
  return text;
}

export function opensComment(paragraph: Paragraph): boolean {
  return paragraph.content[0]?.kind === 'comment';
}

export function isWebLink(url: string): boolean {
  return url.length <= LIMITS.linkLength && /^(https?:\/\/|mailto:)\S/i.test(url);
}
