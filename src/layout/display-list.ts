import type { SourcePosition } from '../base/diagnostics.js';
import type { Direction, Place, Side } from '../base/places.js';
import type { Sp } from '../base/units.js';
import type { Face } from '../shaping/fonts/face.js';
import type { Item, Run } from '../shaping/items.js';
import type { Block, Picture } from '../text/block.js';
import type { Setting, Slot } from './paragraph/part.js';

// Finished pages, as plain data that `structuredClone` takes. All positions are from the page's top left.

export interface PlacedRun {
  run: Run;
  x: Sp;
  width: Sp;
  baseline: Sp;
  size: Sp;
  /** Its glyphs are so many thousandths wider than they were drawn. `width` includes that. */
  expansion: number;
  /** A space comes before it in reading order. */
  afterSpace: boolean;
}

export interface Rectangle {
  x: Sp;
  y: Sp;
  width: Sp;
  height: Sp;
}

export interface Rule extends Rectangle {
  color?: string;
}

export interface LinkArea extends Rectangle {
  link: string;
}

export interface Line extends Slot {
  baseline: Sp;
  /** Its range of the part's items. */
  from: number;
  to: number;
  hyphenated: boolean;
  /** False where joining its words' fragments again would have made it too wide. */
  joined: boolean;
  /** In reading order. */
  runs: PlacedRun[];
  wordSpace: Sp;
  underlines: readonly Rule[];
  /** Its highlights, then its strokes through words. They are drawn as part of the page's `rules`. */
  markings: readonly Rule[];
  links: readonly LinkArea[];
  /** Where its first word was written. */
  source: SourcePosition;
}

export interface PlacedPicture extends Rectangle {
  picture: Picture;
}

/** A part's lines, and all that TeX needs to find the same ones: items [0, to), and the one at which it breaks off. */
export interface SetPart extends Setting {
  direction: Direction;
  items: readonly Item[];
  to: number;
  /** None in a picture, a rule or a blank line. */
  lines: Line[];
  block?: Block;
  /** It goes on from an earlier column or page. */
  isResumed: boolean;
  picture?: PlacedPicture;
}

/**
 * What stands before a book's chapters, besides titles. `imprint` is the publisher's line or the title page's verso.
 * A `contents` group is one entry and then its page number, and a `leader` group the dots between them.
 */
export const FRONT_ROLES = ['subtitle', 'author', 'imprint', 'contents', 'leader'] as const;
export type FrontRole = (typeof FRONT_ROLES)[number];
export type Role = 'text' | 'label' | 'note' | 'title' | 'head' | 'folio' | 'catchword' | FrontRole;

export function isFrontRole(role: Role): role is FrontRole {
  return FRONT_ROLES.includes(role as FrontRole);
}

/** Paragraphs that are read one after another. */
export interface Group {
  role: Role;
  /** The name of the text that it is, or belongs to. */
  text?: string;
  /** A BCP 47 tag, if its text has one of its own. */
  language?: string;
  place?: Place;
  /** Where on the paper a commentary or note stands. */
  side?: Side;
  parts: SetPart[];
}

/** An anchor, or the beginning of its comment. */
export interface PlacedAnchor {
  kind: 'anchor' | 'comment';
  id: string;
  text: string;
  baseline: Sp;
}

/** `level` counts from 1, and may skip. `y` is the top of what it leads to. */
export interface Bookmark {
  title: string;
  level: number;
  y: Sp;
}

export interface Page {
  width: Sp;
  height: Sp;
  label: string;
  /** Ink may reach this far past each edge, and is trimmed off. Positions count from the trimmed page's corner. */
  bleed: Sp;
  /** The color of the sheet, to the edge of the bleed. */
  background: string | undefined;
  bookmarks: Bookmark[];
  groups: Group[];
  /** Drawn first, under the text. */
  rules: Rule[];
  anchors: PlacedAnchor[];
}

/** A whole typeset document: all that the writers are given. */
export interface Book {
  pages: readonly Page[];
  /** By id. Of all that is here, these alone are not plain data. */
  faces: readonly Face[];
  title: string | undefined;
  author: string | undefined;
  language: string;
  credits: readonly string[];
  binding: Side;
}

/** All of a book but its pages. Its faces grow as those are set. */
export type BookHead = Omit<Book, 'pages'>;

/** A text by its name, and anything else by its role. */
export function nameOf({ role, text }: Group): string {
  return role === 'text' ? (text as string) : role;
}

export function* linesOf(page: Page): Iterable<Line> {
  for (const group of page.groups) for (const part of group.parts) yield* part.lines;
}

/** In reading order, without the hyphen that breaking added. */
export function lineText({ items }: Pick<SetPart, 'items'>, { from, to }: Pick<Line, 'from' | 'to'>): string {
  let text = '';
  for (let at = from; at < to; at++) {
    const item = items[at];
    if (item.kind === 'box' || item.kind === 'glue') text += item.text;
  }
  return text;
}

export function picturesOf(page: Page): PlacedPicture[] {
  return page.groups.flatMap(({ parts }) => parts.flatMap(({ picture }) => picture ?? []));
}
