import type { Bench } from './bench.js';
import { box, button, chooseFiles, element } from './dom.js';
import type { Download } from './downloads.js';
import { iconButton, labelledButton } from './icons.js';
import { language, switchLanguage, t } from './language.js';
import { showLibrary } from './library.js';

export type Output = 'print' | Download;

/** What is done with a whole document. On a narrow screen most of it is folded under one button. */
export function header(bench: Bench, give: (output: Output) => unknown): HTMLElement {
  const { workspace } = bench;
  const identified = (id: string, made: HTMLButtonElement, title: string = ''): HTMLElement =>
    Object.assign(made, { id, title });
  const [undo, redo] = [
    iconButton('undo', t('Undo'), () => workspace.undo()),
    iconButton('redo', t('Redo'), () => workspace.redo()),
  ];
  // A button that became disabled would drop the focus.
  const refresh = (): unknown =>
    ([undo.ariaDisabled, redo.ariaDisabled] = [!workspace.canUndo, !workspace.canRedo].map(String));
  workspace.onChange(refresh);
  refresh();

  const other = button(language === 'he' ? 'English' : 'עברית', switchLanguage, 'quiet');
  other.lang = language === 'he' ? 'en' : 'he';
  const menu = element(
    'nav',
    {},
    labelledButton('plus', t('New'), async () => (await import('./gallery.js')).showGallery(bench)),
    identified(
      'open',
      button(t('Open…'), async () => bench.open(await chooseFiles()), 'quiet'),
      t('A Word file, a text, a project or Sefaria files'),
    ),
    button(t('My documents'), () => showLibrary(bench), 'quiet'),
    button(t('Get from Sefaria'), async () => (await import('./sefaria-dialog.js')).showSefariaDialog(bench), 'quiet'),
    box('spacer'),
    other,
    identified(
      'print',
      labelledButton('print', t('Print'), () => give('print')),
    ),
    identified(
      'download-png',
      button(t('PNG'), () => give('png'), 'quiet'),
      t('Download a picture of the page in view'),
    ),
    identified(
      'download-project',
      button(t('Project'), () => give('project'), 'quiet'),
      t('Download everything as a ZIP file, to keep or to open again'),
    ),
  );
  const fold = (isOpen: boolean): unknown => (more.ariaExpanded = String(menu.classList.toggle('open', isOpen)));
  const more = iconButton('menu', t('Menu'), () => fold(more.ariaExpanded !== 'true'));
  Object.assign(more, { id: 'more', ariaExpanded: 'false' });
  // The focus goes back first, so that a dialog has somewhere to return it.
  const close = (): unknown => more.ariaExpanded === 'true' && (fold(false), more.focus());
  menu.addEventListener('click', close, { capture: true });
  for (const each of [menu, more]) each.addEventListener('keydown', ({ key }) => key === 'Escape' && close());
  for (const type of ['pointerdown', 'focusin'])
    document.addEventListener(
      type,
      ({ target }) => [menu, more].some((each) => each.contains(target as Node)) || fold(false),
    );
  return element(
    'header',
    {},
    element('h1', {}, element('img', { src: 'icon.svg', alt: '' }), element('span', {}, 'Talmudifier')),
    box('history', undo, redo),
    more,
    menu,
    identified(
      'download-pdf',
      button(t('Download PDF'), () => give('pdf'), 'primary'),
    ),
  );
}
