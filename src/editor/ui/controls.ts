import { PAPER_NAMES } from '../../config/paper.js';
import type { SefariaRequest } from '../../engine/options.js';
import { BUNDLED_NAMES } from '../../shaping/fonts/bundled.js';
import { fillSelect, find } from './dom.js';
import { type Draft, FONT_FOLDER, readSetting, SEFARIA_FOLDER, writeSetting } from '../documents/draft.js';

type Control = HTMLInputElement | HTMLSelectElement;

const OWN_FONT = '*';

function controlsWith(attribute: string): Control[] {
  return [...document.querySelectorAll<Control>(`[${attribute}]`)];
}

/** Each control names, in `data-setting` or `data-sefaria`, the config key or request field that it edits. */
export function bindControls(
  edit: (change: (draft: Draft) => void) => void,
  chooseFont: (from: Control) => void,
): void {
  fillSelect(find('#paper'), [['', 'Default'], ...PAPER_NAMES.map((name) => [name, name.replace('_', ' ')] as const)]);
  for (const control of controlsWith('data-setting')) {
    const { setting = '', clears } = control.dataset;
    control.addEventListener('input', () => {
      if (control.tagName === 'SELECT' && control.value === OWN_FONT) return chooseFont(control);
      // A number on its way to being typed, as the 1 of 12, is not yet meant.
      if (!control.validity.valid) return;
      edit((draft) => {
        writeSetting(draft, setting, valueOf(control));
        if (clears) writeSetting(draft, clears, undefined);
      });
    });
  }
  for (const control of controlsWith('data-sefaria')) {
    const field = control.dataset.sefaria as string;
    control.addEventListener('change', () =>
      edit((draft) => Object.assign(draft.sefaria?.request ?? {}, { [field]: valueOf(control) })),
    );
  }
}

export function showControls(draft: Draft, paths: readonly string[]): void {
  const inFolder = (folder: string): [string, string][] =>
    paths.filter((path) => path.startsWith(folder)).map((path) => [path, path.slice(folder.length)]);
  for (const select of document.querySelectorAll<HTMLSelectElement>('select[data-setting^="fonts."]')) {
    const bundled = BUNDLED_NAMES.map((name) => [name, name] as const);
    fillSelect(select, [['', 'Default font'], ...bundled, ...inFolder(FONT_FOLDER), [OWN_FONT, 'Your own file…']]);
  }
  for (const select of document.querySelectorAll<HTMLSelectElement>('select[data-sefaria]')) {
    fillSelect(select, [...(select.required ? [] : [['', 'None'] as const]), ...inFolder(SEFARIA_FOLDER)]);
  }
  for (const control of controlsWith('data-setting')) show(control, readSetting(draft, control.dataset.setting ?? ''));
  for (const control of controlsWith('data-sefaria')) {
    show(control, draft.sefaria?.request[control.dataset.sefaria as keyof SefariaRequest]);
  }
  document.body.classList.toggle('with-sefaria', draft.sefaria !== undefined);
}

function valueOf(control: Control): string | number | boolean | undefined {
  if (control.type === 'checkbox') return control.checked || undefined;
  if (control.value.trim() === '') return undefined;
  return control.type === 'number' ? Number(control.value) : control.value;
}

function show(control: Control, value: unknown): void {
  if (control.type === 'checkbox') control.checked = value === true;
  else control.value = value === undefined ? '' : String(value);
}
