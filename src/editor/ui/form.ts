import type { KeyPath } from '../../base/json.js';
import { foldName } from '../../base/suggest.js';
import { type Draft, settingOf, withSetting } from '../documents/draft.js';
import type { Bench } from './bench.js';
import { box, element, setText } from './dom.js';
import { iconButton } from './icons.js';
import { t } from './language.js';

/** What a control shows and changes. A path is short for the setting at that path. */
export type Subject = KeyPath | Binding;

export interface Binding {
  get(draft: Draft): unknown;
  set(draft: Draft, value: unknown): Draft;
}

export type Choices = readonly (readonly [value: string | number | boolean, label: string])[];

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** The choice that leaves a setting to the style. */
export const AUTOMATIC: Choices[number] = ['', t('Automatic')];

let controls = 0;

/** Makes labelled controls, and keeps them in step with the document. */
export class Form {
  private readonly refreshers: (() => void)[] = [];
  /** It is not written to while the user types in it. */
  private typedIn: { control: Control; config?: Draft['config'] } | undefined;

  constructor(private readonly bench: Bench) {}

  refresh(): void {
    const { config } = this.bench.workspace.draft;
    if (this.typedIn && (this.typedIn.config ??= config) !== config) this.typedIn = undefined;
    for (const refresh of this.refreshers) refresh();
  }

  onRefresh(refresh: () => void): void {
    this.refreshers.push(refresh);
  }

  /** Shows some controls only while they mean something. */
  when(applies: (draft: Draft) => unknown, ...fields: HTMLElement[]): HTMLElement {
    const holder = box('when', ...fields);
    this.onRefresh(() => (holder.hidden = !applies(this.bench.workspace.draft)));
    return holder;
  }

  input(subject: Subject, properties: Partial<HTMLInputElement> = {}): HTMLInputElement {
    return this.words(element('input', { autocomplete: 'off', ...properties }), subject);
  }

  text(label: string, subject: Subject, hasLines: boolean = false): HTMLElement {
    return labelled(label, hasLines ? this.words(element('textarea'), subject) : this.input(subject), 'wide');
  }

  /** A number that is out of range is not applied, and the range is said in words. */
  number(label: string, subject: Subject, range: () => [least: number, most: number], step: () => number): HTMLElement {
    const input = element('input', { type: 'number', step: 'any', dir: 'ltr' });
    const reason = element('small', { id: `reason-${++controls}`, className: 'reason', role: 'alert' });
    input.setAttribute('aria-describedby', reason.id);
    const check = (): boolean => {
      const [least, most] = range();
      const isValid = input.value === '' || (input.valueAsNumber >= least && input.valueAsNumber <= most);
      input.ariaInvalid = String(!isValid);
      setText(reason, isValid ? '' : t('Choose from {0} to {1}.', least, most));
      return isValid && input.value !== '';
    };
    input.onkeydown = (event): void => {
      const steps = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (!steps) return;
      event.preventDefault();
      input.value = String(Number((Number(input.value) + steps * step()).toFixed(2)));
      input.dispatchEvent(new Event('input'));
    };
    this.bind(
      input,
      subject,
      () => input.valueAsNumber,
      check,
      (value) => {
        input.value = typeof value === 'number' ? String(Number(value.toFixed(2))) : '';
        input.ariaInvalid = 'false';
        setText(reason, '');
      },
    );
    const field = labelled(label, input, 'narrow');
    field.append(reason);
    return field;
  }

  slider(label: string, subject: Subject, [min, max]: [string, string]): HTMLElement {
    const input = element('input', { type: 'range', min, max, step: '0.01' });
    this.bind(
      input,
      subject,
      () => input.valueAsNumber,
      undefined,
      (value) => (input.value = String(value)),
    );
    return labelled(label, input, 'wide');
  }

  /** The choice `''` is no setting. A value that is not on offer is shown as it is, and so kept. */
  select(label: string, subject: Subject, choices: Choices | (() => Choices)): HTMLElement {
    const select = element('select');
    let offered: Choices = [];
    const read = (): unknown => (select.value === '' ? undefined : offered[select.selectedIndex][0]);
    this.bind(select, subject, read, undefined, (value = '') => {
      const usual = typeof choices === 'function' ? choices() : choices;
      const shown = typeof value === 'object' ? t('Your own') : String(value);
      const match =
        usual.find(([each]) => String(each) === shown) ??
        usual.find(([each]) => foldName(String(each)) === foldName(shown));
      const all: Choices = match ? usual : [...usual, [value as string, shown]];
      if (JSON.stringify(all) !== JSON.stringify(offered))
        select.replaceChildren(...all.map(([each, name]) => new Option(name, String(each))));
      offered = all;
      select.selectedIndex = match ? all.indexOf(match) : usual.length;
    });
    return labelled(label, select);
  }

  check(label: string, subject: Subject): HTMLElement {
    const input = element('input', { type: 'checkbox' });
    const show = (value: unknown): unknown => (input.checked = Boolean(value) && value !== 'false');
    this.bind(input, subject, () => input.checked || undefined, undefined, show);
    return element('label', { className: 'check' }, input, label);
  }

  color(label: string, subject: Subject, usual: string = '#000000'): HTMLElement {
    const input = element('input', { type: 'color' });
    const binding = bindingOf(subject);
    const reset = iconButton('close', t('Reset: {0}', label), () => {
      this.bench.workspace.edit((draft) => binding.set(draft, undefined));
      input.focus();
    });
    this.bind(
      input,
      subject,
      () => input.value,
      undefined,
      (value) => (input.value = hexOf(String(value ?? usual))),
    );
    this.onRefresh(() => (reset.hidden = binding.get(this.bench.workspace.draft) === undefined));
    const field = labelled(label, input, 'color');
    field.append(reset);
    return field;
  }

  private words<T extends HTMLInputElement | HTMLTextAreaElement>(input: T, subject: Subject): T {
    input.dir = 'auto';
    const read = (): unknown => (input.value.trim() === '' ? undefined : input.value);
    this.bind(input, subject, read, undefined, (value) => (input.value = String(value ?? '')));
    return input;
  }

  private bind(
    control: Control,
    subject: Subject,
    read: () => unknown,
    isMeant: () => boolean = () => true,
    show: (value: unknown) => unknown,
  ): void {
    const { workspace } = this.bench;
    const binding = bindingOf(subject);
    const isTyped = control.tagName !== 'SELECT' && control.type !== 'checkbox';
    const name = `control ${++controls}`;
    const refresh = (): unknown => this.typedIn?.control === control || show(binding.get(workspace.draft));
    control.addEventListener('input', () => {
      this.typedIn = isTyped ? { control } : undefined;
      if (isMeant()) workspace.edit((draft) => binding.set(draft, read()), isTyped ? name : undefined);
      if (this.typedIn) this.typedIn.config = workspace.draft.config;
      refresh();
    });
    control.addEventListener('blur', () => {
      if (this.typedIn?.control === control && control.ariaInvalid !== 'true') this.typedIn = undefined;
      refresh();
    });
    this.onRefresh(refresh);
  }
}

function bindingOf(subject: Subject): Binding {
  if ('get' in subject) return subject;
  return { get: (draft) => settingOf(draft, subject), set: (draft, value) => withSetting(draft, subject, value) };
}

export function labelled(label: string, control: Control, className: string = ''): HTMLElement {
  control.id = `control-${++controls}`;
  return box(`field ${className}`, element('label', { htmlFor: control.id }, label), control);
}

export function group(legend: string, ...fields: HTMLElement[]): HTMLElement {
  return element('fieldset', {}, element('legend', {}, legend), box('fields', ...fields));
}

/** A color input takes no names. */
function hexOf(color: string): string {
  if (/^#[\da-f]{6}$/i.test(color)) return color;
  const context = element('canvas').getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = color;
  return context.fillStyle;
}
