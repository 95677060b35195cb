import type { ColumnName, Side } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { LastLine } from '../../config/settings.js';
import type { Run } from '../../shaping/items.js';
import type { MeasuredParagraph, Metrics } from './measure.js';

// All positions are from the page's top left.

/** The horizontal room given to a line. */
export interface Slot {
  x: Sp;
  width: Sp;
}

export interface TextStyle {
  metrics: Metrics;
  leading: Sp;
  align: 'justify' | 'start' | 'center' | 'end';
  lastLine: LastLine;
  indent: Sp;
  /** The line under a paragraph's first word is indented by that word. */
  window: boolean;
}

export interface Text {
  paragraphs: readonly MeasuredParagraph[];
  style: TextStyle;
}

/** The first item not yet set. A text's end is the cursor after its last paragraph. */
export interface Cursor {
  paragraph: number;
  item: number;
}

export type Finish = 'flush' | 'start' | 'center';

/** What one page holds of a paragraph, broken into lines: items [from, to). To TeX it is a paragraph. */
export interface Part {
  paragraph: MeasuredParagraph;
  style: TextStyle;
  from: number;
  to: number;
  top: Sp;
  /** The last repeats. */
  slots: readonly Slot[];
  finish: Finish;
  /** The share of a short last line's spare room that goes before it, if not what `finish` says. */
  lastLineShift?: number;
  /** Stretch at the start and end of every line, which makes text ragged or centered. */
  edges: { start: Sp; end: Sp };
  looseness: number;
  emergencyStretch: Sp;
  ends: readonly number[];
}

export interface PlacedRun {
  run: Run;
  x: Sp;
  width: Sp;
  baseline: Sp;
  size: Sp;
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
  from: number;
  to: number;
  hyphenated: boolean;
  /** False where joining its words' fragments again would have made it too wide. */
  joined: boolean;
  /** In reading order. */
  runs: PlacedRun[];
  wordSpace: Sp;
  underlines: readonly Rule[];
  links: readonly LinkArea[];
}

export interface SetPart extends Part {
  lines: Line[];
}

export type Role = ColumnName | 'note' | 'title' | 'head' | 'folio' | 'catchword';

/** Paragraphs that follow each other down the page. */
export interface Block {
  role: Role;
  /** The text that a note or catchword belongs to. */
  column?: ColumnName;
  /** Where a commentary or note stands on this page. */
  side?: Side;
  parts: SetPart[];
}

export interface Page {
  width: Sp;
  height: Sp;
  label: string;
  bookmark: string | undefined;
  blocks: Block[];
  rules: Rule[];
}

/** A whole typeset document: all that the writers are given. */
export interface Book {
  pages: readonly Page[];
  title: string | undefined;
  language: string;
  credits: readonly string[];
  binding: Side;
}

export const START: Cursor = { paragraph: 0, item: 0 };

export function isBefore(a: Cursor, b: Cursor): boolean {
  return a.paragraph < b.paragraph || (a.paragraph === b.paragraph && a.item < b.item);
}

export function endOf(text: Text): Cursor {
  return { paragraph: text.paragraphs.length, item: 0 };
}

export function bottomOf(part: Part): Sp {
  return part.top + part.ends.length * part.style.leading;
}

export function slotOf({ slots }: Pick<Part, 'slots'>, line: number): Slot {
  return slots[Math.min(line, slots.length - 1)];
}

/** From a row's top to its baseline: as TeX's 11 pt on 13, so that columns of one leading share baselines. */
export function ascentOf({ leading, metrics }: TextStyle): Sp {
  return Math.round(Math.max((leading * 11) / 13, 0.85 * metrics.size));
}

export function* linesOf(page: Page): Iterable<Line> {
  for (const block of page.blocks) for (const part of block.parts) yield* part.lines;
}
