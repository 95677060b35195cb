import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EVEN_CASES, fittedChapters } from '../golden/even-cases.js';
import { english as en, every, hebrew as he, pointed } from '../golden/texts.js';
import { POINT } from '../src/base/units.js';
import { lineText } from '../src/layout/display-list.js';
import { bookOf, config, linesIn } from './support/set.js';

const partsOf = (page) => page.groups.filter(({ role }) => role === 'text').flatMap(({ parts }) => parts);
const allLines = ({ pages }) =>
  pages.flatMap(partsOf).flatMap((part) => part.lines.map((line) => ({ ...line, part, text: lineText(part, line) })));
const footOf = (page) => Math.max(...partsOf(page).flatMap(({ lines }) => lines.map(({ baseline }) => baseline)));
const sizeOf = (page) => linesIn(page, 'center')[1].runs[0].size;
const lettersOf = (book, name) =>
  book.pages
    .flatMap((page) => linesIn(page, name).flatMap(({ runs }) => runs.map(({ run }) => run.text)))
    .join('')
    .replace(/\P{L}/gu, '');
/** How far a line's last run reaches past the end of its slot, in ems. */
function overhang({ runs, x, width, part }) {
  const past = runs.map((run) => (part.direction === 'rtl' ? x - run.x : run.x + run.width - x - width));
  return Math.max(...past) / part.style.metrics.size;
}

describe('fine justification', () => {
  const prose = (rest) => bookOf(config(en(900, 120), en(500), en(900, 300), rest));

  test("alters a commentary's windows, so that few of the lines beside them are loose", async () => {
    const comments = Array.from({ length: 60 }, (_, at) => `${he(3, 7 * at)}. ${he(30, 11 * at)}`).join('\n\n');
    const left = { opening_words: true, enlarge_first_word: true, window: true, size: 11 };
    const lines = allLines(await bookOf(config(comments, he(4000), he(2500), { columns: { left } })));
    const beside = lines.filter(
      ({ part, baseline }) => part.style.window && !part.isResumed && baseline <= part.lines[1]?.baseline,
    );
    expect(beside.length).toBeGreaterThan(100);
    expect(beside.filter(({ wordSpace, part }) => wordSpace > 0.6 * part.style.metrics.size).length).toBeLessThan(5);
  });

  test('leaves fewer loose lines than spaces alone, with no more tight ones or hyphens', async () => {
    const count = (book) => {
      const lines = allLines(book);
      const ems = lines
        .filter(({ wordSpace }) => wordSpace > 0)
        .map((line) => line.wordSpace / line.part.style.metrics.size);
      return [
        ems.filter((each) => each > 0.6),
        ems.filter((each) => each < 0.2),
        lines.filter((line) => line.hyphenated),
      ].map(({ length }) => length);
    };
    const [fine, spaces] = [count(await prose()), count(await prose({ justification: 'spaces' }))];
    expect(2 * fine[0]).toBeLessThan(spaces[0]);
    expect(fine[1]).toBeLessThanOrEqual(spaces[1]);
    expect(fine[2]).toBeLessThanOrEqual(spaces[2]);
  });

  test('scales glyphs by up to 2% either way, and not at all when it is off or the text is ragged', async () => {
    const range = (book) => {
      const all = allLines(book).flatMap(({ runs }) => runs.map(({ expansion }) => expansion));
      return [Math.min(...all), Math.max(...all)];
    };
    expect(range(await prose())).toEqual([-20, 20]);
    expect(range(await prose({ justification: 'spaces' }))).toEqual([0, 0]);
    expect(range(await bookOf(config('', en(300), '', { columns: { center: { align: 'start' } } })))).toEqual([0, 0]);
  });

  test.each([
    ['English', en(300)],
    ['Hebrew', he(300)],
  ])('hangs a stop at the end of a line of %s, and no letter', async (_name, words) => {
    const text = every(3, words.replace(/[^\p{L} ]/gu, ''), (word) => `${word},`);
    const lines = allLines(await bookOf(config(text, text, text))).filter((line) => line.to < line.part.to);
    const hangs = ({ text: shown, hyphenated }) => hyphenated || shown.endsWith(',');
    expect(new Set(lines.map(hangs)).size).toBe(2);
    for (const line of lines) expect(overhang(line), line.text).toBeCloseTo(hangs(line) ? 0.13 : 0, 2);
  });
});

describe('flush bottom', () => {
  test('ends every full page of a flowing text on one baseline, and leaves the last one short', async () => {
    const flush = EVEN_CASES['flush-flowing'];
    const feet = async (given) => (await bookOf(given)).pages.map(footOf);
    const [first, ...others] = await feet({ ...flush, columns: { center: { size: 11 } } });
    expect(others.length).toBeGreaterThan(1);
    expect(others.pop()).toBeLessThan(first - 10 * POINT);
    for (const foot of others) expect(Math.abs(foot - first)).toBeLessThan(POINT / 10);
  });

  test('fills fitted pages, keeps facing ones alike where their texts allow, and leaves a thin one short', async () => {
    const { pages } = await bookOf(fittedChapters());
    const [first, ...others] = pages.map(footOf);
    expect(pages).toHaveLength(6);
    expect(others.pop()).toBeLessThan(first - 50 * POINT);
    for (const foot of others) expect(Math.abs(foot - first)).toBeLessThan(POINT / 10);
    expect(sizeOf(pages[1]) / sizeOf(pages[2])).toBeLessThanOrEqual(1.04);
    const unflushed = (await bookOf({ ...fittedChapters(), book: { fit: { min: 0.6, max: 1.4 } } })).pages;
    expect(sizeOf(unflushed[1]) / sizeOf(unflushed[2])).toBeGreaterThan(1.04);
  });

  test('sets a page that no size would fill in the size of the page that faces it', async () => {
    const chapters = [700, 900, 60].map((count) => ({
      source_text: config(en(count), en(count / 4), en(count)).source_text,
    }));
    const { pages } = await bookOf({ chapters, book: { fit: { min: 0.5, max: 1 }, flush_bottom: true } });
    expect(pages).toHaveLength(3);
    expect(sizeOf(pages[1])).toBeLessThan(0.9 * 11 * POINT);
    expect(sizeOf(pages[2]) / sizeOf(pages[1])).toBeLessThanOrEqual(1.04);
  });

  test('refuses no column that is wide enough without it', async () => {
    const isSet = (center_width, flush_bottom) =>
      bookOf(
        config(he(150), he(150), he(150), { page: { paper_size: 'A6', center_width }, book: { flush_bottom } }),
      ).then(
        () => true,
        (error) => (error.diagnostics ? false : Promise.reject(error)),
      );
    const all = (flush) =>
      Promise.all([0.1, 0.12, 0.15, 0.18, 0.6, 0.65, 0.7, 0.75].map((width) => isSet(width, flush)));
    const usual = await all(false);
    expect(new Set(usual).size).toBe(2);
    expect(await all(true)).toEqual(usual);
  });

  test('never closes the leading of pointed text', async () => {
    const leadings = async (flush_bottom) => {
      const { pages } = await bookOf(
        config(he(500), pointed(700), he(500, 200), { page: { paper_size: 'A5' }, book: { flush_bottom } }),
      );
      return pages.flatMap((page) =>
        page.groups.filter(({ text }) => text === 'center').map(({ parts }) => parts[0].style.leading),
      );
    };
    expect(Math.min(...(await leadings(true)))).toBeGreaterThan(0.995 * (await leadings(false))[0]);
  });

  test('keeps every word, and changes no leading by over 4%', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.nat(500), { minLength: 3, maxLength: 3 }),
        fc.nat(3),
        fc.boolean(),
        async (lengths, step, fits) => {
          const [left, center, right] = lengths.map((count, at) =>
            every(40 + 30 * step, en(count + 1, 100 * at), (word) => `${word}\n\n`),
          );
          const book = { fit: fits ? { min: 0.7, max: 1.3 } : undefined, flush_bottom: true };
          const made = await bookOf(config(left, center, right, { page: { paper_size: 'A5' }, book }));
          for (const [name, text] of Object.entries({ left, center, right }))
            expect(lettersOf(made, name)).toBe(text.replace(/<\/?u>|`[^`]*`/g, '').replace(/\P{L}/gu, ''));
          for (const { style } of made.pages.flatMap(partsOf))
            expect(Math.abs(style.leading / style.metrics.size / (13 / 11) - 1)).toBeLessThan(0.045);
        },
      ),
      { numRuns: 25, seed: 15 },
    ));
});
