// How Markdown looks while it is edited: its markup unseen, and its effect shown.
import type { Range as Ranged, Text } from '@codemirror/state';
import { Decoration, type DecorationSet } from '@codemirror/view';
import type { Direction } from '../../base/places.js';
import { t } from '../ui/language.js';
import type { Cell } from './cells.js';
import type { Outline, Unit } from './outline.js';
import { type Stand, StandIn } from './widgets.js';

/** What a text cannot know by itself. */
export interface Surroundings {
  /** How an anchor or its comment is shown. */
  markOf(id: string): { text: string; title: string };
  pictureUrl(address: string): string | undefined;
  /** Of a text with no letters yet. */
  direction: Direction;
}

export interface Look {
  decorations: DecorationSet;
  /** The stretches that the caret passes in one step. */
  atoms: DecorationSet;
}

const UNSEEN: Decoration = Decoration.replace({});
const GAP: Decoration = Decoration.line({ class: 'gap' });
const RAW_SHOWN = 60;

export function lookOf(outline: Outline, doc: Text, surroundings: Surroundings, showsMarkdown: boolean): Look {
  const [decorations, atoms]: Ranged<Decoration>[][] = [[], []];
  const hide = (from: number, to: number, stand?: Stand): void => {
    if (to <= from) return;
    const range = (stand ? Decoration.replace({ widget: new StandIn(stand) }) : UNSEEN).range(from, to);
    decorations.push(range);
    atoms.push(range);
  };
  let direction = outline.units.find((unit) => unit.direction)?.direction ?? surroundings.direction;
  let end = -1;
  for (const unit of outline.units) {
    if (unit.kind !== 'raw') direction = unit.direction ?? direction;
    const line = Decoration.line({ class: showsMarkdown ? '' : classesOf(unit), attributes: { dir: direction } });
    for (let at = unit.lineStart; at <= unit.to; at = doc.lineAt(at).to + 1) decorations.push(line.range(at));
    if (showsMarkdown) continue;

    for (let at = end + 1; at < unit.lineStart; at = doc.lineAt(at).to + 1) {
      decorations.push(GAP.range(at));
      hide(at, doc.lineAt(at).to);
    }
    if (end >= 0) atoms.push(UNSEEN.range(end, unit.from));
    const opener = unit.comment ? outline.text.indexOf(']:', unit.lineStart) + 2 : unit.lineStart;
    if (unit.comment)
      hide(unit.lineStart, opener, {
        className: 'tie opener',
        tie: unit.comment,
        ...surroundings.markOf(unit.comment),
      });
    const marker = unit.marker && { className: 'marker', text: unit.marker.length === 1 ? '•' : unit.marker };
    hide(opener, unit.from, marker || undefined);

    end = unit.from;
    for (const cell of unit.cells) {
      const from = unit.from + cell.from;
      hide(end, from);
      end = from + cell.source.length;
      if (cell.wrappers.length > 0) decorations.push(styleOf(cell).range(from, end));
      const lineEnd = cell.kind === 'break' ? cell.source.indexOf('\n') : -1;
      if (lineEnd >= 0) {
        hide(from, from + lineEnd);
        hide(from + lineEnd + 1, end);
        atoms.push(UNSEEN.range(from, end));
      } else if (cell.kind !== 'text') hide(from, end, standFor(cell, unit, surroundings));
    }
    hide(end, (end = unit.to));
  }
  if (!showsMarkdown && end < doc.length) decorations.push(UNSEEN.range(end, doc.length));
  return { decorations: Decoration.set(decorations, true), atoms: Decoration.set(atoms, true) };
}

function classesOf({ kind, level, listDepth, quoteDepth, marker, cells }: Unit): string {
  const isCentered = cells.some(({ wrappers }) => wrappers.some(({ format }) => format === 'centered'));
  return [
    `is-${kind}`,
    level && `level-${Math.min(3, level)}`,
    listDepth > 0 && `depth-${Math.min(3, listDepth)}`,
    marker && 'is-item',
    quoteDepth > 0 && 'is-quote',
    isCentered && 'is-centered',
  ]
    .filter(Boolean)
    .join(' ');
}

function styleOf({ wrappers: all }: Cell): Decoration {
  // A margin note is printed without the styles around it.
  const note = all.findIndex(({ format }) => format === 'note');
  const wrappers = all.slice(Math.max(0, note));
  const color = wrappers.findLast((each) => each.color)?.color;
  const attributes = color ? { style: `color: ${color}` } : undefined;
  return Decoration.mark({ class: wrappers.map(({ format }) => `in-${format}`).join(' '), attributes });
}

function standFor({ kind, shown, address = '' }: Cell, unit: Unit, surroundings: Surroundings): Stand | undefined {
  if (unit.kind === 'raw') return { className: 'raw', text: shown.slice(0, RAW_SHOWN) };
  switch (kind) {
    case 'sign':
      return { className: 'sign', text: shown };
    case 'break':
      return { className: 'sign', text: '\n' };
    case 'anchor':
      return { className: 'tie', tie: shown, ...surroundings.markOf(shown) };
    case 'footnote':
      return { className: 'tie', text: '*', title: shown };
    case 'picture':
      return { className: 'picture', text: shown || t('Picture'), url: surroundings.pictureUrl(address) };
    case 'page_break':
      return { className: 'page-break', text: t('Page break') };
    case 'rule':
      return { className: 'rule', title: t(unit.kind === 'ruled_line' ? 'Line to write on' : 'Dividing line') };
    default:
      return undefined;
  }
}
