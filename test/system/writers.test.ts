// Every writer draws what the display list holds, and they draw it alike.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { english as en } from '../../golden/texts.js';
import { INCH, POINT, toPdfPoints } from '../../src/base/units.js';
import { makePdf } from '../../src/engine/typeset.js';
import { Monitor } from '../../src/engine/monitor.js';
import { picturesOf } from '../../src/layout/display-list.js';
import { compile, findEngine, findProgram, recordWithEngine } from '../../src/node/tex-engine.js';
import { writeSvg } from '../../src/svg/write.js';
import { compareRecords } from '../../src/tex/compare.js';
import { recordOurs } from '../../src/tex/records.js';
import { writeTex } from '../../src/tex/write.js';
import { useChromium } from '../support/browser.js';
import { folderWith } from '../support/files.js';
import { openPdf } from '../support/pdf.js';
import { bookOfSpans } from '../support/spans.js';
import { popplerText, strayInk, succeed } from '../support/tools.js';

const open = useChromium();
const ALT = 'Four <colors> & a "frame"';
const PAPER = { page: { paper_size: 'A5' } };

/** Four colors, so that no turn or mirror leaves it the same. They stand apart, since rasterizers blend neighbors differently. */
function pictureBytes(format, ...more) {
  const draw = (color, box) => ['-fill', color, '-draw', `rectangle ${box}`];
  const quarters = [
    ...draw('#ff0000', '0,0 21,13'),
    ...draw('#00c000', '26,0 47,13'),
    ...draw('#0000ff', '0,18 21,31'),
    ...draw('#000000', '26,18 47,31'),
  ];
  const words = ['-size', '48x32', 'xc:white', ...quarters, '-quality', '100', ...more, `${format}:-`];
  return new Uint8Array(execFileSync('convert', words));
}

function oriented(jpeg, orientation) {
  const tiff = [77, 77, 0, 42, 0, 0, 0, 8, 0, 1, 1, 18, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0];
  const exif = [0xff, 0xe1, 0, tiff.length + 8, ...Buffer.from('Exif\0\0'), ...tiff];
  return Uint8Array.from([...jpeg.subarray(0, 2), ...exif, ...jpeg.subarray(2)]);
}

function rasterIn(folder, name) {
  succeed('convert', [name, '-depth', '8', 'a.ppm'], folder);
  const bytes = readFileSync(`${folder}/a.ppm`);
  const [header, width, height] = /^P6\s(\d+) (\d+)\s255\s/.exec(bytes.toString('latin1', 0, 30));
  return { width: Number(width), height: Number(height), rgb: bytes.subarray(header.length) };
}

/** At 192 dots to the inch, where the bleed is 24 of them. */
function trimmedRaster(pdf) {
  const folder = folderWith({ 'a.pdf': pdf });
  succeed('pdftoppm', ['-r', '192', '-singlefile', 'a.pdf', 'sheet'], folder);
  succeed('convert', ['sheet.ppm', '-shave', '24x24', 'a.png'], folder);
  return rasterIn(folder, 'a.png');
}

async function svgRaster(svg, { width, height }) {
  const page = await open('about:blank');
  await page.setViewportSize({ width, height });
  await page.setContent(`<body style="margin: 0; zoom: 2; overflow: hidden">${svg}`);
  expect(await page.getByRole('img', { name: ALT }).count()).toBe(9);
  return rasterIn(folderWith({ 'a.png': await page.screenshot() }), 'a.png');
}

/** The editor's painter, on a page's pictures, rules and color. */
async function paintedRaster(sheet, width) {
  const contents = `export * from './src/editor/pages/painter.ts'; export * from './src/editor/pages/picture-pixels.ts';`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    write: false,
    globalName: 'editor',
  });
  const page = await open('about:blank');
  await page.addScriptTag({ content: outputFiles[0].text });
  const parts = picturesOf(sheet).map((picture) => ({ picture, lines: [] }));
  const { height, rgba } = await page.evaluate(
    async ([shown, across]) => {
      const { paintPage, decodePictures } = globalThis.editor;
      const { height, data } = paintPage(shown, [], across, await decodePictures(shown, across));
      return { height, rgba: new Uint8Array(data.buffer) };
    },
    [{ ...sheet, groups: [{ parts }] }, width],
  );
  return { width, height, rgb: rgba.filter((_, at) => at % 4 < 3) };
}

const colorAt = ({ width, rgb }, x, y) => [...rgb.subarray(3 * (y * width + x), 3 * (y * width + x) + 3)];

/** The color in each quarter of each picture, as a digit for each channel. */
const quartersIn = (raster, page) =>
  picturesOf(page).map(({ x, y, width, height }) =>
    [0.25, 0.75].flatMap((down) =>
      [0.25, 0.75].map((across) => {
        const [left, top] = [x + across * width, y + down * height].map((length) =>
          Math.round((length * raster.width) / page.width),
        );
        return colorAt(raster, left, top)
          .map((value) => Number(value > 100))
          .join('');
      }),
    ),
  );

let book, document, ours, compiled;
beforeAll(async () => {
  const jpeg = pictureBytes('jpg');
  const files = [
    pictureBytes('png', '-density', '300'),
    ...[1, 2, 3, 4, 5, 6, 7, 8].map((each) => oriented(jpeg, each)),
  ];
  const set = await bookOfSpans(
    [
      [
        [`${en(8)} `],
        [`${en(12, 8)} `, { highlight: '#ffe97f' }],
        ['struck out', { struck: true, color: '#cc0000' }],
        [' and '],
        ['blue below', { underline: true, color: '#0000cc' }],
        [' Small Capitals ', { smallCaps: true, font: 'EB Garamond' }],
        [
          'Reduced Ones',
          {
            smallCaps: true,
            font: 'node_modules/@fontsource/noto-sans-thai/files/noto-sans-thai-latin-400-normal.woff2',
          },
        ],
      ],
      ...files.map((bytes) => ({ kind: 'picture', picture: { bytes, alt: ALT } })),
      [['The end.']],
    ],
    PAPER,
  );
  const bookmarks = [1, 3, 2, 1].map((level, at) => ({ title: `Mark ${at}`, level, y: 100 * at * POINT }));
  const page = { ...set.pages[0], bleed: Math.round(INCH / 8), background: '#fff8e8', bookmarks };
  book = {
    ...set,
    author: 'Aleph (Bet) א',
    pages: [page, { ...page, label: '2', groups: [], rules: [], bookmarks: [] }],
  };
  document = writeTex(book);
  [ours, compiled] = [await makePdf({ book, monitor: new Monitor({}) }), await compile(findEngine(), document, 'pdf')];
});

test('our PDF, the compiled .tex, the SVG and the editor look alike', async () => {
  const [page] = book.pages;
  const raster = trimmedRaster(ours);
  const others = [trimmedRaster(compiled), await svgRaster(writeSvg(book, page), raster)];
  for (const other of others) expect(strayInk(raster, other)).toBeLessThan(0.01);
  const quarters = quartersIn(raster, page);
  expect(quarters[0]).toEqual(['100', '010', '001', '000']);
  expect(new Set(quarters.map(String)).size).toBe(8);
  for (const other of [...others, await paintedRaster(page, raster.width)]) {
    expect(quartersIn(other, page)).toEqual(quarters);
    colorAt(other, 2, 2).forEach((value, at) => expect(Math.abs(value - [0xff, 0xf8, 0xe8][at])).toBeLessThan(2));
  }
});

test('small capitals copy as they were typed', () => {
  expect(popplerText(ours)).toContain('Small Capitals Reduced Ones');
});

test('the compiled .tex has the boxes, the author and nested bookmarks', async () => {
  const boxes = (pdf) =>
    succeed('pdfinfo', ['-box', 'a.pdf'], folderWith({ 'a.pdf': pdf })).match(/^(Media|Trim|Bleed)Box.*/gm);
  expect(boxes(compiled)).toEqual(boxes(ours));
  const pdf = await openPdf(compiled);
  expect(pdf.numPages).toBe(2);
  expect((await pdf.getMetadata()).info.Author).toBe(book.author);
  const outline = await pdf.getOutline();
  expect(outline.map(({ title, items }) => [title, ...items.map((each) => each.title)])).toEqual([
    ['Mark 0', 'Mark 1', 'Mark 2'],
    ['Mark 3'],
  ]);
  expect(outline[1].dest[3]).toBeCloseTo(toPdfPoints(book.pages[0].height - 300 * POINT) + 9, 1);
});

test('a document with no words compiles', async () => {
  const wordless = await bookOfSpans([{ kind: 'picture', picture: { bytes: pictureBytes('png'), alt: '' } }]);
  const theirs = await recordWithEngine(findEngine(), writeTex(wordless));
  expect(theirs[0].pictures).toHaveLength(1);
  expect(compareRecords(recordOurs(wordless), theirs).differences).toEqual([]);
});

describe('verify', () => {
  const differences = async (engine, spoil = (tex) => tex) => {
    const theirs = await recordWithEngine(engine, { ...document, source: spoil(document.source) });
    return compareRecords(recordOurs(book), theirs).differences.map(({ message }) => message);
  };

  test('agrees under Tectonic and XeLaTeX', async () => {
    const xelatex = { kind: 'xelatex', path: findProgram('xelatex') };
    expect(await differences(findEngine())).toEqual([]);
    expect(await differences(xelatex)).toEqual([]);
    expect(strayInk(trimmedRaster(ours), trimmedRaster(await compile(xelatex, document, 'pdf')))).toBeLessThan(0.01);
  });

  test.each([
    ['a missing picture', (tex) => tex.replace(/^\\dafpicture.*/m, ''), 'only we have a picture'],
    ['a moved picture', (tex) => tex.replace('\\dafpicture{', '$&1'), 'only TeX has a picture'],
    ['a wider picture', (tex) => tex.replace('image width #3', 'image width 1#3'), 'only TeX has a picture'],
    ['a mirrored picture', (tex) => tex.replace('{1 0 0 1}', '{-1 0 0 1}'), 'only TeX has a picture'],
    ['no page color', (tex) => tex.replace(/^\\dafrule.*/m, ''), 'only we have a rule'],
    ['no trim box', (tex) => tex.replace(/.*TrimBox.*/, ''), 'trim and bleed boxes'],
  ])('catches %s', async (_name, spoil, message) => {
    expect((await differences(findEngine(), spoil)).join()).toContain(message);
  });
});
