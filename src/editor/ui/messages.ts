// The messages of the preview's page, which are the command's own.
import { type Diagnostic, formatPlace } from '../../base/diagnostics.js';
import { plural } from '../../base/plural.js';
import { element, find } from './dom.js';

export interface Message extends Diagnostic {
  severity: 'error' | 'warning';
}

export function messagesOf(report: { errors: readonly Diagnostic[]; warnings: readonly Diagnostic[] }): Message[] {
  return [
    ...report.errors.map((each): Message => ({ ...each, severity: 'error' })),
    ...report.warnings.map((each): Message => ({ ...each, severity: 'warning' })),
  ];
}

const shown: WeakMap<Element, string> = new WeakMap();

/** An unchanged list is left alone, or it would be read out again. */
export function showMessages(list: Element, messages: readonly Message[]): void {
  const key = JSON.stringify(messages);
  if (shown.get(list) === key) return;
  shown.set(list, key);
  const items = messages.map((each) => {
    const content = [element('b', {}, formatPlace(each)), `${each.message} `, element('i', {}, each.hint)];
    return element('li', { className: each.severity }, element('span', {}, ...content));
  });
  list.replaceChildren(...items);
}

export function showStatus({ errors, sizes }: { errors: readonly unknown[]; sizes: readonly unknown[] }): void {
  const status = errors.length > 0 ? 'Mend the error to see your changes' : plural(sizes.length, 'page');
  if (find('#status').textContent !== status) find('#status').textContent = status;
}
