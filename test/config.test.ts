import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { CASES } from '../golden/cases.js';
import { SCHEMA_FILE, schemaText } from '../scripts/schema.js';
import { talmudify } from '../src/node/index.js';
import { folderWith, THREE_PARTS } from './support/files.js';
import { faultOf, faultsOf, fontsIn, furnitureOf, linesOf, setCenter, textOf, warningsOf } from './support/set.js';

const fromFile = (text, files = {}) =>
  talmudify(
    { extends: 'book/talmudifier.json' },
    { directory: folderWith({ 'book/talmudifier.json': text, 'book/page.md': THREE_PARTS, ...files }) },
  );

/** Every key of the Rust Talmudifier's format, as it writes them. */
const RUST_CONFIG = {
  page: {
    paper_size: 'Legal',
    margins: Object.fromEntries(
      ['left', 'right', 'top', 'bottom', 'foot_skip', 'margin_paragraph_width', 'binding_offset'].map((key) => [
        key,
        { length: 2, unit: 'Cm' },
      ]),
    ),
    column_separation: { length: 1, unit: 'Em' },
    font_metrics: { size: 12, skip: 15 },
  },
  fonts: Object.fromEntries(
    ['left', 'center', 'right'].map((name) => [
      name,
      { directory: `talmudifier_fonts/${name}`, regular: 'regular.ttf', italic: null, bold: null, bold_italic: null },
    ]),
  ),
  source_text: { File: 'page.md' },
  title: { title: 'Ladders', language: 'english' },
  log: true,
};

test("the Rust Talmudifier's format is read whole", async () => {
  const daf = await fromFile(RUST_CONFIG);
  expect(daf.layout.pages[0]).toMatchObject({ width: 612, height: 1008 });
  expect(linesOf(daf, 'left')[0]).toMatchObject({ x: 113.386, size: 11.955, leading: 14.944 });
  expect(furnitureOf(daf, 'title')).toEqual(['Ladders']);
  expect(daf.log[0]).toContain('Round 1');
  expect(daf.warnings).toEqual([]);
});

test.each([
  [{ length: 1, unit: 'In' }, 72],
  [{ length: '2.54', unit: 'CM' }, 72],
  ['25.4mm', 72],
  ['72.27 Pt', 72],
  ['2em', 21.918],
])('the length %j', async (left, points) => {
  expect(linesOf(await setCenter('a', { page: { margins: { left, binding_offset: 0 } } }), 'center')[0].x).toBeCloseTo(
    points,
    2,
  );
});

test.each([
  ['letter', 612, 792],
  ['A4', 595.276, 841.89],
  ['half letter', 396, 612],
  [{ width: '6in', height: '9in' }, 432, 648],
])('the paper %j', async (paper_size, width, height) => {
  expect((await setCenter('a', { page: { paper_size } })).layout.pages[0]).toMatchObject({ width, height });
});

test('a config may be typed by hand on Windows', async () => {
  const text =
    '\ufeff{\r\n // mine\r\n "source_text": { "files": { "center": "texts\\new.md", }, }, /* x */\r\n "page": { "font_metrics": { "size": "12" } },\r\n}';
  const daf = await fromFile(text, { 'book/texts/new.md': 'Found.' });
  expect([textOf(daf), linesOf(daf, 'center')[0].size]).toEqual(['Found.', 11.955]);
});

describe('faults', () => {
  test('are reported together, with key path and line', async () => {
    const faults = await faultsOf(
      fromFile('{\n "page": {\n  "paper_size": "A99",\n  "margins": { "left": 1 }\n },\n "titel": "x"\n}'),
    );
    expect(faults.map(({ line, message }) => [line, message.split(' ')[0]])).toEqual([
      [3, 'page.paper_size'],
      [4, 'page.margins.left'],
      [6, 'titel'],
    ]);
    expect(faults[2].hint).toBe('Did you mean "title"?');
  });

  test('a key that is like none is only a warning, as the Rust Talmudifier ignores it', async () => {
    expect(warningsOf(await setCenter('a', { my_own_notes: 1 }))).toMatchObject([{ code: 'unknown-key' }]);
  });

  test.each([
    [{ publisher: 'A' }, /^The keys here are .*title/],
    [{ table: 1 }, /^The keys here are/],
    [{ page: { paper: 'A4' } }, /^Did you mean "paper_size"/],
    [{ page: { margins: { offset: 0 } } }, /^Did you mean "binding_offset"/],
  ])('%j is offered only a key that is near', async (given, hint) => {
    expect(warningsOf(await setCenter('a', given))).toMatchObject([{ hint: expect.stringMatching(hint) }]);
  });

  test.each([
    ['{\n "title": "a"\n "log": true\n}', 'bad-json', 3],
    ['{\n "title": "a",\n "title": "b"\n}', 'doubled-key', 3],
    ['{\n "source_text": { "File": "gone.md" }\n}', 'missing-file', 2],
    ['{\n "extends": "talmudifier.json"\n}', 'extends-cycle', 2],
  ])('%j', async (text, code, line) => {
    expect(await faultOf(fromFile(text))).toMatchObject({ code, line });
  });

  test('impossible geometry names the values that clash', async () => {
    const { code, message } = await faultOf(setCenter('a', { page: { paper_size: 'A6', margins: { left: '3in' } } }));
    expect(code).toBe('impossible-geometry');
    expect(message).toMatch(/paper_size.*margins\.left.*margins\.right.*column_separation/);
  });
});

test('extends shares settings, and fonts by paths from the shared file', async () => {
  const folder = folderWith({
    'shared fonts/house.json': { fonts: { center: 'My #1 {font}.ttf' }, page: { paper_size: 'A5' } },
    'shared fonts/My #1 {font}.ttf': readFileSync('fonts/AveriaSerifLibre-Bold.ttf'),
  });
  const rest = { extends: `${folder}/shared fonts/house.json`, page: { font_metrics: { size: 9 } } };
  expect(await fontsIn('a', rest)).toEqual(['a AveriaSerifLibre-Bold']);
  const daf = await setCenter('a', rest);
  expect([daf.layout.pages[0].width, linesOf(daf, 'center')[0].size]).toEqual([419.528, 8.966]);
  expect(Object.keys(daf.fonts)).toEqual(['fonts/AveriaSerifLibre-Bold.ttf']);
});

describe('the JSON Schema', () => {
  const isValid = new Ajv({ strict: false }).compile(JSON.parse(readFileSync(SCHEMA_FILE, 'utf8')));

  test('is that of the validator: run "npm run schema" if not', () => {
    expect(readFileSync(SCHEMA_FILE, 'utf8')).toBe(schemaText());
  });

  test('accepts what we accept', () => {
    for (const given of [RUST_CONFIG, ...Object.values(CASES)])
      expect(isValid(given), JSON.stringify(isValid.errors)).toBe(true);
  });

  test.each([{ titel: 'x' }, { page: { paper_size: 'A99' } }, { page: { margins: { left: 1 } } }])(
    'refuses %j',
    (given) => {
      expect(isValid(given)).toBe(false);
    },
  );
});
