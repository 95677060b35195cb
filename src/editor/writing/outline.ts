// A text's Markdown as paragraphs that can be typed in. All between them is markup.
import { BoundedCache, firstIndex, last, memo } from '../../base/collections.js';
import type { Direction } from '../../base/places.js';
import { detectDirection } from '../../text/hebrew.js';
import { type Leaf, scanLeaves } from '../../text/markdown/scan.js';
import { markupCell, type PlacedCell, readCells } from './cells.js';

/** A paragraph, a heading, an item or a line of verse. */
export interface Unit {
  kind: 'paragraph' | 'heading' | 'verse' | 'rule' | 'ruled_line' | 'raw';
  /** From here to `from` stand its signs, such as `> 1. `. */
  lineStart: number;
  from: number;
  to: number;
  /** Their positions count from `from`. */
  cells: readonly PlacedCell[];
  direction: Direction | undefined;
  level?: number;
  quoteDepth: number;
  listDepth: number;
  /** Its number or bullet, as typed. */
  marker?: string;
  /** The id of the comment that it opens. */
  comment?: string;
}

export interface Outline {
  text: string;
  /** There is always one. */
  units: readonly Unit[];
}

export const COMMENT_OPENER: RegExp = /^[ \t]*\[\^([^\s[\]]{1,200})\]:[ \t]*/;
/** An item or a line of a quotation with no words yet, which Markdown would take for something else. */
const BARE_SIGNS = /^(?:\[\^[^\s[\]]+\]: )?[ >]*(?:>|[-*+•]|\(?(?:\d+|[a-z]|[א-ת]{1,2})[.)]) $/i;
const ENDS_IN_BREAK = /(?<!(?<!\\)\\)<br ?\/?>$/i;
const DEFINITION = /^\[(?!\^)[^\]]+\]:\s*<?(?:https?:|mailto:|data:|\S+\.(?:png|jpe?g))/i;

const known: BoundedCache<string, Pick<Unit, 'cells' | 'direction'>> = new BoundedCache(4000);

export function outlineOf(text: string): Outline {
  const lines = text.split('\n');
  const starts = [0];
  for (const line of lines) starts.push(last(starts) + line.length + 1);
  const isBare = (line: string, at: number): boolean =>
    line === '' ? at > 0 && ENDS_IN_BREAK.test(lines[at - 1].slice(-8)) : line.length < 250 && BARE_SIGNS.test(line);
  const leaves = scanLeaves(lines.map((line, at) => (isBare(line, at) ? `${line}x` : line)));

  const units: Unit[] = [];
  let nextLine = 0;
  /** Of the empty lines between two paragraphs, every second is an empty paragraph. */
  const addEmptyUpTo = (end: number): void => {
    const isLast = end === lines.length;
    for (let at = nextLine + (units.length > 0 ? 1 : 0); at < end - (isLast ? 0 : 1); at += 2) {
      if (lines[at].trim() !== '') continue;
      const [lineStart, to] = [starts[at], starts[at + 1] - 1];
      units.push({ ...wordsOf(''), kind: 'paragraph', lineStart, from: to, to, quoteDepth: 0, listDepth: 0 });
    }
  };
  leaves.forEach((leaf, index) => {
    const first = leaf.lines[0].line - 1;
    // A comment that opens with a block has its id in a leaf of its own.
    if (leaves[index + 1]?.lines[0].line === first + 1) return;
    addEmptyUpTo(first);
    nextLine = last(leaf.lines).line;
    if (leaf.kind === 'code' && /^[\s>]*(```|~~~)/.test(lines[nextLine] ?? '')) nextLine++;
    if (leaf.kind === 'heading' && !/#/.test(lines[first].slice(0, leaf.lines[0].offset))) nextLine++;
    units.push(...unitsOf(leaf, text, starts, leaf.kind === 'code' ? nextLine : last(leaf.lines).line));
  });
  addEmptyUpTo(lines.length);
  return { text, units };
}

function unitsOf(leaf: Leaf, text: string, starts: readonly number[], endLine: number): Unit[] {
  const { kind, level, quoteDepth, listDepth, item, lines } = leaf;
  const unit = (own: Unit['kind'], line: number, offset: number, lastLine: number): Unit => {
    const [lineStart, to] = [starts[line - 1], starts[lastLine] - 1];
    const opener = COMMENT_OPENER.exec(text.slice(lineStart, Math.min(to, lineStart + 250)));
    const from = Math.min(to, lineStart + Math.max(offset, opener?.[0].length ?? 0));
    const source = text.slice(from, to);
    const marker = line === lines[0].line ? item?.marker : undefined;
    const place = { lineStart, from, to, level, quoteDepth, listDepth, marker, comment: opener?.[1] };
    if (['rule', 'ruled_line'].includes(own))
      return { ...place, kind: own, cells: [{ ...markupCell('rule', source), from: 0 }], direction: undefined };
    if (own === 'raw' || (own === 'paragraph' && DEFINITION.test(source.slice(0, 2000))))
      return { ...place, kind: 'raw', cells: [{ ...markupCell('rule', source, source), from: 0 }], direction: 'ltr' };
    return { ...place, kind: own, ...wordsOf(source) };
  };
  const [{ line, offset }] = lines;
  if (kind === 'line_block')
    return lines.map((each, at) => unit('verse', each.line, each.offset + 2, (lines[at + 1]?.line ?? endLine + 1) - 1));
  if (kind === 'code' || kind === 'division') return [unit('raw', line, 0, endLine)];
  return [unit(kind === 'callout' ? 'paragraph' : kind, line, offset, endLine)];
}

function wordsOf(source: string): Pick<Unit, 'cells' | 'direction'> {
  return memo(known, source, () => {
    const cells = readCells(source);
    const letters = cells.filter(({ kind }) => kind === 'text');
    // A comment may open by quoting another language, in bold or italic.
    const body = letters.findIndex(({ wrappers, shown }) => wrappers.length === 0 && /\p{L}/u.test(shown));
    const own = letters.slice(Math.max(0, body)).map(({ shown }) => shown);
    return { cells, direction: detectDirection(own.join('')) };
  });
}

/** The index of the unit that holds a position, or whose signs do; between two, of the earlier. */
export function unitAt({ units }: Outline, position: number): number {
  return Math.max(0, firstIndex(units.length, (at) => units[at].lineStart > position) - 1);
}

export function isWordless({ kind }: Unit): boolean {
  return kind === 'rule' || kind === 'ruled_line' || kind === 'raw';
}
