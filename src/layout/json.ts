import { roundedPdfPoints as points } from '../base/units.js';
import { type Direction, type Place, PLACES, type Side, type UsualText } from '../base/places.js';
import {
  type FrontRole,
  type Group,
  isFrontRole,
  type Line,
  lineText,
  type Page,
  type SetPart,
} from './display-list.js';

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

export interface LayoutLine<Further extends string = never> extends LayoutText {
  column: UsualText | Further;
  /** Where it stands: `foot` also for what a margin could not hold. */
  place: Place;
  /** Where a commentary stands on this page: not its name, if the two swap sides. */
  side?: Side;
  /** Where its first word was written. */
  source: { file?: string; line?: number; column?: number };
}

export interface LayoutNote<Further extends string = never> {
  column: UsualText | Further;
  side: Side;
  x: number;
  /** Of its first line. */
  baseline: number;
  width: number;
  text: string;
  lines: LayoutText[];
}

export interface LayoutFurniture<Further extends string = never> extends LayoutText {
  role: 'title' | 'head' | 'folio' | 'catchword' | (Further extends unknown ? 'label' : never);
  /** What it is on a title page or in the contents, where its role is `title`. */
  front?: FrontRole;
  column?: UsualText | Further;
}

/** An anchor, or the beginning of its comment. */
export interface LayoutAnchor<Further extends string = never> {
  kind: 'anchor' | 'comment';
  id: string;
  column: UsualText | Further;
  baseline: number;
}

export interface LayoutPage<Further extends string = never> {
  width: number;
  height: number;
  label: string;
  lines: LayoutLine<Further>[];
  notes: LayoutNote<Further>[];
  furniture: LayoutFurniture<Further>[];
  anchors: LayoutAnchor<Further>[];
}

/** `Further` names the texts besides the usual three; with any, the furniture may hold labels. */
export interface Layout<Further extends string = never> {
  version: 1;
  pages: LayoutPage<Further>[];
}

export function toLayout(pages: readonly Page[]): Layout<string> {
  return { version: 1, pages: pages.map(describePage) };
}

function describePage({ width, height, label, groups, anchors }: Page): LayoutPage<string> {
  const page: LayoutPage<string> = {
    width: points(width),
    height: points(height),
    label,
    lines: [],
    notes: [],
    furniture: [],
    anchors: anchors.map(({ kind, id, text, baseline }) => ({ kind, id, column: text, baseline: points(baseline) })),
  };
  const texts = PLACES.flatMap((place) => groups.filter((group) => group.role === 'text' && group.place === place));
  for (const { text, place, side, parts } of texts) {
    for (const part of parts) {
      for (const line of part.lines)
        page.lines.push({
          column: text as string,
          place: place as Place,
          ...describeLine(part, line),
          ...(side && { side }),
          source: sourceOf(line),
        });
    }
  }
  for (const group of groups) {
    const { role, parts } = group;
    const column = group.text;
    if (role === 'note') page.notes.push(describeNote(group));
    else if (role !== 'text') {
      const kind = isFrontRole(role) ? { role: 'title' as const, front: role } : { role };
      for (const part of parts)
        for (const line of part.lines)
          page.furniture.push({ ...kind, ...(column && { column }), ...describeLine(part, line) });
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
    direction: part.direction,
    size: points(part.style.metrics.size),
    leading: points(part.style.leading),
  };
}

function describeNote({ text: column, side, parts: [part] }: Group): LayoutNote<string> {
  const lines = part.lines.map((line) => describeLine(part, line));
  const [{ x, baseline, width }] = lines;
  const text = lineText(part, { from: 0, to: part.to });
  return { column: column as string, x, baseline, width, text, side: side as Side, lines };
}

function sourceOf({ source }: Line): LayoutLine['source'] {
  return Object.fromEntries(Object.entries(source).filter(([, value]) => value !== undefined));
}
