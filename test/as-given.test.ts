import { describe, expect, test } from 'vitest';
import { cutLines, givenPage } from '../golden/given-cases.js';
import { english as en, hebrew as he } from '../golden/texts.js';
import { hasCorpus } from '../scripts/corpus.js';
import { vilnaPages } from '../scripts/vilna-lines.js';
import { talmudify } from '../src/node/index.js';
import { folderWith } from './support/files.js';
import { expectFlush, expectSoundPages } from './support/invariants.js';
import { bookOf, faultOf, linesOf, set, setCenter, warningsOf } from './support/set.js';
import { docx, mark, note, p, r, run } from './support/word.js';

const GIVEN = { lines: 'as_given' };
const bare = (text) => text.replace(/[\s'"‘’“”„׳״]/g, '');
const textsOf = (daf, column = 'center', page = undefined) => linesOf(daf, column, page).map(({ text }) => text);

/** How many lines in a row have each span. */
function stretchesOf(daf, column) {
  const counts = [];
  linesOf(daf, column).forEach(({ x, width }, at, lines) => {
    if (x === lines[at - 1]?.x && width === lines[at - 1].width) counts[counts.length - 1]++;
    else counts.push(1);
  });
  return counts;
}

describe('shapes come from the lines', () => {
  // prettier-ignore
  const SHAPES = {
    'the center widens twice': [[[4, 58], [18, 30]], [[14, 36], [10, 62], [8, 90]], [[4, 58], [30, 30]]],
    'a side takes the foot': [[[4, 58], [26, 30], [6, 118]], [[10, 36], [10, 62]], [[4, 58], [13, 30]]],
    'the sides become halves': [[[4, 58], [14, 30], [9, 58]], [[10, 36]], [[4, 58], [14, 30], [9, 58], [5, 118]]],
    'one side has the whole opening': [[[10, 30]], [[8, 36], [10, 62], [9, 90]], [[4, 118], [23, 30]]],
    'an opening of six lines': [[[6, 58], [20, 30]], [[15, 36]], [[6, 58], [20, 30]]],
    'an empty side': [[], [[14, 62], [8, 90]], [[4, 118], [18, 30]]],
    'one side goes around': [[], [[12, 36], [6, 62], [9, 90]], [[4, 58], [16, 30], [4, 58], [23, 30]]],
    'no center': [[[12, 58]], [], [[12, 58], [7, 118]]],
  };
  test.each(Object.entries(SHAPES))('%s', async (_name, shapes) => {
    const given = shapes.map((stretches, at) => cutLines(he, 100 * at, ...stretches));
    const columns = { center: { size: '1.3em' } };
    const daf = await talmudify(givenPage(...given, { columns }));
    expect(daf.layout.pages).toHaveLength(1);
    ['left', 'center', 'right'].forEach((column, at) => {
      expect(textsOf(daf, column).map(bare)).toEqual(given[at].map(bare));
      expect(stretchesOf(daf, column)).toEqual(shapes[at].map(([count]) => count));
      // No text is interrupted to wait for another.
      const lines = linesOf(daf, column);
      const steps = lines.slice(1).map((line, index) => (line.baseline - lines[index].baseline) / line.leading);
      expect(Math.max(0, ...steps)).toBeLessThan(1.5);
    });
    expectSoundPages(daf.layout);
    expect(warningsOf(daf)).toEqual([]);
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('random lines %i are kept on one page, and none overlap', async (round) => {
    let seed = 7919 * round;
    const random = (most) => (seed = (seed * 48_271) % 2_147_483_647) % most;
    const words = round % 2 ? he : en;
    const stretches = (least) => Array.from({ length: least + random(4) }, () => [1 + random(12), 3 + random(110)]);
    const given = [0, 1, 0].map((least) => cutLines(words, random(300), ...stretches(least)));
    const config = givenPage(...given, round % 3 ? {} : { style: 'vilna', title: 'Ladders' });
    const daf = await talmudify(config);
    expect(daf.layout.pages).toHaveLength(1);
    expect(['left', 'center', 'right'].map((column) => textsOf(daf, column).map(bare))).toEqual(
      given.map((lines) => lines.map(bare)),
    );
    expectSoundPages(daf.layout);
    expectFlush(await bookOf(config));
  });
});

describe('line ends', () => {
  const LINES = ['One who borrows a ladder', 'must bring it back again', 'before the sun has set'];
  test.each(['\n', '<br>', '<br>\n', '\\\n', '  \n', '\n\n', '<!-- linebreak -->'])('%j ends a line', async (end) => {
    expect(textsOf(await setCenter(LINES.join(end), GIVEN))).toEqual(LINES);
  });

  test.each([
    ['a.docx', docx(p(LINES.map((line) => r(line)).join(run('<w:br/>'))))],
    ['b.docx', docx(LINES.map((line) => p(r(line))).join(''))],
    ['a.txt', LINES.join('\r\n')],
    ['a.md', LINES.join('<br>')],
    ['a.html', `<!doctype html><html><body><p>${LINES.join('<br>')}</p></body></html>`],
  ])('%s keeps its lines, justified', async (name, bytes) => {
    const center = `${folderWith({ [name]: bytes })}/${name}`;
    const config = { ...GIVEN, source_text: { Files: { center } } };
    expect(textsOf(await talmudify(config))).toEqual(LINES);
    const [{ parts }] = (await bookOf(config)).pages[0].groups;
    expect(parts.slice(0, 2).map(({ finish }) => finish)).toEqual(['flush', 'flush']);
  });

  test('a line end is a space without the setting', async () => {
    expect(textsOf(await setCenter(LINES.join('\n')))).toEqual([LINES.join(' ')]);
  });

  test('comments that are run in keep their lines', async () => {
    const daf = await set('[^a]: First of all\n\n[^b]: And then more', 'One[^a] and two[^b]', '', {
      ...GIVEN,
      columns: { left: { comments: 'run_in', marks: { style: 'none' } } },
    });
    expect(textsOf(daf, 'left')).toEqual(['First of all', 'And then more']);
  });

  test('a text that begins with a page break skips the first page', async () => {
    const daf = await set('\\newpage\n\naside two', 'page one\n\n\\newpage\n\npage two', '', GIVEN);
    expect([0, 1].map((page) => textsOf(daf, 'left', page))).toEqual([[], ['aside two']]);
  });

  test('a page break begins the next page in each text', async () => {
    const daf = await set('aside one\n\n\\newpage\n\naside two', 'page one\n\n\\newpage\n\npage two', '', GIVEN);
    expect([0, 1].map((page) => [...textsOf(daf, 'left', page), ...textsOf(daf, 'center', page)])).toEqual([
      ['aside one', 'page one'],
      ['aside two', 'page two'],
    ]);
  });
});

test('lines are justified, but not a last line or a catchword', async () => {
  const text = `${cutLines(en, 0, [5, 60]).join('\n')}\nand so it ends.\n\n${cutLines(en, 90, [2, 60]).join('\n')}\nnext`;
  const { pages } = await bookOf({ ...givenPage([], [text], []), book: { catchwords: true } });
  const lines = pages[0].groups.find(({ role }) => role === 'text').parts.flatMap((part) => part.lines);
  const reaches = lines.map(({ runs, x, width }) => [runs[0].x - x, x + width - runs.at(-1).x - runs.at(-1).width]);
  const full = [true, true];
  expect(reaches.map((ends) => ends.map((gap) => gap < 50))).toEqual([
    ...Array(5).fill(full),
    [true, false],
    full,
    full,
    [false, true],
  ]);
});

test('labels, notes, lists and rules are set', async () => {
  const center = `${cutLines(en, 0, [4, 40]).join('\n')} \`a note\`\n\n---\n\n- one item\n- another`;
  const daf = await set(cutLines(en, 50, [4, 55], [9, 30]).join('\n'), center, '', {
    ...GIVEN,
    columns: { left: { label: 'Gloss' } },
  });
  const [{ notes, furniture }] = daf.layout.pages;
  expect([...notes, ...furniture].map(({ text }) => text)).toEqual(['a note', 'Gloss']);
  expect(textsOf(daf).slice(4).map(bare)).toEqual(['•oneitem', '•another']);
  expectSoundPages(daf.layout);
});

test('a short line under an enlarged word leaves a window', async () => {
  const long = Array(3).fill('the day when they were lent to them, and');
  const given = ['Borrowers of ladders must return them', 'before the sun has set on', ...long].join('\n');
  const indentOf = async (enlarge_first_word) => {
    const [first, second] = linesOf(
      await setCenter(given, { ...GIVEN, columns: { center: { enlarge_first_word } } }),
      'center',
    );
    return second.x - first.x;
  };
  expect(await indentOf(false)).toBe(0);
  expect(await indentOf(true)).toBeGreaterThan(20);
});

test('each chapter is a page, on small paper too', async () => {
  const given = [0, 200].map((start) => cutLines(en, start, [30, 60]));
  const chapters = given.map((lines) => ({ source_text: { Text: { center: lines.join('\n') } } }));
  const daf = await talmudify({ ...GIVEN, chapters, page: { paper_size: 'A6' } });
  expect(daf.layout.pages.map((_, page) => textsOf(daf, 'center', page).map(bare))).toEqual(
    given.map((lines) => lines.map(bare)),
  );
  expectSoundPages(daf.layout);
});

describe('texts whose lines we break', () => {
  const letters = (text) => text.replace(/\P{L}/gu, '');
  const PLACES = ['left', 'center', 'right', 'beside', 'foot', 'outer_margin', 'inner_margin'];

  test.each(Array.from({ length: 16 }, (_, at) => at + 1))(
    'random page %i loses no word and no line',
    async (round) => {
      let seed = 104_729 * round;
      const random = (most) => (seed = (seed * 48_271) % 2_147_483_647) % most;
      const words = round % 2 ? he : en;
      const [texts, columns] = [{}, {}];
      for (const name of ['left', 'center', 'right', 'fourth', 'fifth']) {
        const isUsual = PLACES.includes(name);
        const isGiven = isUsual && (name === PLACES[round % 3] || random(3) === 0);
        if (!isGiven && random(4) === 0) continue;
        const stretches = Array.from({ length: 1 + random(3) }, () => [3 + random(12), 30 * (1 + random(3))]);
        texts[name] = isGiven ? cutLines(words, random(300), ...stretches).join('\n') : words(5 + random(500));
        columns[name] = {
          lines: isGiven ? 'as_given' : 'free',
          ...(!isUsual && { place: PLACES[random(7)], label: name }),
        };
      }
      const daf = await talmudify({ source_text: { Text: texts }, columns });
      for (const [name, text] of Object.entries(texts)) {
        if (columns[name].lines === 'free') expect(letters(textsOf(daf, name).join(''))).toBe(letters(text));
        else expect(textsOf(daf, name, 0).map(bare)).toEqual(text.split('\n').map(bare));
      }
      expectSoundPages(daf.layout);
    },
  );

  test('a side wraps around a given center, in one file', async () => {
    const center = cutLines(en, 0, [8, 36]);
    const side = cutLines(en, 100, [60, 20]).join('\n');
    const folder = folderWith({ 'a.md': `# Left: Gloss\n\n${side}\n\n# Center\n\n${center.join('\n')}` });
    const daf = await talmudify({ source_text: { File: `${folder}/a.md` }, columns: { center: GIVEN } });
    expect(textsOf(daf).map(bare)).toEqual(center.map(bare));
    const widths = linesOf(daf, 'gloss').map(({ width }) => width);
    expect(widths.length).toBeLessThan(40);
    expect([widths[0], widths.at(-1)].map((width) => width > 2 * Math.min(...widths))).toEqual([true, true]);
    expectSoundPages(daf.layout);
  });

  test("a Word file's notes are broken beside its lines", async () => {
    const lines = cutLines(en, 0, [8, 45]);
    const body = p(lines.map((line) => r(line)).join(run('<w:br/>')) + mark('footnote', 2));
    const folder = folderWith({ 'a.docx': docx(body, { footnotes: note('footnote', 2, p(r(en(90)))) }) });
    const daf = await talmudify({ ...GIVEN, source_text: { File: `${folder}/a.docx` } });
    expect(textsOf(daf).map(letters)).toEqual(lines.map(letters));
    expect(textsOf(daf, 'footnotes').length).toBeGreaterThan(1);
    expect(letters(textsOf(daf, 'footnotes').join(''))).toBe(letters(en(90)));
    expect(warningsOf(daf)).toEqual([]);
    expectSoundPages(daf.layout);
  });

  test("a footnote stands on its anchor's page", async () => {
    const text = 'One[^a] line\n\n\\newpage\n\nTwo[^b] lines\n\n[^a]: First note.\n\n[^b]: Second note.';
    const { layout } = await setCenter(text, GIVEN);
    const feet = layout.pages.map(({ lines }) => lines.filter(({ place }) => place === 'foot'));
    expect(feet.map((lines) => lines.map(({ text }) => letters(text)))).toEqual([['Firstnote'], ['Secondnote']]);
  });

  test('one that is a little too long is made smaller, and one that is far too long runs over', async () => {
    const center = cutLines(en, 0, [20, 45]).join('\n');
    const [near, far] = await Promise.all(
      [1000, 2500].map((count) => set('', center, en(count), { columns: { center: GIVEN } })),
    );
    expect([near.layout.pages.length, warningsOf(near)]).toEqual([1, []]);
    expect(linesOf(near, 'right')[0].leading).toBeLessThan(linesOf(far, 'right')[0].leading);
    expect(warningsOf(far)).toMatchObject([{ code: 'does-not-fit' }]);
    expect(letters(textsOf(far, 'right').join(''))).toBe(letters(en(2500)));
  });
});

describe('what cannot be set so', () => {
  test.each([
    [70, 25],
    [100, 26],
    [300, 29],
  ])('a line of %i characters among those of 50 is named, and can be read', async (length, count) => {
    const lines = cutLines(en, 0, [12, 50], [1, length], [12, 50]);
    const daf = await talmudify(givenPage([], lines, []));
    expect(warningsOf(daf)).toMatchObject([{ code: 'does-not-fit', line: 13 }]);
    expect(textsOf(daf)).toHaveLength(count);
    expect(bare(textsOf(daf).join(''))).toBe(bare(lines.join('')));
  });

  test('tiny type is reported', async () => {
    const daf = await setCenter(cutLines(en, 0, [2, 400]).join('\n'), GIVEN);
    expect(warningsOf(daf)).toMatchObject([{ code: 'tiny-type' }]);
  });

  test.each([
    ['prose with no line ends', en(900).replace(/\s+/g, ' ')],
    ['too many lines', 'a word\n'.repeat(500)],
    ['a picture', 'One line\n\n![A tree](examples/handout/tree.png)'],
  ])('%s is an error', async (_name, text) => {
    expect(await faultOf(setCenter(text, GIVEN))).toMatchObject({
      code: 'impossible-geometry',
      line: expect.any(Number),
    });
  });
});

test.skipIf(!hasCorpus)('Berakhot 2a has the shapes of the Vilna page', async () => {
  const { config, lines } = vilnaPages().find(({ name }) => name === 'Berakhot-2');
  const daf = await talmudify(config);
  expect(textsOf(daf).map(bare)).toEqual(lines.center.map(bare));
  expect(['left', 'center', 'right'].map((column) => stretchesOf(daf, column).slice(-2))).toEqual([
    [49, 10],
    [32, 3],
    [2, 46],
  ]);
  expectSoundPages(daf.layout);
});
