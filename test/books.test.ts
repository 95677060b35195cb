import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CASES } from '../golden/cases.js';
import { english as en, every, hebrew as he } from '../golden/texts.js';
import { flowFigures } from '../scripts/flow.js';
import { talmudify } from '../src/node/index.js';
import { expectSoundPages } from './support/invariants.js';
import { linksIn, openPdf } from './support/pdf.js';
import {
  bookOf,
  config,
  faultOf,
  faultsOf,
  fontOf,
  furnitureOf,
  inAll,
  leftToRight,
  linesIn,
  linesOf,
  runsOf,
  set,
  setCenter,
  SMALL_PAGE,
  squeezed,
  textOf,
  warningsOf,
} from './support/set.js';

const MARGINS = { top: 36, bottom: 36 };

describe('anchored flow', () => {
  test("random comments begin on their anchors' pages, which are full", async () => {
    const comment = fc.record({
      gap: fc.integer({ min: 1, max: 30 }),
      words: fc.integer({ min: 1, max: 110 }),
      isLeft: fc.boolean(),
    });
    const holds = async (comments, style) => {
      const center = comments.map(({ gap }, id) => `${he(gap, id * 7)}[^${id}]`).join(' ');
      const side = (isLeft) =>
        comments
          .flatMap((each, id) => (each.isLeft === isLeft ? `[^${id}]: ${he(each.words, id * 31)}` : []))
          .join('\n\n');
      const daf = await set(side(true), center, side(false), inAll({ comments: style }));
      const figures = flowFigures(daf.layout, MARGINS);
      expect(figures).toMatchObject({ comments: comments.length, onPage: comments.length });
      expect(figures.fill).toBeGreaterThan(0.9);
      expect(squeezed(textOf(daf, 'left'))).toBe(squeezed(side(true).replace(/\[\^\d+]:/g, '')));
      expectSoundPages(daf.layout);
    };
    const comments = fc.array(comment, { minLength: 80, maxLength: 100 });
    await fc.assert(fc.asyncProperty(comments, fc.constantFrom('run_in', 'paragraphs'), holds), {
      seed: 6,
      numRuns: 15,
      endOnFailure: true,
    });
  });

  test('printed marks do not make a comment lose its last word to the next page', async () => {
    const ids = Array.from({ length: 12 }, (_, id) => id);
    const comments = ids.map((id) => `[^${id}]: ${en(6)} end.`).join('\n\n');
    const center = ids.map((id) => `Rule ${id} is[^${id}] ${en(110)}`).join('\n\n');
    const daf = await set(comments, center, '', { ...SMALL_PAGE, columns: { left: { marks: { style: 'numbers' } } } });
    expect(daf.layout.pages.length).toBeGreaterThan(2);
    for (const page of [0, 1]) expect(linesOf(daf, 'left', page).at(-1).text).toMatch(/end\.$/);
  });

  test('a page does not end with the first few words of a paragraph', async () => {
    const daf = await set(
      `[^a]: ${en(900)}\n\n[^b]: Two.`,
      `One[^a] ${en(20)}\n\nRule two is[^b] here.`,
      '',
      SMALL_PAGE,
    );
    expect(linesOf(daf, 'center', 0).at(-1).text).not.toContain('Rule');
    expect(textOf(daf)).toMatch(/Rule two is here\.$/);
  });

  test('a long comment continues at the top of its column', async () => {
    const daf = await set(`[^a]: ${en(900)}`, `First[^a] ${en(300)}`, '', SMALL_PAGE);
    expect(linesOf(daf, 'left', 1)[0].baseline).toBe(linesOf(daf, 'left', 0)[0].baseline);
    expect(warningsOf(daf)).toEqual([]);
  });

  test('one that cannot begin on its page begins as soon as it can, with a warning', async () => {
    const daf = await set(`[^a]: ${en(900)}\n\n[^b]: Late.`, 'Word[^a][^b] and more.', '', SMALL_PAGE);
    expect(warningsOf(daf)).toMatchObject([{ code: 'late-comment', line: 3 }]);
    expect(warningsOf(daf)[0].message).toContain('The comment "Late. …"');
    expect(textOf(daf, 'left')).toMatch(/Late\.$/);
  });

  test('comments run in or stand as paragraphs, in the order of their anchors', async () => {
    const lines = async (comments) =>
      linesOf(await set('[^b]: Two.\n\n[^a]: One.', 'x[^a] y[^b]', '', inAll({ comments })), 'left').map(
        ({ text }) => text,
      );
    expect(await lines('run_in')).toEqual(['One. Two.']);
    expect(await lines('paragraphs')).toEqual(['One.', 'Two.']);
  });

  test.each([
    ['none', 'x y', 'One. Two.'],
    ['numbers', 'x1 y2', '1 One. 2 Two.'],
    ['symbols', 'x* y†', '* One. † Two.'],
    ['hebrew', 'xא yב', 'א One. ב Two.'],
  ])('marks: %s', async (style, center, left) => {
    const daf = await set('[^a]: One.\n\n[^b]: Two.', 'x[^a] y[^b]', '', { columns: { left: { marks: { style } } } });
    expect([textOf(daf), textOf(daf, 'left')].map((text) => text.replaceAll('\u202f', ' '))).toEqual([center, left]);
  });

  const marked = (center, marks) =>
    config('[^a]: One.', center, center.includes('[^b]') ? '[^b]: Two.' : '', inAll({ marks }));
  const seen = async (...given) =>
    leftToRight(linesIn((await bookOf(marked(...given))).pages[0], 'center')[0]).join(' ');

  test.each([
    ['ladder[^a][^b]', { style: 'numbers' }, 'ladder1(1)'],
    ['ladder[^a][^b]', { style: 'numbers', brackets: 'none' }, 'ladder1,1'],
    ['ladder[^a]`note`[^b]', { style: 'symbols' }, 'ladder*(*)'],
    ['x<sup>2</sup>[^a]', { style: 'numbers' }, 'x2,1'],
    ['ladder[^a][^b]', { style: 'numbers', brackets: 'square' }, 'ladder[1][1]'],
    ['סולם[^a] חייב', { style: 'hebrew', raised: false }, 'סולם\u202f(א) חייב'],
    ['סולם[^a] חייב', { style: 'hebrew', brackets: 'closing' }, 'סולםא) חייב'],
  ])('%s with the marks %j cannot be misread', async (center, marks, expected) => {
    expect(textOf(await talmudify(marked(center, marks)))).toBe(expected);
  });

  test('a Hebrew mark is small and raised', async () => {
    const [word, mark] = linesIn((await bookOf(marked('סולם[^a] חייב', { style: 'hebrew' }))).pages[0], 'center')[0]
      .runs;
    expect(mark.size).toBeLessThan(0.75 * word.size);
    expect(mark.baseline).toBeLessThan(word.baseline);
  });

  test.each([
    ['The word טוב[^a] means', 'numbers', 'The word טוב 1 means'],
    ['The word טוב[^a] means', 'hebrew', 'The word טוב א means'],
    ['The word טוב[^a]', 'symbols', 'The word טוב *'],
    ['The words טוב[^a] מאד mean', 'numbers', 'The words מאד 1 טוב mean'],
    ['המלה good[^a] פירושה', 'numbers', 'פירושה 1 good המלה'],
    ['המלה good[^a] פירושה', 'hebrew', 'פירושה א good המלה'],
  ])('in %s a mark of %s follows its word', async (center, style, expected) => {
    expect(await seen(center, { style })).toBe(expected);
  });

  test('marks have their own font and color, and link to each other', async () => {
    const given = config('[^a]: One.', 'x[^a]', '', {
      columns: { left: { marks: { style: 'numbers', color: 'red', font: 'Averia Serif Libre' } } },
    });
    const mark = linesIn((await bookOf(given)).pages[0], 'center')[0].runs[1];
    expect([fontOf(mark), mark.run.look.color]).toEqual(['AveriaSerifLibre-Regular', '#ff0000']);
    const { pdf } = await talmudify(given);
    const links = await linksIn(pdf);
    expect(links).toHaveLength(2);
    const [, , x] = await (await openPdf(pdf)).getDestination(links[0].dest);
    expect(x).toBeCloseTo(links[1].rect[0], 1);
  });

  test('missing and doubled ids are reported together, with their lines', async () => {
    const faults = await faultsOf(set('[^a]: One.\n\n[^a]: Again.\n\n[^c]: Alone.', 'x[^a]\ny[^b]', ''));
    expect(faults.map(({ code, line }) => `${code} ${line}`)).toEqual(['doubled-id 3', 'missing-id 2', 'missing-id 5']);
  });
});

describe('furniture', () => {
  const twoPages = (text, book) => set(text(500), text(250), text(500, 99), { ...SMALL_PAGE, title: 'Ladders', book });

  test('the binding offset is at the spine, on the right in a Hebrew book', async () => {
    const shift = async (text, book = {}) => {
      const daf = await twoPages(text, { ...book });
      return Math.sign(linesOf(daf, 'left', 0)[0].x - linesOf(daf, 'left', 1)[0].x);
    };
    // The inner margin is 15 mm and the offset 5.3; the outer is 20.
    expect([await shift(en), await shift(he), await shift(en, { binding: 'right' })]).toEqual([1, -1, -1]);
  });

  test('an inner commentary swaps sides', async () => {
    const daf = await twoPages(en, { inner: 'left' });
    expect([0, 1].map((page) => linesOf(daf, 'left', page)[0].side)).toEqual(['left', 'right']);
    expect(linesOf(daf, 'left', 1)[0].x).toBeGreaterThan(linesOf(daf, 'right', 1)[0].x);
  });

  test.each([
    ['arabic', 14, ['14', '15']],
    ['hebrew', 14, ['יד', 'טו']],
    ['folio', undefined, ['2a', '2b']],
    ['hebrew_folio', '15b', ['טו:', 'טז.']],
  ])('%s page numbers, in print and as PDF labels', async (page_numbers, first_page, expected) => {
    const daf = await twoPages(en, { page_numbers, first_page });
    expect(furnitureOf(daf, 'folio').slice(0, 2)).toEqual(expected);
    expect((await (await openPdf(daf.pdf)).getPageLabels()).slice(0, 2)).toEqual(expected);
  });

  test('a catchword stands under each text that continues', async () => {
    const daf = await set(he(900), he(500), he(20), { ...SMALL_PAGE, book: { catchwords: true } });
    const catchwords = daf.layout.pages[0].furniture.map(({ column, text }) => [column, text]);
    expect(Object.fromEntries(catchwords)).toEqual(
      Object.fromEntries(['left', 'center'].map((name) => [name, linesOf(daf, name, 1)[0].text.split(' ')[0]])),
    );
    expect(daf.layout.pages.at(-1).furniture).toEqual([]);
  });

  test('chapters begin pages, with heads and bookmarks, and build alone', async () => {
    const book = CASES['book-chapters'];
    const daf = await talmudify(book);
    expect(furnitureOf(daf, 'head')).toEqual(['Ladders', 'Things Lent', 'Pots', 'Things Lent']);
    const document = await openPdf(daf.pdf);
    const outline = await Promise.all(
      (await document.getOutline()).map(async ({ title, dest }) => [title, await document.getPageIndex(dest[0])]),
    );
    expect(outline).toEqual([
      ['Ladders', 0],
      ['Pots', 2],
    ]);
    const alone = await talmudify(book, { chapter: 2 });
    expect(alone.layout.pages.map(({ lines }) => lines)).toEqual(daf.layout.pages.slice(2).map(({ lines }) => lines));
    expect((await faultOf(talmudify(book, { chapter: 3 }))).code).toBe('no-such-chapter');
  });

  test('an explicit page break, and a forced line break that is justified', async () => {
    expect(
      (await setCenter('One.\n\n<!-- pagebreak -->\n\nTwo.')).layout.pages.map(({ lines }) => lines[0].text),
    ).toEqual(['One.', 'Two.']);
    const [first, second] = linesIn((await bookOf(config('', 'a b c<!-- linebreak -->d e', ''))).pages[0], 'center');
    expect(first.runs[2].x + first.runs[2].width).toBeCloseTo(first.x + first.width, -1);
    expect(second.runs).toHaveLength(2);
  });

  test('fit scales the type within its bounds, and warns if that is not enough', async () => {
    const fitted = (min) => set(en(300), en(120), en(260), { ...SMALL_PAGE, book: { fit: { min, max: 1 } } });
    const daf = await fitted(0.6);
    expect(daf.layout.pages).toHaveLength(1);
    expect(linesOf(daf, 'center')[0].size).toBeLessThan(10);
    expect(warningsOf(await fitted(0.98))).toMatchObject([{ code: 'does-not-fit' }]);
  });
});

describe('substitutions', () => {
  const substituted = (text, ...substitutions) => setCenter(text, { columns: { center: { substitutions } } });

  test.each([
    ['a -> b', { word: '->', text: '☞' }, 'a ☞ b'],
    ['cat catalog', { word: 'cat', text: 'dog' }, 'dog catalog'],
    ['R. Akiva', { pattern: 'R\\. (\\w+)', text: 'Rabbi $1' }, 'Rabbi Akiva'],
    ['a `Lא` b', { pattern: '^L(.)', text: '$1', inline: true }, 'a א b'],
    ['x', { word: 'x', text: '\\input{y} *z* $1' }, '\\input{y} *z* $1'],
  ])('%s with %j', async (text, rule, expected) => {
    expect(textOf(await substituted(text, rule))).toBe(expected);
  });

  test('can restyle, in one column only', async () => {
    const rule = { word: '&', italic: true, color: '#123456', size: '2em' };
    const [page] = (
      await bookOf(
        config('A & B', '', 'A & B', { fonts: { left: 'EB Garamond' }, columns: { left: { substitutions: [rule] } } }),
      )
    ).pages;
    const [[plain, changed], [, other]] = ['left', 'right'].map((role) => runsOf(linesIn(page, role)));
    expect([fontOf(changed), changed.run.look.color, changed.size]).toEqual([
      'EBGaramond-Italic',
      '#123456',
      2 * plain.size,
    ]);
    expect([fontOf(other), other.run.look.color]).toEqual(['AveriaSerifLibre-Regular', undefined]);
  });

  test('a pattern that would make a backtracking engine hang does not', async () => {
    const text = every(1, 'a '.repeat(20).trim(), () => `${'a'.repeat(60)}!`);
    expect(squeezed(textOf(await substituted(text, { pattern: '(a+)+$', text: 'b' })))).toBe(squeezed(text));
  });

  test('a pattern that is not valid is an error', async () => {
    expect((await faultOf(substituted('a', { pattern: '(a', text: 'b' }))).code).toBe('bad-pattern');
  });
});
