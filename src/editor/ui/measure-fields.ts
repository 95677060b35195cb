// The page's controls that show what its settings came to, and not the settings themselves.
import { type Draft, settingOf, withSetting } from '../documents/draft.js';
import { withPaper, withTypeSize, withUsualMargins } from '../documents/scaling.js';
import type { Facts } from '../pages/protocol.js';
import type { Bench } from './bench.js';
import type { Binding, Form } from './form.js';
import { type Phrase, t } from './language.js';
import { MM_PER_INCH, OWN_PAPER, paperChoices, sidesOf } from './papers.js';
import { SIZE_RANGE } from './text-card.js';

interface Measure<T> {
  get(facts: Facts, draft: Draft): unknown;
  set(draft: Draft, value: T, facts: Facts): Draft;
}

/** In inches. */
interface Length extends Measure<number> {
  get(facts: Facts): number;
  range(facts: Facts): [least: number, most: number];
}

export function paperFields(bench: Bench, form: Form): HTMLElement[] {
  const paper: Measure<string> = {
    get: (_, draft) => (hasOwnPaper(draft) ? OWN_PAPER : String(paperOf(draft)).replace('6x9in', 'Trade')),
    set: (draft, name, facts) => {
      if (name === OWN_PAPER) return withSides(draft, facts.paper);
      const ratio = Math.min(...sidesOf(name)) / Math.min(facts.paper.width, facts.paper.height);
      return withPaper(draft, name, ratio, sizeOf(facts, draft));
    },
  };
  const orientation: Measure<string> = {
    get: ({ paper: { width, height } }, draft) =>
      settingOf(draft, ['page', 'orientation']) ?? (width > height ? 'landscape' : 'portrait'),
    set: (draft, value) => withSetting(draft, ['page', 'orientation'], value),
  };
  const side = (key: keyof Facts['paper'], label: Phrase): HTMLElement =>
    lengthField(bench, form, label, {
      get: (facts) => facts.paper[key],
      range: () => [3, 100],
      set: (draft, inches, facts) =>
        withSides(withSetting(withUsualMargins(draft), ['page', 'orientation'], undefined), {
          ...facts.paper,
          [key]: inches,
        }),
    });
  return [
    form.select(t('Paper size'), bound(bench, paper), paperChoices()),
    form.select(t('Orientation'), bound(bench, orientation), [
      ['portrait', t('Upright')],
      ['landscape', t('Sideways')],
    ]),
    form.when(hasOwnPaper, side('width', 'Width'), side('height', 'Height')),
  ];
}

export function sizeFields(bench: Bench, form: Form): HTMLElement[] {
  const size: Measure<number> = {
    get: sizeOf,
    set: (draft, value, facts) => withTypeSize(draft, sizeOf(facts, draft), value),
  };
  const center: Measure<number> = {
    get: (facts) => facts.centerWidth,
    set: (draft, value) => withSetting(draft, ['page', 'center_width'], value),
  };
  return [
    form.number(
      t('Type size'),
      bound(bench, size),
      () => SIZE_RANGE,
      () => 0.5,
    ),
    form.slider(t('Width of the center'), bound(bench, center), ['0.2', '0.8']),
  ];
}

export function marginFields(bench: Bench, form: Form): HTMLElement[] {
  const margin = (key: keyof Facts['margins'], across: keyof Facts['paper'], label: Phrase): HTMLElement =>
    lengthField(bench, form, label, {
      get: (facts) => facts.margins[key],
      range: (facts) => [0, facts.paper[across] / 3],
      set: (draft, inches, facts) =>
        withSetting(withMarginsFixed(draft, facts), ['page', 'margins', key], written(draft, inches)),
    });
  return [
    margin('left', 'width', 'Inner'),
    margin('right', 'width', 'Outer'),
    margin('top', 'height', 'Top'),
    margin('bottom', 'height', 'Bottom'),
  ];
}

/** It does nothing until a page has been set. */
function bound<T>(bench: Bench, { get, set }: Measure<T>): Binding {
  return {
    get: (draft) => bench.facts && get(bench.facts, draft),
    set: (draft, value) => (bench.facts ? set(draft, value as T, bench.facts) : draft),
  };
}

/** Shown in the units of the paper. */
function lengthField(bench: Bench, form: Form, label: Phrase, { get, set, range }: Length): HTMLElement {
  const isInMm = (): boolean => isMetric(bench.workspace.draft);
  const shown = (inches: number): number => (isInMm() ? Math.round(inches * MM_PER_INCH) : inches);
  const field = form.number(
    t(label),
    bound<number>(bench, {
      get: (facts) => shown(get(facts)),
      set: (draft, value, facts) => set(draft, isInMm() ? value / MM_PER_INCH : value, facts),
    }),
    () => {
      const [least, most] = bench.facts ? range(bench.facts) : [0, 0];
      return [shown(least), Number(shown(most).toFixed(1))];
    },
    () => (isInMm() ? 1 : 0.1),
  );
  form.onRefresh(() => (field.dataset.unit = t(isInMm() ? 'mm' : 'in')));
  return field;
}

/** Giving one margin changes the defaults of the others, so all are first given as they are. */
function withMarginsFixed(draft: Draft, facts: Facts): Draft {
  const { margins: given, column_separation: apart } = draft.config.page ?? {};
  const all = Object.fromEntries(Object.entries(facts.margins).map(([name, each]) => [name, written(draft, each)]));
  const margins = given?.binding_offset === 0 ? { ...all, ...given } : { ...given, ...all, binding_offset: 0 };
  const spaced = withSetting(draft, ['page', 'column_separation'], apart ?? written(draft, facts.separation));
  return withSetting(spaced, ['page', 'margins'], margins);
}

function withSides(draft: Draft, { width, height }: Facts['paper']): Draft {
  return withSetting(draft, ['page', 'paper_size'], { width: written(draft, width), height: written(draft, height) });
}

function written(draft: Draft, inches: number): string {
  return isMetric(draft) ? `${Number((inches * MM_PER_INCH).toFixed(1))}mm` : `${Number(inches.toFixed(3))}in`;
}

function sizeOf({ size }: Facts, draft: Draft): number {
  return Number(settingOf(draft, ['page', 'font_metrics', 'size'])) || size;
}

function paperOf(draft: Draft): unknown {
  return settingOf(draft, ['page', 'paper_size']) ?? 'Letter';
}

function hasOwnPaper(draft: Draft): boolean {
  return typeof paperOf(draft) === 'object';
}

function isMetric(draft: Draft): boolean {
  return /^[ab]\d$|mm|cm/i.test(JSON.stringify(paperOf(draft)).replaceAll('"', ''));
}
