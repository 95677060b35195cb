import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readPicture } from '../../src/text/picture.js';
import { readPng } from '../../src/text/png.js';
import { folderWith } from '../support/files.js';
import { bookWith, pdfOf, withExif } from '../support/pdf.js';
import { rasterOf, succeed } from '../support/tools.js';

// ImageMagick makes each file and says how it should look, and poppler draws the page.

const [WIDTH, HEIGHT, ZOOM] = [37, 21, 8];
const GROUND = '#20c040';
const SCENE = `-size ${WIDTH}x${HEIGHT} xc: -sparse-color bilinear 0,0,red,36,0,yellow,0,20,navy,36,20,white`;
const GREY = '-colorspace gray';
const FADING = '-alpha set -channel A -fx i/w +channel';
const HOLED = '+antialias -fill black -draw rectangle_3,3_9,9 -transparent black';
const wordsOf = (line) => line.split(/ +/).map((word) => word.replaceAll('_', ' '));

function made(name, options) {
  const folder = folderWith({});
  succeed('convert', wordsOf(`${SCENE} ${options} ${name}`), folder);
  return new Uint8Array(readFileSync(`${folder}/${name.replace(/.*:/, '')}`));
}

/** The most that a sample on the page differs from ImageMagick's. */
async function errorOf(bytes) {
  const picture = readPicture(bytes, '');
  const folder = folderWith({ picture: bytes });
  const flatten = `picture -auto-orient +repage -colorspace sRGB -background ${GROUND} -flatten -depth 8 rgb:wanted`;
  succeed('convert', wordsOf(flatten), folder);
  const wanted = readFileSync(`${folder}/wanted`);
  const book = await bookWith([{ content: [], block: { kind: 'picture', picture } }]);
  const [page] = book.pages;
  const dot = (72.27 * 65_536) / 144;
  const [width, height] = [picture.width * ZOOM * dot, picture.height * ZOOM * dot];
  Object.assign(page, { width, height, background: GROUND });
  page.groups = page.groups.filter(({ role }) => role === 'text');
  Object.assign(page.groups[0].parts[0].picture, { x: 0, y: 0, width, height });
  const pdf = await pdfOf(book);
  succeed('qpdf', ['--check', 'a.pdf'], folderWith({ 'a.pdf': pdf }));
  const drawn = rasterOf(pdf);
  expect(wanted).toHaveLength(3 * WIDTH * HEIGHT);
  return Math.max(
    ...wanted.map((sample, at) => {
      const pixel = Math.floor(at / 3);
      const [x, y] = [pixel % picture.width, Math.floor(pixel / picture.width)].map((each) => (each + 0.5) * ZOOM);
      return Math.abs(sample - drawn.rgb[3 * (y * drawn.width + x) + (at % 3)]);
    }),
  );
}

const PNGS = [
  ...[1, 2, 4, 8, 16].map((depth) => [0, depth, `${GREY} -depth ${depth}`]),
  ...[1, 2, 4, 8].map((depth) => [3, depth, `-colors ${Math.min(200, 2 ** depth - (depth > 1 ? 1 : 0))}`]),
  [3, 8, `-colors 100 ${HOLED}`],
  [0, 8, `${GREY} -depth 8 ${HOLED}`],
  ...[8, 16].flatMap((depth) => [
    [2, depth, ''],
    [2, depth, HOLED],
    [4, depth, `${GREY} ${FADING}`],
    [6, depth, FADING],
  ]),
];

test.each(PNGS.flatMap((kind) => ['none', 'PNG'].map((interlace) => [...kind, interlace])))(
  'a PNG of color type %i and depth %i is drawn as it is (%s, interlace %s)',
  async (type, depth, options, interlace) => {
    const isHoled = options.includes(HOLED);
    const kind = `-define png:color-type=${type} -define png:bit-depth=${depth} -define png:exclude-chunk=bKGD`;
    const bytes = made(type === 3 && isHoled ? 'PNG8:a.png' : 'a.png', `${options} -interlace ${interlace} ${kind}`);
    expect([bytes[25], bytes[24], bytes[28]]).toEqual([type, depth, interlace === 'PNG' ? 1 : 0]);
    expect(readPng(bytes).transparency !== undefined).toBe(isHoled);
    expect(await errorOf(bytes)).toBeLessThan(12);
  },
);

test.each(['-sampling-factor 2x2', GREY, '-interlace JPEG'])('a JPEG is drawn as it is (%s)', async (options) =>
  expect(await errorOf(made('a.jpg', options))).toBeLessThan(12),
);

// Poppler imitates a press's inks, and ImageMagick does not. Inverted inks would be out by 255.
test('a CMYK JPEG is not drawn as its negative', async () =>
  expect(await errorOf(made('a.jpg', '-colorspace CMYK'))).toBeLessThan(90));

test.each([1, 2, 3, 4, 5, 6, 7, 8])('a JPEG of orientation %i is set upright', async (orientation) =>
  expect(await errorOf(withExif(made('a.jpg', ''), orientation))).toBeLessThan(12),
);

test.each([
  ['a.png', '-units PixelsPerInch -density 300', 300],
  ['a.jpg', '-units PixelsPerInch -density 150', 150],
  ['a.jpg', '-units PixelsPerCentimeter -density 100', 254],
  ['a.jpg', '-units PixelsPerInch -density 72', undefined],
  ['a.png', '-units PixelsPerInch -density 96', undefined],
])('%s with %s has its own size, if that is meant', (name, options, resolution) =>
  expect(readPicture(made(name, options), '').printWidth).toBe(resolution && (72 * WIDTH) / resolution),
);

test.each(['a.png', 'a.jpg'])('%s is refused wherever it is cut short', (name) => {
  const bytes = made(name, '');
  for (let end = 0; end < bytes.length; end++) expect(readPicture(bytes.subarray(0, end), '')).toBeUndefined();
});
