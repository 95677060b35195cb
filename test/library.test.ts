import { expect, test, vi } from 'vitest';
import { CASES } from '../golden/cases.js';
import { english as en } from '../golden/texts.js';
import * as browser from '../src/browser/index.js';
import { jobOf } from '../src/engine/load.js';
import { makePdf, typeset } from '../src/engine/typeset.js';
import { nodePlatform } from '../src/node/platform.js';
import { writeSvg } from '../src/svg/write.js';
import { writeTex } from '../src/tex/write.js';
import * as library from '../src/node/index.js';
import { openPdf } from './support/pdf.js';
import { faultOf, set, setCenter, textOf } from './support/set.js';

const { talmudify } = library;

test('both entry points export the same three things, and only Node can fetch', () => {
  const common = ['TalmudifierError', 'talmudify', 'talmudifySefaria'];
  expect(Object.keys(browser).sort()).toEqual(common);
  expect(Object.keys(library).sort()).toEqual([...common, 'fetchSefaria'].sort());
});

test('the layout has its published shape', async () => {
  const { layout } = await set('', 'Word`note`', '');
  const line = { column: 'center', x: 87.12, baseline: 46.959, width: 452.88, text: 'Word', hyphenated: false };
  const note = { column: 'center', x: expect.any(Number), baseline: 46.959, width: expect.any(Number), text: 'note' };
  expect(layout).toMatchObject({ version: 1, pages: [{ width: 612, height: 792, lines: [line], notes: [note] }] });
});

test('the PDF has its title and language, and no date', async () => {
  const { pdf } = await setCenter('a', { title: 'Échelle (1) \\ )', columns: { center: { language: 'french' } } });
  const { info } = await (await openPdf(pdf)).getMetadata();
  expect(info).toMatchObject({ Title: 'Échelle (1) \\ )', Language: 'fr' });
  expect(info.CreationDate).toBeUndefined();
});

test('the .tex is running text, with no line ends in it', async () => {
  const { tex } = await setCenter(en(200), { columns: { center: { hyphenate: false } } });
  expect(tex.match(/^\\parshape/gm)).toHaveLength(1);
  // Each stop is marked as one that may hang, wherever it stands.
  expect(tex.replaceAll('\n', ' ')).toContain(
    en(200)
      .replaceAll("'", '’')
      .replace(/([.,:;]) /g, '$1\\, '),
  );
});

test('concurrent calls give the bytes that single ones give, and print nothing', async () => {
  const writes = [
    vi.spyOn(process.stdout, 'write'),
    vi.spyOn(process.stderr, 'write'),
    vi.spyOn(console, 'warn'),
    vi.spyOn(console, 'log'),
  ];
  const configs = ['example-bilingual', 'font-formats', 'german', 'missing-character', 'book-hebrew'].map(
    (name) => CASES[name],
  );
  const bytesOf = async (given) => {
    const daf = await talmudify(given);
    return [Buffer.from(daf.pdf).toString('base64'), daf.tex, daf.warnings];
  };
  const together = await Promise.all([...configs, ...configs].map(bytesOf));
  for (const [index, given] of [...configs, ...configs].entries())
    expect(together[index]).toEqual(await bytesOf(given));
  for (const write of writes) expect(write).not.toHaveBeenCalled();
  vi.restoreAllMocks();
});

test('a transform changes the parsed text, and what it returns is checked', async () => {
  const shout = ({ center }) => center[0].content.forEach((span) => (span.text = span.text.toUpperCase()));
  expect(textOf(await set('', 'a *b*', '', {}, { transform: shout }))).toBe('A B');
  const spoil = (texts) => ({
    ...texts,
    center: [{ content: [{ kind: 'text', text: 'a', style: { color: '}\\x' } }] }],
  });
  expect((await faultOf(set('', 'a', '', {}, { transform: spoil }))).code).toBe('bad-transform');
});

test('progress rises through the stages', async () => {
  const reports = [];
  await talmudify(CASES['pages-three'], { onProgress: (progress) => reports.push(progress) });
  expect([...new Set(reports.map(({ stage }) => stage))]).toEqual(['shaping', 'layout', 'pdf']);
  expect(reports.filter(({ stage }) => stage === 'layout').map(({ pages }) => pages)).toEqual([1, 2, 3]);
  expect(reports.at(-1).fraction).toBe(1);
});

test('a run can be cancelled between pages', async () => {
  const controller = new AbortController();
  let pages = 0;
  const onProgress = (progress) => (pages = progress.pages) === 1 && controller.abort();
  expect((await faultOf(talmudify(CASES['pages-three'], { signal: controller.signal, onProgress }))).code).toBe(
    'cancelled',
  );
  expect(pages).toBe(1);
});

test('a copy of the display list gives the same PDF, .tex and SVG', async () => {
  for (const name of ['example-bilingual', 'book-marks', 'underline-across-lines']) {
    const result = await typeset(nodePlatform(), jobOf(CASES[name]));
    const copy = { ...result.book, pages: structuredClone(result.book.pages) };
    expect(await makePdf({ ...result, book: copy })).toEqual(await makePdf(result));
    expect(writeTex(copy).source).toBe(writeTex(result.book).source);
    expect(writeSvg(copy, copy.pages[0])).toBe(writeSvg(result.book, result.book.pages[0]));
  }
});
