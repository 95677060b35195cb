import { roundedPdfPoints as points } from '../base/units.js';
import { type ColumnName, COLUMNS, type Direction, type Side } from '../base/places.js';
import { placeAt } from '../shaping/itemized.js';
import { lineText } from './paragraph/lines.js';
import { markersOf } from './paragraph/markers.js';
import type { Block, Line, Page, SetPart } from './paragraph/part.js';

/** Lengths are in PDF points from the page's top left. */
export interface LayoutText {
  /** With `width`, the span that the line was given. */
  x: number;
  baseline: number;
  width: number;
  /** In reading order, without an added hyphen. */
  text: string;
  hyphenated: boolean;
  direction: Direction;
  size: number;
  leading: number;
}

export interface LayoutLine extends LayoutText {
  column: ColumnName;
  /** Where a commentary stands on this page: not its name, if the two swap sides. */
  side?: Side;
  /** Where its first word was written. */
  source: { file?: string; line?: number; column?: number };
}

export interface LayoutNote {
  column: ColumnName;
  side: Side;
  x: number;
  /** Of its first line. */
  baseline: number;
  width: number;
  text: string;
  lines: LayoutText[];
}

export interface LayoutFurniture extends LayoutText {
  role: 'title' | 'head' | 'folio' | 'catchword';
  column?: ColumnName;
}

/** An anchor, if its column is the center, and otherwise the beginning of its comment. */
export interface LayoutAnchor {
  id: string;
  column: ColumnName;
  baseline: number;
}

export interface LayoutPage {
  width: number;
  height: number;
  label: string;
  lines: LayoutLine[];
  notes: LayoutNote[];
  furniture: LayoutFurniture[];
  anchors: LayoutAnchor[];
}

export interface Layout {
  version: 1;
  pages: LayoutPage[];
}

export function toLayout(pages: readonly Page[]): Layout {
  return { version: 1, pages: pages.map(describePage) };
}

function describePage({ width, height, label, blocks }: Page): LayoutPage {
  const page: LayoutPage = {
    width: points(width),
    height: points(height),
    label,
    lines: [],
    notes: [],
    furniture: [],
    anchors: [],
  };
  for (const column of COLUMNS) {
    const { parts = [], side } = blocks.find((block) => block.role === column) ?? {};
    for (const part of parts) {
      for (const line of part.lines)
        page.lines.push({ column, ...describeLine(part, line), ...(side && { side }), source: sourceOf(part, line) });
      for (const { inline, line } of markersOf(part)) {
        if (inline.kind !== 'note') page.anchors.push({ id: inline.id, column, baseline: points(line.baseline) });
      }
    }
  }
  for (const block of blocks) {
    const { role, column, parts } = block;
    if (role === 'note') page.notes.push(describeNote(block));
    else if (role !== 'left' && role !== 'center' && role !== 'right') {
      for (const part of parts)
        for (const line of part.lines)
          page.furniture.push({ role, ...(column && { column }), ...describeLine(part, line) });
    }
  }
  return page;
}

function describeLine(part: SetPart, line: Line): LayoutText {
  return {
    x: points(line.x),
    baseline: points(line.baseline),
    width: points(line.width),
    text: lineText(part, line),
    hyphenated: line.hyphenated,
    direction: part.paragraph.direction,
    size: points(part.style.metrics.size),
    leading: points(part.style.leading),
  };
}

function describeNote({ column, side, parts: [part] }: Block): LayoutNote {
  const lines = part.lines.map((line) => describeLine(part, line));
  const [{ x, baseline, width }] = lines;
  const text = lineText(part, { ...part.lines[0], to: part.to });
  return { column: column as ColumnName, x, baseline, width, text, side: side as Side, lines };
}

function sourceOf({ paragraph }: SetPart, line: Line): LayoutLine['source'] {
  const place = placeAt(paragraph, paragraph.offsets[line.from]);
  return Object.fromEntries(Object.entries(place).filter(([, value]) => value !== undefined));
}
