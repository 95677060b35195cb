import { describe, expect, test } from 'vitest';
import { ladderAddress, ladderPng } from '../golden/pictures.js';
import { english as en, hebrew as he } from '../golden/texts.js';
import { picturesOf } from '../src/layout/display-list.js';
import { talmudify } from '../src/node/index.js';
import { folderWith } from './support/files.js';
import {
  bookOf,
  centerLines,
  config,
  linesIn,
  linesOf,
  set,
  setCenter,
  SMALL_PAGE,
  textOf,
  warningsOf,
} from './support/set.js';

const textsOf = (daf, column = 'center', page = undefined) =>
  linesOf(daf, column, page).map(({ text }) => text.replace(/\s+/g, ' '));
const startOf = ({ runs }, word = 0) => runs[word].x;
const endOf = ({ runs }, word = 0) => runs[word].x + runs[word].width;
/** So many paragraphs of one line. */
const filler = (count) => 'Line.\n\n'.repeat(count);
const rowsOnPage = async () => linesOf(await setCenter(filler(80), SMALL_PAGE), 'center', 0).length;

describe('a list', () => {
  test('hangs its numbers, and lines up the words after 9 and 10', async () => {
    const lines = await centerLines(`9. ${en(40)}\n10. Ten`);
    const words = [startOf(lines[0], 1), startOf(lines[1]), startOf(lines.at(-1), 1)];
    expect(Math.max(...words) - Math.min(...words)).toBeLessThan(50);
    expect(startOf(lines[0])).toBeLessThan(startOf(lines[1]));
  });

  test('keeps its numbers on one side, whatever the language of an item', async () => {
    const lines = await centerLines(`א. ${he(3)}\nב. Ladder\nג. ${he(3)}`);
    for (const line of lines) expect(startOf(line)).toBeGreaterThan(line.x + 0.9 * line.width);
  });

  test('sets a line to write on beside its number', async () => {
    const [page] = (await bookOf(config('', '1. ________\n2. ________', ''))).pages;
    const lines = linesIn(page, 'center');
    expect(page.rules).toHaveLength(2);
    page.rules.forEach(({ x, y }, at) => {
      expect(x).toBeGreaterThan(endOf(lines[at]));
      expect(Math.abs(y - lines[at].baseline)).toBeLessThan(lines[at].runs[0].size / 4);
    });
  });

  test('in a footnote comes after the mark, and stays in the note', async () => {
    const daf = await setCenter('A[^a]\n\n[^a]: 7. one\n    8. two\n\n    More.\n\nB');
    expect(textsOf(daf)).toEqual(['A1', 'B']);
    const note = daf.layout.pages[0].lines.filter(({ place }) => place === 'foot');
    expect(note.map(({ text }) => text.replace(/[^\w.]/g, ''))).toEqual(['1', '7.one', '8.two', 'More.']);
  });
});

describe('near the foot of a page', () => {
  test.each([
    ['a heading', '## Head\n\nText.', 'Head', 'Text.'],
    ['a heading with a blank line under it', '## Head\n\n&nbsp;\n\nText.', 'Head', 'Text.'],
    ["a callout's title", '> [!note] Head\n> Text.', 'Head', 'Text.'],
    ["a stanza's first line", 'one\\\ntwo\\\nthree\\\nfour\\\nfive', 'one', 'two'],
    ["a stanza's last line", 'one\\\ntwo\\\nthree\\\nfour\\\nfive', 'four', 'five'],
  ])('%s is not left alone', async (_name, source, upper, lower) => {
    const rows = await rowsOnPage();
    const seen = new Set();
    for (let count = rows - 7; count <= rows; count++) {
      const daf = await setCenter(filler(count) + source, SMALL_PAGE);
      const pageOf = (text) => daf.layout.pages.findIndex((_page, at) => textsOf(daf, 'center', at).includes(text));
      expect(pageOf(upper)).toBe(pageOf(lower));
      seen.add(pageOf(upper));
    }
    expect([...seen]).toEqual([0, 1]);
  });
});

test('a heading goes with the comment under it, wherever that is sent', async () => {
  const daf = await set('[^a]: First.\n\n## Head\n\n[^b]: Second.', 'One[^b] two[^a]', '');
  expect(textOf(daf, 'left')).toBe('Head Second. First.');
});

test('a heading is no comment to be found by its opening words', async () => {
  const daf = await set('## Head\n\n**One who.** Yes.', en(20), '', { columns: { left: { anchors: 'lemma' } } });
  expect(warningsOf(daf)).toEqual([]);
});

test('verse is not hyphenated, and its turnovers are indented', async () => {
  const line = 'An extraordinarily uncomfortable umbrella notwithstanding';
  const lines = linesIn((await bookOf(config(en(200), `${line}\\\n${line}`, en(200)))).pages[0], 'center');
  expect(lines.filter(({ hyphenated }) => hyphenated)).toEqual([]);
  expect(lines.filter((each) => startOf(each) === startOf(lines[0]))).toHaveLength(2);
  expect(startOf(lines[1])).toBeGreaterThan(startOf(lines[0]));
});

test('a marked opening in the other direction does not turn its paragraph', async () => {
  const [line] = await centerLines('[מה זה?]{dir=rtl} he asked');
  expect(line.runs.toSorted((a, b) => a.x - b.x).at(-1).run.text).toBe('asked');
  expect(Math.min(...line.runs.map(({ x }) => x))).toBe(line.x);
});

describe('a picture', () => {
  test('takes its share of the column', async () => {
    const [page] = (await bookOf(config('', `Text.\n\n![](${ladderAddress(20, 10)}){width=50%}`, ''))).pages;
    expect(picturesOf(page)[0].width / linesIn(page, 'center')[0].width).toBeCloseTo(0.5);
  });

  test('in a translation keeps clear of the center, as the line between them moves', async () => {
    for (const words of [50, 70, 90]) {
      const texts = {
        left: en(400),
        right: en(words),
        center: en(260),
        gloss: `![](${ladderAddress(10, 30)}){width=100%}\n\n${en(90)}`,
      };
      const columns = { gloss: { place: 'beside' } };
      const [page] = (await bookOf({ source_text: { Text: texts }, columns, page: { center_width: 0.5 } })).pages;
      const [{ x, y, height }] = picturesOf(page);
      const level = linesIn(page, 'center').filter(({ baseline }) => baseline > y && baseline < y + height);
      expect(Math.max(...level.map((line) => line.x + line.width))).toBeLessThan(x);
    }
  });

  test("is found from its text's folder", async () => {
    const directory = folderWith({
      'texts/page.md': 'Text.\n\n![a ladder](art/a.png)',
      'texts/art/a.png': ladderPng(900, 300),
    });
    const daf = await talmudify({ source_text: { File: 'texts/page.md' } }, { directory });
    expect([warningsOf(daf).filter(({ code }) => code !== 'coarse-picture'), textOf(daf)]).toEqual([[], 'Text.']);
    expect(Buffer.from(daf.pdf).toString('latin1')).toContain('/Image');
  });
});
