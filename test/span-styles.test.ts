import { expect, test } from 'vitest';
import { GLYPH_FIELDS } from '../src/shaping/fonts/harfbuzz.js';
import { linesIn, runsOf } from './support/set.js';
import { bookOfSpans } from './support/spans.js';

async function pageOf(spans, rest = {}) {
  const [page] = (await bookOfSpans([spans], rest)).pages;
  const lines = linesIn(page, 'center');
  return { rules: page.rules, lines, runs: runsOf(lines) };
}
const reach = (first, final) => ({ x: first.x, width: final.x + final.width - first.x });
const glyphsOf = ({ run }) => run.shaped.glyphs.filter((_, at) => at % GLYPH_FIELDS === 0);

test('a highlight lies behind its words and their spaces, and a stroke over it has their color', async () => {
  const highlight = '#ffff00';
  const { rules, runs } = await pageOf([
    ['no '],
    ['one two', { highlight, struck: true, color: '#cc0000' }],
    [' three', { highlight }],
    [' no'],
  ]);
  expect(rules).toMatchObject([
    { ...reach(runs[1], runs[3]), color: highlight },
    { ...reach(runs[1], runs[2]), color: '#cc0000' },
  ]);
  const [behind, stroke] = rules;
  expect(behind.y).toBeLessThan(stroke.y);
  expect(stroke.y).toBeLessThan(runs[1].baseline);
  expect(behind.y + behind.height).toBeGreaterThan(runs[1].baseline);
});

test('a stroke follows Hebrew over every line', async () => {
  const { rules, lines } = await pageOf([['שלום עליכם '.repeat(40), { struck: true }]]);
  expect(lines.length).toBeGreaterThan(2);
  expect(rules).toMatchObject(lines.map(({ runs }) => reach(runs.at(-1), runs[0])));
});

test('an underline has the color of its words', async () => {
  const { lines } = await pageOf([
    ['red words', { underline: true, color: '#cc0000' }],
    ['plain', { underline: true }],
  ]);
  expect(lines[0].underlines.map(({ color }) => color)).toEqual(['#cc0000', undefined]);
});

test("small capitals are the font's own where it has them", async () => {
  const rest = { fonts: { center: 'EB Garamond' } };
  const own = await pageOf([['lord', { smallCaps: true }], [' lord LORD']], rest);
  const [small, lower, upper] = own.runs;
  expect(small.run.text).toBe('lord');
  expect(small.size).toBe(lower.size);
  expect(glyphsOf(small)).not.toEqual(glyphsOf(lower));
  expect(glyphsOf(small)).not.toEqual(glyphsOf(upper));
});

test('elsewhere they are smaller capitals, which keep their text', async () => {
  const rest = {
    fonts: { center: 'node_modules/@fontsource/noto-sans-thai/files/noto-sans-thai-latin-400-normal.woff2' },
  };
  const { runs } = await pageOf([['Café, Maß', { smallCaps: true }]], rest);
  expect(runs.map(({ run, size }) => [run.text, run.drawn, size < runs[0].size])).toEqual([
    ['C', 'C', false],
    ['afé', 'AFÉ', true],
    [',', ',', false],
    ['M', 'M', false],
    ['aß', 'Aß', true],
  ]);
});

test('Hebrew has no small capitals', async () => {
  const { runs } = await pageOf([['שָׁלוֹם,', { smallCaps: true }], [' שָׁלוֹם,']]);
  expect(runs[0].run).toEqual(runs[1].run);
});
