import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FONT_FILES } from '../golden/cases.js';
import { placeGlyphs } from '../src/shaping/fonts/ink.js';
import { buildSfnt, inMemory, readDirectory } from '../src/shaping/fonts/sfnt.js';
import { folderWith } from './support/files.js';
import { copiedText, openPdf, withoutInvisibles } from './support/pdf.js';
import {
  faceOf,
  bookOf,
  config,
  fontOf,
  fontsIn,
  linesIn,
  runsOf,
  set,
  setCenter,
  textOf,
  warningsOf,
} from './support/set.js';

const [FRANK, RASHI, NOTO] = ['Frank Ruhl Libre', 'Noto Rashi Hebrew', 'Noto Serif Hebrew'];
const inFont = (center) => ({ fonts: { center } });
const runsIn = async (role, text, rest = {}) => {
  const texts = ['left', 'center', 'right'].map((each) => (each === role ? text : ''));
  return runsOf(linesIn((await bookOf(config(...texts, rest))).pages[0], role));
};
const namesIn = async (...given) => [...new Set((await runsIn(...given)).map(fontOf))];

/** A copy of a font with its tables edited; one that `edit` gives no bytes for is left out. */
function altered(path, edit) {
  const bytes = readFileSync(path);
  const tables = readDirectory(inMemory(bytes), 0)
    .map(({ tag, offset, length }) => [tag, edit(tag, bytes.subarray(offset, offset + length))])
    .filter(([, data]) => data);
  return `${folderWith({ 'font.ttf': Buffer.from(buildSfnt(tables)) })}/font.ttf`;
}

/** The boxes around the marks, from right to left. They come from fontkit, not from the test that parts them. */
function markBoxes(runs) {
  const boxes = runs.flatMap(({ run, x, size }) => {
    const face = faceOf(run.look);
    const scale = size / face.unitsPerEm;
    return placeGlyphs(run.shaped).flatMap((glyph) => {
      const { minX, maxX, minY, maxY } = face.metadata.getGlyph(glyph.id).bbox;
      if (!glyph.isMark || !(maxX > minX)) return [];
      const [left, right] = [minX, maxX].map((edge) => x + (glyph.x + edge) * scale);
      return [{ left, right, bottom: (glyph.y + minY) * scale, top: (glyph.y + maxY) * scale }];
    });
  });
  return boxes.sort((a, b) => b.right - a.right);
}

describe.each([FRANK, RASHI, NOTO])('marks in %s', (font) => {
  test.each([
    ['patah and hiriq', '\u05b7\u05b4', 2],
    ['the same, normalized', '\u05b4\u05b7', 2],
    ['the same, with a joiner', '\u05b7\u034f\u05b4', 2],
    ['qamats and sheva', '\u05b8\u05b0', 2],
    ['patah and sheva', '\u05b7\u05b0', 2],
    ['an accent between', '\u05b8\u0591\u034f\u05b4', 3],
    ['a meteg between', '\u05b8\u05bd\u05b4', 3],
    ['a meteg first', '\u05bd\u05b7\u05b4', 3],
  ])('stand side by side: %s', async (_name, marks, count) => {
    for (const word of [`ירושל${marks}ם`, `**ירושל${marks}ם**`]) {
      const boxes = markBoxes(await runsIn('center', word, inFont(font)));
      expect(boxes).toHaveLength(count);
      // An etnahta's foot reaches under the vowel beside it.
      const slack = marks.includes('\u0591') ? 0.2 * 65_536 : 0;
      boxes.slice(1).forEach((box, at) => expect(box.right).toBeLessThan(boxes[at].left + slack));
      const [first, last] = [boxes[0], boxes.at(-1)];
      expect(last.right - last.left).toBeLessThan(first.right - first.left);
    }
  });

  test.each(['ל\u0594\u05c4', 'ל\u05b5\u05c5', 'ה\u0596\u05c5', 'ק\u0597\u05c4', 'נ\u05b9\u0597ח', 'ה\u05b7\u05bd'])(
    'can each be seen in %s',
    async (word) => {
      const [a, b] = markBoxes(await runsIn('center', word, inFont(font)));
      expect(b.right < a.left || b.top < a.bottom || a.top < b.bottom).toBe(true);
    },
  );
});

test('Jerusalem stays in Rashi script, and copies as it was typed', async () => {
  for (const marks of ['\u05b7\u05b4', '\u05b4\u05b7']) {
    const text = `אל ירושל${marks}ם עלה`;
    expect(await namesIn('left', text)).toEqual(['NotoRashiHebrew-Regular']);
    const daf = await set(text, '', '');
    expect([textOf(daf, 'left'), await copiedText(daf.pdf), warningsOf(daf)]).toEqual([text, text, []]);
  }
});

test('a word that is wider than a line is not divided before a parted mark', async () => {
  const [page] = (await bookOf(config('ל\u05b7\u05b4'.repeat(120), 'א', 'א'))).pages;
  const lines = linesIn(page, 'left');
  expect(lines.length).toBeGreaterThan(2);
  for (const { runs } of lines) expect(runs[0].run.text).toMatch(/^ל/);
});

test('a cantillated text is in one font, and a meteg changes no font', async () => {
  expect(await namesIn('center', 'עַל הַגָּֽג בַּלָּ֑יְלָה')).toEqual(['EzraSIL']);
  expect(await namesIn('center', 'פְּנֵֽי הָאָֽרֶץ')).toEqual(['FrankRuhlLibre-Medium']);
});

describe('a font that cannot place vowels', () => {
  const renamed = (data, from, to) => Buffer.from(data.toString('latin1').replaceAll(from, to), 'latin1');
  test.each([
    ['no GPOS', () => undefined],
    ['a GPOS for other scripts', (data) => renamed(data, 'hebr', 'grek')],
    ['a GPOS that only kerns', (data) => renamed(data, 'mark', 'zzzz')],
  ])('with %s gives up pointed words, with one warning', async (_name, edit) => {
    const rest = inFont(
      altered('fonts/NotoSerifHebrew-Regular.ttf', (tag, data) => (tag === 'GPOS' ? edit(data) : data)),
    );
    expect(await fontsIn('סולם שֶׁל', rest)).toEqual(['סולם NotoSerifHebrew-Regular', 'שֶׁל FrankRuhlLibre-Medium']);
    expect(warningsOf(await setCenter('סולם\n\nשֶׁל עֵץ', rest))).toMatchObject([
      { code: 'unplaced-marks', line: 3, message: expect.stringContaining('NotoSerifHebrew-Regular') },
    ]);
    expect(warningsOf(await setCenter('סולם', rest))).toEqual([]);
  });
});

describe('rare characters', () => {
  test.each(['\ufb1dדיש', 'ז\ufb1fן', 'מ\ufb2cה', '\ufb21ב', 'מוג\ufb1eו', 'דרג\u0307ה'])(
    '%s stays in Rashi script, and copies as it was typed',
    async (word) => {
      const runs = await runsIn('left', word);
      expect(runs.map(fontOf)).toEqual(['NotoRashiHebrew-Regular']);
      expect(placeGlyphs(runs[0].run.shaped).map(({ id }) => id)).not.toContain(0);
      const page = await (await openPdf((await set(word, '', '')).pdf)).getPage(1);
      const { items } = await page.getTextContent({ disableNormalization: true });
      expect(withoutInvisibles(items.map(({ str }) => str).join(''))).toBe(word);
    },
  );

  test('what Rashi script lacks is as light as it is', async () => {
    expect(await namesIn('left', 'מרה\u0308 12 \ufb4f')).toEqual(['NotoSerifHebrew-Regular']);
  });

  test('a letter is built from its base and mark where the font has both', async () => {
    const [{ run }] = await runsIn('center', 'ǹ', inFont(FRANK));
    expect(faceOf(run.look).has(0x1f9)).toBe(false);
    expect([fontOf({ run }), placeGlyphs(run.shaped).map(({ isMark }) => isMark)]).toEqual([
      'FrankRuhlLibre-Medium',
      [false, true],
    ]);
  });

  test('and otherwise comes from the nearest font', async () => {
    expect(await namesIn('right', 'ḥen *ḥen*')).toEqual(['GentiumBookBasic', 'GentiumBookBasic-Italic']);
    expect(await namesIn('left', 'ḥen')).toEqual(['EBGaramond-Regular']);
    expect(await fontsIn('ʿam', inFont('Averia Serif Libre'))).toEqual([
      'ʿ EBGaramond-Regular',
      'am AveriaSerifLibre-Regular',
    ]);
  });

  test('common symbols are drawn', async () => {
    const symbols = '✡ ♥ ♥\ufe0f ★ ✓ ✗ ♪ ☎ ☺ ⚠ ① ● ❤';
    expect(warningsOf(await set(`a ${symbols}`, `א ${symbols}`, `**${symbols}**`))).toEqual([]);
  });
});

test.each([
  [0x2, 1],
  [0x200, 1],
  [0x0, 0],
  [0x4, 0],
  [0xa, 0],
])('a font whose fsType is %i gets %i warnings', async (fsType, count) => {
  const font = altered(FONT_FILES.cff, (tag, data) => (tag === 'OS/2' && data.writeUInt16BE(fsType, 8), data));
  const warning = { code: 'restricted-font', message: expect.stringContaining('SourceCodePro-Regular') };
  const daf = await set('a', 'b **c**', '', { fonts: { left: font, center: font } });
  expect(warningsOf(daf)).toMatchObject(Array(count).fill(warning));
});

test('one accented word does not turn a plain text to the font of the Bible', async () => {
  const [first] = await fontsIn(`${'השואל סולם מחבירו '.repeat(20)}בָּרָ֣א`);
  expect(first).toBe('השואל NotoSerifHebrew-Regular');
});
