// What typing, deleting and styling do to the Markdown. Pairs of markup stay whole, and what is typed stays text.
import { last } from '../../base/collections.js';
import { type Cell, type Format, isBlock, markupCell, textCell, type Wrapper, wrapperFor } from './cells.js';
import { isWordless, type Outline, type Unit, unitAt } from './outline.js';
import { isSpace, spell } from './spell.js';

export interface Range {
  from: number;
  to: number;
}

export interface Edit {
  changes: (Range & { insert: string })[];
  /** In the changed text. If it is absent the selection keeps its place. */
  selection?: Range;
}

export const NEW_PARAGRAPH: Cell = markupCell('between', '\n\n');
export const LINE_BREAK: Cell = markupCell('break', '<br>\n');
export const BLANK_LINE = '&nbsp;';
const OPENS_LIST = /^(?:[-*•]|\d{1,3}[.)])$/;

/** A unit's cells between two positions of the text. */
export function cellsIn({ cells, from: base }: Unit, from: number, to: number): Cell[] {
  return cells.flatMap((cell): Cell[] => {
    const [start, end] = [base + cell.from, base + cell.from + cell.source.length];
    if (cell.kind !== 'text') return start >= from && start < to ? [cell] : [];
    if (start >= from && end <= to) return [cell];
    const part = cell.source.slice(Math.max(0, from - start), Math.max(0, to - start));
    return part ? [textCell(part, cell.wrappers)] : [];
  });
}

/** A line end without the signs of the quotation or list that it stood in. */
export function unwrapped(cell: Cell, isOneLine: boolean = false): Cell {
  if (!isSpace(cell) || !cell.source.includes('\n')) return cell;
  return { ...(cell.kind === 'break' && !isOneLine ? LINE_BREAK : textCell(' ')), wrappers: cell.wrappers };
}

export function unitsIn(outline: Outline, { from, to }: Range): Unit[] {
  return outline.units.slice(unitAt(outline, from), unitAt(outline, to) + 1);
}

/** Without one at whose very start the selection ends, as it does after a triple click. */
export function unitsSelected(outline: Outline, range: Range): Unit[] {
  return unitsIn(outline, range).filter((unit, at) => at === 0 || range.to > unit.from);
}

export function wordOf({ kind, shown, wrappers }: Cell): string {
  return kind === 'break' ? '\n' : ['text', 'sign'].includes(kind) && !has(wrappers, 'note') ? shown : '';
}

export function wordsIn(outline: Outline, range: Range): string {
  return unitsIn(outline, range)
    .map((unit) => cellsIn(unit, range.from, range.to).map(wordOf).join(''))
    .join('\n');
}

/** The Markdown of a stretch, with the styles that it lies in. */
export function markdownIn(outline: Outline, { from, to }: Range): string {
  const units = unitsIn(outline, { from, to });
  const cells = units.flatMap((unit, at): Cell[] => {
    const start = at > 0 ? units[at - 1].to : units.length > 1 && from <= unit.from ? unit.lineStart : unit.from;
    return [
      markupCell('between', outline.text.slice(start, unit.from)),
      ...cellsIn(unit, from, to).map((cell) => (units.length > 1 ? cell : unwrapped(cell))),
    ];
  });
  return spell(cells, new Set(cells)).text;
}

/** Those of all the selected words, or at a caret those that the next letter would have. */
export function formatsAt(outline: Outline, range: Range): Set<Wrapper['format']> {
  const units = unitsIn(outline, range);
  const selected = units.flatMap((unit) => cellsIn(unit, range.from, range.to)).filter((cell) => !isSpace(cell));
  const before = last(cellsIn(units[0], 0, range.from)) as Cell | undefined;
  const cells = selected.length > 0 ? selected : before ? [before] : units[0].cells.slice(0, 1);
  const formats = cells[0]?.wrappers.map(({ format }) => format) ?? [];
  return new Set(formats.filter((format) => cells.every(({ wrappers }) => has(wrappers, format))));
}

/** Puts typed letters in place of a stretch, in these formats. */
export function type(outline: Outline, range: Range, text: string, formats: ReadonlySet<Wrapper['format']>): Edit {
  const list = text === ' ' && openList(outline, range);
  if (list) return list;
  return splice(outline, range, (before, after) => {
    if ([...before, ...after].every(({ source }) => source === BLANK_LINE)) before.length = after.length = 0;
    const typed = before.length === 0 || last(before).kind === 'break' ? text.replace(/^ +/, '') : text;
    if (typed === '') return [];
    const space = before.length > 1 && last(before).source === ' ' ? last(before) : undefined;
    const [previous = [], next = []] = [before.at(space ? -2 : -1)?.wrappers, after.at(0)?.wrappers];
    const replaced = cellsIn(outline.units[unitAt(outline, range.from)], range.from, range.to).at(0)?.wrappers ?? [];
    const wrappers = [...formats].flatMap((format): Wrapper[] => {
      const own = (list: readonly Wrapper[]): Wrapper[] => list.filter((each) => each.format === format);
      // A link does not grow at its end.
      if (format === 'link')
        return own(replaced.length > 0 ? replaced : previous.filter((each) => next.includes(each)));
      const near = [previous, replaced, next].map(own).find((found) => found.length > 0);
      return near ?? (format === 'other' ? [] : [wrapperFor(format)]);
    });
    // A style that a space interrupted goes on.
    const resumed = wrappers.filter((each) => previous.includes(each) && !space?.wrappers.includes(each));
    if (space && resumed.length > 0) before[before.length - 1] = textCell(' ', [...space.wrappers, ...resumed]);
    // Those who know how an anchor is written may type one.
    const anchor =
      typed === ']' && !has(wrappers, 'note') ? /\[\^([^\s[\]]+)$/.exec(before.at(-1)?.source ?? '') : null;
    if (!anchor) return [textCell(typed, wrappers)];
    const { source, wrappers: around } = before.pop() as Cell;
    if (anchor.index > 0) before.push(textCell(source.slice(0, anchor.index), around));
    return [{ ...markupCell('anchor', `${anchor[0]}]`, anchor[1]), wrappers: around }];
  });
}

/** As in a word processor, a space after a dash or a number at a paragraph's start begins a list. */
function openList(outline: Outline, range: Range): Edit | undefined {
  const unit = outline.units[unitAt(outline, range.from)];
  const typed = unit.cells.map(({ kind, shown }) => (/text|sign/.test(kind) ? shown : kind)).join('');
  const isAtEnd = cellsIn(unit, range.from, Infinity).length === 0 && range.to <= unit.to;
  if (!isAtEnd || unit.kind !== 'paragraph' || unit.from > unit.lineStart || !OPENS_LIST.test(typed)) return undefined;
  const insert = `${typed.length > 1 ? typed : '*'} `;
  const caret = unit.from + insert.length;
  return { changes: [{ from: unit.from, to: unit.to, insert }], selection: { from: caret, to: caret } };
}

export function replace(outline: Outline, range: Range, cells: readonly Cell[]): Edit {
  return splice(outline, range, () => cells);
}

/** `insert` is given the cells on either side, which it may change, and returns those to put between them. */
export function splice(
  outline: Outline,
  { from, to }: Range,
  insert: (before: Cell[], after: Cell[]) => readonly Cell[],
): Edit {
  const units = unitsIn(outline, { from, to });
  const [first, final] = [units[0], last(units)];
  const isOneLine = first.kind === 'heading' || first.kind === 'verse';
  const before = cellsIn(first, 0, from);
  const after = cellsIn(final, to, Infinity).map((cell) => (first === final ? cell : unwrapped(cell, isOneLine)));
  const inserted = [...insert(before, after)];
  const ending = (inserted.at(-1) ?? before.at(-1))?.kind;
  if (!ending || ending === 'between' || ending === 'break') trimStart(after, ending === 'between');
  if (inserted[0]?.kind === 'between' && last(before)?.kind === 'break') before.pop();
  const next = inserted.at(0) ?? after.at(0);
  if (isWordless(first) && before.length > 0 && next && next.kind !== 'between') inserted.unshift(NEW_PARAGRAPH);
  const head = [...before, ...inserted];
  if (isWordless(final) && after.length > 0 && head.length > 0 && last(head).kind !== 'between')
    after.unshift(NEW_PARAGRAPH);

  // Empty cells mark the cut, so that the spaces and signs beside it are tidied.
  const cells = withBlockOf(first, final, [...before, textCell(''), ...inserted, textCell(''), ...after]);
  const { text, ends } = spell(cells, new Set(cells.slice(before.length, head.length + 2)));
  const isWhole =
    units.length > 1 && units.length === outline.units.length && before.length + after.length === 0 && first.to > from;
  const start = isWhole ? first.lineStart : first.from;
  const [above, below] = spacing(outline, units, start, text);
  const caret = start + above.length + ends[head.length];
  return {
    changes: [narrowed(outline.text, { from: start, to: final.to }, above + text + below)],
    selection: { from: caret, to: caret },
  };
}

/** What keeps the text that replaces some units apart from their signs, and from neighbors that stood close. */
function spacing(outline: Outline, units: readonly Unit[], start: number, text: string): string[] {
  const [first, final] = [units[0], last(units)];
  const index = unitAt(outline, first.from);
  const [previous, next] = [index - 1, index + units.length].map((at): Unit | undefined => outline.units[at]);
  const isBare = outline.text.slice(first.lineStart, start).trim() === '';
  const isAltered =
    (isBare && text === '') ||
    text.includes('\n\n') ||
    first.kind !== final.kind ||
    Boolean(first.marker) !== Boolean(final.marker);
  const lacksSpace = !isBare && first.from === first.to && /\S/.test(outline.text[start - 1]);
  const opensEmpty = isBare && /^(?:\n|$)/.test(text) && previous?.to === first.lineStart - 1;
  return [lacksSpace ? ' ' : opensEmpty ? '\n' : '', isAltered && next?.lineStart === final.to + 1 ? '\n' : ''];
}

/** All that comes into a paragraph takes its alignment and direction. */
function withBlockOf(own: Unit, joined: Unit, cells: readonly Cell[]): Cell[] {
  const blocksOf = ({ cells: all }: Unit): Wrapper[] =>
    all[0]?.wrappers.filter((each) => isBlock(each) && all.every(({ wrappers }) => wrappers.includes(each))) ?? [];
  const [blocks, lost] = [blocksOf(own.cells.length > 0 ? own : joined), blocksOf(joined)];
  const isKept = (each: Wrapper): boolean => !lost.includes(each) && !(isBlock(each) && blocks.length > 0);
  return cells.map((cell) => ({ ...cell, wrappers: [...blocks, ...cell.wrappers.filter(isKept)] }));
}

function trimStart(cells: Cell[], takesBreaks: boolean): void {
  while (cells.length > 0 && isSpace(cells[0]) && (takesBreaks || cells[0].kind !== 'break')) cells.shift();
  if (cells[0]?.kind === 'text') cells[0] = textCell(cells[0].source.replace(/^ +/, ''), cells[0].wrappers);
}

/** Gives a format to the selected words, or takes it from them. */
export function restyle(outline: Outline, range: Range, format: Format, isOn: boolean): Edit {
  const edit: Edit = { changes: [] };
  let shift = 0;
  for (const unit of unitsSelected(outline, range).filter((each) => !isWordless(each))) {
    const { from, to } = format === 'centered' ? unit : range;
    const [before, inside, after] = [cellsIn(unit, 0, from), cellsIn(unit, from, to), cellsIn(unit, to, Infinity)];
    if (inside.length === 0) continue;
    const isOwn = (each: Wrapper): boolean => each.format === format;
    const [previous, next] = [before.at(-1), after.at(0)].map((cell) => cell?.wrappers.find(isOwn));
    const wrapper = previous ?? next ?? wrapperFor(format);
    const styled = inside.map((cell) => {
      const others = cell.wrappers.filter((each) => !isOwn(each));
      const takesIt = isOn && (format !== 'note' || cell.kind === 'text' || cell.kind === 'sign');
      return { ...cell, wrappers: takesIt ? [...others, wrapper] : others };
    });
    const joined = after.map((cell) => ({
      ...cell,
      wrappers: cell.wrappers.map((each) => (isOn && each === next ? wrapper : each)),
    }));
    const { text, ends } = spell([...before, ...styled, ...joined], new Set(styled));
    const [start, end] = [before.length - 1, before.length + styled.length - 1].map(
      (at) => unit.from + shift + (ends[at] ?? 0),
    );
    edit.selection = { from: edit.selection?.from ?? start, to: end };
    edit.changes.push(narrowed(outline.text, unit, text));
    shift += text.length - (unit.to - unit.from);
  }
  return format === 'centered' ? { changes: edit.changes } : edit;
}

/** The smallest change that puts `insert` in place of a stretch of `text`. */
export function narrowed(text: string, { from, to }: Range, insert: string): Edit['changes'][number] {
  let [head, tail] = [0, 0];
  const most = Math.min(to - from, insert.length);
  while (head < most && text[from + head] === insert[head]) head++;
  while (tail < most - head && text[to - 1 - tail] === insert[insert.length - 1 - tail]) tail++;
  return { from: from + head, to: to - tail, insert: insert.slice(head, insert.length - tail) };
}

export function applied(text: string, { changes }: Edit): string {
  return changes.reduceRight((all, { from, to, insert }) => all.slice(0, from) + insert + all.slice(to), text);
}

function has(wrappers: readonly Wrapper[], format: Wrapper['format']): boolean {
  return wrappers.some((each) => each.format === format);
}
