import { INCH } from '../../base/units.js';
import { PAPER_NAMES, type PaperName, paperSize } from '../../config/paper.js';
import { type Draft, settingOf, withSetting } from '../documents/draft.js';
import { withPaper, withTypeSize, withUsualMargins } from '../documents/scaling.js';
import type { Facts } from '../pages/protocol.js';
import type { Bench } from './bench.js';
import { box, button } from './dom.js';
import { type Binding, type Choices, type Form, group } from './form.js';
import { language, type Phrase, t } from './language.js';
import { SIZE_RANGE } from './text-card.js';

const MM = 25.4;
const FRAMES = ['8x10in', '11x14in', '12x18in', '18x24in', '300x400mm'];
/** The others are no longer common, or are another's size. They are shown when a document has them. */
const OFFERED: readonly PaperName[] = [
  'Letter',
  'A4',
  'A5',
  'Trade',
  'Legal',
  'Tabloid',
  'Half_Letter',
  'A3',
  'A2',
  'B5',
  'Pocket',
  'Novella',
  'Royal',
  'Demy',
  'Square',
];
const CUSTOM = '*';

function paperOf(draft: Draft): unknown {
  return settingOf(draft, ['page', 'paper_size']) ?? 'Letter';
}

function isMetric(draft: Draft): boolean {
  return /^[ab]\d$|mm|cm/i.test(JSON.stringify(paperOf(draft)).replaceAll('"', ''));
}

/** In inches. */
function sidesOf(paper: string): number[] {
  const name = PAPER_NAMES.find((each) => each === paper);
  if (name) return Object.values(paperSize(name)).map((side) => side / INCH);
  return paper.split('x').map((side) => parseFloat(side) / (paper.endsWith('mm') ? MM : 1));
}

function paperChoices(): Choices {
  const describe = (paper: string): string => {
    const isInMm = /^[AB]\d|Royal|Demy|mm$/.test(paper);
    const sides = sidesOf(paper).map((side) => Number(isInMm ? (side * MM).toFixed() : side.toFixed(2)));
    const size = `${sides.join(' × ')} ${isInMm ? 'mm' : 'in'}`;
    const label = FRAMES.includes(paper) ? size : `${paper.replace('_', ' ')} (${size})`;
    return language === 'he' ? `\u2066${label}\u2069` : label;
  };
  return [...[...OFFERED, ...FRAMES].map((paper) => [paper, describe(paper)] as const), [CUSTOM, t('Another size…')]];
}

/** The paper, the type, the title and what stands around the text. */
export function pagePanel(bench: Bench, form: Form): HTMLElement {
  const { workspace } = bench;
  /** A control that needs what the settings came to. It does nothing until a page has been set. */
  const fromFacts = (
    get: (facts: Facts) => unknown,
    set: (draft: Draft, value: never, facts: Facts) => Draft,
  ): Binding => ({
    get: () => bench.facts && get(bench.facts),
    set: (draft, value) => (bench.facts ? set(draft, value as never, bench.facts) : draft),
  });
  const sizeOf = (draft: Draft, { size }: Facts): number =>
    Number(settingOf(draft, ['page', 'font_metrics', 'size'])) || size;
  const inUnits = (inches: number): number => (isMetric(workspace.draft) ? Math.round(inches * MM) : inches);
  const lengthOf = (inches: number): string =>
    isMetric(workspace.draft) ? `${Number((inches * MM).toFixed(1))}mm` : `${Number(inches.toFixed(3))}in`;
  const length = (
    label: Phrase,
    most: () => number,
    get: (facts: Facts) => number,
    set: (draft: Draft, inches: number, facts: Facts) => Draft,
    least: number = 0,
  ): HTMLElement => {
    const binding = fromFacts(
      (facts) => inUnits(get(facts)),
      (draft, value: number, facts) => set(draft, isMetric(draft) ? value / MM : value, facts),
    );
    const field = form.number(
      t(label),
      binding,
      () => [inUnits(least), Number(inUnits(most()).toFixed(1))],
      () => (isMetric(workspace.draft) ? 1 : 0.1),
    );
    form.onRefresh(() => (field.dataset.unit = t(isMetric(workspace.draft) ? 'mm' : 'in')));
    return field;
  };

  const paper = fromFacts(
    () =>
      typeof paperOf(workspace.draft) === 'object'
        ? CUSTOM
        : paperOf(workspace.draft) === '6x9in'
          ? 'Trade'
          : paperOf(workspace.draft),
    (draft, name: string, facts) => {
      const { width, height } = facts.paper;
      if (name === CUSTOM)
        return withSetting(draft, ['page', 'paper_size'], { width: lengthOf(width), height: lengthOf(height) });
      return withPaper(draft, name, Math.min(...sidesOf(name)) / Math.min(width, height), sizeOf(draft, facts));
    },
  );
  const side = (key: 'width' | 'height', label: Phrase): HTMLElement =>
    length(
      label,
      () => 100,
      (facts) => facts.paper[key],
      (draft, inches, facts) => {
        const sides = { ...facts.paper, [key]: inches };
        const turned = withSetting(withUsualMargins(draft), ['page', 'orientation'], undefined);
        return withSetting(turned, ['page', 'paper_size'], {
          width: lengthOf(sides.width),
          height: lengthOf(sides.height),
        });
      },
      3,
    );
  const orientation: Binding = {
    get: (draft) =>
      settingOf(draft, ['page', 'orientation']) ??
      (bench.facts && bench.facts.paper.width > bench.facts.paper.height ? 'landscape' : 'portrait'),
    set: (draft, value) => withSetting(draft, ['page', 'orientation'], value),
  };
  const margin = (key: keyof Facts['margins'], label: Phrase): HTMLElement => {
    const most = (): number => (bench.facts?.paper[key === 'top' || key === 'bottom' ? 'height' : 'width'] ?? 9) / 3;
    // Giving one margin changes the defaults of the others, so all are given as they are.
    return length(
      label,
      most,
      (facts) => facts.margins[key],
      (draft, inches, facts) => {
        const given = draft.config.page?.margins;
        const all = Object.entries(facts.margins).map(([name, each]) => [name, lengthOf(each)]);
        const kept = given?.binding_offset === 0 ? given : { ...given, ...Object.fromEntries(all), binding_offset: 0 };
        const apart = draft.config.page?.column_separation ?? lengthOf(facts.separation);
        const margins = { ...Object.fromEntries(all), ...kept, [key]: lengthOf(inches) };
        return withSetting(withSetting(draft, ['page', 'column_separation'], apart), ['page', 'margins'], margins);
      },
    );
  };
  const size = fromFacts(
    (facts) => sizeOf(workspace.draft, facts),
    (draft, value: number, facts) => withTypeSize(draft, sizeOf(draft, facts), value),
  );
  const center = fromFacts(
    (facts) => facts.centerWidth,
    (draft, value) => withSetting(draft, ['page', 'center_width'], value),
  );
  const usual = ['', t('Automatic')] as const;
  const heads: Choices = [
    usual,
    ['{title}', t('The title')],
    ['{chapter}', t('The chapter')],
    ['{heading}', t('The heading')],
    ['{author}', t('The author')],
    [' ', t('None')],
  ];
  return box(
    'scroller',
    group(
      t('Paper'),
      form.select(t('Paper size'), paper, paperChoices()),
      form.select(t('Orientation'), orientation, [
        ['portrait', t('Upright')],
        ['landscape', t('Sideways')],
      ]),
      form.when((draft) => typeof paperOf(draft) === 'object', side('width', 'Width'), side('height', 'Height')),
    ),
    group(
      t('Type'),
      form.select(t('Style'), ['style'], [usual, ['talmudifier', t('Plain')], ['vilna', t('Vilna')]]),
      form.number(
        t('Type size'),
        size,
        () => SIZE_RANGE,
        () => 0.5,
      ),
      form.slider(t('Width of the center'), center, ['0.2', '0.8']),
      form.check(t('Fill one page'), ['page', 'fit']),
    ),
    group(
      t('Margins'),
      margin('left', 'Inner'),
      margin('right', 'Outer'),
      margin('top', 'Top'),
      margin('bottom', 'Bottom'),
      button(t('Use the usual margins'), () => workspace.edit(withUsualMargins), 'quiet'),
    ),
    group(
      t('Title'),
      form.select(
        t('Place of the title'),
        ['title', 'position'],
        [usual, ['center', t('In the center')], ['above', t('Above the page')]],
      ),
      form.select(t('Frame around the title'), ['title', 'frame'], [usual, [true, t('Yes')], [false, t('No')]]),
      form.color(t('Color of the title'), ['title', 'color']),
    ),
    group(
      t('Heads and page numbers'),
      form.select(t('Head of odd pages'), ['book', 'running_head', 'recto'], heads),
      form.select(t('Head of even pages'), ['book', 'running_head', 'verso'], heads),
      form.select(
        t('Page numbers'),
        ['book', 'page_numbers'],
        [
          usual,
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
        [usual, ['foot', t('Foot')], ['head', t('Head')]],
      ),
    ),
    group(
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
    ),
  );
}
