// What Enter, Backspace and the paragraph styles do to the Markdown.
import { last } from '../../base/collections.js';
import { type Cell, markupCell, readCells, textCell } from './cells.js';
import {
  applied,
  BLANK_LINE,
  cellsIn,
  type Edit,
  LINE_BREAK,
  markdownIn,
  narrowed,
  NEW_PARAGRAPH,
  type Range,
  replace,
  splice,
  unitsSelected,
  unwrapped,
} from './edits.js';
import { nested, nextMarker, renumbered } from './lists.js';
import { COMMENT_OPENER, isWordless, type Outline, outlineOf, type Unit, unitAt } from './outline.js';
import { spell } from './spell.js';

export const BLOCK_STYLES = ['heading', 'subheading', 'bullets', 'numbers', 'quote', 'verse'] as const;
export type BlockStyle = (typeof BLOCK_STYLES)[number];

const SIGNS: Readonly<Record<Exclude<BlockStyle, 'numbers'>, string>> = {
  heading: '## ',
  subheading: '### ',
  bullets: '* ',
  quote: '> ',
  verse: '| ',
};
/** On the line of a comment's id, one item alone would be read as words. */
export const UNDER_OPENER = '\n\n    ';

export function blockStyleOf({ kind, level = 0, marker, quoteDepth, cells }: Unit): BlockStyle | undefined {
  if (kind === 'heading') return level > 2 ? 'subheading' : 'heading';
  if (kind === 'verse') return 'verse';
  if (marker) return marker.length === 1 ? 'bullets' : 'numbers';
  if (quoteDepth > 0) return 'quote';
  // Shift+Enter writes a tag, and leaves a paragraph what it was.
  return cells.some((cell) => cell.kind === 'break' && cell.source[0] !== '<') ? 'verse' : undefined;
}

/** A unit's signs, without the id of the comment that it opens. */
function signsOf({ text }: Outline, { lineStart, from }: Unit): Range {
  return { from: lineStart + (COMMENT_OPENER.exec(text.slice(lineStart, from))?.[0].length ?? 0), to: from };
}

/** Gives a style to the selected paragraphs, or with none makes them plain. */
export function setBlockStyle(outline: Outline, range: Range, style: BlockStyle | undefined): Edit {
  const { text, units: all } = outline;
  const units = unitsSelected(outline, range).filter((unit) => !isWordless(unit));
  const isTight = style === 'verse' || style === 'bullets' || style === 'numbers';
  const isEmpty = ({ cells }: Unit): boolean => units.length > 1 && cells.every(({ source }) => source === BLANK_LINE);
  const changes: Edit['changes'] = [];
  let count = Number(/^\d+/.exec(all[all.indexOf(units[0]) - 1]?.marker ?? '')?.[0] ?? 0);
  /** Lines of one list or stanza stand close, and all else has an empty line above it. */
  const part = (previous: Unit | undefined, unit: Unit | undefined, areClose: boolean): void => {
    if (!previous || !unit || !/^[\s>]*$/.test(text.slice(previous.to, unit.lineStart))) return;
    changes.push(narrowed(text, { from: previous.to, to: unit.lineStart }, areClose ? '\n' : '\n\n'));
  };
  units.forEach((unit, at) => {
    const previous = all[all.indexOf(unit) - 1] as Unit | undefined;
    const follows =
      at > 0 ? previous === units[at - 1] : style !== 'verse' && previous && blockStyleOf(previous) === style;
    part(previous, unit, isTight && Boolean(follows) && !unit.comment);
    const signs = (): string => (!style ? '' : style === 'numbers' ? `${++count}. ` : SIGNS[style]);
    const lead = unit.comment && isTight && style !== 'verse' ? UNDER_OPENER : '';
    changes.push({ ...signsOf(outline, unit), insert: lead + signs() });
    const isOneLine = style === 'verse' || style === 'heading' || style === 'subheading';
    const partsLines = isOneLine || blockStyleOf(unit) === 'verse';
    const cells = (style === 'verse' && isEmpty(unit) ? [] : unit.cells).flatMap((cell): Cell[] => {
      if (cell.kind === 'break' && partsLines)
        return [textCell(''), markupCell('between', (isTight ? '\n' : '\n\n') + signs()), textCell('')];
      return [isOneLine || unit.quoteDepth > 0 ? unwrapped(cell) : cell];
    });
    // The ends of its lines are looked at again, since other signs matter there now.
    const lines = [textCell(''), ...cells, textCell('')];
    changes.push(narrowed(text, unit, spell(lines, new Set(lines.filter(({ source }) => source === ''))).text));
  });
  if (units.length > 0) part(last(units), all[all.indexOf(last(units)) + 1], false);
  return { changes };
}

/** Enter goes on with a list, a quotation, a poem or a footnote, and on an empty line leaves it. */
export function newParagraph(outline: Outline, range: Range): Edit {
  const index = unitAt(outline, range.from);
  const [previous, unit] = [outline.units[index - 1] as Unit | undefined, outline.units[index]];
  const style = blockStyleOf(unit);
  const { from, to } = signsOf(outline, unit);
  const signs = outline.text.slice(from, to);
  if (unit.cells.length === 0 && range.from === range.to) {
    // The first Enter on an empty line of a poem ends the stanza, and the second the poem.
    if (style === 'verse' && previous?.kind === 'verse' && previous.to + 1 === unit.lineStart)
      return withCaret({ from: previous.to, to: previous.to, insert: '\n' }, unit.to + 1);
    const outer = nested(outline, range, -1);
    if (outer) return outer;
    if (style || (signs !== '' && !unit.comment)) return setBlockStyle(outline, range, undefined);
    if (!unit.comment) return replace(outline, range, [markupCell('sign', BLANK_LINE, '\u00a0'), NEW_PARAGRAPH]);
  }
  const isAtStart = cellsIn(unit, 0, range.from).length === 0 && unit.cells.length > 0 && range.from === range.to;
  if (isAtStart && (unit.kind === 'heading' || unit.comment))
    return withCaret({ from: unit.lineStart, to: unit.lineStart, insert: '\n\n' }, range.from + 2);
  if (style === 'verse' && unit.kind !== 'verse' && last(cellsIn(unit, 0, range.from))?.kind !== 'break')
    return newLine(outline, range);

  const quotes = /^[ >]*/.exec(signs)?.[0] ?? '';
  const between = unit.marker
    ? `\n${quotes}${nextMarker(unit.marker)} `
    : unit.kind === 'verse'
      ? `\n${' '.repeat(quotes.length && !quotes.includes('>') ? quotes.length : 0)}${signs.trimStart().replace(/\|$/, '| ')}`
      : quotes === '' && opensFootnote(outline, unit)
        ? UNDER_OPENER
        : `\n${quotes.trimEnd()}\n${quotes}`;
  const edit = replace(outline, range, [markupCell('between', between)]);
  if (unit.marker) edit.changes.push(...renumbered(outline, unitAt(outline, range.to), nextMarker(unit.marker)));
  return edit;
}

/** A comment on its own text, which ends at the next unindented paragraph. */
function opensFootnote({ text }: Outline, { comment }: Unit): boolean {
  return comment !== undefined && text.split(`[^${comment}]`).length > 2;
}

export function newLine(outline: Outline, range: Range): Edit {
  const unit = outline.units[unitAt(outline, range.from)];
  if (unit.kind !== 'paragraph' || unit.cells.length === 0) return newParagraph(outline, range);
  return replace(outline, range, [LINE_BREAK]);
}

/** Backspace at a paragraph's start takes away its style, or else joins it to the one before. */
export function deleteBefore(outline: Outline, index: number): Edit {
  const [previous, unit] = [outline.units[index - 1] as Unit | undefined, outline.units[index]];
  const joinsPoem = unit.kind === 'verse' && previous?.kind === 'verse';
  if (joinsPoem && previous.to + 1 < unit.lineStart)
    return { changes: [{ from: previous.to, to: unit.lineStart, insert: '\n' }] };
  const signs = signsOf(outline, unit);
  if (signs.from < signs.to && !joinsPoem) return setBlockStyle(outline, { from: unit.from, to: unit.from }, undefined);
  if (unit.comment) return { changes: [{ from: unit.lineStart, to: unit.from, insert: '' }] };
  if (!previous) return { changes: [] };
  const isDropped = isWordless(previous) || previous.cells.every(({ source }) => source === BLANK_LINE);
  return replace(outline, { from: isDropped ? previous.from : previous.to, to: unit.from }, []);
}

/** Puts Markdown in place of a stretch: words within the line, and anything more as paragraphs of their own. */
export function insertMarkdown(outline: Outline, range: Range, markdown: string, standsAlone: boolean): Edit {
  if (!standsAlone) return replace(outline, range, readCells(markdown));
  const unit = outline.units[unitAt(outline, range.from)];
  return splice(outline, range, (before, after) => {
    const signs = signsOf(outline, unit);
    const isFirst = before.length === 0 && signs.from === signs.to && !(unit.comment && COMMENT_OPENER.test(markdown));
    // A picture or a rule gets a paragraph under it, in which to go on writing.
    const endsInWords = /\p{L}[^)}>]{0,9}$/u.test(markdown.slice(-12));
    const [above, below] = [isFirst ? '' : '\n\n', after.length > 0 || !endsInWords ? '\n\n' : ''];
    return [markupCell('between', above + markdown + below)];
  });
}

/** Whether it is more than one plain paragraph. */
export function standsApart(markdown: string): boolean {
  const { units } = outlineOf(markdown.trimStart());
  return units.length > 1 || units[0].from > 0 || units[0].kind !== 'paragraph';
}

/** Takes a stretch away and puts it at a place outside it, in one edit. */
export function moveMarkdown(outline: Outline, range: Range, place: number): Edit {
  const { text } = outline;
  const markdown = markdownIn(outline, range);
  const rest = applied(text, replace(outline, range, []));
  const at = Math.max(0, Math.min(rest.length, place < range.from ? place : place + rest.length - text.length));
  const edit = insertMarkdown(outlineOf(rest), { from: at, to: at }, markdown, standsApart(markdown));
  return { ...edit, changes: [narrowed(text, { from: 0, to: text.length }, applied(rest, edit))] };
}

function withCaret(change: Edit['changes'][number], caret: number): Edit {
  return { changes: [change], selection: { from: caret, to: caret } };
}
