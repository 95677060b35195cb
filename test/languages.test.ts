import createHyphenator from 'hyphen';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { english as en, french, german, greek, russian } from '../golden/texts.js';
import { FONT_FILES } from '../golden/cases.js';
import { loadPatterns } from '../src/shaping/hyphenation/hyphenator.js';
import { PATTERNS } from '../src/shaping/hyphenation/patterns.js';
import { PlainWords } from '../src/shaping/words/plain-word.js';
import { bookOf, centerLines, config, inAll, setCenter, warningsOf } from './support/set.js';

afterEach(() => vi.restoreAllMocks());

const itemsOf = async (text, rest) => (await bookOf(config('', text, '', rest))).pages[0].groups[0].parts[0].items;
const divided = async (text, column = {}) =>
  (await itemsOf(text, inAll(column))).map((item) => (item.kind === 'hyphen' ? '-' : item.text)).join('');

test.each([
  ['hyphenation wanted', {}, 'hy-phen-ation wanted'],
  ['Leiterwagen Rückgabe', { language: 'de' }, 'Lei-ter-wa-gen Rück-ga-be'],
  ['Leiterwagen', { language: 'German' }, 'Lei-ter-wa-gen'],
  ['naturellement', { language: 'fr-CA' }, 'na-tu-rel-le-ment'],
  ['Hyphenation table', { hyphenation_exceptions: ['hyph-enation', 'table'] }, 'Hyph-enation table'],
  ['hyphenation', { hyphenate: false }, 'hyphenation'],
  ['והמשתמשים', { language: 'hebrew' }, 'והמשתמשים'],
])('%s with %j divides as %s', async (text, column, expected) => {
  expect(await divided(text, column)).toBe(expected);
});

test.each([
  ['en-us', en, 3],
  ['de-1996', german, 2],
  ['fr', french, 3],
  ['el-monoton', greek, 2],
  ['ru', russian, 2],
])('the %s points are those that the package finds, within the minimums', async (name, text, after) => {
  const theirs = createHyphenator(structuredClone((await PATTERNS[name]()).default), {
    hyphenChar: '-',
    minWordLength: 4,
  });
  const ours = await loadPatterns(name);
  for (const word of new Set(
    text(1000)
      .toLowerCase()
      .match(/\p{L}+/gu),
  )) {
    const points = [...theirs(word).matchAll(/-/g)].map(({ index }, count) => index - count);
    expect(ours(word), word).toEqual(points.filter((at) => at >= 2 && word.length - at >= after));
  }
});

test('every listed language loads', async () => {
  for (const name of Object.keys(PATTERNS)) expect((await loadPatterns(name))('abracadabra')).toBeInstanceOf(Array);
});

test('a language with no patterns warns', async () => {
  expect(warningsOf(await setCenter('Jambo', inAll({ language: 'sw' })))).toMatchObject([{ code: 'no-patterns' }]);
});

test('the language selects shaping', async () => {
  const glyphs = async (language) => (await centerLines('fil', inAll({ language })))[0].runs[0].run.shaped.glyphs;
  expect(await glyphs('turkish')).not.toEqual(await glyphs('english'));
});

test('Arabic is joined', async () => {
  const [{ runs }] = await centerLines('سلم س', { fonts: { center: FONT_FILES.arabic } });
  const ids = ({ run }) => run.shaped.glyphs.filter((_, at) => at % 5 === 0);
  expect(runs[0].x).toBeGreaterThan(runs[1].x);
  expect(ids(runs[0])).not.toContain(ids(runs[1])[0]);
});

test('the short cut for plain words gives what the general builder gives', async () => {
  const piece = fc.constantFrom(
    ...'abcdefinorst אבגשלם  .,:"\'()-–/1־׃é',
    'ation',
    'inter',
    '\u05b8',
    '\u0596',
    '\u0301',
    '\u2011',
    'ḥ',
    ...'\u05b4\u05b9\u05bd\u0597\u05c4\u0307\ufb1d\ufb1e\ufb21ʿ♥',
    'ל\u05b7\u05b4',
    '*',
  );
  const texts = fc
    .sample(fc.array(piece, { minLength: 20, maxLength: 200, size: 'max' }), { seed: 5, numRuns: 120 })
    .map((pieces) => `${pieces.join('')} a`);
  const describeAll = async () => {
    const all = [];
    for (const text of texts) {
      const [page] = (await bookOf(config(text, `א${text}`, `א${text}`))).pages;
      const paragraphs = page.groups.flatMap(({ parts }) => parts);
      const describeItem = ({ kind, text: own, drawn, cost, advance, look }) =>
        [kind, own, drawn, cost, advance, look?.font.name, look?.scale, look?.level].join();
      all.push(paragraphs.map(({ items, offsets }) => [offsets, items.map(describeItem)]));
    }
    return all;
  };
  const fast = await describeAll();
  vi.spyOn(PlainWords.prototype, 'build').mockReturnValue(undefined);
  expect(fast).toEqual(await describeAll());
});
