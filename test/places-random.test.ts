import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { editions } from '../golden/random-editions.js';
import { toLayout } from '../src/layout/json.js';
import { expectClearRules, expectFlush, expectSoundPages } from './support/invariants.js';
import { bookOf, squeezed, textOf } from './support/set.js';

/** FUZZ=10 runs ten times as many, on another seed. */
const FUZZ = Number(process.env.FUZZ ?? 1);
const samples = fc.sample(editions(1600), { seed: FUZZ, numRuns: 40 * FUZZ, unbiased: true });
const books = [];

beforeAll(async () => {
  for (const sample of samples) {
    const book = await bookOf(sample.config);
    books.push({ ...sample, book, layout: toLayout(book.pages) });
  }
}, 60_000 * FUZZ);

/** `check` returns what is wrong with a page. */
function expectOfPages(check) {
  const problems = books.flatMap((each, sample) =>
    each.layout.pages.flatMap((page, at) =>
      check(page, each, at).map((problem) => `sample ${sample}, page ${at + 1}: ${problem}`),
    ),
  );
  expect(problems).toEqual([]);
}

/** Quotation marks are printed curled. */
const unquoted = (text) => squeezed(text).replace(/['"‘’“”׳״]/g, '"');
const ownLines = (page, name) => page.lines.filter(({ column }) => column === name);
const footOf = (lines) => Math.max(0, ...lines.map(({ baseline }) => baseline));
const hasBreak = ({ source_text }) => Object.values(source_text.Text).some((text) => text.includes('pagebreak'));

test('every word is set once, and in order', () => {
  for (const each of books) {
    for (const [name, words] of Object.entries(each.words)) expect(unquoted(textOf(each, name))).toBe(unquoted(words));
  }
});

test('nothing overlaps or leaves the paper, and lines are flush', () => {
  for (const { book, layout } of books) {
    expectSoundPages(layout);
    expectClearRules(book, layout);
    expectFlush(book);
  }
});

test('a label stands above its text wherever that has a line, and nowhere else', () => {
  expectOfPages((page, { config }) =>
    Object.entries(config.columns).flatMap(([name, { label }]) => {
      const labels = page.furniture.filter(({ role, column }) => role === 'label' && column === name);
      const lines = ownLines(page, name);
      const places = new Set(lines.map(({ place }) => place));
      const printed = squeezed(labels.map(({ text }) => text).join(''));
      const isRight =
        printed === squeezed(label ?? '').repeat(places.size) &&
        (labels.length === 0 || labels[0].baseline < lines[0].baseline);
      return isRight ? [] : [`${name} has ${lines.length} lines under "${printed}"`];
    }),
  );
});

test('no comment begins before its anchor', () => {
  for (const { layout, hosts } of books) {
    for (const [id, host] of Object.entries(hosts)) {
      const [anchor, comment] = [true, false].map((isAnchor) =>
        layout.pages.findIndex(({ anchors }) => anchors.some((a) => a.id === id && (a.column === host) === isAnchor)),
      );
      expect(anchor, id).toBeGreaterThanOrEqual(0);
      expect(comment, id).toBeGreaterThanOrEqual(anchor);
    }
  }
});

test("a band's columns end within a line of each other", () => {
  expectOfPages((page, { config }) =>
    Object.entries(config.columns).flatMap(([name, { band_columns, paragraph_spacing }]) => {
      const lines = ownLines(page, name).filter(({ place }) => place === 'foot');
      const ends = [...new Set(lines.map(({ x }) => x))].map((x) => footOf(lines.filter((line) => line.x === x)));
      if (ends.length === 0 || lines[0].width > 0.7 * page.width) return [];
      const spread = Math.max(...ends) - Math.min(...ends);
      const isLevel =
        ends.length === band_columns && spread <= lines[0].leading + parseFloat(paragraph_spacing ?? 0) + 0.01;
      return isLevel ? [] : [`${name} ends at ${ends.join(', ')} in ${band_columns} columns`];
    }),
  );
});

test('no page but the last is half empty, and none has a hole across it', () => {
  expectOfPages((page, { config, layout }, at) => {
    const rows = [...page.lines, ...page.furniture].filter(({ role }) => !['head', 'folio'].includes(role));
    const baselines = rows.map(({ baseline }) => baseline).sort((a, b) => a - b);
    const hole = Math.max(0, ...baselines.slice(1).map((baseline, index) => baseline - baselines[index]));
    const isShort = layout.pages[at + 1]?.lines.length > 0 && !hasBreak(config) && footOf(rows) < page.height / 2;
    return [...(hole > 60 ? [`a hole of ${hole} pt`] : []), ...(isShort ? [`it ends at ${footOf(rows)}`] : [])];
  });
});

test('further texts do not keep the center off a page', () => {
  expectOfPages((page, { config, layout }, at) => {
    const hasRivals = page.lines.some(({ place }) => place !== 'left' && place !== 'right');
    const goesOn = layout.pages.slice(at).some((each) => ownLines(each, 'center').length > 0);
    return hasRivals && goesOn && !hasBreak(config) && ownLines(page, 'center').length === 0 ? ['no center'] : [];
  });
});
