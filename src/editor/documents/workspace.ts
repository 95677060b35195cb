import { last } from '../../base/collections.js';
import { type Draft, newDraft, type Project } from './draft.js';
import { remember, type Storage } from './storage.js';

/** One thing that can be undone. Where the two are different documents, `after` was made or `before` deleted. */
interface Step {
  before: Draft;
  after: Draft;
  deletes?: boolean;
  /** Steps of one subject that follow closely, as letters do, are undone together. */
  subject?: string;
}

const PAUSE_MS = 1000;
const MOST_STEPS = 500;

/** The document that is shown, and one history for its texts, its settings, and making and deleting documents. */
export class Workspace {
  private done: Step[] = [];
  private undone: Step[] = [];
  private readonly listeners: ((before: Draft) => void)[] = [];

  constructor(
    readonly storage: Pick<Storage, 'save' | 'remove' | 'list' | 'load'>,
    public draft: Draft,
  ) {}

  get canUndo(): boolean {
    return this.done.length > 0;
  }

  get canRedo(): boolean {
    return this.undone.length > 0;
  }

  onChange(listener: (before: Draft) => void): void {
    this.listeners.push(listener);
  }

  edit(change: (draft: Draft) => Draft, subject?: string): void {
    const { draft: before } = this;
    const changed = change(before);
    if (changed === before) return;
    const after = { ...changed, changed: Date.now() };
    const latest = last(this.done) as Step | undefined;
    const goesOn = subject && latest?.subject === subject && latest.after === before && this.undone.length === 0;
    const joins = goesOn && after.changed - before.changed < PAUSE_MS;
    this.take({ before: joins ? (this.done.pop() as Step).before : before, after, subject });
  }

  create(project: Project): void {
    this.take({ before: this.draft, after: newDraft(project) });
  }

  /** Deletes the one that is shown. */
  replaceWith(other: Draft): void {
    this.take({ before: this.draft, after: other, deletes: true });
  }

  /** Another document, or this one as another tab has saved it. */
  switchTo(draft: Draft): void {
    [this.done, this.undone] = [[], []];
    this.show(draft);
  }

  undo(): void {
    const step = this.done.pop();
    if (!step) return;
    this.undone.push(step);
    if (step.before.id !== step.after.id && !step.deletes) void this.storage.remove(step.after.id);
    this.keep(step.before);
  }

  redo(): void {
    const step = this.undone.pop();
    if (step) this.perform(step);
  }

  private take(step: Step): void {
    this.undone = [];
    if (this.done.length >= MOST_STEPS) this.done.shift();
    this.perform(step);
  }

  private perform(step: Step): void {
    this.done.push(step);
    if (step.deletes) void this.storage.remove(step.before.id);
    this.keep(step.after);
  }

  private keep(draft: Draft): void {
    this.show(draft);
    void this.storage.save(draft);
  }

  private show(draft: Draft): void {
    const { draft: before } = this;
    this.draft = draft;
    remember('shown', draft.id);
    for (const listener of this.listeners) listener(before);
  }
}
