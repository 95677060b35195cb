import { box, element } from './dom.js';
import { iconButton } from './icons.js';
import { t } from './language.js';

/** Shows a modal dialog, which is taken away when it closes. */
export function showDialog(title: string, className: string, ...content: Node[]): HTMLDialogElement {
  // One that is slow to come may be asked for twice.
  document.querySelector<HTMLDialogElement>('dialog[open]')?.close();
  const dialog: HTMLDialogElement = element(
    'dialog',
    { className, ariaLabel: title, onclose: () => dialog.remove() },
    element('h2', {}, title),
    box('content', ...content),
    iconButton('close', t('Close'), () => dialog.close()),
  );
  dialog.addEventListener('mousedown', ({ target, x, y, detail }) => {
    // The second half of the double click that opened it.
    if (detail > 1) return;
    // Its scroll bar is the same target as its backdrop.
    const { left, right, top, bottom } = dialog.getBoundingClientRect();
    if (target === dialog && (x < left || x > right || y < top || y > bottom)) dialog.close();
  });
  document.body.appendChild(dialog).showModal();
  return dialog;
}

/** Undefined if it is closed with no choice made. */
export function ask<T>(title: string, content: (choose: (value: T) => void) => Node): Promise<T | undefined> {
  return new Promise((done) => {
    const choose = (value: T): void => {
      dialog.close();
      done(value);
    };
    const dialog = showDialog(title, 'small', content(choose));
    dialog.addEventListener('close', () => done(undefined));
  });
}
