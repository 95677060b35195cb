import { cursorCharLeft, cursorCharRight, selectCharLeft, selectCharRight, standardKeymap } from '@codemirror/commands';
import { EditorSelection, findClusterBreak } from '@codemirror/state';
import type { Command, KeyBinding } from '@codemirror/view';
import { deleteBefore, newLine, newParagraph } from './blocks.js';
import { cellsIn, type Edit, type Range, replace, unitsIn, unitsSelected } from './edits.js';
import { nested } from './lists.js';
import { type Outline, type Unit, unitAt } from './outline.js';
import { formatsOf, outline, setFormats, showsMarkdown, specOf } from './state.js';

/** Where the Markdown is shown, or the rule has nothing to say, the key does what it does in any text. */
function command(rule: (outline: Outline, range: Range) => Edit | undefined, userEvent: string): Command {
  return (view) => {
    const { state } = view;
    const edit = state.field(showsMarkdown) ? undefined : rule(state.field(outline), state.selection.main);
    // A style goes on in the next line, and a margin note does not.
    const kept = new Set([...formatsOf(state)].filter((each) => each !== 'note'));
    if (edit)
      view.dispatch({ ...specOf(state, edit, userEvent), effects: userEvent === 'input' ? setFormats.of(kept) : [] });
    return edit !== undefined;
  };
}

/** Deletes what is seen beside the caret, however much markup lies between. */
export function deleteOne(text: Outline, { from: caret, to }: Range, isForward: boolean): Edit {
  if (caret < to) return replace(text, { from: caret, to }, []);
  const index = unitAt(text, caret);
  const unit = text.units[index];
  const seen = unit.cells.filter(({ kind }) => kind !== 'hidden');
  const cell = isForward
    ? seen.find(({ from, source }) => unit.from + from + source.length > caret)
    : seen.findLast(({ from }) => unit.from + from < caret);
  if (!cell && !isForward) return deleteBefore(text, index);
  if (!cell) return replace(text, { from: caret, to: text.units[index + 1]?.from ?? caret }, []);
  const start = unit.from + cell.from;
  if (cell.kind !== 'text') return replace(text, { from: start, to: start + cell.source.length }, []);
  const at = Math.min(Math.max(caret - start, 0), cell.source.length);
  // Backspace takes a vowel from its letter, as word processors do.
  const other = findClusterBreak(cell.source, at, isForward, isForward);
  return replace(text, { from: start + Math.min(at, other), to: start + Math.max(at, other) }, []);
}

/** Deletes up to the far end of the word that is seen beside the caret. */
function deleteWord(text: Outline, range: Range, isForward: boolean): Edit {
  const unit = text.units[unitAt(text, range.from)];
  // Markup counts as part of a word, and a mark or a picture ends one.
  const seen = Array<string>(unit.to - unit.from).fill('\0');
  for (const { kind, from, source, shown } of unit.cells) {
    if (kind === 'text') source.split('').forEach((letter, at) => (seen[from + at] = letter));
    else if (kind !== 'hidden') seen.fill(kind === 'sign' ? (shown[0] ?? ' ') : '\n', from, from + source.length);
  }
  const at = Math.max(0, range.from - unit.from);
  const ahead = (isForward ? seen.slice(at) : seen.slice(0, at).reverse()).join('');
  const word = /^[\0 ]*[^\0 \n][^ \n]*/.exec(ahead)?.[0];
  if (!word || range.from < range.to) return deleteOne(text, range, isForward);
  const from = range.from - (isForward ? 0 : word.length);
  return replace(text, { from, to: from + word.length }, []);
}

function deleting(rule: typeof deleteOne, isForward: boolean): Command {
  return command((text, range) => rule(text, range, isForward), isForward ? 'delete.forward' : 'delete.backward');
}

/** As in a word processor, only at an item's start or with several selected. Elsewhere Tab leaves the text. */
function nesting(step: 1 | -1): Command {
  return command((text, range) => {
    const [first, other] = unitsSelected(text, range) as [Unit, Unit?];
    return other || cellsIn(first, 0, range.from).length === 0 ? nested(text, range, step) : undefined;
  }, 'input.indent');
}

/** The line between two paragraphs is passed, so that the caret keeps its column. */
function vertically(isForward: boolean, extend: boolean): Command {
  return (view) => {
    const { state } = view;
    const { main } = state.selection;
    if (state.field(showsMarkdown) || !(extend || main.empty)) return false;
    const text = state.field(outline);
    const other = text.units[unitAt(text, main.head) + (isForward ? 1 : -1)] as Unit | undefined;
    const { head: near, goalColumn = 0 } = view.moveVertically(main, isForward);
    const edge = view.moveToLineBoundary(main, isForward).head;
    const own = text.units[unitAt(text, main.head)];
    const goesOn = cellsIn(own, isForward ? edge : 0, isForward ? Infinity : edge).length > 0;
    if (!other || (goesOn && near >= own.from && near <= own.to)) return false;
    const there = view.coordsAtPos(isForward ? other.from : other.to);
    if (!there) return false;
    const x = view.contentDOM.getBoundingClientRect().left + goalColumn;
    const found = view.posAtCoords({ x, y: (there.top + there.bottom) / 2 }, false);
    const head = Math.min(Math.max(found, other.from), other.to);
    const selection = EditorSelection.range(extend ? main.anchor : head, head, goalColumn);
    view.dispatch({ selection: EditorSelection.create([selection]), scrollIntoView: true, userEvent: 'select' });
    return true;
  };
}

/** A step over unseen markup alone would look like none. */
function visibly(step: Command): Command {
  return (view) => {
    const { head: start, empty } = view.state.selection.main;
    for (let tries = 0; tries < 6 && step(view) && !view.state.field(showsMarkdown); tries++) {
      const { head, empty: isCaret } = view.state.selection.main;
      const passed = { from: Math.min(start, head), to: Math.max(start, head) };
      const units = unitsIn(view.state.field(outline), passed);
      const isSeen =
        units.length > 1 || cellsIn(units[0], passed.from, passed.to).some(({ kind }) => kind !== 'hidden');
      if (isSeen || (!empty && isCaret)) break;
    }
    return true;
  };
}

export const KEYS: readonly KeyBinding[] = [
  { key: 'Enter', run: command(newParagraph, 'input'), shift: command(newLine, 'input') },
  { key: 'Tab', run: nesting(1), shift: nesting(-1) },
  { key: 'Backspace', run: deleting(deleteOne, false), shift: deleting(deleteOne, false) },
  { key: 'Delete', run: deleting(deleteOne, true) },
  { key: 'Mod-Backspace', mac: 'Alt-Backspace', run: deleting(deleteWord, false) },
  { key: 'Mod-Delete', mac: 'Alt-Delete', run: deleting(deleteWord, true) },
  { key: 'ArrowUp', run: vertically(false, false), shift: vertically(false, true) },
  { key: 'ArrowDown', run: vertically(true, false), shift: vertically(true, true) },
  { key: 'ArrowLeft', run: visibly(cursorCharLeft), shift: visibly(selectCharLeft) },
  { key: 'ArrowRight', run: visibly(cursorCharRight), shift: visibly(selectCharRight) },
  ...standardKeymap,
];
