import { memo } from '../../base/collections.js';
import type { Diagnostic } from '../../base/diagnostics.js';
import type { Draft } from '../documents/draft.js';
import { ownerOf } from '../documents/texts.js';
import { type LoneEnd, withoutEnds } from '../documents/ties.js';
import type { Bench } from './bench.js';
import { box, button, element, replaceKeepingFocus } from './dom.js';
import { language, t } from './language.js';
import { ADVICE, type Case, REFUSALS } from './remedies.js';
import { wordAt } from './source-positions.js';
import { nameOfText } from './text-card.js';
import type { WritePanel } from './write-panel.js';

export interface Notice {
  severity: 'error' | 'warning';
  text: string;
  actions: readonly (readonly [label: string, act: () => unknown])[];
}

/** A hint for the command's users names flags and keys, which the editor does not have. */
const FOR_THE_COMMAND = /--\w|config|"[a-z]+[._][a-z._]+"|talmudify|run again/i;

/** What is said of a file or a reply that cannot be used. */
export function explain({ code, message, hint, file }: Diagnostic): string {
  const phrase = language === 'he' ? REFUSALS[code] : undefined;
  const words = phrase ? t(phrase) : `${message} ${FOR_THE_COMMAND.test(hint) ? '' : hint}`.trim();
  return file && file !== 'clipboard' && !file.endsWith('.md') ? t('{0}: {1}', file, words) : words;
}

/** On what was opened. There is nothing to mend, so they can only be closed. */
export function remarksOn(faults: readonly Diagnostic[], severity: Notice['severity'], close: () => void): Notice[] {
  return [...new Set(faults.map(explain))].map((text) => ({ severity, text, actions: [[t('Close'), close]] }));
}

/** A notice outlasts its draft for a moment, in which its places in the texts would be those of other words. */
function mending({ workspace }: Bench, { texts }: Draft, mend: (draft: Draft) => Draft): () => void {
  return () => workspace.edit((latest) => (latest.texts === texts ? mend(latest) : latest));
}

/** One notice for each kind of fault in each text of `draft`. */
export function noticesOf(
  bench: Bench,
  panel: WritePanel,
  draft: Draft,
  faults: readonly Diagnostic[],
  severity: Notice['severity'],
): Notice[] {
  const { workspace, facts } = bench;
  const cases = new Map<string, Case & { faults: Diagnostic[] }>();
  // The last of a long run of one kind only counts the others.
  for (const fault of faults.filter(({ message }) => !/^\d+ more warnings/.test(message))) {
    const name = ownerOf(draft, fault.file)?.name ?? /^The (\S+) line /.exec(fault.message)?.[1];
    const key = ADVICE[fault.code] ? `${fault.code} ${name}` : fault.message;
    memo(cases, key, () => ({ name, facts, faults: [] })).faults.push(fault);
  }
  return Array.from(cases.values(), (about): Notice => {
    const [fault] = about.faults;
    const advice = ADVICE[fault.code];
    const source = draft.texts[fault.file ?? ''] as string | undefined;
    const { from, to } = wordAt(source ?? '', fault);
    const name = about.name ? nameOfText(bench, about.name) : t('The text');
    const helpful = advice?.remedies.filter((remedy) => remedy.apply(draft, about) !== draft) ?? [];
    const actions: Notice['actions'][number][] = helpful.map(({ label, apply }) => [
      t(label),
      mending(bench, draft, (latest) => apply(latest, about)),
    ]);
    if (source !== undefined) actions.push([t('Show me'), () => panel.reveal(fault)]);
    if (severity === 'error' && workspace.canUndo) actions.push([t('Undo'), () => workspace.undo()]);
    const word = source?.slice(from, to) ?? /"(.+?)"/.exec(fault.message)?.[1] ?? '';
    return { severity, text: advice ? t(advice.says, name, word) : explain(fault), actions };
  });
}

export function noticesOfLoneEnds(bench: Bench, panel: WritePanel, lone: readonly LoneEnd[]): Notice[] {
  const groups = new Map<string, LoneEnd[]>();
  for (const end of lone) memo(groups, `${end.kind} ${end.name}`, () => []).push(end);
  return Array.from(groups.values(), (ends): Notice => {
    const [end] = ends;
    const name = nameOfText(bench, end.name);
    const remove = mending(bench, bench.workspace.draft, (draft) => withoutEnds(draft, ends));
    const show = [
      t('Show me'),
      () => panel.select(end, end.kind === 'anchor' ? end : { from: end.to, to: end.to }),
    ] as const;
    if (end.kind === 'comment')
      return {
        severity: 'warning',
        text: t('{0}: a comment is no longer tied to any words.', name),
        actions: [[t('Keep it as a paragraph'), remove], show],
      };
    const write = [t('Write its comment'), () => panel.writeComment(end)] as const;
    return {
      severity: 'warning',
      text: t('{0}: a mark has no comment of its own.', name),
      actions: [...(end.isCopy ? [] : [write]), [t('Remove the mark'), remove], show],
    };
  });
}

/** The list under the panels. It is written only when its words change, or it would be read out again. */
export class NoticeList {
  readonly element: HTMLElement = element('ul', { id: 'messages', className: 'messages', ariaLive: 'polite' });
  private notices: readonly Notice[] = [];
  private shown: string = '';

  /** `onFocusLost` is called when the button that was pressed goes with its notice. */
  constructor(private readonly onFocusLost: () => void) {}

  show(notices: readonly Notice[]): void {
    this.notices = notices;
    if (this.shown === (this.shown = JSON.stringify(notices))) return;
    const items = notices.map(({ severity, text, actions }, index) => {
      const buttons = actions.map(([label], at) => button(label, () => this.notices[index].actions[at][1]()));
      return element('li', { className: severity }, element('span', {}, text), box('actions', ...buttons));
    });
    const hadFocus = this.element.contains(document.activeElement);
    replaceKeepingFocus(this.element, items);
    if (hadFocus && !this.element.contains(document.activeElement)) this.onFocusLost();
  }
}
