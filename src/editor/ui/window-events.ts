// What works wherever the focus is: shortcuts, the browser's own Undo, and dropped files.
import type { Bench } from './bench.js';
import type { Output } from './header.js';
import { shortcutOf } from './toolbar.js';

export function listenToWindow({ workspace, open }: Bench, give: (output: Output) => unknown): void {
  const isInDialog = (): boolean => document.querySelector('dialog[open]') !== null;
  addEventListener('keydown', (event) => {
    const letter = event.altKey || isInDialog() ? undefined : shortcutOf(event);
    if (letter === 'y' || (letter === 'z' && event.shiftKey)) workspace.redo();
    else if (letter === 'z') workspace.undo();
    else if (letter === 'p') give('print');
    else if (letter === 's') give('project');
    else return;
    event.preventDefault();
  });
  // A browser's own menu, and a phone's gesture.
  addEventListener('beforeinput', (event) => {
    if (!event.inputType.startsWith('history') || isInDialog()) return;
    event.preventDefault();
    workspace[event.inputType === 'historyUndo' ? 'undo' : 'redo']();
  });
  addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    const card = event.target instanceof Element ? event.target.closest<HTMLElement>('[data-text]') : null;
    void open([...event.dataTransfer.files], card?.dataset.text);
  });
}
