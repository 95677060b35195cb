import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  BERAKHOT,
  corpusPath,
  decoratedPythonPage,
  FULLER_BERAKHOT,
  GENESIS,
  hasCorpus,
  MIKRAOT_GEDOLOT,
} from '../scripts/corpus.js';
import { EDITION_MARGINS, flowFigures } from '../scripts/flow.js';
import { talmudify, talmudifySefaria } from '../src/node/index.js';
import { cli, folderWith, readJson } from './support/files.js';
import { expectSoundPages } from './support/invariants.js';
import { furnitureOf, linesOf, textOf, warningsOf } from './support/set.js';

const hebrewLetters = (text) => text.replace(/[^א-ת]/g, '');

describe.skipIf(!hasCorpus)('the corpus', () => {
  test("the Rust Talmudifier's example is one page", () => {
    const folder = folderWith();
    const { status } = cli(folder, [
      '-t',
      corpusPath('talmudifier-rs/example_talmudifier.json'),
      '--layout',
      'layout.json',
    ]);
    expect(status).toBe(0);
    const layout = readJson(folder, 'layout.json');
    expect(layout.pages).toHaveLength(1);
    expectSoundPages(layout);
    expect(cli(folder, [corpusPath('talmudifier-rs/three-paragraphs.md')]).status).toBe(0);
  });

  test("the Python Talmudifier's test page needs only substitutions", async () => {
    const daf = await talmudify(decoratedPythonPage());
    expect(daf.layout.pages).toHaveLength(1);
    expect(daf.layout.pages[0].notes).toHaveLength(2);
    expect(textOf(daf, 'left').match(/☞/g)).toHaveLength(2);
    expect(hebrewLetters(textOf(daf))).toBe('אבאב');
    expect(daf.warnings).toEqual([]);
  });

  test('Berakhot is 125 pages, each with all the letters of its amud', async () => {
    const daf = await talmudifySefaria(BERAKHOT);
    expect(daf.layout.pages).toHaveLength(125);
    for (const [column, path] of Object.entries({
      center: BERAKHOT.text,
      right: BERAKHOT.inner,
      left: BERAKHOT.outer,
    })) {
      const { text } = JSON.parse(readFileSync(path, 'utf8'));
      daf.layout.pages.forEach((_page, index) => {
        const boxed = column === 'center' ? furnitureOf(daf, 'title')[index] : '';
        const printed =
          boxed +
          linesOf(daf, column, index)
            .map((line) => line.text)
            .join('');
        expect(hebrewLetters(printed)).toBe(hebrewLetters(JSON.stringify(text[index + 2] ?? [])));
      });
    }
    expectSoundPages(daf.layout);
    expect(daf.warnings).toEqual([]);
  });

  const lettersIn = (path) =>
    hebrewLetters(JSON.stringify(JSON.parse(readFileSync(path, 'utf8')).text).replace(/<[^<>]*>/g, ''));

  test('Berakhot with two further commentaries is still an amud to a page', async () => {
    const daf = await talmudifySefaria(FULLER_BERAKHOT);
    expect(daf.layout.pages).toHaveLength(125);
    expect(hebrewLetters(textOf(daf, 'chidushei_halachot'))).toBe(lettersIn(FULLER_BERAKHOT.margin));
    expect(hebrewLetters(textOf(daf, 'shita_mekubetzet'))).toBe(lettersIn(FULLER_BERAKHOT.foot));
    expectSoundPages(daf.layout);
    expect(warningsOf(daf)).toEqual([]);
  });

  test('Genesis with seven further texts has every letter, its comments in place and level bands', async () => {
    const daf = await talmudifySefaria(MIKRAOT_GEDOLOT);
    const { comments, onPage, early, fill } = flowFigures(daf.layout, EDITION_MARGINS);
    expect([onPage / comments >= 0.99, early, fill >= 0.96]).toEqual([true, 0, true]);
    expectSoundPages(daf.layout);
    ['rashi', 'ramban', 'ibn_ezra', 'sforno', 'rashbam', 'kitzur_baal_haturim'].forEach((name, at) => {
      // Verse numbers are added in parentheses, and tied to the next word.
      const printed = textOf(daf, name).replace(/\([א-ת]{1,2}\)[ ]?\u202f/g, '');
      expect(hebrewLetters(printed) === lettersIn(MIKRAOT_GEDOLOT.add[at]), name).toBe(true);
      for (const page of daf.layout.pages.keys()) {
        const counts = new Map();
        for (const { x } of linesOf(daf, name, page)) counts.set(x, (counts.get(x) ?? 0) + 1);
        expect(Math.max(...counts.values()) - Math.min(...counts.values()), `${name} ${page}`).toBeLessThanOrEqual(1);
      }
    });
    for (const { anchors } of daf.layout.pages) {
      const verses = (column) => anchors.filter((each) => each.column === column && each.id.startsWith('onkelos'));
      expect(verses('onkelos').map(({ id }) => id)).toEqual(verses('center').map(({ id }) => id));
    }
  });

  test.each([
    ['Berakhot', BERAKHOT],
    ['Genesis', GENESIS],
  ])('%s flows with its comments in place', async (_name, files) => {
    const daf = await talmudifySefaria({ ...files, flow: true });
    const { comments, onPage, early, fill } = flowFigures(daf.layout, EDITION_MARGINS);
    expect(onPage / comments).toBeGreaterThanOrEqual(0.99);
    expect(early).toBe(0);
    expect(fill).toBeGreaterThanOrEqual(0.95);
    expectSoundPages(daf.layout);
    expect(warningsOf(daf)).toEqual([]);
  });
});
