import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CASES } from '../golden/cases.js';
import { jobOf } from '../src/engine/load.js';
import { makePdf, typeset } from '../src/engine/typeset.js';
import { nodePlatform } from '../src/node/platform.js';
import { EmbeddedFont } from '../src/pdf/embedded-font.js';
import { readMetadata } from '../src/shaping/fonts/metadata.js';
import { buildSfnt, inMemory, readDirectory } from '../src/shaping/fonts/sfnt.js';
import { folderWith } from './support/files.js';
import { FORMATS } from './support/fonts.js';
import { inkOfLayout, inkOfPdf, unmatchedInk } from './support/ink.js';
import { config, setCenter } from './support/set.js';

/** Gives the ink, once it is seen to be the layout's. */
async function expectInkOfLayout(given) {
  const typesetting = await typeset(nodePlatform(), jobOf(given));
  const drawn = await inkOfPdf(await makePdf(typesetting));
  expect(drawn).toHaveLength(typesetting.book.pages.length);
  typesetting.book.pages.forEach((page, at) => {
    const { missing, extra } = unmatchedInk(inkOfLayout(page, typesetting.book.faces), drawn[at]);
    expect({ missing: missing.slice(0, 3), extra: extra.slice(0, 3) }).toEqual({ missing: [], extra: [] });
    expect(drawn[at].length).toBeGreaterThan(5);
  });
  return drawn.flat();
}

const inFont = (text, center) => config('', text, '', { fonts: { center } });

test.each([
  'styles',
  'title-without-center',
  'font-formats',
  'missing-character',
  'cantillated',
  'hebrew-in-english',
  'english-in-hebrew',
  'arabic',
  'hebrew-notes',
])('pdf.js finds every outline and rule of %s in its place', (name) => expectInkOfLayout(CASES[name]));

test('letters, marks and rules have their colors, and what follows is black again', async () => {
  const text =
    '<span style="color:#c01020">red <u>שָׁלוֹם לָךְ,</u></span> black <u>too</u> <span style="color:teal">x</span>';
  const ink = await expectInkOfLayout(config('', text, '', { title: { title: 'T', color: '#123456', frame: true } }));
  expect(new Set(ink.map(({ color }) => color))).toEqual(new Set(['#c01020', '#000000', '#008080', '#123456']));
});

// For CFF this rests on the lists of glyphs and charstrings inside fontkit's subset.
test.each(['TTF', 'CFF OTF'])('a glyph may serve twice, and marks stack, in a %s font', (format) =>
  expectInkOfLayout(inFont('(a) שלום (ב) x̣̂́ Q̃̄ b̥, q̣̇ a-b a\u2011b', FORMATS[format][0])),
);

const tablesOf = (font) =>
  new Map(
    readDirectory(inMemory(font), 0).map(({ tag, offset, length }) => [tag, font.subarray(offset, offset + length)]),
  );

/** A font in which A to E are composites. Each scaled part has another after it, which a misread length would spoil. */
function fontOfComposites() {
  const bytes = readFileSync(FORMATS.TTF[0]);
  const [font, tables] = [readMetadata(bytes), tablesOf(bytes)];
  const idOf = (letter) => font.glyphForCodePoint(letter.codePointAt(0)).id;
  const words = (...values) => Buffer.from(Int16Array.from(values).buffer).swap16();
  const part = (letter, offset, ...scales) => {
    const flags = 0x2 | (offset.length - 1) | { 0: 0, 1: 0x8, 2: 0x40, 4: 0x80 }[scales.length];
    return [flags, idOf(letter), ...offset, ...scales.map((scale) => scale * 0x4000)];
  };
  // An offset of one number is two bytes.
  const recipes = {
    A: [part('f', [10, 300], 0.5), part('x', [0x1020])],
    B: [part('g', [0x2010], 0.75, 0.5), part('y', [200, -150])],
    C: [part('h', [-20, 200], 0.75, 0.25, 0.25, 0.5), part('z', [0x0808])],
    D: [part('A', [0, 0], 0.5, 0.75), part('C', [300, 0], 0.5), part('k', [0])],
    E: [part('D', [0, 0], 0.5), part('B', [300, 100])],
  };
  const outlines = Array.from({ length: font.numGlyphs }, (_, id) =>
    tables.get('glyf').subarray(font.loca.offsets[id], font.loca.offsets[id + 1]),
  );
  for (const [letter, parts] of Object.entries(recipes)) {
    const fields = parts.flatMap(([flags, ...rest], at) => [flags | (at < parts.length - 1 ? 0x20 : 0), ...rest]);
    outlines[idOf(letter)] = Buffer.concat([outlines[idOf(letter)].subarray(0, 10).fill(255, 0, 2), words(...fields)]);
  }
  const loca = Buffer.alloc(4 * outlines.length + 4);
  outlines.forEach(({ length }, id) => loca.writeUInt32BE(loca.readUInt32BE(4 * id) + length, 4 * id + 4));
  tables.get('head').writeUInt16BE(1, 50);
  return buildSfnt([...tables.set('glyf', Buffer.concat(outlines)).set('loca', loca)]);
}

test.each(['A', 'B', 'C', 'E'])('the scaled and nested parts of the composite glyph %s are kept', async (letter) => {
  const folder = folderWith({ 'parts.ttf': fontOfComposites() });
  await expectInkOfLayout(inFont(`${letter} ${letter}\u0323\u0302 ${letter}`, `${folder}/parts.ttf`));
});

test('a TrueType subset keeps the hinting tables, and the instructions of its glyphs', async () => {
  const path = FORMATS.TTF[0];
  const pdf = Buffer.from((await setCenter('H', { fonts: { center: path } })).pdf);
  const start = pdf.indexOf('stream\n', pdf.indexOf('/Length1')) + 'stream\n'.length;
  const [whole, subset] = [tablesOf(readFileSync(path)), tablesOf(inflateSync(pdf.subarray(start)))];
  for (const tag of ['cvt ', 'fpgm', 'prep']) {
    expect(whole.get(tag).length, tag).toBeGreaterThan(0);
    expect(subset.get(tag), tag).toEqual(whole.get(tag));
  }
  const font = readMetadata(readFileSync(path));
  const { id } = font.glyphForCodePoint(0x48);
  expect(subset.get('glyf').includes(whole.get('glyf').subarray(...font.loca.offsets.slice(id, id + 2)))).toBe(true);
});

test('a subset is full well before its codes run out', () => {
  const font = new EmbeddedFont({ ref: () => ({}) }, { blankGlyph: () => 1 }, 0);
  let count = 0;
  while (!font.isFull && count < 0x10000) font.code([{ glyph: 2, x: count++, y: 1 }], 'a', 500);
  expect(count).toBeLessThan(0x8000);
});

test('a full subset is followed by another', async () => {
  const isFull = vi.spyOn(EmbeddedFont.prototype, 'isFull', 'get').mockReturnValue(true);
  onTestFinished(() => isFull.mockRestore());
  const text = 'שָׁלוֹם לְךָ\n\nלְךָ שָׁלוֹם רַב';
  await expectInkOfLayout(config('', text, ''));
  expect(
    Buffer.from((await setCenter(text)).pdf)
      .toString('latin1')
      .match(/\/FontName /g),
  ).toHaveLength(2);
});
