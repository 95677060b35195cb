// The editing rules, joined to CodeMirror: whatever the browser did to the text is done again by them.
import {
  Annotation,
  EditorSelection,
  EditorState,
  type Extension,
  Facet,
  StateEffect,
  type StateEffectType,
  StateField,
  Transaction,
  type TransactionSpec,
} from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { type Cell, textCell, type Wrapper } from './cells.js';
import { applied, type Edit, formatsAt, narrowed, NEW_PARAGRAPH, type Range, replace, type, wordsIn } from './edits.js';
import { type Look, lookOf, type Surroundings } from './look.js';
import { type Outline, outlineOf, unitAt } from './outline.js';

type Formats = ReadonlySet<Wrapper['format']>;

export const surroundings: Facet<Surroundings, Surroundings> = Facet.define({ combine: ([only]) => only });
/** The change is already Markdown. */
export const asWritten: ReturnType<typeof Annotation.define<boolean>> = Annotation.define();
export const setFormats: StateEffectType<Formats> = StateEffect.define();
export const showMarkdown: StateEffectType<boolean> = StateEffect.define();
export const flag: StateEffectType<readonly Range[]> = StateEffect.define();
export const redraw: StateEffectType<null> = StateEffect.define();

const COMPOSING = 'input.type.compose';
/** The last letters of a composition may arrive just after its end. */
const SETTLING_MS = 30;

function latest<T>({ effects }: Transaction, kind: StateEffectType<T>): T | undefined {
  return effects.findLast((effect) => effect.is(kind))?.value as T | undefined;
}

export const outline: StateField<Outline> = StateField.define({
  create: ({ doc }) => outlineOf(doc.toString()),
  update: (before, change) => (change.docChanged ? outlineOf(change.newDoc.toString()) : before),
});

export const showsMarkdown: StateField<boolean> = StateField.define({
  create: () => false,
  update: (before, change) => latest(change, showMarkdown) ?? before,
});

/** The formats of what is typed next, until the caret is moved. */
const chosenFormats: StateField<Formats | undefined> = StateField.define<Formats | undefined>({
  create: () => undefined,
  update: (before, change) =>
    latest(change, setFormats) ?? (change.docChanged || change.selection ? undefined : before),
});

export function formatsOf(state: EditorState): Formats {
  return state.field(chosenFormats) ?? formatsAt(state.field(outline), state.selection.main);
}

/** How things stood before an input method began. It is disturbed if its letters are moved, so the rules wait for it. */
const composed: StateField<{ before: Outline; formats: Formats } | undefined> = StateField.define({
  create: (): { before: Outline; formats: Formats } | undefined => undefined,
  update(begun, change) {
    if (change.annotation(asWritten)) return undefined;
    if (!change.docChanged) return begun;
    const { startState: state } = change;
    if (!change.isUserEvent(COMPOSING) || state.field(showsMarkdown)) return undefined;
    return begun ?? { before: state.field(outline), formats: formatsOf(state) };
  },
});

function settleComposition(view: EditorView): void {
  const { state } = view;
  const begun = state.field(composed);
  if (!begun || view.compositionStarted) return;
  const { before, formats } = begun;
  const now = state.doc.toString();
  const { insert, ...range } = narrowed(before.text, { from: 0, to: before.text.length }, now);
  const edit = insert ? type(before, range, insert, formats) : replace(before, range, []);
  const changes = [narrowed(now, { from: 0, to: now.length }, applied(before.text, edit))];
  const isAtEnd = state.selection.main.head === range.from + insert.length;
  const spec = specOf(state, { changes, selection: isAtEnd ? edit.selection : undefined }, 'input.type');
  view.dispatch({ ...spec, effects: isAtEnd ? setFormats.of(formats) : [] });
}

function lookIn(state: EditorState): Look {
  return lookOf(state.field(outline), state.doc, state.facet(surroundings), state.field(showsMarkdown));
}

const look: StateField<Look> = StateField.define({
  create: lookIn,
  update: (before, change) =>
    change.docChanged || change.effects.some((each) => each.is(redraw) || each.is(showMarkdown))
      ? lookIn(change.state)
      : before,
  provide: (field) => [
    EditorView.decorations.from(field, ({ decorations }) => decorations),
    EditorView.atomicRanges.of(({ state }) => state.field(field).atoms),
  ],
});

const FLAG: Decoration = Decoration.mark({ class: 'flag' });
const flags: StateField<DecorationSet> = StateField.define({
  create: () => Decoration.none,
  update(before, change) {
    const ranges = latest(change, flag)?.filter(({ from, to }) => from < to && to <= change.newDoc.length);
    return ranges
      ? Decoration.set(
          ranges.map(({ from, to }) => FLAG.range(from, to)),
          true,
        )
      : before.map(change.changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function specOf(state: EditorState, { changes, selection }: Edit, userEvent: string): TransactionSpec {
  const set = state.changes(changes);
  return {
    changes: set,
    selection: selection ? EditorSelection.range(selection.from, selection.to) : state.selection.map(set, 1),
    annotations: asWritten.of(true),
    scrollIntoView: true,
    userEvent,
  };
}

export function plainCells(text: string): Cell[] {
  const lines = text.split(/[\r\n]+/).map((line) => line.replaceAll('\t', ' '));
  return lines.flatMap((line, at) => (at > 0 ? [NEW_PARAGRAPH, textCell(line.trimStart())] : [textCell(line)]));
}

function keepMarkupWhole(change: Transaction): TransactionSpec | readonly TransactionSpec[] {
  const { startState: state } = change;
  if (!change.docChanged || change.annotation(asWritten) || state.field(showsMarkdown)) return change;
  const before = state.field(outline);
  const edits: (Range & { text: string })[] = [];
  change.changes.iterChanges((from, to, _start, _end, text) => edits.push({ from, to, text: text.toString() }));
  // Two changes at once could part a pair of markup.
  if (edits.length > 1) return [];
  const [{ text, ...range }] = edits;
  const formats = state.field(chosenFormats) ?? formatsAt(before, range);
  const isTyped = text !== '' && !text.includes('\n');
  const isInWords = wordsIn(before, range) === before.text.slice(range.from, range.to);
  if (change.isUserEvent(COMPOSING) && isInWords) return [change, { effects: setFormats.of(formats) }];
  const edit = isTyped ? type(before, range, text, formats) : replace(before, range, text ? plainCells(text) : []);
  const kept = isTyped ? { effects: setFormats.of(formats) } : {};
  // The browser's own change is kept where it can be, and with it its spelling aids.
  if (applied(before.text, edit) === change.newDoc.toString()) return [change, kept];
  return { ...specOf(state, edit, change.annotation(Transaction.userEvent) ?? 'input'), ...kept };
}

/** The caret never stands among a paragraph's signs, or between two paragraphs. */
function keepCaretInWords(change: Transaction): TransactionSpec | readonly TransactionSpec[] {
  const { main } = change.newSelection;
  if (!main.empty || change.docChanged || change.startState.field(showsMarkdown)) return change;
  const current = change.startState.field(outline);
  const { from, to } = current.units[unitAt(current, main.head)];
  const caret = Math.min(Math.max(main.head, from), to);
  return caret === main.head ? change : [change, { selection: { anchor: caret } }];
}

export const writing: Extension = [
  outline,
  showsMarkdown,
  chosenFormats,
  composed,
  EditorView.domEventObservers({ compositionend: (_, view) => void setTimeout(settleComposition, SETTLING_MS, view) }),
  look,
  flags,
  EditorState.transactionFilter.of(keepMarkupWhole),
  EditorState.transactionFilter.of(keepCaretInWords),
  EditorView.lineWrapping,
  EditorView.perLineTextDirection.of(true),
];
