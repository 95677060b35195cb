import { settingOf } from '../documents/draft.js';
import { withUsualMargins } from '../documents/scaling.js';
import type { Bench } from './bench.js';
import { box, button } from './dom.js';
import { AUTOMATIC, type Choices, type Form, group } from './form.js';
import { t } from './language.js';
import { marginFields, paperFields, sizeFields } from './measure-fields.js';

/** The paper, the type, the title and what stands around the text. */
export function pagePanel(bench: Bench, form: Form): HTMLElement {
  const style = form.select(t('Style'), ['style'], [AUTOMATIC, ['talmudifier', t('Plain')], ['vilna', t('Vilna')]]);
  const reset = button(t('Use the usual margins'), () => bench.workspace.edit(withUsualMargins));
  const justification = form.select(
    t('Justification'),
    ['justification'],
    [
      ['', t('Fine')],
      ['spaces', t('By spaces alone')],
    ],
  );
  return box(
    'scroller',
    group(t('Paper'), ...paperFields(bench, form)),
    group(t('Type'), style, ...sizeFields(bench, form), justification, form.check(t('Fill one page'), ['page', 'fit'])),
    group(t('Margins'), ...marginFields(bench, form), reset),
    titleGroup(form),
    headsGroup(form),
    decorationGroup(form),
  );
}

function titleGroup(form: Form): HTMLElement {
  return group(
    t('Title'),
    form.select(
      t('Place of the title'),
      ['title', 'position'],
      [AUTOMATIC, ['center', t('In the center')], ['above', t('Above the page')]],
    ),
    form.select(t('Frame around the title'), ['title', 'frame'], [AUTOMATIC, [true, t('Yes')], [false, t('No')]]),
    form.color(t('Color of the title'), ['title', 'color']),
  );
}

function headsGroup(form: Form): HTMLElement {
  const heads: Choices = [
    AUTOMATIC,
    ['{title}', t('The title')],
    ['{chapter}', t('The chapter')],
    ['{heading}', t('The heading')],
    ['{author}', t('The author')],
    [' ', t('None')],
  ];
  return group(
    t('Heads and page numbers'),
    form.select(t('Head of odd pages'), ['book', 'running_head', 'recto'], heads),
    form.select(t('Head of even pages'), ['book', 'running_head', 'verso'], heads),
    form.select(
      t('Page numbers'),
      ['book', 'page_numbers'],
      [
        AUTOMATIC,
        ['none', t('None')],
        ['arabic', '1, 2, 3'],
        ['hebrew', 'א, ב, ג'],
        ['folio', '2a, 2b'],
        ['hebrew_folio', 'ב. ב:'],
      ],
    ),
    form.select(
      t('Place of the number'),
      ['book', 'page_number_position'],
      [AUTOMATIC, ['foot', t('Foot')], ['head', t('Head')]],
    ),
  );
}

function decorationGroup(form: Form): HTMLElement {
  return group(
    t('Decoration and printing'),
    form.select(
      t('Border'),
      ['page', 'border', 'style'],
      [
        ['', t('None')],
        ['plain', t('Single')],
        ['double', t('Double')],
        ['thick_thin', t('Thick and thin')],
      ],
    ),
    form.when(
      (draft) => settingOf(draft, ['page', 'border', 'style']),
      form.color(t('Color of the border'), ['page', 'border', 'color']),
    ),
    form.color(t('Color of the page'), ['page', 'color'], '#ffffff'),
    form.select(
      t('Bleed'),
      ['page', 'bleed'],
      [
        ['', t('None')],
        ['0.125in', '0.125 in'],
        ['3mm', '3 mm'],
      ],
    ),
  );
}
