import { describe, expect, test } from 'vitest';
import { hebrew as he } from '../golden/texts.js';
import { talmudifySefaria } from '../src/node/index.js';
import { chapterInWords } from '../src/text/sefaria/talmud-chapters.js';
import { folderWith } from './support/files.js';
import { sefariaCommentary, sefariaText } from './support/samples.js';
import { bookOf, furnitureOf, linesIn, linesOf, runsOf, textOf, warningsOf } from './support/set.js';

/** Each text is a list of amudim from 2a. */
function request({ text = [['אחד שנים']], inner, outer, beside, outerTitle = 'Tosafot', ...rest }) {
  const comments = (amudim) => [[], [], ...amudim.map((amud) => [amud])];
  const files = {
    text: sefariaText([[], [], ...text]),
    ...(inner && { inner: sefariaCommentary(comments(inner)) }),
    ...(outer && { outer: sefariaCommentary(comments(outer), { title: `${outerTitle} on Sulamot` }) }),
    ...(beside && { beside: sefariaText([[], [], ...beside]) }),
  };
  const folder = folderWith(files);
  const { beside: translation, ...paths } = Object.fromEntries(
    Object.keys(files).map((name) => [name, `${folder}/${name}`]),
  );
  return { ...paths, ...(translation && { beside: [translation] }), ...rest };
}
const set = (texts, config = {}) => talmudifySefaria(request(texts), config);
const firstPage = async (texts, config = {}) => (await bookOf(config, request(texts))).pages[0];
const textsOf = (daf, column) => linesOf(daf, column).map(({ text }) => text);
const headsOf = (daf) => furnitureOf(daf, 'head').map((head) => head.trim().split(/\u2003+/));

/** The size of each word, as a multiple of the size of `usual`. */
async function scales(texts, column, usual, config = {}) {
  const runs = runsOf(linesIn(await firstPage(texts, config), column)).map(({ run }) => run);
  const sizeOf = (word) => runs.find(({ text }) => text.includes(word)).look.scale;
  return (word) => Math.round((100 * sizeOf(word)) / sizeOf(usual)) / 100;
}

describe('the head', () => {
  const text = [['אחד שנים'], ['שלשה:', 'הדרן עלך השואל', 'ארבעה'], ['חמשה:', 'הֲדַרַן עֲלָךְ שְׁנַיִם'], ['ששה']];

  test('has the chapter that the next hadran names, and the later of two on a page', async () => {
    expect(headsOf(await set({ text }))).toEqual([
      ['השואל', 'פרק ראשון', 'סולמות'],
      ['שנים', 'פרק שני', 'סולמות'],
      ['שנים', 'פרק שני', 'סולמות'],
      ['פרק שלישי', 'סולמות'],
    ]);
  });

  test('counts chapters outside the range, but not in a file that lacks the beginning', async () => {
    expect(headsOf(await set({ text, range: '3a' }))).toEqual([['שנים', 'פרק שני', 'סולמות']]);
    expect(headsOf(await set({ text: [[], [], text[2]] }))).toEqual([['שנים', 'סולמות']]);
  });

  test("can be the user's", async () => {
    const sizeOf = (daf) => daf.layout.pages[0].furniture.find(({ role }) => role === 'head').size;
    const own = await set({ text }, { book: { running_head: '{chapter_number}', head_scale: 1 } });
    expect(headsOf(own)[0]).toEqual(['פרק ראשון']);
    expect(sizeOf(await set({ text })) / sizeOf(own)).toBeCloseTo(1.3);
  });

  test.each([
    [10, 'עשירי'],
    [11, 'אחד עשר'],
    [20, 'עשרים'],
    [24, 'עשרים וארבעה'],
  ])('spells chapter %i', (number, words) => expect(chapterInWords(number)).toBe(`פרק ${words}`));
});

describe('the box', () => {
  test.each([
    ['אחד שנים', {}, 'אחד', 'שנים'],
    ['מתני׳ <big><strong>אֶחָד</strong></big> שנים', {}, 'אֶחָד', 'שנים'],
    ['אחד שנים', { first_word: false }, 'סולמות', 'אחד שנים'],
    ['אחד שנים', { title: 'שלי' }, 'שלי', 'אחד שנים'],
  ])('of %s with %j', async (words, title, boxed, rest) => {
    const daf = await set({ text: [[words]] }, { title });
    expect([furnitureOf(daf, 'title')[0], textOf(daf)]).toEqual([boxed, rest]);
  });

  test('is ornamented, or has two ruled frames', async () => {
    expect((await firstPage({})).rules.length).toBeGreaterThan(100);
    expect((await firstPage({}, { title: { ornament: false } })).rules).toHaveLength(8);
  });
});

describe('the center', () => {
  const text = [['אחד שנים:', 'גְּמָ׳ שלשה גמרא:', 'הדרן עלך אחד', 'מתני׳ ארבעה חמשה']];

  test("has large signs, and a later chapter's first word large", async () => {
    expect(['גְּמָ', 'גמרא', 'מתני', 'ארבעה', 'חמשה'].map(await scales({ text }, 'center', 'שנים'))).toEqual([
      1.3, 1, 1.3, 1.3, 1,
    ]);
    const small = await scales({ text }, 'center', 'שנים', { columns: { center: { enlarge_first_word: false } } });
    expect(['גְּמָ', 'ארבעה'].map(small)).toEqual([1, 1]);
  });

  test('is 40.5% of the block, with sides of 26% and of 0.9 of its leading', async () => {
    const daf = await set(
      { text: [[he(200)]], inner: [[he(500)]], outer: [[he(500)]] },
      { book: { flush_bottom: false } },
    );
    const [center, side] = ['center', 'right'].map((column) => linesOf(daf, column).slice(8, 10));
    const { lines } = daf.layout.pages[0];
    const block = Math.max(...lines.map(({ x, width }) => x + width)) - Math.min(...lines.map(({ x }) => x));
    const leading = ([one, next]) => next.baseline - one.baseline;
    expect(center[0].width / block).toBeCloseTo(0.405);
    expect(side[0].width / block).toBeCloseTo(0.26);
    expect(leading(side) / leading(center)).toBeCloseTo(0.9);
  });
});

describe('the hadran', () => {
  test.each(['הדרן עלך אחד', 'הֲדַרַן עֲלָךְ אֶחָד'])('%s has its own line in each text', async (hadran) => {
    const texts = { text: [['אחד שנים:', hadran, 'שלשה']], inner: [[`שנים - זוג: ${hadran}`, 'שלשה - יותר']] };
    const daf = await set(texts);
    expect(textsOf(daf, 'center')).toEqual(['שנים:', hadran, 'שלשה']);
    expect(textsOf(daf, 'right')).toEqual(['שנים. זוג:', hadran, 'שלשה. יותר']);
    const runIn = await set(texts, { columns: { center: { hadran_line: false } } });
    expect(textsOf(runIn, 'center')).toEqual([`שנים: ${hadran}`, 'שלשה']);
  });

  test('stays in a sentence that quotes it', async () => {
    expect(textsOf(await set({ text: [['אחד ואומר הדרן עלך ויושב']] }), 'center')).toEqual(['ואומר הדרן עלך ויושב']);
  });
});

describe('comments', () => {
  const comments = [['אחד ועוד - ראשון.', 'שנים – שני (דף ג.) הוא', 'שלשה - שלישי']];

  test("Rashi's run in, with a stop after the lemma and a colon at the end", async () => {
    expect(textsOf(await set({ inner: comments }), 'right')).toEqual([
      'אחד ועוד. ראשון: שנים. שני (דף ג.) הוא: שלשה. שלישי',
    ]);
    const kept = await set({ inner: comments }, { columns: { right: { comment_stops: false } } });
    expect(textOf(kept, 'right')).toBe(comments[0].join(' '));
  });

  test("Tosafot's are paragraphs with a large first word, and Rashbam's are not", async () => {
    expect(textsOf(await set({ outer: comments }), 'left')).toHaveLength(3);
    expect(['אחד', 'שנים'].map(await scales({ outer: comments }, 'left', 'ועוד'))).toEqual([1.4, 1.4]);
    expect(textsOf(await set({ outer: comments, outerTitle: 'Rashbam' }), 'left')).toHaveLength(1);
    expect(textsOf(await set({ outer: comments }, { columns: { left: { comments: 'run_in' } } }), 'left')).toHaveLength(
      1,
    );
  });

  test('a large word has a window under it', async () => {
    const indent = async (left) => {
      const lines = linesOf(
        await set({ inner: [[he(200)]], outer: [[`מאימתי - ${he(200)}`]] }, { columns: { left } }),
        'left',
      );
      return lines[2].width - lines[1].width;
    };
    expect(await indent({})).toBeGreaterThan(25);
    expect(await indent({ window: false })).toBe(0);
  });

  test('references are smaller', async () => {
    expect((await scales({ inner: comments }, 'right', 'ראשון'))('דף')).toBe(0.8);
    const own = { columns: { right: { reference_size: '1em' } } };
    expect((await scales({ inner: comments }, 'right', 'ראשון', own))('דף')).toBe(1);
  });
});

describe('a translation', () => {
  const sentence = 'He who borrows a ladder returns it by evening. ';
  const light = { text: [[he(30)], [he(30)]], beside: [[sentence], [sentence]] };
  const heavy = { text: [[he(600)], [he(30)]], inner: [[he(1500)]], beside: [[sentence.repeat(150)], [sentence]] };
  const pagesOf = (daf) =>
    daf.layout.pages.map(({ lines }) =>
      ['center', 'translation'].filter((name) => lines.some(({ column }) => column === name)).join('+'),
    );
  const BESIDE = ['center+translation', 'center+translation'];
  const FACING = ['', 'translation', 'center', 'center', 'translation'];

  test.each([
    ['stands beside a light amud', light, BESIDE],
    ['faces its amud where it would be too small', heavy, FACING],
  ])('%s', async (_, texts, pages) => {
    const daf = await set(texts);
    expect(pagesOf(daf)).toEqual(pages);
    expect(Math.min(...linesOf(daf, 'translation').map(({ size }) => size))).toBeGreaterThanOrEqual(8);
    expect(textOf(daf, 'translation')).toBe(texts.beside.flat().join('').trim());
    expect(warningsOf(daf)).toEqual([]);
  });

  test('goes where the user says, under the folio of its amud', async () => {
    const facing = await set(light, { columns: { translation: { facing_page: true } } });
    expect(pagesOf(facing)).toEqual(FACING);
    expect(facing.layout.pages.slice(1).map(({ label }) => label)).toEqual(['ב.', 'ב.', 'ב:', 'ב:']);
    expect(pagesOf(await set(heavy, { columns: { translation: { facing_page: false } } }))).toEqual(BESIDE);
  });
});

test.each([{ book: { vilna_page: false } }, { style: 'talmudifier' }])('%j gives the plain page', async (config) => {
  const daf = await set({ inner: [['אחד - ראשון']] }, config);
  expect([headsOf(daf), furnitureOf(daf, 'title'), textOf(daf, 'right')]).toEqual([
    [['סולמות']],
    ['סולמות'],
    'אחד - ראשון',
  ]);
});
