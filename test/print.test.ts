import { readdirSync, readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { describe, expect, test } from 'vitest';
import { english, every } from '../golden/texts.js';
import { INCH, POINT } from '../src/base/units.js';
import { toLayout } from '../src/layout/json.js';
import { editionDefaults } from '../src/text/sefaria/defaults.js';
import { cli, folderWith, readJson, THREE_PARTS } from './support/files.js';
import { expectSoundPages } from './support/invariants.js';
import { bookOf, config, faultOf, linesIn, runsOf, set, warningsOf } from './support/set.js';

await initWasm(readFileSync('node_modules/@resvg/resvg-wasm/index_bg.wasm'));

const noted = (text, step = 30) => every(step, text, (word) => `${word} \`See there\``);
const texts = (count, rest) =>
  config(noted(english(count, 120)), english(Math.ceil(count / 2)), noted(english(count, 400)), rest);
const pagesOf = async (count, rest) => (await bookOf(texts(count, rest))).pages;
const inches = (length) => Number((length / INCH).toFixed(2));
const textLines = (page) => ['left', 'center', 'right'].flatMap((name) => linesIn(page, name));
const sizeOf = (page, role) => runsOf(linesIn(page, role))[0].size;
const marginsOf = (page) => [
  inches(Math.min(...textLines(page).map(({ x }) => x))),
  inches(page.width - Math.max(...textLines(page).map(({ x, width }) => x + width))),
];
const gapOf = (page) => {
  const [[left], [right]] = [linesIn(page, 'left'), linesIn(page, 'right')];
  return right.x - left.x - left.width;
};
/** How near any type comes to an edge of the paper. */
const clearanceOf = (page, lines = page.groups.flatMap(({ parts }) => parts.flatMap((part) => part.lines))) =>
  Math.min(
    ...runsOf(lines).flatMap(({ x, width, baseline, size }) => [
      x,
      page.width - x - width,
      baseline - 0.75 * size,
      page.height - baseline - 0.2 * size,
    ]),
  );
const codesOf = (daf) => warningsOf(daf).map(({ code }) => code);
const HEADS = { running_head: '{title}', page_numbers: 'arabic' };

describe('paper', () => {
  test.each([
    ['6x9in', undefined, 6, 9],
    ['6 x 9 in', undefined, 6, 9],
    ['5.5" X 8.5"', undefined, 5.5, 8.5],
    ['17x24cm', undefined, 6.69, 9.45],
    ['170×240mm', undefined, 6.69, 9.45],
    ['6in x 240mm', undefined, 6, 9.45],
    ['us trade', undefined, 6, 9],
    ['Royal', undefined, 6.14, 9.21],
    ['Letter', 'landscape', 11, 8.5],
    ['Ledger', 'landscape', 17, 11],
    ['Ledger', 'portrait', 11, 17],
  ])('%s %s', async (paper_size, orientation, width, height) => {
    const [page] = await pagesOf(5, { page: { paper_size, orientation } });
    expect([inches(page.width), inches(page.height)]).toEqual([width, height]);
  });

  test.each([
    [{ paper_size: '6x9' }, 'bad-value', '"6x9in"'],
    [{ paper_size: '0x9in' }, 'impossible-geometry', 'width'],
    [{ bleed: '3in' }, 'impossible-geometry', '3 mm'],
    [{ border: { inset: '1in' }, margins: { top: '0.5in' } }, 'impossible-geometry', 'inset'],
  ])('%j is refused', async (page, code, hint) => {
    expect(await faultOf(set('a', 'b', 'c', { page }))).toMatchObject({ code, hint: expect.stringContaining(hint) });
  });

  test.each([
    [{ paper_size: 'Letter' }, 1.21, 1, 0.25],
    [{ paper_size: 'Legal' }, 1.21, 1, 0.25],
    [{ paper_size: 'A4' }, 1.21, 1, 0.25],
    [{ paper_size: 'Trade' }, 0.62, 0.8, 0.15],
    [{ paper_size: 'A5' }, 0.61, 0.8, 0.15],
    [{ paper_size: 'A3' }, 1.66, 1.38, 0.25],
    [{ paper_size: 'A5', margins: { right: '1in' } }, 0.61, 1, 0.15],
    [{ paper_size: 'A5', margins: { left: '0.5in', right: '1in' } }, 0.71, 1, 0.25],
  ])('the margins and gap of %j', async (given, ...expected) => {
    const [page] = await pagesOf(80, { page: given });
    [...marginsOf(page), inches(gapOf(page))].forEach((each, at) => expect(each).toBeCloseTo(expected[at], 1.6));
  });

  test.each(['A5', 'Trade', 'Digest', 'Pocket', 'A6', 'B5', 'Letter'])(
    '%s has readable columns, and its notes are safe from the edge',
    async (paper_size) => {
      for (const page of await pagesOf(300, { page: { paper_size } })) {
        for (const { width, runs } of textLines(page)) expect(width / runs[0].size).toBeGreaterThan(7.7);
        expect(clearanceOf(page)).toBeGreaterThanOrEqual(INCH / 4);
      }
    },
  );

  test("an edition's margins, and an amud's type, follow the paper", () => {
    const edition = { text: { isTalmud: true }, companions: [], byAmud: true };
    const pageOn = (paper_size) => editionDefaults(edition, { page: { paper_size } })[0].page;
    expect(pageOn('A4')).toEqual(pageOn('Letter'));
    expect(pageOn('Letter').margins).toMatchObject({ left: '0.600in', right: '0.800in' });
    expect(pageOn('A5')).toMatchObject({ margins: { left: '0.411in' }, font_metrics: { size: 7.5 } });
  });
});

describe('warnings', () => {
  test('notes use the margin that keeps them safe, and warn once if neither does', async () => {
    const within = (left, right) =>
      set(noted(english(90)), 'b', noted(english(90)), { page: { margins: { left, right, binding_offset: 0 } } });
    expect(codesOf(await within('0.55in', '1in'))).toEqual([]);
    expect(warningsOf(await within('0.55in', '0.55in'))).toMatchObject([{ code: 'near-edge', line: 1 }]);
  });

  test('a coarse picture is named with its file and line, by the size at which it is printed', async () => {
    const png = (width) =>
      new Resvg(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="99"/>`, { background: 'blue' })
        .render()
        .asPng();
    const text = '# Center\n\n![Fine](fine.png)\n\n![Rough](rough.png)\n';
    const folder = folderWith({ 'fine.png': png(1000), 'rough.png': png(900), 'a.md': text });
    const { stderr } = cli(folder, ['a.md', '-o', 'a.pdf']);
    expect(stderr.match(/.*coarse-picture.*/g)).toEqual([expect.stringMatching(/^a.md:5:.*"Rough".* 143 dpi/)]);
  });
});

describe('fitting', () => {
  test('book.fit scales the title, notes, heads, labels and gaps with the text', async () => {
    const rest = { title: 'Pots', page: { paper_size: 'A3' }, columns: { center: { label: 'Law' } } };
    const [[plain], [grown]] = [
      await pagesOf(80, { ...rest, book: HEADS }),
      await pagesOf(80, { ...rest, book: { ...HEADS, fit: { max: 2 } } }),
    ];
    for (const role of ['center', 'title', 'note', 'head', 'folio', 'label'])
      expect(sizeOf(grown, role) / sizeOf(plain, role), role).toBeCloseTo(2, 2);
    expect(gapOf(grown) / gapOf(plain)).toBeCloseTo(2, 2);
  });

  test("a book's heads keep their size where a chapter shrinks", async () => {
    const chapters = [texts(20), texts(600)];
    const { pages } = await bookOf({ chapters, book: { page_numbers: 'arabic', fit: { min: 0.5 } } });
    expect(sizeOf(pages[1], 'center')).toBeLessThan(sizeOf(pages[0], 'center'));
    expect(sizeOf(pages[1], 'folio')).toBe(sizeOf(pages[0], 'folio'));
  });

  test.each([
    [150, 'Letter'],
    [900, 'Letter'],
    [200, 'A1'],
    [500, 'A6'],
  ])('commentaries of %i words fill one sheet of %s', async (count, paper_size) => {
    const book = await bookOf(texts(count, { title: 'Pots', page: { paper_size, fit: true } }));
    expect(book.pages).toHaveLength(1);
    const [page] = book.pages;
    const baselines = textLines(page).map(({ baseline }) => baseline);
    expect((Math.max(...baselines) - Math.min(...baselines)) / page.height).toBeGreaterThan(0.8);
    expect(marginsOf(page)[0]).toBe(marginsOf(page)[1]);
    expectSoundPages(toLayout(book.pages));
  });

  test.each([
    [17, 17],
    [11, 12],
  ])('a poem of %i lines fills a sheet with %i: it is kept whole only at a small cost in size', async (count, set) => {
    const poem = `| The rain has come to the garden at last\n${'| and stays all day\n'.repeat(count - 1)}`;
    const [page] = (await bookOf(config('', poem, '', { page: { fit: true } }))).pages;
    expect(linesIn(page, 'center')).toHaveLength(set);
  });

  test('a few words grow until one is as wide as its column, and stand in the middle', async () => {
    const [page] = (await bookOf(config('Morning', 'Noon', 'Evening', { page: { fit: true } }))).pages;
    expect(textLines(page)).toHaveLength(3);
    expect(sizeOf(page, 'left')).toBeGreaterThan(25 * POINT);
    expect(linesIn(page, 'left')[0].baseline).toBeGreaterThan(page.height / 3);
  });

  test('notes shrink to stay on the sheet, and tiny type is reported', async () => {
    const crowded = await set(noted(english(200), 2), 'b', 'c', { page: { fit: true } });
    expect([crowded.layout.pages.length, codesOf(crowded)]).toEqual([1, []]);
    const tiny = await set('', english(4000), '', { page: { fit: true, paper_size: 'A6' } });
    expect([tiny.layout.pages.length, codesOf(tiny)]).toEqual([1, ['tiny-type']]);
  });
});

describe('a border', () => {
  test.each([
    [{ border: 'plain' }, 4],
    [{ border: 'double', paper_size: 'A5' }, 8],
    [{ border: { style: 'thick_thin', width: 6, inset: '0.8in' }, fit: true }, 8],
    [{ border: 'double', margins: { left: '0.8in', right: '0.8in', top: '0.4in', bottom: '0.4in' } }, 8],
  ])('of %j encloses text, notes, head and number', async (given, count) => {
    for (const page of await pagesOf(450, { title: 'Pots', page: given, book: HEADS })) {
      const rules = page.rules.filter(({ width, height }) => Math.max(width, height) > page.width / 2);
      expect(rules).toHaveLength(count);
      const [top] = rules.slice(-4);
      expect(clearanceOf(page)).toBeGreaterThan(top.y + top.height + 2 * POINT);
    }
  });

  test('at the edge runs into the bleed, under which lies the color', async () => {
    const border = { inset: 0, width: 10, color: 'navy' };
    const [page] = await pagesOf(5, { page: { bleed: '9pt', color: 'ivory', border } });
    expect(page).toMatchObject({ bleed: 9 * POINT, background: '#fffff0' });
    expect(page.rules[0]).toMatchObject({ x: -9 * POINT, y: -9 * POINT, height: 19 * POINT, color: '#000080' });
  });
});

describe('the command', () => {
  test('--paper, --landscape and --fit overrule the config', () => {
    const folder = folderWith({ 'a.md': `# Center\n\n${english(1500)}`, 'c.json': { page: { paper_size: 'A3' } } });
    cli(folder, 'a.md -t c.json --paper 6x9in --landscape --fit -o a.pdf --layout l.json'.split(' '));
    expect(readJson(folder, 'l.json').pages).toMatchObject([{ width: 648, height: 432 }]);
  });

  test('-o page.png is the whole page, in its color, with its resolution', () => {
    const folder = folderWith({ 'a.md': THREE_PARTS, 'c.json': { page: { color: '#ffeedd' } } });
    expect(cli(folder, 'a.md -t c.json -o page.png --dpi 100'.split(' ')).status).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(['a.md', 'c.json', 'page.png']);
    const png = readFileSync(`${folder}/page.png`);
    const at = png.indexOf('pHYs');
    expect([16, 20, at + 4, at + 8, at + 13].map((each) => png.readUInt32BE(each))).toEqual([
      ...[850, 1100, 3937, 3937],
      crc32(png.subarray(at, at + 13)),
    ]);
    const image = `<image width="850" height="1100" href="data:image/png;base64,${png.toString('base64')}"/>`;
    const { pixels } = new Resvg(
      `<svg xmlns="http://www.w3.org/2000/svg" width="850" height="1100">${image}</svg>`,
    ).render();
    expect([...pixels.subarray(0, 4), ...pixels.subarray(-4)]).toEqual([255, 238, 221, 255, 255, 238, 221, 255]);
    expect(pixels.filter((value) => value < 60).length).toBeGreaterThan(300);
  });

  test('--png writes each page beside the other files', () => {
    const folder = folderWith({ 'a.md': `# Center\n\n${english(1500)}` });
    cli(folder, 'a.md --png --dpi 20 -o b/a.pdf'.split(' '));
    expect(readdirSync(`${folder}/b`).sort()).toEqual(['a-1.png', 'a-2.png', 'a.pdf']);
  });

  test.each([
    ['--paper 6x9', 2, 'with their unit'],
    ['--dpi 200', 2, 'needs --png'],
    ['--png --dpi many', 2, 'from 10 to 2400'],
    ['--png --dpi 2400', 1, 'Use --dpi 1266 or less'],
  ])('%s is refused', (words, status, message) => {
    const folder = folderWith({ 'a.md': THREE_PARTS });
    expect(cli(folder, ['a.md', ...words.split(' ')])).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
    expect(readdirSync(folder)).toEqual(['a.md']);
  });
});
