import { cursorCharLeft, cursorCharRight, selectCharLeft, selectCharRight, standardKeymap } from '@codemirror/commands';
import { findClusterBreak } from '@codemirror/state';
import type { Command, KeyBinding } from '@codemirror/view';
import { deleteBefore, newLine, newParagraph } from './blocks.js';
import { cellsIn, type Edit, type Range, replace, unitsIn } from './edits.js';
import { type Outline, unitAt } from './outline.js';
import { outline, showsMarkdown, specOf } from './state.js';

/** Where the Markdown is shown, or the rule has nothing to say, the key does what it does in any text. */
function command(rule: (outline: Outline, range: Range) => Edit | undefined, userEvent: string): Command {
  return (view) => {
    const { state } = view;
    const edit = state.field(showsMarkdown) ? undefined : rule(state.field(outline), state.selection.main);
    if (edit) view.dispatch(specOf(state, edit, userEvent));
    return edit !== undefined;
  };
}

/** Deletes what is seen beside the caret, however much markup lies between. */
function deleteOne(text: Outline, { from: caret, to }: Range, isForward: boolean): Edit {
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
  { key: 'Backspace', run: command((text, range) => deleteOne(text, range, false), 'delete.backward') },
  { key: 'Delete', run: command((text, range) => deleteOne(text, range, true), 'delete.forward') },
  { key: 'ArrowLeft', run: visibly(cursorCharLeft), shift: visibly(selectCharLeft) },
  { key: 'ArrowRight', run: visibly(cursorCharRight), shift: visibly(selectCharRight) },
  ...standardKeymap,
];
