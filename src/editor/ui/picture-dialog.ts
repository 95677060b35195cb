import type { PictureLook } from '../writing/pictures.js';
import { ask } from './dialog.js';
import { box, element } from './dom.js';
import { labelled } from './form.js';
import { t } from './language.js';

const WIDTHS = ['25%', '33%', '50%', '75%', '100%'];

export function askAboutPicture({ description, width }: PictureLook): Promise<PictureLook | undefined> {
  return ask<PictureLook>(t('Picture'), (choose) => {
    const words = element('input', { value: description, dir: 'auto' });
    const options = [...new Set(['', width, ...WIDTHS])].map((value) =>
      element('option', { value, selected: value === width }, value || t('Its own size')),
    );
    const size = element('select', {}, ...options);
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      choose({ description: words.value, width: size.value });
    };
    const fields = [labelled(t('Description, for those who cannot see it'), words, 'wide'), labelled(t('Width'), size)];
    return element(
      'form',
      { onsubmit },
      box('fields', ...fields, element('button', { className: 'accent' }, t('Apply'))),
    );
  });
}
