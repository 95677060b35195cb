import { readdirSync, readFileSync } from 'node:fs';
import { create } from 'fontkit';
import { describe, expect, test } from 'vitest';
import { ASSET_URLS } from '../src/browser/assets.js';
import { talmudify } from '../src/node/index.js';
import { subsetTrueType } from '../src/pdf/truetype-subset.js';
import { BUNDLED, NEAREST, SYMBOL_FILES } from '../src/shaping/fonts/bundled.js';
import { cli, folderWith, readJson } from './support/files.js';
import { formatFolder, FORMATS } from './support/fonts.js';
import { copiedText } from './support/pdf.js';
import { centerLines, config, faultOf, fontsIn, set, setCenter } from './support/set.js';

const GARAMOND = readFileSync('fonts/EBGaramond-Regular.ttf');

test.each(Object.entries(FORMATS))('%s works in the PDF, the SVG and the .tex', async (_name, [regular, fontName]) => {
  const daf = await talmudify(config('', 'Ladders été', '', { fonts: { center: { regular } } }), {
    directory: formatFolder(),
  });
  expect(await copiedText(daf.pdf)).toBe('Ladders été');
  expect(daf.svg()[0].match(/<use /g)).toHaveLength(10);
  const [[path, bytes], ...others] = Object.entries(daf.fonts);
  expect(others).toEqual([]);
  expect(daf.tex).toContain(`[./${path}]`);
  const written = create(bytes);
  expect([written.type, written.variationAxes]).toEqual(['TTF', {}]);
  expect(written.postscriptName).toContain(fontName);
});

test('a variable font takes the weight asked for, and supplies its own bold', async () => {
  const { file } = FORMATS.variable[0];
  const advance = async (text, weight) =>
    (await centerLines(text, { fonts: { center: { regular: { file, weight } } } }))[0].runs[0].run.advance;
  expect(await advance('ladder', 700)).toBeGreaterThan(await advance('ladder', 400));
  expect(await advance('**ladder**', 400)).toBe(await advance('ladder', 700));
});

test.each([
  ['truncated', GARAMOND.subarray(0, 50_000), 'cut short'],
  ['a text file', 'This is no font, whatever its name says.', 'not a TTF'],
  ['empty', '', 'not a TTF'],
  ['a truncated WOFF2', readFileSync(FORMATS.WOFF2[0]).subarray(0, 9000), 'cut short'],
])('a font that is %s is an error that names the file', async (_name, bytes, reason) => {
  const fault = await faultOf(
    set('', 'a', '', { fonts: { center: 'bad.ttf' } }, { directory: folderWith({ 'bad.ttf': bytes }) }),
  );
  expect(fault.code).toBe('bad-font');
  expect(fault.message).toMatch(new RegExp(`bad\\.ttf.*${reason}`));
});

test('a style with no file takes the one before it', async () => {
  const center = {
    directory: 'fonts',
    regular: 'AveriaSerifLibre-Regular.ttf',
    italic: 'EBGaramond-Italic.ttf',
    bold: null,
  };
  expect(await fontsIn('a *b* **c** ***d***', { fonts: { center } })).toEqual([
    'a AveriaSerifLibre-Regular',
    ...['b', 'c', 'd'].map((word) => `${word} EBGaramond-Italic`),
  ]);
});

test("a column's fallback fonts come before the bundled ones", async () => {
  const rest = { fonts: { center: 'Averia Serif Libre' }, columns: { center: { fallback_fonts: [FORMATS.TTF[0]] } } };
  expect(await fontsIn('a λόγος', rest)).toEqual(['a AveriaSerifLibre-Regular', 'λόγος SourceCodePro-Regular']);
});

test('features select other glyphs', async () => {
  const glyphs = async (text, features) =>
    (await centerLines(text, { columns: { center: { features } } }))[0].runs[0].run.shaped.glyphs;
  expect(await glyphs('abc', ['smcp'])).not.toEqual(await glyphs('abc', []));
  expect(await glyphs('123', ['onum'])).not.toEqual(await glyphs('123', ['lnum']));
});

describe.runIf(process.platform === 'linux')('installed fonts', () => {
  const withFamily = (family) => {
    const folder = folderWith({
      'data/fonts/a/mono.otf': readFileSync(FORMATS['CFF OTF'][0]),
      'talmudifier.json': config('', 'Ladder', '', { fonts: { center: family } }),
    });
    return {
      folder,
      ...cli(folder, ['--layout', 'layout.json'], { XDG_DATA_HOME: `${folder}/data`, XDG_DATA_DIRS: folder }),
    };
  };

  test('are found by family name', () => {
    const { folder, status } = withFamily('source code pro');
    expect(status).toBe(0);
    expect(readdirSync(`${folder}/out/fonts`)).toEqual(['SourceCodePro-Regular.otf']);
    expect(readJson(folder, 'layout.json').pages[0].lines[0].text).toBe('Ladder');
  });

  test('are suggested for an unknown one', () => {
    const { status, stderr } = withFamily('Sorce Code');
    expect(status).toBe(1);
    expect(stderr).toContain('The nearest names are "Source Code Pro"');
  });
});

test('a TrueType subset has the same outlines and advances, composite glyphs too', () => {
  const whole = create(GARAMOND);
  const wanted = [0, ...whole.glyphsForString('aaéǖQ ḥÅ').map(({ id }) => id), whole.numGlyphs - 1];
  const subset = create(subsetTrueType(GARAMOND, wanted));
  expect(subset.numGlyphs).toBeGreaterThan(wanted.length);
  const describeGlyph = (glyph) => [glyph.path.toSVG(), glyph.advanceWidth];
  expect(wanted.map((_, index) => describeGlyph(subset.getGlyph(index)))).toEqual(
    wanted.map((id) => describeGlyph(whole.getGlyph(id))),
  );
});

test('the PDF embeds only what it uses', async () => {
  expect((await setCenter('Ladder')).pdf.length).toBeLessThan(GARAMOND.length / 50);
});

test('every bundled font is in fonts/, has its licence, and is listed for the browser', () => {
  const listed = [
    ...new Set(
      [...Object.values(BUNDLED), ...Object.values(NEAREST).map(({ files }) => files), SYMBOL_FILES].flatMap(
        Object.values,
      ),
    ),
  ].sort();
  const files = readdirSync('fonts');
  expect(files.filter((name) => name.endsWith('.ttf')).sort()).toEqual(listed);
  expect(
    Object.keys(ASSET_URLS)
      .filter((name) => name.endsWith('.ttf'))
      .sort(),
  ).toEqual(listed);
  for (const name of listed) expect(files).toContain(name.replace(/-.*/, '-OFL.txt'));
});
