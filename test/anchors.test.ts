import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { english as en, hebrew as he } from '../golden/texts.js';
import { flowFigures } from '../scripts/flow.js';
import { talmudify } from '../src/node/index.js';
import { matchLemmas } from '../src/text/anchors/lemma-match.js';
import { expectSoundPages } from './support/invariants.js';
import { linksIn } from './support/pdf.js';
import {
  bookOf,
  faultOf,
  faultsOf,
  linesIn,
  linesOf,
  runsOf,
  SMALL_PAGE,
  squeezed,
  textOf,
  warningsOf,
} from './support/set.js';

const configOf = (texts, columns = {}, rest = {}) => ({ source_text: { Text: texts }, columns, ...rest });
const make = (...given) => talmudify(configOf(...given));
const wordingOf = (daf, name, page) => linesOf(daf, name, page).map(({ text }) => text.replaceAll('\u202f', ' '));
const range = (length) => Array.from({ length }, (_, index) => index);
const MARGINS = { top: 36, bottom: 36 };

/** The pages of the words `Aid` and `Cid`, which stand at an anchor and open its comment. */
function delaysOf({ layout }) {
  const pages = new Map();
  layout.pages.forEach(({ lines }, page) => {
    for (const { text } of lines) for (const [word] of text.matchAll(/\b[AC]\d+x/g)) pages.set(word, page);
  });
  return [...pages].filter(([word]) => word[0] === 'A').map(([word, page]) => pages.get(`C${word.slice(1)}`) - page);
}
const anchor = (id) => `A${id}x[^${id}]`;
const comment = (id, text) => `[^${id}]: C${id}x ${text}`;

describe('footnotes', () => {
  test('go to a smaller band under a rule, and the text goes on after them', async () => {
    const center = 'One[^1] two[^n].\n\n[^n]: Second\nnote.\n\n    More of it.\n\nThree.\n\n[^1]: First.';
    const daf = await make({ center });
    expect(wordingOf(daf, 'center')).toEqual(['One1 two2.', 'Three.']);
    expect(wordingOf(daf, 'footnotes')).toEqual(['1 First.', '2 Second note.', 'More of it.']);
    expect(linesOf(daf, 'footnotes')[0].size).toBeLessThan(0.9 * linesOf(daf, 'center')[0].size);
    expect((await bookOf(configOf({ center }))).pages[0].rules).toHaveLength(1);
    expect(warningsOf(daf)).toEqual([]);
  });

  test('each text has its own ids, band and form of mark, under the declared bands', async () => {
    const own = (name) => `${name}[^1]\n\n[^1]: On ${name}.`;
    const daf = await make({ center: own('C'), left: own('L'), band: own('B') }, { band: { place: 'foot' } });
    const bands = ['band', 'footnotes', 'left_footnotes', 'band_footnotes'];
    expect(bands.flatMap((name) => wordingOf(daf, name))).toEqual(['B[1]', '1 On C.', '(1) On L.', '[1] On B.']);
    const heights = bands.map((name) => linesOf(daf, name)[0].baseline);
    expect(heights).toEqual(heights.toSorted((a, b) => a - b));
  });

  test("a footnote's id may be that of a comment elsewhere", async () => {
    const daf = await make({ center: 'x[^1]', left: '[^1]: Comment.', right: 'y[^1]\n\n[^1]: Note.' });
    expect([textOf(daf, 'left'), wordingOf(daf, 'right_footnotes')]).toEqual(['Comment.', ['1 Note.']]);
  });

  test('one may be referred to twice, also from itself, and may have its own', async () => {
    const daf = await make({ center: 'a[^x] b[^z] c[^x]\n\n[^x]: X[^y] X[^x]\n\n[^y]: Y\n\n[^z]: Z' });
    expect([textOf(daf), wordingOf(daf, 'footnotes')]).toEqual(['a1 b3 c1', ['1 X2 X1', '2 Y', '3 Z']]);
    expect(await linksIn(daf.pdf)).toHaveLength(8);
  });

  test('one that is only an address is printed', async () => {
    const daf = await make({ center: 'a[^1]\n\n[^1]: https://example.org/a' });
    expect(wordingOf(daf, 'footnotes')).toEqual(['1 https://example.org/a']);
  });

  test.each([[undefined], ['outer_margin']])('are styled under their name, with the place %s', async (place) => {
    const daf = await make(
      { center: 'a[^1]\n\n[^1]: Note.' },
      { footnotes: { place, size: 7, marks: { style: 'symbols' } } },
    );
    expect(linesOf(daf, 'footnotes')).toMatchObject([{ text: '*\u202fNote.', place: place ?? 'foot' }]);
    expect(linesOf(daf, 'footnotes')[0].size).toBeCloseTo(7, 1);
  });

  test("have their host's font", async () => {
    const given = configOf({ center: 'a[^1]\n\n[^1]: Note.' }, {}, { fonts: { center: 'Averia Serif Libre' } });
    const runs = runsOf(linesIn((await bookOf(given)).pages[0], 'footnotes'));
    expect(new Set(runs.map(({ run }) => run.look.font.name))).toEqual(new Set(['AveriaSerifLibre-Regular']));
  });

  test('a long chain of them needs no deep stack', async () => {
    const notes = range(6000).map((id) => `[^${id}]: n${id < 5999 ? `[^${id + 1}]` : ''}`);
    const center = `a[^0]\n\n${notes.join('\n\n')}\n\n[^self]: b[^self]`;
    expect(await faultOf(make({ center }))).toMatchObject({ code: 'anchor-cycle', line: 12003 });
  });
});

describe('notes on notes', () => {
  test('stand in the order in which a reader comes to them', async () => {
    const daf = await make({
      center: 'x[^a] y[^c]',
      left: '[^e]: E.\n\n[^a]: A[^b] A[^d].',
      right: '[^c]: C.\n\n[^d]: D.\n\n[^b]: B[^e].',
    });
    expect([textOf(daf, 'left'), textOf(daf, 'right')]).toEqual(['A A. E.', 'B. D. C.']);
  });

  test('a comment in the center follows the paragraph that leads to it', async () => {
    const daf = await make({ center: 'One[^a].\n\nTwo.\n\n[^b]: Reply.\n\nThree.', left: '[^a]: Query[^b].' });
    expect(wordingOf(daf, 'center')).toEqual(['One.', 'Reply.', 'Two.', 'Three.']);
  });

  test('an anchor with no comment of its own is printed as typed', async () => {
    const daf = await make({ center: 'x[^a]', left: '[^a]: See[^a] and[^b].', right: 'Also[^a].' });
    expect([textOf(daf, 'left'), textOf(daf, 'right')]).toEqual(['See[^a] and[^b].', 'Also[^a].']);
    expect(warningsOf(daf).map(({ code }) => code)).toEqual(Array(3).fill('stray-anchor'));
  });

  test('a cycle and a doubled anchor are errors', async () => {
    const cycle = { center: 'x', left: '[^tail]: T.\n\n[^a]: A[^b]', right: '[^b]: B[^tail][^a]' };
    const fault = await faultOf(make(cycle));
    expect([fault.code, fault.message]).toEqual(['anchor-cycle', expect.stringMatching(/\[\^b]:.*\[\^a]:/)]);
    const doubled = await faultsOf(make({ center: 'x', left: 'a[^1]\nb[^1]', right: '[^1]: B' }));
    expect(doubled).toMatchObject([{ code: 'doubled-id', line: 2 }]);
  });

  const host = (ids, gap) => ids.map((id) => `${en(gap, id * 7)} ${anchor(id)}`).join(' ');
  const notes = (ids, words) => ids.map((id) => comment(id, en(words + ((id * 13) % words), id))).join('\n\n');
  const [ids, more] = [range(60), range(60).map((id) => id + 100)];
  const withNotes = (words) =>
    ids.map((id) => comment(id, `${en(words, id)} ${anchor(id + 100)} ${en(9)}`)).join('\n\n');
  const band = { band: { place: 'foot', band_columns: 2 } };
  test.each([
    ['footnotes of the center', { center: `${host(ids, 40)}\n\n${notes(ids, 15)}` }],
    ['footnotes of an unanchored text', { center: en(900), left: `${host(ids, 30)}\n\n${notes(ids, 12)}` }],
    ['footnotes of a commentary', { center: host(ids, 25), left: `${withNotes(30)}\n\n${notes(more, 12)}` }],
    ['footnotes of a band', { center: host(ids, 25), band: `${withNotes(30)}\n\n${notes(more, 12)}` }, band],
    ['footnotes of footnotes', { center: `${host(ids, 30)}\n\n${withNotes(15)}\n\n${notes(more, 10)}` }],
    ['notes on a commentary', { center: host(ids, 25), left: withNotes(30), right: notes(more, 20) }],
    ['notes on a band', { center: host(ids, 25), band: withNotes(30), right: notes(more, 20) }, band],
    ['a center of comments', { left: host(ids, 25), center: notes(ids, 20) }],
    [
      'comments in the center',
      { center: `${ids.map((id) => host([id], 25)).join('\n\n')}\n\n${notes(more, 10)}`, left: withNotes(25) },
    ],
    [
      'one band for two texts',
      { center: host(ids, 25), left: host(more, 20), band: notes([...ids, ...more], 10) },
      band,
    ],
    [
      'footnotes of a translation',
      {
        center: ids.map((id) => he(20, id)).join('\n\n'),
        en: `${ids.map((id) => host([id], 30)).join('\n\n')}\n\n${notes(ids, 10)}`,
      },
      { en: { place: 'beside' } },
    ],
  ])("%s begin on their anchors' pages, which are full", async (_name, texts, columns = {}) => {
    const daf = await make(texts, columns, SMALL_PAGE);
    const delays = delaysOf(daf);
    expect(delays.length).toBeGreaterThanOrEqual(60);
    expect(delays.filter((delay) => delay !== 0)).toEqual([]);
    expect(daf.layout.pages.length).toBeGreaterThan(4);
    expect(flowFigures(daf.layout, MARGINS).fill).toBeGreaterThan(0.9);
    expect(warningsOf(daf)).toEqual([]);
    expectSoundPages(daf.layout);
  });

  test('in any tangle, every word is set, and no comment before its anchor', async () => {
    const names = ['center', 'left', 'right', 'band', 'edge'];
    const columns = { ...band, edge: { place: 'outer_margin' } };
    const note = fc.record({
      host: fc.nat(),
      text: fc.constantFrom(...names),
      words: fc.constantFrom(2, 8, 20, 50, 300),
    });
    const holds = async (all, restart) => {
      const passages = [...['center', 'center', 'center', 'left'].map((text) => ({ text, words: 80 })), ...all].map(
        (each, id) => ({ ...each, source: id < 4 ? en(each.words) : comment(id, en(each.words, id)) }),
      );
      for (const [id, each] of passages.entries()) {
        if (id >= 4) passages[each.host % id].source += ` ${anchor(id)} ${en(12)}`;
      }
      const texts = Object.fromEntries(
        names.map((name) => [
          name,
          passages
            .filter(({ text }) => text === name)
            .map(({ source }) => source)
            .join('\n\n'),
        ]),
      );
      const daf = await make(texts, { ...columns, footnotes: { marks: { restart } } }, { page: { paper_size: 'B5' } });
      expect(delaysOf(daf).filter((delay) => delay >= 0)).toHaveLength(all.length);
      const letters = (text) => text.replace(/[^a-z]/gi, '').length;
      const printed = daf.layout.pages.flatMap(({ lines }) => lines.map(({ text }) => text));
      expect(letters(printed.join(''))).toBe(letters(Object.values(texts).join('')));
      expectSoundPages(daf.layout);
    };
    const property = fc.asyncProperty(
      fc.array(note, { minLength: 15, maxLength: 40 }),
      fc.constantFrom('page', 'chapter'),
      holds,
    );
    await fc.assert(property, { seed: 15, numRuns: 25, endOnFailure: true });
  });
});

describe('texts with no ids', () => {
  test('a text beside the center keeps step by paragraphs, with no marks or anchors', async () => {
    const center = range(30).map((id) => `A${id}x ${en(10 + ((id * 17) % 40))}`);
    const beside = range(30).map((id) => `C${id}x ${en(id < 15 ? 70 : 10)}`);
    const columns = { en: { place: 'beside', marks: { style: 'numbers' } } };
    const daf = await make({ center: center.join('\n\n'), en: beside.join('\n\n') }, columns, SMALL_PAGE);
    expect(delaysOf(daf)).toEqual(Array(30).fill(0));
    expect(wordingOf(daf, 'en').filter((line) => /^C\d+x/.test(line))).toHaveLength(30);
    expect(daf.layout.pages.flatMap(({ anchors }) => anchors)).toEqual([]);
  });

  test('a spread text has its share of each page', async () => {
    const daf = await make({ center: en(2400), left: en(500) }, { left: { anchors: 'spread' } }, SMALL_PAGE);
    const share = (name, page) =>
      squeezed(wordingOf(daf, name, page).join('')).length / squeezed(textOf(daf, name)).length;
    expect(daf.layout.pages.length).toBeGreaterThan(4);
    for (const page of daf.layout.pages.keys())
      expect(Math.abs(share('left', page) - share('center', page))).toBeLessThan(0.04);
    expect(squeezed(textOf(daf, 'left'))).toBe(squeezed(en(500)).replaceAll("'", '’'));
    expect(warningsOf(daf)).toEqual([]);
  });

  test('comments are tied by their opening words, and one that is not found is reported', async () => {
    const left = [
      '**who borrows** With leave.',
      '*A LADDER, etc.* Or a stool.',
      '    Or a chair.',
      'Nothing of the kind – stays here.',
      'a ladder – Again.',
      'must return it whole and sound',
      '“Evening” is dusk.',
    ].join('\n\n');
    const center = 'One who borrows a ladder must return it before evening.';
    const daf = await make({ center, left }, { left: { anchors: 'lemma', marks: { style: 'numbers' } } });
    expect(textOf(daf)).toBe('One who1 borrows a2,3 ladder must4 return it before evening5.');
    expect(textOf(daf, 'left')).toMatch(/stool\. Or a chair\. Nothing of the kind – stays here\. 3/);
    expect(warningsOf(daf)).toMatchObject([{ code: 'lemma-not-found', line: 7 }]);
  });

  test("comments tied by lemma begin on their words' pages", async () => {
    const center = range(50)
      .map((id) => `${en(30, id)} A${id}x`)
      .join(' ');
    const left = range(50)
      .map((id) => `**A${id}x** ${en(id < 25 ? 60 : 5)}`)
      .join('\n\n');
    const daf = await make({ center, left }, { left: { anchors: 'lemma' } }, SMALL_PAGE);
    expect(flowFigures(daf.layout, MARGINS)).toMatchObject({ comments: 50, onPage: 50 });
  });

  const found = (source, ...lemmas) =>
    matchLemmas(
      [source],
      lemmas.map((text) => ({ text })),
    ).map((match) => match?.start);
  test.each([
    ['vowels, accents and maqaf', 'הוא לקח אֶת־הַסֻּלָּ֖ם שלו', 'את הסולם', 8],
    ['a prefix', 'הוא עלה בסולם שלו', 'הסולם', 8],
    ['a word cut short', 'וכך אמר רבי שמעון', "ר' שמעון", 8],
    ['initials', 'וכך היה אמר רבי שמעון', 'א"ר שמעון', 8],
    ['initials in the source', 'וכך היה א"ר שמעון', 'אמר רבי שמעון', 8],
    ['words left out', 'וכך היה השואל סולם מחברו חייב', "השואל וכו' חייב", 8],
    ['case and accents', 'Il est: Été déjà', 'ete deja…', 8],
    ['no likeness', 'הוא עלה בסולם שלו', 'הדלי', undefined],
  ])('lemmas: %s', (_name, source, lemma, start) => expect(found(source, lemma)).toEqual([start]));

  test('a match far ahead does not carry off the later ones', () => {
    const source = `pot lid ladle spoon ${en(3000)} zinc`;
    expect(found(source, 'pot', 'zinc', 'lid', 'ladle', 'spoon')).toEqual([0, undefined, 4, 8, 14]);
  });

  test('a common word is found in its turn, far into a long text', () => {
    const source = range(500)
      .map((id) => `word${id} and so`)
      .join(' ');
    const at = source.indexOf('word400');
    expect(found(source, 'word400', 'and', 'so', 'word401')).toEqual([at, at + 8, at + 12, at + 15]);
  });
});

describe('marks', () => {
  test('differ in any number of texts, and link whatever the texts are named', async () => {
    const names = range(12).map((id) => `רשי_${id}`);
    const texts = Object.fromEntries(names.map((name, id) => [name, `[^${id}]: Note.`]));
    const columns = Object.fromEntries(names.map((name) => [name, { place: 'foot', marks: { style: 'numbers' } }]));
    columns[names[3]].marks.brackets = 'round';
    const daf = await make({ center: names.map((_, id) => `x[^${id}]`).join(' '), ...texts }, columns);
    expect(textOf(daf)).toBe('x1 x[1] x1) x(1) x{1} x1a x(1a) x[1a] x1a) x{1a} x1b x(1b)');
    const targets = (await linksIn(daf.pdf)).map(({ dest }) => dest);
    expect(new Set(targets.filter((name) => /^[\w-]+$/.test(name))).size).toBe(24);
  });

  test('that differ in color keep their form', async () => {
    const columns = { left: { marks: { style: 'numbers', color: 'red' } }, right: { marks: { style: 'numbers' } } };
    expect(textOf(await make({ center: 'x[^a] y[^b]', left: '[^a]: A', right: '[^b]: B' }, columns))).toBe('x1 y1');
  });

  test.each([
    ['center', 'left', 30],
    ['center', 'left', 2],
    ['left', 'left_footnotes', 20],
  ])('in %s for %s, %i words apart, begin again on each page', async (host, name, gap) => {
    const ids = range(gap === 2 ? 500 : 120);
    const anchored = ids.map((id) => `${en(gap, id)} ${anchor(id)}`).join(' ');
    const comments = ids.map((id) => comment(id, en(gap))).join('\n\n');
    const texts =
      host === 'center'
        ? { center: anchored, left: comments }
        : { center: en(300), left: `${anchored}\n\n${comments}` };
    const daf = await make(texts, { [name]: { marks: { style: 'numbers', restart: 'page' } } }, SMALL_PAGE);
    expect(daf.layout.pages.length).toBeGreaterThan(3);
    const seen = [...daf.layout.pages.keys()].flatMap((page) => {
      const anchors = [
        ...wordingOf(daf, host, page)
          .join(' ')
          .matchAll(/A(\d+)x(\d+)/g),
      ];
      const starts = [
        ...wordingOf(daf, name, page)
          .join(' ')
          .matchAll(/(\d+) C(\d+)x/g),
      ];
      expect(anchors.map(([, , number]) => Number(number))).toEqual(anchors.map((_, index) => index + 1));
      expect(starts.map(([, number, id]) => [id, number])).toEqual(anchors.map(([, id, number]) => [id, number]));
      return anchors.map(([, id]) => Number(id));
    });
    expect(seen).toEqual(ids);
  });

  test('where they begin again on each page, a footnote is set at each of its anchors', async () => {
    const center = 'a[^1] b[^2]\n\n<!-- pagebreak -->\n\nc[^2]\n\n[^1]: One.\n\n[^2]: Two.';
    const daf = await make({ center }, { footnotes: { marks: { restart: 'page' } } });
    expect([wordingOf(daf, 'center', 1), wordingOf(daf, 'footnotes', 1)]).toEqual([['c1'], ['1 Two.']]);
  });
});
