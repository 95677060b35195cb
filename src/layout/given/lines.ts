import { last } from '../../base/collections.js';
import { FORCED } from '../../base/penalties.js';
import type { Sp } from '../../base/units.js';
import type { ItemizedParagraph } from '../../shaping/itemized.js';
import { stylesOf } from '../paragraph/block-styles.js';
import { measure, type MeasuredParagraph } from '../paragraph/measure.js';
import { type BlockStyle, textStyle, type TextType } from '../paragraph/styles.js';

/** A line of the source: items [from, to) of a paragraph, measured at its text's own size. */
export interface GivenLine {
  paragraph: MeasuredParagraph;
  from: number;
  to: number;
  /** With its indents: at natural word spaces, and at the least. */
  natural: Sp;
  least: Sp;
  indent: Sp;
  /** Its height, and the space above it, in rows of its text. */
  rows: number;
  rowsAbove: number;
  /** `last` ends a paragraph or stands apart, and so says little about its column's width. */
  kind: 'full' | 'last' | 'catchword';
}

/** Words up to this much larger than their text need no higher row. */
const LARGEST_IN_ROW = 1.35;
const MOST_CATCHWORDS = 2;
/** In ems. */
const LONGEST_CATCHWORD = 6;

/** A text's lines, for each of the pages into which its page breaks divide it. */
export function linesByPage(paragraphs: readonly ItemizedParagraph[], type: TextType): GivenLine[][] {
  const plain = textStyle(type, 1);
  const sources = paragraphs.map(({ source }) => source);
  const styles = stylesOf(sources, type, plain, 1, Infinity);
  const pages: GivenLine[][] = [[]];
  paragraphs.forEach((paragraph, index) => {
    if (paragraph.source.pageBreak) pages.push([]);
    const goesOn = sources.at(index + 1)?.continued === true;
    for (const line of linesOf(measure(paragraph, styles[index], Infinity), plain, goesOn)) last(pages).push(line);
  });
  for (const lines of pages.filter((each) => each.length > 0)) {
    lines[0].rowsAbove = 0;
    // In a word processor, every line may have been typed as a paragraph.
    if (lines.every(({ kind }) => kind === 'last'))
      for (const line of lines.slice(0, -1)) if (isRunning(line.paragraph)) line.kind = 'full';
    const final = last(lines);
    final.kind = type.settings.catchword && lines.length > 1 && mayBeCatchword(final) ? 'catchword' : 'last';
  }
  return pages;
}

function linesOf(paragraph: MeasuredParagraph, plain: BlockStyle, goesOn: boolean): GivenLine[] {
  const { list, style, items, source } = paragraph;
  const ends = [...items.keys()].filter((at) => list.cost[at] === FORCED).concat(list.length);
  return ends.map((to, index): GivenLine => {
    const from = index === 0 ? 0 : ends[index - 1] + 1;
    const opens = index === 0 && !source.continued;
    const indent = !opens ? 0 : style.hasMarker ? -Math.min(style.margins.start, markerWidth(paragraph)) : style.indent;
    const natural = list.width(from, to) + style.margins.start + style.margins.end + indent;
    const largest = items.slice(from, to).reduce((most, each) => Math.max(most, scaleOf(each)), 1);
    return {
      paragraph,
      from,
      to,
      natural,
      least: natural - list.shrink(from, to),
      indent,
      rows: (style.leading / plain.leading) * Math.max(1, largest / LARGEST_IN_ROW),
      rowsAbove: index === 0 ? Math.max(0, style.spaceBefore) / plain.leading : 0,
      kind: isRunning(paragraph) && (goesOn || to < list.length) ? 'full' : 'last',
    };
  });
}

/** A line cut at its spaces into about `count` of one length. */
export function divideLine(line: GivenLine, count: number): GivenLine[] {
  const { list, style } = line.paragraph;
  const spaces = [...list.isGlue.keys()].filter((at) => at > line.from && at < line.to - 1 && list.isWordBreak(at));
  if (spaces.length === 0) return [line];
  const cuts = Array.from({ length: count - 1 }, (_, piece) => {
    const miss = (at: number): Sp => Math.abs(list.width(line.from, at) - ((piece + 1) * line.natural) / count);
    return spaces.reduce((a, b) => (miss(b) < miss(a) ? b : a));
  });
  return [...new Set(cuts), line.to].map((to, index, ends) => {
    const from = index === 0 ? line.from : ends[index - 1] + 1;
    const { indent, rowsAbove } = index === 0 ? line : { indent: 0, rowsAbove: 0 };
    const natural = list.width(from, to) + style.margins.start + style.margins.end + indent;
    const kind = to === line.to ? line.kind : 'full';
    return { ...line, from, to, indent, rowsAbove, natural, least: natural - list.shrink(from, to), kind };
  });
}

export function scaleOf(item: ItemizedParagraph['items'][number] | undefined): number {
  return item?.kind === 'box' ? item.look.scale : 1;
}

function isRunning({ source }: MeasuredParagraph): boolean {
  return source.block?.kind === undefined && (source.block?.align ?? 'justify') === 'justify';
}

function markerWidth({ list }: MeasuredParagraph): Sp {
  return list.widthBefore[list.isGlue.indexOf(1) + 1];
}

function mayBeCatchword({ paragraph, from, to, natural }: GivenLine): boolean {
  const spaces = paragraph.items.slice(from, to).filter(({ kind }) => kind === 'glue').length;
  return isRunning(paragraph) && spaces < MOST_CATCHWORDS && natural < LONGEST_CATCHWORD * paragraph.style.metrics.size;
}
