import type { Config } from '../src/engine/public.js';
import * as t from './texts.js';

const { english: en, hebrew: he, every } = t;

type Column = NonNullable<NonNullable<Config['columns']>['left']>;
type Texts = Record<string, [text: string, column?: Column]>;

export function edition(texts: Texts, rest: Config = {}): Config {
  const entries = Object.entries(texts);
  return {
    source_text: { Text: Object.fromEntries(entries.map(([name, [text]]) => [name, text])) },
    columns: Object.fromEntries(entries.map(([name, [, column = {}]]) => [name, column])),
    ...rest,
  };
}

export function three(text: typeof en, side: number = 130): Texts {
  return { left: [text(side, 120)], center: [text(70)], right: [text(side, 300)] };
}

/** Anchors at every `step`th word, whose ids begin with each of the prefixes. */
export function anchoredAt(text: string, step: number, ...prefixes: string[]): string {
  return every(step, text, (word, count) => word + prefixes.map((prefix) => `[^${prefix}${count}]`).join(''));
}

export function comments(prefix: string, count: number, text: typeof en, length: number): string {
  const comment = (id: number): string => `[^${prefix}${id}]: ${text(4 + ((id * 37) % length), id * 50)}`;
  return Array.from({ length: count }, (_, at) => comment(at + 1)).join('\n\n');
}

const paragraphs = (text: string, step: number): string => every(step, text, (word) => `${word}\n\n`);
export const band = (columns: number, rest: Column = {}): Column => ({ place: 'foot', band_columns: columns, ...rest });
export const margin = (side: 'inner' | 'outer', rest: Column = {}): Column => ({
  place: `${side}_margin`,
  size: 8,
  ...rest,
});
const WIDE: Config['page'] = { margins: { left: '15mm', right: '15mm' } };
export const LOW: Config['page'] = { ...WIDE, paper_size: { width: '210mm', height: '150mm' } };

const STACKS = {
  'stack-left': edition({ ...three(en, 90), second: [en(90, 500), { place: 'left', label: 'A Later Hand' }] }),
  'stack-hebrew': edition({
    ...three(he, 90),
    second: [he(70, 40), { place: 'right', label: 'תוספת', color: 'darkred' }],
    third: [he(50, 200), { place: 'right', label: 'הגהות', size: 9 }],
  }),
  'stack-center': edition(
    { ...three(en), second: [he(40), { place: 'center', label: 'לשון אחר' }] },
    { title: 'Ladders' },
  ),
  'stack-runs-over': edition(
    { ...three(en, 260), second: [en(200, 500), { place: 'left', label: 'Second' }] },
    { page: LOW, book: { catchwords: true, inner: 'left' } },
  ),
  'label-wraps': edition({
    ...three(en),
    center: [en(50), { label: 'The Teaching Concerning One Who Borrows a Ladder', color: '#004080' }],
    absent: ['', band(2, { label: 'Absent' })],
  }),
  'align-and-spacing': edition({
    left: [paragraphs(en(90, 120), 31), { align: 'start', paragraph_spacing: '5pt' }],
    center: [en(50), { align: 'center' }],
    right: [paragraphs(he(90), 31), { align: 'end', paragraph_spacing: '1em' }],
  }),
};

const BESIDE = {
  'beside-alone': edition({ center: [t.pointed(70)], english: [en(130), { place: 'beside', align: 'start' }] }),
  'beside-between-sides': edition(
    {
      ...three(he),
      center: [t.cantillated(40)],
      targum: [t.pointed(45), { place: 'beside', size: 9, label: 'תרגום' }],
    },
    { page: WIDE },
  ),
  'beside-two': edition({
    center: [en(120)],
    german: [t.german(50), { place: 'beside', language: 'de', label: 'Deutsch' }],
    french: [t.french(50), { place: 'beside', language: 'fr', label: 'Français' }],
  }),
  'beside-anchored': edition(
    { center: [anchoredAt(he(360), 30, 'e')], english: [comments('e', 12, en, 70), { place: 'beside' }] },
    { page: LOW },
  ),
};

const MARGINS = {
  'margin-outer': edition({ ...three(en), sources: [en(40, 500), margin('outer', { label: 'Sources' })] }),
  'margin-both-hebrew': edition(
    {
      ...three(he),
      inner: [he(40, 30), margin('inner', { label: 'מסורת' })],
      outer: [he(30, 90), margin('outer', { label: 'עין' })],
      lower: [he(25, 150), margin('outer', { label: 'נר', color: 'darkgreen' })],
    },
    { page: WIDE },
  ),
  'margin-to-foot': edition({ ...three(en, 90), long: [en(420, 500), margin('inner', { label: 'Long' })] }),
  'margin-with-notes': edition(
    {
      ...three(en),
      center: [every(25, en(70), (word) => `${word}\`see above\``)],
      sources: [en(50, 500), margin('outer', { align: 'start' })],
    },
    { page: { margin_column_width: '30mm' } },
  ),
};

const BANDS = {
  'band-one': edition({ ...three(en), foot: [en(90, 500), band(1, { rule: false })] }),
  'band-two-ruled': edition({ ...three(en), foot: [en(150, 500), band(2, { rule: true, label: 'Remarks' })] }),
  'band-three-hebrew': edition({
    ...three(he),
    foot: [paragraphs(he(170, 20), 44), band(3, { rule: true, label: 'ביאור', color: 'darkblue' })],
  }),
  'band-short': edition({ ...three(en), foot: [en(22, 500), band(3)] }),
  'band-alone': edition({ first: [en(110), band(2, { label: 'First' })], second: [he(110), band(3, { rule: true })] }),
  'band-runs-over': edition(
    {
      center: [en(120)],
      first: [en(450, 200), band(2, { catchword: true, label: 'First' })],
      second: [he(400), band(3, { catchword: true, rule: true })],
    },
    { page: LOW },
  ),
  'band-spaced': edition({
    center: [en(60)],
    foot: [paragraphs(en(200, 90), 27), band(3, { paragraph_spacing: '4pt' })],
  }),
  'band-fit': edition(
    { ...three(en, 170), foot: [en(200, 500), band(2)] },
    { page: LOW, book: { fit: { min: 0.6, max: 1 } } },
  ),
};

const WHOLE = {
  'bands-anchored': edition(
    {
      center: [anchoredAt(en(200), 20, 'a', 'b')],
      first: [comments('a', 10, en, 60), band(2, { label: 'First', marks: { style: 'numbers' } })],
      second: [comments('b', 10, he, 50), band(3, { label: 'שני', marks: { style: 'hebrew' }, comments: 'run_in' })],
    },
    { page: LOW },
  ),
  'seven-places': edition(
    {
      center: [anchoredAt(t.pointed(120), 15, 'b', 'l', 'r', 'i', 'o', 'f')],
      left: [comments('l', 8, he, 70), { label: 'פירוש' }],
      right: [comments('r', 8, he, 60), { label: 'תוספות' }],
      targum: [comments('b', 8, he, 20), { place: 'beside', size: 9 }],
      inner: [comments('i', 8, he, 8), margin('inner')],
      outer: [comments('o', 8, he, 12), margin('outer', { label: 'ציונים' })],
      foot: [comments('f', 8, en, 60), band(2, { label: 'Notes', rule: true })],
    },
    { style: 'vilna', title: 'סולם', page: WIDE },
  ),
};

const footnoted = (text: typeof en, count: number, step: number, prefix: string = 'n'): string =>
  `${anchoredAt(text(count * step), step, prefix)}\n\n${comments(prefix, count, text, 25)}`;

const TIES = {
  footnotes: edition({ center: [footnoted(en, 4, 20)], left: [footnoted(en, 3, 40)], right: [footnoted(he, 3, 40)] }),
  'marks-by-page': edition(
    {
      center: [anchoredAt(en(300), 25, 'a', 'b')],
      left: [comments('a', 12, en, 40), { marks: { style: 'numbers', restart: 'page' } }],
      foot: [comments('b', 12, en, 30), band(2, { marks: { style: 'numbers', restart: 'page' } })],
    },
    { page: LOW },
  ),
  'notes-on-notes': edition(
    {
      center: [anchoredAt(en(160), 40, 'a')],
      left: [[1, 2, 3, 4].map((id) => `[^a${id}]: ${en(40, id * 60)}[^b${id}] ${en(30, id * 90)}`).join('\n\n')],
      foot: [comments('b', 4, en, 90), band(2, { marks: { style: 'symbols' } })],
    },
    { page: LOW },
  ),
  'beside-by-paragraph': edition(
    { center: [paragraphs(he(400), 50)], english: [paragraphs(en(560), 70), { place: 'beside' }] },
    { page: LOW },
  ),
  'lemma-and-spread': edition(
    {
      center: [en(360)],
      left: [
        [10, 130, 250, 330].map((at) => `**${en(4, at)}** ${en(60, at + 300)}`).join('\n\n'),
        { anchors: 'lemma' },
      ],
      foot: [he(300), band(2, { anchors: 'spread' })],
    },
    { page: LOW },
  ),
};

/** The golden cases with more texts than the usual three, or with their settings. */
export const PLACE_CASES: Readonly<Record<string, Config>> = {
  ...STACKS,
  ...BESIDE,
  ...MARGINS,
  ...BANDS,
  ...WHOLE,
  ...TIES,
};
