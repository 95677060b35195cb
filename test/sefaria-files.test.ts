import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { corpusPath, hasCorpus } from '../scripts/corpus.js';
import { talmudifySefaria } from '../src/node/index.js';
import { nodePlatform } from '../src/node/platform.js';
import { openSefaria } from '../src/text/sefaria/open.js';
import { folderWith } from './support/files.js';
import { faultOf, textOf } from './support/set.js';

async function openIn(folder, paths, hasRange = false) {
  const warnings = [];
  const { text, others } = await openSefaria(
    paths.map((path) => ({ wish: 'add', path, origin: { folder } })),
    hasRange,
    { host: nodePlatform().host, encoding: undefined, warn: (each) => warnings.push(each) },
  );
  return { text, others: others.map(({ file }) => file), warnings };
}
const open = (files, paths = Object.keys(files), hasRange = false) => openIn(folderWith(files), paths, hasRange);
const read = async (content) => (await open({ file: content })).text;
const placed = ({ entries }) => entries.map(({ section, segment, html }) => `${section + 1}:${segment + 1} ${html}`);

const book = { indexTitle: 'Ladders', book: 'Ladders', sectionNames: ['Chapter', 'Verse'] };
const v3 = (text, rest) => ({ ...book, versions: [{ language: 'en', text }], ...rest });

describe('a reply of API v1', () => {
  const reply = {
    ...book,
    sectionNames: ['Daf', 'Line'],
    sections: ['34b'],
    text: ['rung'],
    he: ['שליבה'],
    versionTitle: 'Plain English',
    heVersionTitle: 'First Printing',
    heLicense: 'CC0',
    versions: [{ versionTitle: 'Another' }],
  };

  test('is one amud, in Hebrew and then in English', async () => {
    const path = `${folderWith({ 'a.json': reply })}/a.json`;
    const daf = await talmudifySefaria({ text: path, outer: path });
    expect(daf.layout.pages.map(({ label }) => label)).toEqual(['לד:']);
    expect(textOf(daf)).toBe('שליבה');
    const { text, others } = await open({ a: reply }, ['a', 'a']);
    expect([text.credit, others[0].credit]).toEqual([
      'Ladders: First Printing (CC0)',
      'Ladders: Plain English (licence not stated)',
    ]);
    expect(placed(others[0])).toEqual(['68:1 rung']);
  });

  test.each([
    ['a verse in its chapter', [3, 2], [3, 2], ['a', 'b', 'c'], ['3:1 a', '3:2 b', '3:3 c']],
    ['a verse alone', [3, 2], [3, 2], 'b', ['3:2 b']],
    ['a range alone', [3, 2], [3, 3], ['b', 'c'], ['3:2 b', '3:3 c']],
    ['a span alone', [3, 2], [4, 1], [['b'], ['d']], ['3:2 b', '4:1 d']],
    ['a span in its chapters', [3, 2], [4, 1], [['a'], ['d', 'e']], ['3:1 a', '4:1 d', '4:2 e']],
  ])('may hold %s', async (_, sections, toSections, text, expected) => {
    expect(placed(await read({ ...book, sections, toSections, text, he: [] }))).toEqual(expected);
  });
});

describe('a reply of API v3', () => {
  const versions = [
    { language: 'he', versionTitle: 'Old', text: ['אחד'] },
    { language: 'en', actualLanguage: 'fr', versionTitle: 'Échelles', text: ['un'] },
    { language: 'en', versionTitle: 'New: Revised', text: ['one'] },
  ];
  const files = { 'a#1.json': { ...book, sections: ['1'], versions } };

  test.each([
    [['', ''], 'אחד un'],
    [['#en', ''], 'one אחד'],
    [['', '#he'], 'un אחד'],
    [['#new revised', '#fr'], 'one un'],
  ])('gives its uses %j their own versions', async (ends, expected) => {
    const { text, others } = await open(
      files,
      ends.map((end) => `a#1.json${end}`),
    );
    expect([text, ...others].map(({ entries }) => entries[0].html).join(' ')).toBe(expected);
  });

  test('lists its versions when another is asked for', async () => {
    expect((await faultOf(open(files, ['a#1.json#de']))).hint).toMatch(/#he.*#Old.*#fr.*#New: Revised/);
  });

  test('counts on through its sections where the work does', async () => {
    const offsets = { index_offsets_by_depth: { 2: [9, 12] } };
    expect(placed(await read(v3([['a'], ['b']], { sections: ['3'], ...offsets })))).toEqual(['3:10 a', '4:13 b']);
    expect(placed(await read(v3([['a'], ['b']], { sections: ['3', '12'], ...offsets })))).toEqual(['3:12 a', '4:13 b']);
  });

  test('tells where a parashah begins', async () => {
    const alts = [[null, { en: ['Rungs'], he: ['שליבות'], whole: true }], [{ en: ['Second'], he: ['שני'] }]];
    const { landmarks } = await read(v3([['a', 'b'], ['c']], { sections: ['6', '8'], categories: ['Torah'], alts }));
    expect(landmarks).toEqual([
      { section: 5, segment: 8, name: 'Rungs', heName: 'שליבות', kind: 'parashah' },
      { section: 6, segment: 0, name: 'Second', heName: 'שני', kind: 'other' },
    ]);
  });

  test('of three levels is no commentary, and one of four is', async () => {
    const sectionNames = ['Chapter', 'Halakhah', 'Segment'];
    const { text, others } = await open({
      text: v3(['a', 'b'], { sectionNames, categories: ['Talmud', 'Yerushalmi'], sections: ['2', '3'] }),
      notes: v3([[], ['on b']], { sectionNames: [...sectionNames, 'Comment'], sections: ['2', '3'] }),
    });
    expect([text.isCommentary, others[0].isCommentary]).toEqual([false, true]);
    expect(others[0].entries).toEqual([{ section: 1, segment: 2, path: [1, 2, 1, 0], html: 'on b' }]);
  });

  test('of one level has its commentary by the paragraph', async () => {
    const { text, others } = await open({
      text: v3(['a', 'b'], { sectionNames: ['Paragraph'], sections: ['4'] }),
      notes: v3([[], ['x', 'y']], { sectionNames: ['Paragraph', 'Comment'], sections: ['4'] }),
    });
    expect([placed(text), placed(others[0])]).toEqual([
      ['1:4 a', '1:5 b'],
      ['1:5 x', '1:5 y'],
    ]);
  });
});

describe('named parts', () => {
  const node = (enTitle, heTitle, nodes) => ({ enTitle, heTitle, nodes });
  const feast = {
    title: 'Feast',
    text: { Meal: { Fruit: ['תאנה'], Bread: ['פת', 'מלח'] }, Washing: ['מים'] },
    schema: { nodes: [node('Washing', 'רחיצה'), node('Meal', 'סעודה', [node('Bread', 'לחם'), node('Fruit', 'פרי')])] },
  };
  const notes = { title: 'Crumbs on Feast', text: { Preface: ['why'], Meal: { Bread: [[], ['salt']] } } };

  test("are chapters in the schema's order, to which a commentary's are tied", async () => {
    const { text, others, warnings } = await open({ feast, notes });
    expect(placed(text)).toEqual(['1:1 מים', '2:1 פת', '2:2 מלח', '3:1 תאנה']);
    expect([...text.partNames.values()]).toEqual(['רחיצה', 'סעודה, לחם', 'סעודה, פרי']);
    expect(placed(others[0])).toEqual(['2:2 salt']);
    expect(warnings).toMatchObject([
      { message: expect.stringContaining('Preface'), hint: expect.stringContaining('#Preface') },
    ]);
  });

  test('can be set alone, from an export or a reply', async () => {
    expect(placed((await open({ feast }, ['feast#סעודה'])).text)).toEqual(['2:1 פת', '2:2 מלח', '3:1 תאנה']);
    const reply = v3(['bread', 'salt'], {
      indexTitle: 'Feast',
      book: 'Feast, Meal, Bread',
      sectionNames: ['Paragraph'],
    });
    const { others, warnings } = await open({ reply, notes });
    expect([placed(others[0]), warnings]).toEqual([['1:2 salt'], []]);
  });

  test('leave the body its numbers beside a text, and in a range', async () => {
    const files = {
      text: { ...book, text: [['a'], ['b']] },
      notes: {
        title: 'Steps on Ladders',
        text: { '': [[], [['on b']]], Preface: ['why'] },
        schema: { nodes: [node('Preface', 'פתיחה'), node('', '')] },
      },
    };
    const { others, warnings } = await open(files);
    expect([placed(others[0]), warnings.length, others[0].baseTitles]).toEqual([['2:1 on b'], 1, ['Ladders']]);
    expect([...(await open(files, ['notes'])).text.partNames.values()]).toEqual(['Preface', 'Chapter 2']);
    expect(placed((await open(files, ['notes'], true)).text)[0]).toBe('2:1 on b');
  });

  test('may be the books that a commentary is on', async () => {
    const text = { ...book, text: [['a'], ['b']] };
    const { others } = await open({
      text,
      all: { title: 'Steps', text: { Ropes: [[['x']]], Ladders: [[], [['y']]] } },
    });
    expect(placed(others[0])).toEqual(['2:1 y']);
    expect((await faultOf(open({ text, notes }))).code).toBe('sefaria-mismatch');
  });
});

describe('CSV and text exports', () => {
  const head = 'Index Title,Ladders,Ladders\nVersion Title,Old,New\nLanguage,he,en\nVersion Notes,"two\nlines",\n';

  test('have a version in each column', async () => {
    const { text, others } = await open({ a: `${head}Ladders 2b:3,אחד,"one, ""first"""\n` }, ['a', 'a']);
    expect([text.isTalmud, placed(text), placed(others[0])]).toEqual([true, ['4:3 אחד'], ['4:3 one, "first"']]);
  });

  test.each([
    ['Ropes 1:1,a,b', 'no ref'],
    ['Ladders 1:1,a,b,c', 'more cells'],
    ['Ladders 1:1,"a', 'cut short'],
  ])('refuse the row %s', async (row, words) => {
    expect(await faultOf(read(head + row))).toMatchObject({ line: 6, message: expect.stringContaining(words) });
  });

  const top = 'Steps on Ladders\nמדרגות\nmerged\nhttp://example.org\n';
  const sources = 'This file contains merged sections from the following text versions:\n-Old\n-x\n-New\n-y\n';

  test('count empty lines as segments, and credit what was merged', async () => {
    const file = await read(`${top}${sources}\n\nSteps on Ladders\n\nChapter 1\n\na\n\nc\n\nChapter 3\n\n\nb\n`);
    expect(placed(file)).toEqual(['1:1 a', '1:3 c', '3:2 b']);
    expect(file.credit).toMatch(/^Steps on Ladders: Old; New \(/);
  });

  test('have comments under two headings, and cannot have named parts', async () => {
    const body = 'Chapter 1\n\n\n\nVerse 1\n\n\n\nVerse 2\n\nx\ny';
    expect(placed(await read(`${top}\nמדרגות\n\n${body}`))).toEqual(['1:2 x', '1:2 y']);
    expect((await faultOf(read(`${top}\nמדרגות\n\nפתיחה\n\nwhy\n\n${body}`))).hint).toContain('JSON');
  });
});

describe("Otzaria's books", () => {
  const text = '<h1>סולמות</h1>\n\n<h2>דף ב.</h2>\nאחד\nשנים\n<h2>דף ב:</h2>\nשלשה';
  const notes = '<h1>מדרגות על סולמות</h1>\nהמחבר\n<h2>דף ב.</h2>\nראשון\nהמשך\n<h2>דף ב:</h2>\nאחרון';
  const link = (from, path, to, type = 'commentary') => ({
    line_index_1: from,
    path_2: `a\\${path}`,
    line_index_2: to,
    'Conection Type': type,
  });
  const own = [
    link(4, 'text.txt', 4, 'quotation'),
    link(4, 'text.txt', 5),
    link(7, 'text.txt', 7),
    link(5, 'other.txt', 4),
  ];

  test.each([
    ['beside the commentary', { 'notes_links.json': own }, []],
    ["in the library's folder", { 'links/text_links.json': [link(5, 'notes.txt', 4), link(7, 'notes.txt', 7)] }, []],
    ['given by name', { 'any.json': own }, ['any.json']],
  ])('are tied by links %s', async (_, links, more) => {
    const files = Object.entries(links).map(([name, list]) => [name, JSON.stringify(list)]);
    const opened = await open({ 'text.txt': text, 'notes.txt': notes, ...Object.fromEntries(files) }, [
      'text.txt',
      'notes.txt',
      ...more,
    ]);
    expect([opened.text.isTalmud, opened.text.title, opened.warnings]).toEqual([true, 'סולמות', []]);
    expect(placed(opened.text)).toEqual(['3:1 אחד', '3:2 שנים', '4:1 שלשה']);
    expect(placed(opened.others[0])).toEqual(['3:2 ראשון', '3:2 המשך', '4:1 אחרון']);
  });

  test.each(['targum', 'source', 'Commentary '])('are tied by a link of the type %j', async (type) => {
    const links = JSON.stringify([link(4, 'text.txt', 5, type)]);
    const files = { 'text.txt': text, 'notes.txt': notes, 'notes_links.json': links };
    expect(placed((await open(files, ['text.txt', 'notes.txt'])).others[0])[0]).toBe('3:2 ראשון');
  });

  test.each(['comentary', ''])('warn when their only links are of the type %j', async (type) => {
    const links = JSON.stringify([link(4, 'text.txt', 5, type)]);
    const files = { 'text.txt': text, 'notes.txt': notes, 'notes_links.json': links };
    const { warnings } = await open(files, ['text.txt', 'notes.txt']);
    expect(warnings.map(({ message }) => message)).toContainEqual(expect.stringContaining(`"${type}" tie no comment`));
  });

  test('warn of links to lines that the books lack', async () => {
    const links = JSON.stringify([...own, link(5, 'text.txt', 8), link(null, 'text.txt', 4), link('?', 'text.txt', 4)]);
    const files = { 'text.txt': text, 'notes.txt': notes, 'notes_links.json': links };
    const { warnings } = await open(files, ['text.txt', 'notes.txt']);
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('by 3 of the links')]);
  });

  test.each([
    ['פרק א', '(א) סולם\n(ב) חבל', /א\sסולם\s+ב\sחבל/],
    ['פרק א', 'דברים\n(ב) סולם\n(ג) חבל', /\(ב\) סולם\s+\(ג\) חבל/],
    ['הקדמה', '(א) סולם\n(ב) חבל', /\(א\) סולם\s+\(ב\) חבל/],
    ['דף ג.', '(א) סולם\n(ב) חבל', /\(א\) סולם\s+\(ב\) חבל/],
  ])('print the numbers of their lines under %s: %j', async (heading, lines, printed) => {
    const folder = folderWith({ 'a.txt': `<h1>כלים שאולים</h1>\n<h2>${heading}</h2>\n${lines}` });
    expect(textOf(await talmudifySefaria({ text: `${folder}/a.txt` }))).toMatch(printed);
  });

  test('keep the numbers of a known work in step past lines that have none', async () => {
    const code = '<h1>שולחן ערוך, אורח חיים</h1>\n<h2>סימן א</h2>\nכותרת\n(א) סולם\nהגה\n(ב) חבל\nכד';
    expect(placed(await read(code))).toEqual(['1:1 כותרת סולם הגה', '1:2 חבל', '1:3 כד']);
  });

  test('are tied by their headings without links, or warn', async () => {
    const verses = '<h1>סולמות</h1>\n<h2>פרק ב</h2>\n(א) אחד\n(ג) שלשה';
    const opened = await open({ verses, notes: '<h1>מדרגות</h1>\n<h2>פרק ב</h2>\n<h3>פסוק ג</h3>\nביאור' });
    expect([placed(opened.text), placed(opened.others[0]), opened.warnings]).toEqual([
      ['2:1 אחד', '2:3 שלשה'],
      ['2:3 ביאור'],
      [],
    ]);
    expect((await open({ text, notes })).warnings[0].hint).toContain('notes_links.json');
  });
});

test.each([
  [{ title: 'Ladders', schema: {} }, 'schema'],
  [[{ anchorRef: 'Ladders 1:1' }], "Sefaria's links"],
  [[{ line_index_1: 1 }], "Otzaria's links"],
  [' \n', 'empty'],
  ['Dear reader,\nhello.', 'neither'],
])('%j is named for what it is', async (content, words) => {
  const fault = await faultOf(read(typeof content === 'string' ? content : JSON.stringify(content)));
  expect(fault.message).toContain(words);
});

describe.skipIf(!hasCorpus)('the library in the corpus', () => {
  const folder = corpusPath('library');

  test('is read, but for its schemas and links', async () => {
    const paths = readdirSync(folder, { recursive: true }).filter((path) => /\.(json|csv|txt)$/.test(path));
    expect(paths.length).toBeGreaterThan(30);
    for (const path of paths) {
      const kind = /schema|links/.exec(path)?.[0];
      if (kind) expect((await faultOf(openIn(folder, [path]))).message).toContain(kind);
      else expect((await openIn(folder, [path])).text.entries.length, path).toBeGreaterThan(10);
    }
  });

  test('has the same verses of Ruth in every format', async () => {
    const { text, others } = await openIn(folder, ['export/ruth.json', 'csv/MAM-Ruth.csv', 'txt/ruth.txt']);
    const verses = ({ entries }) => entries.map(({ section, segment }) => [section, segment]);
    expect(others.map(verses)).toEqual([verses(text), verses(text)]);
  });
});
