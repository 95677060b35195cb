import { describe, expect, test } from 'vitest';
import { hebrew as he } from '../golden/texts.js';
import { talmudifySefaria } from '../src/node/index.js';
import { cli, folderWith, readJson } from './support/files.js';
import { openPdf } from './support/pdf.js';
import { sefariaCommentary, sefariaText } from './support/samples.js';
import { bookOf, faultOf, furnitureOf, linesIn, linesOf, runsOf, textOf } from './support/set.js';

function requestFor(files, rest = {}) {
  const folder = folderWith(files);
  return { ...Object.fromEntries(Object.keys(files).map((name) => [name, `${folder}/${name}`])), ...rest };
}
const edition = (files, rest = {}) => talmudifySefaria(requestFor(files, rest));
const labels = (daf) => daf.layout.pages.map(({ label }) => label);
const oneSegment = (html) => edition({ text: sefariaText([[], [], [html]]) });

describe('an export', () => {
  const files = {
    text: sefariaText([[], [], ['אחד', 'שנים'], ['שלשה'], ['ארבעה']]),
    inner: sefariaCommentary([[], [], [[], ['פנימי']], [['ועוד']]]),
    outer: sefariaCommentary([[], [], [['חיצון']], [['וגם']]], { title: 'Tosafot', license: 'Public Domain' }),
  };

  test('gives an amud to a page from 2a, with head, folio and the inner commentary at the spine', async () => {
    const daf = await edition(files);
    expect(labels(daf)).toEqual(['ב.', 'ב:', 'ג.']);
    expect(furnitureOf(daf, 'head')).toEqual(Array(3).fill('פרק ראשון\u2003\u2003סולמות'));
    expect(linesOf(daf, 'right').map(({ text, side }) => [text, side])).toEqual([
      ['פנימי', 'right'],
      ['ועוד', 'left'],
    ]);
  });

  test('puts versions and licences in the metadata', async () => {
    const { info } = await (await openPdf((await edition(files)).pdf)).getMetadata();
    expect(info).toMatchObject({ Title: 'סולמות', Language: 'he' });
    expect(info.Subject).toContain('Tosafot: First Printing (Public Domain)');
  });

  test('takes a range, and needs no commentary', async () => {
    expect(textOf(await edition({ text: files.text }, { range: '2b-3a' }))).toBe('שלשה ארבעה');
    expect(await faultOf(edition(files, { range: '9a-9b' }))).toMatchObject({
      code: 'bad-range',
      hint: 'Give one within 2a-3a.',
    });
  });

  test('flows, with its segments as anchors', async () => {
    const daf = await edition(files, { flow: true });
    expect(daf.layout.pages).toHaveLength(1);
    expect(daf.layout.pages[0].anchors.filter(({ column }) => column === 'center')).toHaveLength(4);
  });

  test('is divided by chapter if its sectionNames say so', async () => {
    const daf = await edition({
      text: sefariaText([['One.', 'Two.'], ['Three.']], { sectionNames: ['Chapter', 'Verse'] }),
    });
    expect(furnitureOf(daf, 'title')).toEqual(['Sulamot']);
    expect(textOf(daf)).toBe('Chapter 1 One. 2\u202fTwo. Chapter 2 Three.');
  });

  test('is Hebrew though it opens with a Latin word', async () => {
    expect(labels(await edition({ text: sefariaText([[], [], ['MISHNAH', 'אחד', 'שנים']]) }))).toEqual(['ב.']);
  });

  test('may have empty entries, and start at 25b', async () => {
    const daf = await edition({
      text: sefariaText([...Array(49).fill([]), ['', 'אחד', 0], [[]], '', 0, ['שנים']]),
      inner: sefariaCommentary([...Array(49).fill([[]]), [[], [''], ['פנימי']]]),
    });
    expect(labels(daf)).toEqual(['כה:', 'כז:']);
    expect([textOf(daf), textOf(daf, 'right')]).toEqual(['אחד שנים', 'פנימי']);
  });
});

test.each([
  ['עד הערב – בעוד יום', 'עד הערב'],
  ['עד הערב - בעוד יום', 'עד הערב'],
  ['עד הערב– בעוד יום', 'עד הערב'],
  ['<b>עד הערב</b> בעוד – יום', 'עד הערב'],
  ['עד הערב. בעוד יום. כן', 'עד הערב.'],
  ['עד הערב בעוד יום', ''],
  ['עד הערב בעוד יום.', ''],
  [`${he(4)} –`, ''],
])('the opening words of %s', async (comment, expected) => {
  const book = await bookOf(
    { columns: { right: { comment_stops: false, enlarge_first_word: false } } },
    requestFor({ text: sefariaText([[], [], ['אחד']]), inner: sefariaCommentary([[], [], [[comment]]]) }),
  );
  const bold = runsOf(linesIn(book.pages[0], 'right')).filter(({ run }) => run.look.font.name.includes('Bold'));
  expect(bold.map(({ run }) => run.text).join(' ')).toBe(expected);
});

describe('markup', () => {
  test('no tag is printed', async () => {
    const html =
      '<b>a</b> <i>b</i> <u>c</u> <big>d</big> <strong>e</strong> <em>f</em> <small>g</small><br>h <span class="x">i</span> <a href="/j">j</a> <sup>k</sup>&nbsp;l&thinsp;m<i data-commentator="X" data-order="1"></i> n';
    expect(textOf(await oneSegment(html)).replace(/\s/g, ' ')).toBe('a b c d e f g h i j k l m n');
  });

  test('a footnote is a margin note', async () => {
    const daf = await oneSegment(
      'Text<sup class="footnote-marker">1</sup><i class="footnote">See <i>this</i> too.</i> goes on',
    );
    expect([textOf(daf), daf.layout.pages[0].notes.map(({ text }) => text)]).toEqual([
      'Text goes on',
      ['See this too.'],
    ]);
  });

  test('nothing is Markdown', async () => {
    expect(textOf(await oneSegment('# *a* [b](c) {d} \\e\tf   `g` [^h]'))).toBe('# *a* [b](c) {d} \\e f `g` [^h]');
  });
});

describe('a saved API reply', () => {
  const reply = (sections, text, sectionNames = ['Daf', 'Line']) => ({
    indexTitle: 'Sulamot',
    sectionNames,
    sections,
    versions: [{ versionTitle: 'V', text }],
  });

  test('starts at the ref that was asked for', async () => {
    expect(labels(await edition({ text: reply(['10b'], ['One.', 'Two.']) }))).toEqual(['10b']);
    expect(labels(await edition({ text: reply(['10b', '3'], 'One.') }))).toEqual(['10b']);
    const daf = await edition({
      text: reply(['10b'], [['One.'], ['Two.']]),
      inner: reply(['11a'], [['On two.']], ['Daf', 'Line', 'Comment']),
    });
    expect(daf.layout.pages.map(({ lines }) => lines.map(({ text }) => text))).toEqual([['One.'], ['On two.', 'Two.']]);
  });

  test.each([
    [{ error: 'No such book' }, 'sefaria-error', 'No such book'],
    [{ title: 'x' }, 'not-sefaria', 'no "text"'],
    ['{ "text": [', 'bad-json', 'not valid JSON'],
  ])('%j is reported', async (text, code, words) => {
    expect(await faultOf(edition({ text }))).toMatchObject({ code, message: expect.stringContaining(words) });
  });
});

describe('further texts', () => {
  const onAmud = (title, heTitle) =>
    sefariaCommentary([[], [], [[`${heTitle} אומר`]]], {
      title: `${title} on Sulamot`,
      heTitle: `${heTitle} על סולמות`,
    });
  const byVerse = (text, rest) => sefariaText(text, { sectionNames: ['Chapter', 'Verse'], ...rest });
  const placesIn = (daf) => Object.fromEntries(daf.layout.pages[0].lines.map(({ column, place }) => [column, place]));
  const files = {
    talmud: sefariaText([[], [], [he(60)]]),
    english: sefariaText([[], [], ['One who borrows.']]),
    ...Object.fromEntries(
      ['a', 'b', 'c', 'd', 'e'].map((name, at) => [name, onAmud(`Rav ${name}`, `רב ${'אבגדה'[at]}`)]),
    ),
    bible: byVerse([['אחד', 'שנים']]),
    targum: byVerse([['חד', 'תרין']], { title: 'Targum Sulamot', heTitle: 'תרגום על סולמות' }),
    note: byVerse([[[], ['שנים – ולא שלשה']]], {
      title: 'Rashi on Sulamot',
      heTitle: 'רש"י על סולמות',
      sectionNames: ['Chapter', 'Verse', 'Comment'],
    }),
  };
  const made = (request, config = {}) => talmudifySefaria(request, config, { directory: folderWith(files) });

  test('go around the Talmud: sides, margins, then the foot', async () => {
    const daf = await made({ text: 'talmud', add: ['a', 'b', 'english', 'c', 'd', 'e'] });
    expect(placesIn(daf)).toEqual({
      center: 'center',
      right: 'right',
      left: 'left',
      translation: 'beside',
      rav_c: 'outer_margin',
      rav_d: 'inner_margin',
      rav_e: 'foot',
    });
    expect(furnitureOf(daf, 'label')).toEqual(['Translation רב ד רב ג רב ה']);
  });

  test('go beside and under any other text, with labels and verse numbers, and can be styled by name', async () => {
    const daf = await made({ text: 'bible', add: ['note', 'targum'] }, { columns: { rashi: { label: 'פירוש' } } });
    expect(placesIn(daf)).toEqual({ center: 'center', targum: 'beside', rashi: 'foot' });
    expect([furnitureOf(daf, 'label'), textOf(daf, 'rashi')]).toEqual([['תרגום פירוש'], '(ב)\u202fשנים – ולא שלשה']);
  });

  test('have flags that repeat, while any other flag keeps its last value', () => {
    const folder = folderWith(files);
    const words =
      '--text bible --text talmud --foot a --foot b --foot a --margin c --beside english --style talmudifier --style VILNA';
    expect(cli(folder, ['sefaria', ...words.split(' '), '--layout', 'l.json']).status).toBe(0);
    expect(placesIn({ layout: readJson(folder, 'l.json') })).toEqual({
      center: 'center',
      translation: 'beside',
      rav_c: 'outer_margin',
      rav_a: 'foot',
      rav_b: 'foot',
      rav_a_2: 'foot',
    });
  });
});
