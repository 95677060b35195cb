import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BERAKHOT, corpusPath, decoratedPythonPage, GENESIS, hasCorpus } from '../scripts/corpus.js';
import { EDITION_MARGINS, flowFigures } from '../scripts/flow.js';
import { talmudify, talmudifySefaria } from '../src/node/index.js';
import { cli, folderWith, readJson } from './support/files.js';
import { expectSoundPages } from './support/invariants.js';
import { linesOf, textOf, warningsOf } from './support/set.js';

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
        const printed = linesOf(daf, column, index)
          .map((line) => line.text)
          .join('');
        expect(hebrewLetters(printed)).toBe(hebrewLetters(JSON.stringify(text[index + 2] ?? [])));
      });
    }
    expectSoundPages(daf.layout);
    expect(daf.warnings).toEqual([]);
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
