import { describe, expect, test } from 'vitest';
import { english as en } from '../golden/texts.js';
import { talmudify } from '../src/node/index.js';
import { GLYPH_FIELDS } from '../src/shaping/fonts/harfbuzz.js';
import { folderWith } from './support/files.js';
import { expectFlush } from './support/invariants.js';
import { copiedText, linksIn } from './support/pdf.js';
import { STAYS_TEXT } from './support/samples.js';
import {
  faceOf,
  bookOf,
  centerLines,
  config,
  faultOf,
  fontsIn,
  furnitureOf,
  linesOf,
  runsOf,
  set,
  setCenter,
  squeezed,
  textOf,
  warningsOf,
} from './support/set.js';

describe('text stays text', () => {
  test.each(STAYS_TEXT)('%s', async (typed, printed) => {
    const daf = await setCenter(typed);
    expect(textOf(daf)).toBe(printed);
    expect(await copiedText(daf.pdf)).toBe(printed);
    expect(daf.svg()[0]).toContain(
      `>${printed.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')}</text>`,
    );
    expect(warningsOf(daf)).toEqual([]);
  });

  test.each([
    ['| a | b |\n|---|---|\n| c | d | e |', 'a b c d e'],
    ['```js\nlet *a*\n```', 'js let *a*'],
    ['[file](file:///notes.txt)', 'file'],
  ])('unsupported: %s keeps its words, and warns with the line', async (typed, printed) => {
    const daf = await setCenter(`First.\n\n${typed}`);
    expect(textOf(daf)).toBe(`First. ${printed}`);
    expect(warningsOf(daf)).toMatchObject([{ code: 'unsupported-markdown', line: 3 }]);
  });

  test('only http, https and mailto links are clickable', async () => {
    const { pdf } = await setCenter(
      '[a](https://example.org/a) [b](mailto:b@example.org) [c](javascript:alert(1)) <ftp://example.org> http://example.org/x_y_z.',
    );
    expect((await linksIn(pdf)).map(({ url }) => url)).toEqual([
      'https://example.org/a',
      'mailto:b@example.org',
      'http://example.org/x_y_z',
    ]);
  });

  test('a long address is broken within its column, and is whole on each line', async () => {
    const url = `https://example.org/${'abcdefghi/'.repeat(18)}`;
    const daf = await set(en(150), url, en(150));
    expect(squeezed(textOf(daf))).toBe(url);
    expect(linesOf(daf, 'center').length).toBeGreaterThan(4);
    expect((await linksIn(daf.pdf)).map((link) => link.url)).toEqual(linesOf(daf, 'center').map(() => url));
  });

  test('a 200-letter word is broken within its column', async () => {
    const given = config(en(150), 'x'.repeat(200), en(150));
    expect(squeezed(textOf(await talmudify(given)))).toBe('x'.repeat(200));
    expectFlush(await bookOf(given));
  });

  test('no-break hyphens and spaces hold, soft hyphens divide, and an em space at a line end goes', async () => {
    const lineTexts = async (piece) => linesOf(await set(en(300), `${piece} `.repeat(30), en(300)), 'center');
    for (const { text } of await lineTexts('Objective\u2011C')) expect(text).toMatch(/^Objective|^jective|^tive/);
    for (const { text } of await lineTexts('aa\u00a0bbb')) expect(text).toMatch(/^aa.*bbb$/);
    const soft = (await lineTexts('xxxxxxxx\u00adyyyyyyyy')).filter(({ hyphenated }) => hyphenated);
    expect(soft.length).toBeGreaterThan(0);
    for (const { text } of soft) expect(text).toMatch(/x$/);
    const spaced = config(en(300), 'so it\u2003goes\u2003'.repeat(30), en(300));
    for (const { text } of linesOf(await talmudify(spaced), 'center')) expect(text).toBe(text.trim());
    expectFlush(await bookOf(spaced));
  });

  test('a character that no font has is a box, with a warning', async () => {
    const daf = await setCenter('First.\n\nA 梯 here');
    expect(warningsOf(daf)).toMatchObject([
      { code: 'missing-character', line: 3, column: 3, message: expect.stringContaining('"梯" (U+68AF)') },
    ]);
    expect(await copiedText(daf.pdf)).toBe('First. A 梯 here');
    const [, { runs }] = await centerLines('First.\n\nA 梯 here');
    expect(faceOf(runs[1].run.look).outlineOf(runs[1].run.shaped.glyphs[0]).path).not.toBe('');
  });

  test.each(['x^2', '*second', '^source'])('no ligature swallows %s', async (text) => {
    const [{ runs }] = await centerLines(text);
    expect(runs.flatMap(({ run }) => run.shaped.glyphs)).toHaveLength(text.length * GLYPH_FIELDS);
  });

  test('ƙ is drawn', async () => {
    expect(warningsOf(await set('ƙ', 'ƙ', 'ƙ'))).toEqual([]);
  });
});

describe('styles', () => {
  test('nest either way, also inside a word', async () => {
    expect(await fontsIn('*a **b*** **c *d*** un**e**')).toEqual([
      'a EBGaramond-Italic',
      'b EBGaramond-BoldItalic',
      'c EBGaramond-Bold',
      'd EBGaramond-BoldItalic',
      'un EBGaramond-Regular',
      'e EBGaramond-Bold',
    ]);
  });

  test('an underline runs under its spaces', async () => {
    const [{ runs, underlines }] = await centerLines('no <u>two words</u> no');
    expect(underlines).toMatchObject([{ x: runs[1].x, width: runs[2].x + runs[2].width - runs[1].x }]);
  });

  test('words can be colored', async () => {
    const [{ runs }] = await centerLines('a <span style="color: darkred">b</span> c');
    expect(runs.map(({ run }) => run.look.color)).toEqual([undefined, '#8b0000', undefined]);
  });

  test('ligatures are drawn', async () => {
    const [{ runs }] = await centerLines('office');
    expect(runs).toHaveLength(1);
    expect(runs[0].run.shaped.glyphs).not.toEqual(
      (await centerLines('office', { columns: { center: { features: ['-liga'] } } }))[0].runs[0].run.shaped.glyphs,
    );
  });
});

describe('one file', () => {
  const read = (text) =>
    talmudify({ source_text: { File: 'page.md' } }, { directory: folderWith({ 'page.md': text }) });

  test.each([
    ['three paragraphs', 'A\n\nB\n\nC', ''],
    ['headed parts in any order', '# Right\nC\n# left\nA\n## Centre\nB', ''],
    ['a title above them', '# Ladders\n\n# Left\n\nA\n\n# Center\n\nB\n\n# Right\n\nC', 'Ladders'],
    ['a plain line above them', 'Ladders\n\n#Left\n\nA\n\n#Center\n\nB\n\n#Right\n\nC', 'Ladders'],
    ['front matter', '---\ntags: [a]\n---\nA\n\nB\n\nC', ''],
  ])('with %s', async (_name, text, title) => {
    const daf = await read(text);
    expect(['left', 'center', 'right'].map((column) => textOf(daf, column))).toEqual(['A', 'B', 'C']);
    expect(furnitureOf(daf, 'title')).toEqual([title]);
  });

  test.each([
    ['A\n\nB\n\nC\n\nD', 'not-three-parts', 7],
    ['A\n\nB', 'not-three-parts', 3],
    ['# Left\nA\n# Centr\nB', 'not-three-parts', 3],
    ['# Left\nA\n# Left\nB', 'doubled-part', 3],
    ['Title\n\nStray\n\n# Left\nA', 'stray-text', 3],
  ])('%j is refused, not cut', async (text, code, line) => {
    expect(await faultOf(read(text))).toMatchObject({ code, line, file: expect.stringContaining('page.md') });
  });
});

describe('stars as people type them', () => {
  const styled = async (text) =>
    runsOf(await centerLines(text))
      .map(({ run }) => (/Bold|Italic/.test(run.look.font.name) ? `<${run.text}>` : run.text))
      .join(' ');

  test.each([
    ['**השואל:**\u200f סולם', '<השואל:> סולם'],
    ['סולם \u200f**(השואל)**\u200f.', 'סולם <(השואל)> .'],
    ['*Lemma:*\u200e text', '<Lemma:> text'],
    ['**Lemma. **Text', '<Lemma.> Text'],
    ['**Lemma.**Text', '<Lemma.> Text'],
    ['** Lemma** text', '<Lemma> text'],
    ['***Lemma. ***Text', '<Lemma.> Text'],
    ['**A. **b **c** d **E. **f', '<A.> b <c> d <E.> f'],
    ['[**A. **b](https://example.org)', '<A.> b'],
  ])('%j', async (typed, printed) => {
    expect(await styled(typed)).toBe(printed);
    expect(warningsOf(await setCenter(typed))).toEqual([]);
  });

  test.each(['one **two', 'one ** 3 and 4 ** 5'])('%j is printed, with a warning', async (typed) => {
    const daf = await setCenter(`First.\n\n${typed}`);
    expect(textOf(daf)).toBe(`First. ${typed}`);
    expect(warningsOf(daf)).toMatchObject([{ code: 'unpaired-stars', line: 3, column: 5 }]);
  });

  test('escaped stars give none', async () => {
    expect(warningsOf(await setCenter('one \\*\\*two'))).toEqual([]);
  });
});

test.each([
  ['Ya`akov said to Yishma`el', ['note-in-word']],
  ['Word`a note` and word`another`.', []],
  ['Ya\\`akov said to Yishma\\`el', []],
])('backticks in %j', async (typed, codes) => {
  expect(warningsOf(await setCenter(typed)).map(({ code }) => code)).toEqual(codes);
});
