import { describe, expect, test } from 'vitest';
import { CASES } from '../golden/cases.js';
import { cantillated, english as en, hebrew as he, pointed } from '../golden/texts.js';
import { hebrewNumeral } from '../src/base/numerals.js';
import { talmudify } from '../src/node/index.js';
import { copiedText } from './support/pdf.js';
import { COPIED } from './support/samples.js';
import {
  faceOf,
  bookOf,
  centerLines,
  config,
  fontOf,
  fontsIn,
  inAll,
  leftToRight,
  linesIn,
  linesOf,
  runsOf,
  set,
  setCenter,
  textOf,
  warningsOf,
} from './support/set.js';

describe('direction', () => {
  test('numbers, English and brackets stand in bidi order', async () => {
    const [line] = await centerLines('יש לי 500 tokenים (שלום)');
    expect(leftToRight(line)).toEqual(['(שלום)', 'ים', 'token', '500', 'לי', 'יש']);
    const { shaped, look } = line.runs.at(-1).run;
    // The leftmost glyph stands for the closing bracket, mirrored.
    expect(shaped.glyphs[0]).toBe(faceOf(look).harfbuzz.glyphOf('('.charCodeAt(0)));
  });

  test('each line is reordered by itself, with even spaces', async () => {
    const book = await bookOf(config(en(300), 'שלום The אבג Big Conference שלום '.repeat(12), en(300)));
    const lines = linesIn(book.pages[0], 'center');
    expect(lines.length).toBeGreaterThan(8);
    for (const line of lines) {
      const words = line.runs.map(({ run }) => run.text).join(' ');
      expect(leftToRight(line).join(' ')).toBe(
        words
          .split(/ (?![A-Za-z])|(?<![A-Za-z-]) /)
          .reverse()
          .join(' '),
      );
      const sorted = line.runs.toSorted((a, b) => a.x - b.x);
      sorted
        .slice(1)
        .forEach((run, at) =>
          expect(Math.abs(run.x - sorted[at].x - sorted[at].width - line.wordSpace)).toBeLessThan(3),
        );
    }
  });

  test('is detected for each paragraph, or set for a column', async () => {
    const directions = async (rest) =>
      linesOf(await setCenter('שלום a\n\nHello א\n\n123', rest), 'center').map((line) => line.direction);
    expect(await directions({})).toEqual(['rtl', 'ltr', 'ltr']);
    expect(await directions(inAll({ direction: 'rtl' }))).toEqual(['rtl', 'rtl', 'rtl']);
  });

  test.each([
    ['**סולם** A ladder.', 'ltr'],
    ['*ladder* הוא סולם', 'rtl'],
    ['**סולם** ladder בלשון לעז הוא', 'rtl'],
    ['English.\n\nסולם means ladder.', 'ltr'],
    ['English.\n\nסולם הוא ladder', 'rtl'],
    ['סולם means ladder, and occurs only once in all of the Bible.', 'ltr'],
    ['שלום The אבג Conference שלום', 'rtl'],
  ])('%j ends in a paragraph that is %s', async (text, direction) => {
    expect(linesOf(await setCenter(text), 'center').at(-1).direction).toBe(direction);
  });

  test('a left-to-right mark keeps a date out of the Hebrew before it', async () => {
    const [line] = await centerLines('by רשי&lrm; (1040--1105) and');
    expect(leftToRight(line).join('')).toBe('byרשי(1040–1105)and');
  });

  test('each text and note keeps its own over two pages', async () => {
    const { pages } = (await talmudify(CASES['hebrew-center-english-sides'])).layout;
    expect(pages).toHaveLength(2);
    for (const { lines, notes } of pages) {
      const all = [...lines, ...notes.flatMap(({ column, lines: own }) => own.map((line) => ({ ...line, column })))];
      expect(new Set(all.map(({ column, direction }) => `${column} ${direction}`))).toEqual(
        new Set(['left ltr', 'center rtl', 'right ltr']),
      );
    }
  });
});

describe('letters and marks', () => {
  test('the center is square and the sides are in Rashi script, with no configuration', async () => {
    const [page] = (await bookOf(config('שלום', 'שלום', 'שלום'))).pages;
    expect(['left', 'center', 'right'].map((role) => fontOf(linesIn(page, role)[0].runs[0]))).toEqual([
      'NotoRashiHebrew-Regular',
      'FrankRuhlLibre-Medium',
      'NotoRashiHebrew-Regular',
    ]);
  });

  test.each([`"רש"י ותוס'"`, `ב'טלפון'`])('the marks in %s do not curl', async (text) => {
    expect(textOf(await setCenter(text))).toBe(text);
  });

  test('nor do they in an English paragraph', async () => {
    expect(textOf(await setCenter(`He said "see רש"י and תוס' there"`))).toBe(`He said “see רש"י and תוס' there”`);
  });

  test('a word with a mark that its font lacks comes whole from another', async () => {
    expect(await fontsIn('שָׁלוֹם בְּרֵאשִׁ֖ית', { fonts: { center: 'Frank Ruhl Libre' } })).toEqual([
      'שָׁלוֹם FrankRuhlLibre-Medium',
      'בְּרֵאשִׁ֖ית EzraSIL',
    ]);
  });

  test('punctuation from another font is matched in size', async () => {
    const [page] = (await bookOf(config('שלום.', '', ''))).pages;
    const heights = linesIn(page, 'left')[0].runs.map(({ run, size }) => faceOf(run.look).letterHeight(true) * size);
    expect(heights).toHaveLength(2);
    expect(heights[1] / heights[0]).toBeCloseTo(1, 1);
  });

  test("the author's order of marks is kept", async () => {
    for (const word of ['ל\u05b7\u034f\u05b4', 'ל\u05b7\u05b4'])
      expect(runsOf(await centerLines(word))[0].run.drawn).toBe(word);
  });

  test('bold begins inside a word', async () => {
    const [{ runs }] = await centerLines('ו**אמר**');
    expect(runs.map(fontOf)).toEqual(['FrankRuhlLibre-Medium', 'FrankRuhlLibre-ExtraBold']);
    expect(runs[1].x + runs[1].width).toBe(runs[0].x);
  });

  test('no line begins with maqaf, paseq, sof pasuq or a colon, and one may end at a maqaf', async () => {
    const lines = linesOf(await set(he(900), 'עַל־פְּנֵי ׀ הָאָרֶץ ׃ אמר : '.repeat(40), he(900)), 'center');
    for (const { text, hyphenated } of lines) expect([/^[־׀׃:]/.test(text), hyphenated]).toEqual([false, false]);
    expect(lines.some(({ text }) => text.endsWith('־'))).toBe(true);
  });

  test('a line may also end at a maqaf between precomposed letters', async () => {
    const [{ groups }] = (await bookOf(config('', 'אי\ufb2a־\ufb2aלום', ''))).pages;
    const pieces = groups[0].parts[0].items.map((item) => (item.kind === 'penalty' ? '|' : item.text));
    expect(pieces.join('')).toBe('אי\ufb2a־|\ufb2aלום');
  });

  test('vowels and cantillation can be hidden, by column', async () => {
    const word = 'בְּרֵאשִׁ֖ית';
    const daf = await set(word, word, word, {
      columns: { left: { vowels: false, cantillation: false }, right: { cantillation: false } },
    });
    expect(['left', 'center', 'right'].map((column) => textOf(daf, column))).toEqual([
      'בראשית',
      word,
      word.replace('\u0596', ''),
    ]);
  });

  test.each([pointed, cantillated])('pointed lines do not collide', async (text) => {
    const lines = await centerLines(text(120));
    const reach = (line, side) =>
      Math.max(...line.runs.map(({ run, size }) => faceOf(run.look).reach(run.shaped)[side] * size));
    lines
      .slice(1)
      .forEach((line, at) =>
        expect(line.baseline - reach(line, 0)).toBeGreaterThanOrEqual(lines[at].baseline + reach(lines[at], 1)),
      );
    expect(warningsOf(await setCenter(text(120), inAll({ leading: 10 })))).toMatchObject([{ code: 'tight-leading' }]);
  });

  test.each(COPIED)('pdf.js copies %s', async (text) => {
    expect(await copiedText((await setCenter(text)).pdf)).toBe(text);
  });

  test('numerals', () => {
    expect([2, 15, 16, 115, 176, 900].map(hebrewNumeral)).toEqual(['ב', 'טו', 'טז', 'קטו', 'קעו', 'תתק']);
  });
});

describe('the vilna style', () => {
  const vilna = async (center, rest = {}) =>
    (await bookOf(config(`עד הערב – ${he(300)}`, center, he(300), { style: 'vilna', title: 'השואל', ...rest })))
      .pages[0];

  test('has a wider, larger center, bold square opening words and a framed title', async () => {
    const page = await vilna(he(60));
    const [center, side] = [linesIn(page, 'center')[2], linesIn(page, 'left')[8]];
    expect(center.width).toBeGreaterThan(1.5 * side.width);
    expect(center.runs[0].size).toBeGreaterThan(1.3 * side.runs[0].size);
    expect(linesIn(page, 'left')[0].runs.slice(0, 2).map(fontOf)).toEqual([
      'FrankRuhlLibre-ExtraBold',
      'FrankRuhlLibre-ExtraBold',
    ]);
    expect(page.rules).toHaveLength(8);
  });

  test('has a window under the first word, but not in a short paragraph or when turned off', async () => {
    const indent = async (words, rest = {}) => {
      const [first, second] = linesIn(await vilna(he(words), rest), 'center');
      return (first.width - second.width) / first.runs[0].width;
    };
    expect(await indent(60)).toBeGreaterThan(1);
    expect(await indent(10)).toBe(0);
    expect(await indent(60, { columns: { center: { window: false } } })).toBe(0);
  });
});
