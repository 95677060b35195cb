import { describe, expect, test } from 'vitest';
import { EDITION_CASES } from '../golden/edition-cases.js';
import { hebrew as he } from '../golden/texts.js';
import { jobOf, loadJob } from '../src/engine/load.js';
import { talmudify } from '../src/node/index.js';
import { nodePlatform } from '../src/node/platform.js';
import { plainText } from '../src/text/model.js';
import { folderWith } from './support/files.js';
import { faultOf, furnitureOf } from './support/set.js';

const work = (title, sectionNames, text, rest = {}) => ({ title, sectionNames, text, ...rest });
const verses = (text, title = 'Ladders') => work(title, ['Chapter', 'Verse'], text);
const onVerses = (text, title = 'Rashi on Ladders') => work(title, ['Chapter', 'Verse', 'Comment'], text);
const code = (text) => work('Shulchan Arukh, Ladders', ['Siman', "Se'if"], text);
const keyed = (text) => work('Magen', ['Siman', 'Seif Katan'], text);
const tidy = (text) =>
  text
    .replace(/[\u2068\u2069]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** The words as they will be printed. */
async function load(files, range = undefined, config = {}) {
  const request = { ...Object.fromEntries(Object.keys(files).map((name) => [name, name])), range };
  const warnings = [];
  const job = jobOf(config, request, folderWith(files));
  const { work } = await loadJob(nodePlatform().host, job, {}, (each) => warnings.push(each));
  const paragraphs = (name = 'center') => work.chapters.flatMap(({ texts }) => texts.get(name) ?? []);
  const inlines = (name) => paragraphs(name).flatMap(({ content }) => content);
  return {
    work,
    warnings,
    words: (name) => paragraphs(name).map(({ content }) => tidy(plainText(content))),
    styled: (has, name) => inlines(name).flatMap(({ style, text }) => (style && has(style) && tidy(text)) || []),
    notes: () => inlines().flatMap((each) => (each.kind === 'note' ? tidy(plainText(each.content)) : [])),
  };
}

describe('comments that are counted through a siman', () => {
  const tag = (order, name = 'Magen') => `<i data-commentator="${name}" data-order="${order}"></i>`;
  const inner = keyed([['<b>סולם</b> של עץ', '<b>הערב</b> ולא הלילה', '<b>קדרה</b> של חרס']]);

  test('stand at their tags, under their own numbers in each siman', async () => {
    const text = code([
      [`${tag(1, 'Taz')}אחד`, `שנים ${tag(1)}שלשה ${tag(3)}ארבעה`],
      [`<i data-commentator=Magen data-label="א"></i>חמשה`],
    ]);
    const { words, warnings } = await load({ text, inner: keyed([['ראשון', '', 'שלישי'], ['אחרון']]) });
    expect(words()).toEqual(['סימן א', 'א אחד', 'ב שנים (א) שלשה (ג) ארבעה', 'סימן ב', 'א (א) חמשה']);
    expect([words('right').join(' '), warnings]).toEqual(['(א) ראשון (ג) שלישי (א) אחרון', []]);
  });

  const text = code([['פתיחה', 'השואל סולם מחבירו', 'מחזירו עד הערב']]);

  test('or at their opening words, with one warning for those not found', async () => {
    const { words, warnings } = await load({ text, inner });
    expect(words()).toEqual(['א פתיחה', 'ב השואל (א) סולם מחבירו', 'ג מחזירו עד (ב) הערב']);
    expect(words('right').join(' ')).toContain('(ג) קדרה של חרס');
    expect(warnings).toMatchObject([{ code: 'lemma-not-found', message: expect.stringMatching(/1 of the 3 .*1:3/) }]);
  });

  test("follow their se'if into a range", async () => {
    expect((await load({ text, inner }, '1:2')).words('right')).toEqual(['(א) סולם של עץ']);
  });

  test("take a config's marks", async () => {
    const { words } = await load({ text, inner }, '1:2', { columns: { right: { marks: { brackets: 'square' } } } });
    expect(words()).toEqual(['ב השואל [א] סולם מחבירו']);
  });
});

test.each(['i', 'small'])("the Rema's words in <%s> are in Rashi script", async (tag) => {
  const { styled } = await load({ text: code([[`מחזירו <${tag}>הגה: מיד</${tag}> לבעליו`]]) });
  expect(styled(({ font, italic }) => font === 'Noto Rashi Hebrew' && !italic)).toEqual(['הגה: מיד']);
});

describe('markup', () => {
  test('an open section ends its line, and a closed one does not', async () => {
    const text = verses([['אחד׃&nbsp;<span class="mam-spi-pe">{פ}</span><br>', 'שנים׃ {ס}', 'שלשה׃ (פ)', 'ארבעה']]);
    const { words, styled } = await load({ text });
    expect(words()).toEqual(['אחד׃ פ', 'ב שנים׃ ס ג שלשה׃ פ', 'ד ארבעה']);
    expect(styled(({ scale }) => scale === 0.8)).toEqual(['פ', 'ס', 'פ']);
  });

  test('<br> ends a line, but parts no number from its word', async () => {
    const { words } = await load({ text: verses([['a<br/>b', '<br>c']]), inner: onVerses([[['<br>d<br><br>e']]]) });
    expect([words(), words('left')]).toEqual([
      ['a', 'b', '2 c'],
      ['(1) d', 'e'],
    ]);
  });

  test('a verse of poetry after another begins a line, in the text and in a translation', async () => {
    const poem = verses([['a<br>b', 'c<br>d', 'e', 'f']]);
    const { words } = await load({ text: poem, outer: poem });
    expect([words(), words('right')]).toEqual(Array(2).fill(['a', 'b', '2 c', 'd 3 e 4 f']));
  });

  test('the ketiv is smaller, and small capitals are kept', async () => {
    const text = verses([['a <span class="mam-kq-k">(b)</span> [c] <span class="small-caps">Lord</span>']]);
    const { styled } = await load({ text });
    expect([styled(({ scale }) => scale < 1), styled(({ smallCaps }) => smallCaps)]).toEqual([['(b)'], ['Lord']]);
  });

  test('a footnote has its marker at both ends', async () => {
    const text = verses([['One two<sup class="footnote-marker">a</sup><i class="footnote">Or three.</i>']]);
    const { styled, notes } = await load({ text });
    expect([styled(({ raised }) => raised), notes()]).toEqual([['a'], ['a Or three.']]);
  });

  test("the Yerushalmi has a paragraph for each halakhah, and Vilna's folios in the margin", async () => {
    const folio = (name, value) => `<i data-overlay="${name}" data-value="${value}"></i>`;
    const halakhot = [[`אחד ${folio('Vilna Pages', '2b')}שנים`, `${folio('Venice Columns', '3a')}שלשה`], ['ארבעה']];
    const { words, notes } = await load({ text: work('Ladders', ['Chapter', 'Halakhah', 'Segment'], [halakhot]) });
    expect([words(), notes()]).toEqual([['א אחד שנים שלשה', 'ב ארבעה'], ['ב:']]);
  });
});

test.each([
  ['Rashi on Ruth', 'Esther', true],
  ['Rashi on I Samuel', 'II Samuel', true],
  ['Rashi on Ruth', 'Ruth', false],
  ['Rashi on Avot', 'Pirkei Avot', false],
  ['Taz on Orach Chayim', 'Orach Chayyim', false],
])('%s with %s is warned of: %s', async (commentary, book, isWarned) => {
  const { warnings } = await load({ text: verses([['a']], book), inner: onVerses([[['b']]], commentary) });
  const named = warnings.map(({ message }) => message.includes(commentary) && message.includes(book));
  expect(named).toEqual(isWarned ? [true] : []);
});

test.each([
  ['השואל סולם מחברו מחזירו - בעצמו', 'השואל סולם מחברו מחזירו'],
  ['וטעם הדבר ידוע לכל מי שראה סולם - ודי בזה', ''],
  ['עד הערב. ויש מי שפירש בדרך אחרת - ואינו נכון', 'עד הערב.'],
  ['יש אומרים. ואינו נכון', ''],
])('the lemma of %s is words of its verse', async (comment, lemma) => {
  const text = verses([['הַשּׁוֹאֵל סֻלָּם מֵחֲבֵרוֹ מַחֲזִירוֹ עַד־הָעֶרֶב']]);
  const { styled } = await load({ text, inner: onVerses([[[comment]]]) });
  expect(styled(({ bold }) => bold, 'right').join(' ')).toBe(lemma);
});

test('short chapters share a page, and a long one begins its own', async () => {
  const text = verses([['אחד'], ['שנים'], [he(900)], ['שלשה']]);
  const { work, words } = await load({ text, inner: onVerses([[['פירוש']], [['ועוד']]]) });
  expect(work.chapters.map(({ name, title }) => name ?? title.text)).toEqual(['פרק א–ב', 'פרק ג', 'פרק ד']);
  expect(words('right').join(' ')).toBe('(א:א) פירוש (ב:א) ועוד');
});

describe('a range', () => {
  const chapters = Array.from({ length: 12 }, (_, c) => Array.from({ length: 32 }, (_, v) => `v${c + 1}x${v + 1}`));
  const text = verses(chapters, 'Genesis');

  test.each([
    ['6:9-11:32', 'v6x9', 'v11x32'],
    ['6:9-12', 'v6x9', 'v6x12'],
    ['6:9', 'v6x9', 'v6x9'],
    ['6-7:2', 'v6x1', 'v7x2'],
    ['Parashat Noah', 'v6x9', 'v11x32'],
    ['בראשית', 'v1x1', 'v6x8'],
    ['Lekh-Lekha', 'v12x1', 'v12x32'],
    ['Bereishit-Noach', 'v1x1', 'v11x32'],
  ])('%s is from %s to %s', async (range, first, last) => {
    const found = (await load({ text }, range))
      .words()
      .join(' ')
      .match(/v\d+x\d+/g);
    expect([found[0], found.at(-1)]).toEqual([first, last]);
  });

  test.each(['Yitro', '6:40', '6:9-3', '1-2-3', ''])('"%s" is refused', async (range) => {
    expect(await faultOf(load({ text }, range))).toMatchObject({ code: 'bad-range' });
  });

  test('may be a named part', async () => {
    const parts = { title: 'Seder', text: { Kadesh: ['a'], Magid: { First: ['b'], Second: ['c'] } } };
    expect((await load({ text: parts }, 'magid')).words()).toEqual(['Magid, First', 'b', 'Magid, Second', 'c']);
  });
});

test.each([
  ['mikraot-gedolot', { targum: 'beside', peshat: 'foot', derash: 'foot' }, 'הדרש'],
  ['mishnah', { peshat: 'right', iyun: 'left' }, 'העיון'],
  ['shulchan-arukh', { magen_hagag: 'right', turei_etz: 'left' }, 'מגן הגג'],
])('%s has its commentaries in their places, by name', async (name, places, label) => {
  const daf = await talmudify(EDITION_CASES[name]);
  expect(Object.fromEntries(daf.layout.pages[0].lines.map(({ column, place }) => [column, place]))).toMatchObject(
    places,
  );
  expect(furnitureOf(daf, 'label')[0]).toContain(label);
});

test("a translation is labelled as one, and not with the book's own title", async () => {
  const folder = folderWith({ text: verses([['אחד שנים']]), english: verses([['One two.']]) });
  const daf = await talmudify({ sefaria: { text: `${folder}/text`, add: `${folder}/english` } });
  expect(furnitureOf(daf, 'label')).toEqual(['Translation']);
});
