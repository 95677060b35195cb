import { readdirSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as widths from '../src/shaping/fonts/width.js';
import { CASES } from '../golden/cases.js';
import { hashOf, lineCountsOf, readRecord, RECORDS } from '../golden/records.js';
import { toLayout } from '../src/layout/json.js';
import { COSTS } from '../src/linebreak/breaker.js';
import { GLYPH, GLYPH_FIELDS } from '../src/shaping/fonts/harfbuzz.js';
import { compareRecords } from '../src/tex/compare.js';
import { recordOurs } from '../src/tex/records.js';
import { writeTex } from '../src/tex/write.js';
import { expectFlush, expectSoundPages } from './support/invariants.js';
import { bookOf, linesIn } from './support/set.js';

test.each(Object.keys(CASES))('%s has the lines that Tectonic set', async (name) => {
  const book = await bookOf(CASES[name]);
  const record = readRecord(name);
  expect(hashOf(writeTex(book)), 'The record is stale: run "npm run golden:record".').toBe(record.sha256);
  const ours = recordOurs(book);
  const { differences, lines, equalWidths } = compareRecords(ours, record.pages);
  expect(differences).toEqual([]);
  expect(lineCountsOf(ours)).toEqual(record.lineCounts);
  expect(equalWidths).toBe(lines);
  expectSoundPages(toLayout(book.pages));
  expectFlush(book);
});

test('every record has a case', () => {
  expect(readdirSync(RECORDS).sort()).toEqual(
    Object.keys(CASES)
      .map((name) => `${name}.json`)
      .sort(),
  );
});

test.each(Object.keys(CASES).filter((name) => /^ends(-(left|center|right)){3}$/.test(name)))(
  '%s ends in that order',
  async (name) => {
    const [page] = (await bookOf(CASES[name])).pages;
    const endOf = (role) => linesIn(page, role).at(-1).baseline;
    expect(['left', 'center', 'right'].sort((a, b) => endOf(a) - endOf(b))).toEqual(name.split('-').slice(1));
  },
);

test('the narrow cases need the emergency pass', async () => {
  for (const name of ['narrow-emergency', 'hebrew-narrow']) {
    expect(writeTex(await bookOf(CASES[name])).source).toContain('\\emergencystretch=');
  }
});

describe('the comparison catches', () => {
  afterEach(() => vi.restoreAllMocks());

  const compare = async () => {
    const book = await bookOf(CASES['example-english']);
    return { book, ...compareRecords(recordOurs(book), readRecord('example-english').pages) };
  };
  const disturbWidths = (change) => {
    const { advanceWidth } = widths;
    vi.spyOn(widths, 'advanceWidth').mockImplementation((...values) => change(advanceWidth(...values)));
  };

  test('a disturbed penalty', async () => {
    vi.spyOn(COSTS, 'hyphenPenalty', 'get').mockReturnValue(450);
    const { equalBreaks, lines } = await compare();
    expect(equalBreaks).toBeLessThan(lines);
  });

  test('words one percent too wide', async () => {
    disturbWidths((width) => Math.round(width * 1.01));
    const { equalBreaks, lines } = await compare();
    expect(equalBreaks).toBeLessThan(lines);
  });

  test('words one scaled point too wide', async () => {
    disturbWidths((width) => width + 1);
    expect((await compare()).equalWidths).toBe(0);
  });

  test('a word that stands a point from its place', async () => {
    const { book } = await compare();
    linesIn(book.pages[0], 'note')[0].runs[0].x += 65_536;
    const { differences } = compareRecords(recordOurs(book), readRecord('example-english').pages);
    expect(differences).toMatchObject([{ role: 'note', line: 1 }]);
  });

  const disturbed = async (name, disturb) => {
    const book = await bookOf(CASES[name]);
    disturb(book.pages[0]);
    return compareRecords(recordOurs(book), readRecord(name).pages).differences.map(({ message }) => message);
  };
  const withGlyphs = (change) => (page) => {
    const [placed] = linesIn(page, 'center')[0].runs;
    const glyphs = placed.run.shaped.glyphs.map((value, at) => change(value, at % GLYPH_FIELDS));
    placed.run = { ...placed.run, shaped: { ...placed.run.shaped, glyphs } };
  };

  test('other glyphs', async () => {
    const messages = await disturbed(
      'title',
      withGlyphs((value, field) => value + Number(field === GLYPH.id)),
    );
    expect(messages).toEqual([expect.stringContaining('other glyphs')]);
  });

  test('vowels one font unit lower', async () => {
    const messages = await disturbed(
      'pointed',
      withGlyphs((value, field) => value - Number(field === GLYPH.y)),
    );
    expect(messages).toEqual([expect.stringContaining('mark in another place')]);
  });

  test('a rule that is missing, or of another color', async () => {
    expect(await disturbed('vilna', (page) => page.rules.pop())).toEqual([expect.stringContaining('only TeX has')]);
    expect(await disturbed('vilna', (page) => (page.rules[0].color = '#ff0000'))).toHaveLength(2);
  });

  test('a record of another .tex', async () => {
    const book = await bookOf({ ...CASES.title, title: 'On Ladder' });
    expect(hashOf(writeTex(book))).not.toBe(readRecord('title').sha256);
  });
});
