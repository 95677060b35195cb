import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { english as en, every, hebrew as he } from '../golden/texts.js';
import { toLayout } from '../src/layout/json.js';
import { expectFlush, expectSoundPages } from './support/invariants.js';
import { bookOf, config, faultOf, inAll, linesIn, linesOf, set, SMALL_PAGE, squeezed, textOf } from './support/set.js';

// Letter paper with the default margins, in PDF points.
const [X, FULL, GAP, ROW] = [87.12, 452.88, 18, 12.951];
const THIRD = (FULL - 2 * GAP) / 3;
const WIDTHS = { third: THIRD, half: (FULL - GAP) / 2, 'two thirds': 2 * THIRD + GAP, full: FULL };

const widthName = ({ width }) => Object.keys(WIDTHS).find((name) => Math.abs(WIDTHS[name] - width) < 0.01);
const widthsOf = (daf, column) => [...new Set(linesOf(daf, column, 0).map(widthName))];
const rowOf = (daf, { baseline }) =>
  Math.round((baseline - Math.min(...daf.layout.pages[0].lines.map((line) => line.baseline))) / ROW);
const firstRowAt = (daf, column, name) =>
  rowOf(
    daf,
    linesOf(daf, column, 0).findLast(
      (line, at, all) => widthName(line) === name && widthName(all[at - 1] ?? {}) !== name,
    ),
  );
const lastRow = (daf, column) => rowOf(daf, linesOf(daf, column, 0).at(-1));

describe('the page rules', () => {
  test('four lines at half width, a gap row, then three thirds', async () => {
    const daf = await set(en(200), en(100), en(200));
    for (const side of ['left', 'right']) {
      expect(linesOf(daf, side).slice(0, 6).map(widthName)).toEqual(['half', 'half', 'half', 'half', 'third', 'third']);
    }
    expect(rowOf(daf, linesOf(daf, 'center')[0])).toBe(5);
    expect(linesOf(daf, 'center')[0].x).toBeCloseTo(X + THIRD + GAP, 2);
  });

  test('a title takes four rows of the center, and more if it wraps', async () => {
    const centerRow = async (title) => {
      const daf = await set(en(250), en(60), en(250), { title });
      return rowOf(daf, linesOf(daf, 'center')[0]);
    };
    expect(await centerRow('Ladders')).toBe(9);
    expect(await centerRow('Concerning One Who Borrows a Ladder and Stays')).toBeGreaterThan(9);
  });

  test('after the center ends and a gap row, the sides take halves', async () => {
    const daf = await set(en(250), en(40), en(250));
    for (const side of ['left', 'right']) expect(firstRowAt(daf, side, 'half')).toBe(lastRow(daf, 'center') + 2);
  });

  test('after a side ends the center takes two thirds, and the last text everything', async () => {
    const daf = await set(en(60), en(330), en(130));
    expect(widthsOf(daf, 'center')).toEqual(['third', 'two thirds', 'full']);
    expect(firstRowAt(daf, 'center', 'two thirds')).toBe(lastRow(daf, 'left') + 2);
    expect(firstRowAt(daf, 'center', 'full')).toBe(lastRow(daf, 'right') + 2);
  });

  test('outer edges never move', async () => {
    const daf = await set(en(200), en(40), en(400));
    expect(new Set(linesOf(daf, 'left').map(({ x }) => x))).toEqual(new Set([X]));
    for (const { x, width } of linesOf(daf, 'right')) expect(x + width).toBeCloseTo(X + FULL, 2);
  });

  test('what does not fit opens the next page in the same way, with the margins mirrored', async () => {
    const daf = await set(en(700), en(500), en(700));
    const [first] = linesOf(daf, 'left', 1);
    expect([first.x, widthName(first)]).toEqual([72, 'half']);
    expect(linesOf(daf, 'center', 1)[0].baseline).toBe(linesOf(daf, 'center', 0)[0].baseline);
  });

  test("the opening's lines and the center's width are settings", async () => {
    const daf = await set(en(200), en(100), en(200), { page: { opening_lines: 2, center_width: '3in' } });
    expect(rowOf(daf, linesOf(daf, 'center')[0])).toBe(3);
    expect(linesOf(daf, 'center')[0].width).toBeCloseTo(216, 2);
  });
});

describe('empty and short texts leave no hole', () => {
  test.each([
    [[0, 60, 250], { center: ['two thirds'], right: ['full', 'third'] }],
    [[250, 60, 0], { center: ['two thirds'], left: ['full', 'third'] }],
    [[100, 0, 250], { left: ['half'], right: ['half', 'full'] }],
    [[90, 0, 0], { left: ['full'] }],
    [[0, 90, 0], { center: ['full'] }],
    [[0, 0, 90], { right: ['full'] }],
    [[1, 60, 250], { left: ['half'], center: ['two thirds'], right: ['half', 'full', 'third'] }],
  ])('%j words', async (counts, widths) => {
    const daf = await set(...counts.map((count) => en(count)));
    for (const column of ['left', 'center', 'right']) expect(widthsOf(daf, column)).toEqual(widths[column] ?? []);
    expect(Math.min(...daf.layout.pages[0].lines.map(({ baseline }) => baseline))).toBeCloseTo(46.96, 1);
  });

  test('all three empty is an error', async () => {
    expect(await faultOf(set('', ' \n', '<!-- none -->'))).toMatchObject({
      code: 'no-text',
      message: 'All three texts are empty.',
    });
  });

  test('a one-sentence center with three pages of commentary', async () => {
    const daf = await set(he(2600), 'One sentence.', 'Word');
    expect(daf.layout.pages.length).toBeGreaterThanOrEqual(3);
    expect([textOf(daf, 'left'), textOf(daf), textOf(daf, 'right')]).toEqual([he(2600), 'One sentence.', 'Word']);
    expectSoundPages(daf.layout);
  });

  test.each([1, 2])('2 lines against 30, on page %i', async (first_page) => {
    const daf = await set(en(12), '', en(520), { book: { first_page } });
    expect(linesOf(daf, 'left')).toHaveLength(2);
    expect(linesOf(daf, 'right').slice(2, 5).map(widthName)).toEqual(['half', 'full', 'full']);
  });
});

describe('last lines', () => {
  const spareRoom = async (last_line) => {
    const { x, width, runs } = linesIn(
      (await bookOf(config('', en(27), '', inAll({ last_line })))).pages[0],
      'center',
    ).at(-1);
    return [runs[0].x - x, x + width - runs.at(-1).x - runs.at(-1).width].map((room) => Math.round(room / 65_536) + 0);
  };

  test('start, center and justify', async () => {
    const [start, center, justify] = [await spareRoom('start'), await spareRoom('center'), await spareRoom('justify')];
    expect(start[0]).toBe(0);
    expect(start[1]).toBeGreaterThan(50);
    expect(center[0]).toBeGreaterThan(25);
    expect(center[0]).toBe(center[1]);
    expect(justify).toEqual([0, 0]);
  });

  test('by default flush only where the spacing stays good', async () => {
    const finishOf = async (words) => (await bookOf(config('', en(words), ''))).pages[0].groups[0].parts[0].finish;
    expect([await finishOf(25), await finishOf(400)]).toEqual(['start', 'flush']);
  });

  test('one that is the first at a greater width stays under its own column', async () => {
    let seen = 0;
    for (let words = 80; words < 130; words++) {
      const book = await bookOf(config(en(50), en(20), en(words), inAll({ last_line: 'start' })));
      const [above, { runs, x }] = linesIn(book.pages[0], 'right').slice(-2);
      if (above.x <= x) continue;
      seen++;
      expect(runs.at(-1).x + runs.at(-1).width).toBeGreaterThan(above.x);
    }
    expect(seen).toBeGreaterThan(0);
  });
});

describe('margin notes', () => {
  const notesOf = (daf) => daf.layout.pages.flatMap((page) => page.notes);

  test("stand on their line's baseline, the center's in the outer margin", async () => {
    const withNote = (at) => `${en(at)} marked\`a *note*\` ${en(60)}`;
    for (const [first_page, outer] of [
      [1, 'right'],
      [2, 'left'],
    ]) {
      const daf = await set(withNote(5), withNote(30), withNote(120), { book: { first_page } });
      for (const { column, side, baseline, text } of notesOf(daf)) {
        expect([side, text]).toEqual([column === 'center' ? outer : column, 'a note']);
        expect(baseline).toBe(linesOf(daf, column).find((line) => line.text.includes('marked')).baseline);
      }
      expect(notesOf(daf)).toHaveLength(3);
    }
  });

  test.each([
    ['ten in one line', every(1, en(10), (word, count) => `${word}\`note number ${count}\``), 'notenumber', 10],
    ['on the last line of a full page', `${en(1105)} end\`${'low down '.repeat(9)}\``, 'lowdown', 9],
    ['longer than the margin is high', `word\`${'very long '.repeat(400)}\``, 'verylong', 400],
  ])('%s', async (_name, text, phrase, count) => {
    const daf = await set('', text, '');
    expect(
      squeezed(
        notesOf(daf)
          .map((note) => note.text)
          .join(''),
      ).split(phrase),
    ).toHaveLength(count + 1);
    expectSoundPages(daf.layout);
  });

  test('left out, they move no line', async () => {
    const texts = [1, 2, 3].map((at) => every(17, en(150, at * 90), (word) => `${word} \`see *this*\``));
    const [shown, hidden] = [await set(...texts), await set(...texts, { notes: { show: false } })];
    expect(notesOf(shown)).toHaveLength(24);
    expect(notesOf(hidden)).toEqual([]);
    expect(hidden.layout.pages[0].lines).toEqual(shown.layout.pages[0].lines);
  });
});

test('for random texts and settings every word is set once and in order, flush, on the paper and clear of the rest', async () => {
  const word = fc.oneof(
    fc.stringMatching(/^[a-z]{1,13}$/),
    fc.stringMatching(/^[א-ת]{1,9}$/),
    fc.nat(9999).map(String),
  );
  const markup = fc.constantFrom(...Array(30).fill('$'), '*$*', '**$**', '<u>$</u>', '$`a note $`', '$\n\n');
  const text = fc.array(fc.tuple(word, markup), { maxLength: 400, size: 'max' });
  const column = fc.record({
    size: fc.integer({ min: 7, max: 15 }),
    last_line: fc.constantFrom('auto', 'start', 'center', 'justify'),
    hyphenate: fc.boolean(),
  });
  const settings = fc.record({
    style: fc.constantFrom('talmudifier', 'vilna'),
    title: fc.constantFrom(null, 'Title', 'A Title of Several Words'),
    breaker: fc.constantFrom('tex', 'tex', 'tex-linebreak'),
    page: fc.record({
      paper_size: fc.constantFrom('Letter', 'A4', 'B5'),
      opening_lines: fc.nat(6),
      center_width: fc.constantFrom(0.25, 1 / 3, 0.5),
    }),
    book: fc.record({ catchwords: fc.boolean(), page_numbers: fc.constantFrom('none', 'arabic') }),
    columns: fc.record({ left: column, center: column, right: column }),
  });
  const holds = async (texts, rest) => {
    fc.pre(texts.some((words) => words.length > 0));
    const written = texts.map((words) => words.map(([each, mark]) => mark.replaceAll('$', each)).join(' '));
    const book = await bookOf(config(...written, rest));
    const layout = toLayout(book.pages);
    ['left', 'center', 'right'].forEach((name, at) => {
      // A word wider than its column is divided with no hyphen, so spaces cannot be compared.
      expect(squeezed(textOf({ layout }, name))).toBe(texts[at].map(([each]) => each).join(''));
    });
    expectSoundPages(layout);
    expectFlush(book);
  };
  await fc.assert(fc.asyncProperty(fc.tuple(text, text, text), settings, holds), {
    seed: 1,
    numRuns: 80,
    endOnFailure: true,
  });
});

test('no last page holds a single word', async () => {
  let crossings = 0;
  for (let words = 570; words < 640; words++) {
    const daf = await set('', en(words), '', SMALL_PAGE);
    if (daf.layout.pages.length === 1) continue;
    crossings++;
    expect(
      linesOf(daf, 'center', 1)
        .map(({ text }) => text)
        .join(' '),
    ).toContain(' ');
  }
  expect(crossings).toBeGreaterThan(0);
  expect(crossings).toBeLessThan(70);
});
