import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { documents } from '../golden/random-documents.js';
import { roundedPdfPoints } from '../src/base/units.js';
import { linesOf, picturesOf } from '../src/layout/display-list.js';
import { toLayout } from '../src/layout/json.js';
import { expectClearRules, expectFlush, expectSoundPages } from './support/invariants.js';
import { bookOf, textOf } from './support/set.js';

/** FUZZ=10 runs ten times as many, on another seed. */
const FUZZ = Number(process.env.FUZZ ?? 1);
const samples = fc.sample(documents(), { seed: FUZZ, numRuns: 40 * FUZZ, unbiased: true });
const books = [];

beforeAll(async () => {
  for (const sample of samples) {
    const book = await bookOf(sample.config);
    books.push({ ...sample, book, layout: toLayout(book.pages) });
  }
}, 60_000 * FUZZ);

const partsOf = (page, name) =>
  (page?.groups ?? []).filter(({ role, text }) => role === 'text' && text === name).flatMap(({ parts }) => parts);

/** `check` is given a text's parts on a page and on the next that has any, and says what is wrong. */
function expectOfBreaks(check) {
  const problems = books.flatMap(({ book, words, config }, sample) =>
    Object.keys(words).flatMap((name) => {
      const pages = book.pages
        .map((page, at) => ({ at, parts: partsOf(page, name) }))
        .filter(({ parts }) => parts.length > 0);
      return pages.slice(0, -1).flatMap(({ at, parts }, index) => {
        const problem = check(parts, pages[index + 1].parts, config, name);
        return problem ? [`sample ${sample}, page ${at + 1}, ${name}: ${problem}`] : [];
      });
    }),
  );
  expect(problems).toEqual([]);
}

test('every word is set once and in order, and so is every picture', () => {
  const letters = (text) => text.replace(/\P{L}/gu, '').toLowerCase();
  for (const each of books) {
    for (const [name, words] of Object.entries(each.words)) expect(letters(textOf(each, name))).toBe(letters(words));
    const typed = Object.values(each.config.source_text.Text).join().split('![').length - 1;
    expect(each.book.pages.flatMap(picturesOf)).toHaveLength(typed);
  }
});

test('nothing overlaps or leaves the paper, and lines are flush', () => {
  for (const { book, layout } of books) {
    expectSoundPages(layout);
    // A stroke through words is meant to cross them, and a line to write on begins after its number.
    const markings = new Set(book.pages.flatMap((page) => [...linesOf(page)].flatMap((line) => line.markings)));
    expectClearRules(
      { pages: book.pages.map(({ rules }) => ({ rules: rules.filter((rule) => !markings.has(rule)) })) },
      { pages: layout.pages.map((page) => ({ ...page, lines: page.lines.filter(({ text }) => /\p{L}/u.test(text)) })) },
    );
    expectFlush(book);
  }
});

test("a picture keeps its proportions, within the margins and clear of every line's room", () => {
  for (const [sample, { book, layout }] of books.entries()) {
    book.pages.forEach((page, at) => {
      const rows = layout.pages[at].lines.map(({ x, width, baseline, size }) => [
        x,
        baseline - 0.7 * size,
        width,
        0.8 * size,
      ]);
      for (const { x, y, width, height, picture } of picturesOf(page)) {
        const box = [x, y, width, height].map(roundedPdfPoints);
        const meets = (row) =>
          [0, 1].every(
            (axis) => box[axis] + 0.1 < row[axis] + row[axis + 2] && row[axis] + 0.1 < box[axis] + box[axis + 2],
          );
        expect(rows.filter(meets), `sample ${sample}, page ${at + 1}: ${box}`).toEqual([]);
        expect(height / width).toBeCloseTo(picture.height / picture.width, 2);
        expect(Math.min(box[0], layout.pages[at].width - box[0] - box[2])).toBeGreaterThan(56);
        expect(y + height).toBeLessThan(page.height);
        expect(box[2]).toBeGreaterThan(15);
        rows.push(box);
      }
    });
  }
});

test('no heading ends a page', () => {
  expectOfBreaks((parts) => parts.at(-1).style.keepsWithNext && 'a stranded heading');
});

test('a text that is free to choose leaves no line of a paragraph or stanza alone', () => {
  const isFree = (config, name) =>
    !config.source_text.Text.center.includes('[^') &&
    Object.values(config.columns).every(({ place }) => !place) &&
    name;
  expectOfBreaks((parts, next, config, name) => {
    if (!isFree(config, name) || parts.length === 1) return undefined;
    if (next[0].isResumed) return Math.min(parts.at(-1).lines.length, next[0].lines.length) === 1 && 'a lone line';
    const isVerse = (part) => part?.block?.kind === 'verse';
    const joins = (upper, lower) => isVerse(upper) && isVerse(lower) && lower.style.spaceBefore === 0;
    return (
      joins(parts.at(-1), next[0]) && !(joins(parts.at(-2), parts.at(-1)) && joins(next[0], next[1])) && 'a lone verse'
    );
  });
});

test('no comment begins before its anchor', () => {
  for (const { layout } of books) {
    const seen = new Set();
    for (const { anchors } of layout.pages) {
      for (const { id, column } of anchors) if (column === 'center') seen.add(id);
      expect(anchors.filter(({ id }) => !seen.has(id))).toEqual([]);
    }
  }
});
