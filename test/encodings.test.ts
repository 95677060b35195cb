import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { talmudify, talmudifySefaria } from '../src/node/index.js';
import { folderWith } from './support/files.js';
import { sefariaText } from './support/samples.js';
import { faultOf, setCenter, textOf } from './support/set.js';

const read = (data, rest = {}) =>
  talmudify({ source_text: { File: 'page.md' }, ...rest }, { directory: folderWith({ 'page.md': data }) });
const utf16 = (text) => Buffer.from(text, 'utf16le');

const CLEAN =
  '# Left\n\nCafé *crème* is not served here.\n\nNor is tea.\n\n# Center\n\nהשואל סולם מחבירו\n\n# Right\n\nThe end.\n';

const SAVED_AS = {
  'UTF-8 with a BOM': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16 BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 LE with no BOM': utf16,
  'UTF-16 BE with no BOM': (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
};

const TYPED_WITH = {
  'hard-wrapped lines': (text) => text.replace(' is not ', '\nis not  \n').replace('סולם ', 'סולם\n'),
  'spaces on blank lines': (text) => text.replaceAll('\n\n', '\n \t\u00a0\n'),
  'extra blank lines': (text) => `\n\n${text.replaceAll('\n\n', '\n\n\n\n')}`,
  tabs: (text) => text.replace('Nor is', '\tNor\tis'),
  'stray controls': (text) =>
    text.replace('served', 'ser\u0007\ufeffved').replace('השואל', '\u202bהשואל').replace('# Right', '\u200f# Right'),
  'decomposed accents': (text) => text.normalize('NFD'),
  'front matter': (text) => `---\ntitle: ignored\n---\n\n${text}`,
  'other headings': (text) => text.replace('# Left', '# left').replace('# Center', '## Centre'),
};

test.each(Object.entries({ ...SAVED_AS, ...TYPED_WITH }))(
  'a text with %s gives the same PDF',
  async (_name, change) => {
    const daf = await read(change(CLEAN));
    expect(daf.warnings).toEqual([]);
    expect(daf.pdf).toEqual((await read(CLEAN)).pdf);
  },
);

test.each(Object.entries(SAVED_AS))('a config and a Sefaria file in %s are read', async (_name, change) => {
  const saved = (value) => change(JSON.stringify(value, undefined, 1));
  const directory = folderWith({
    'a.json': saved({ source_text: { Text: { center: 'שלום é' } } }),
    'b.json': saved(sefariaText([[], [], ['שלום']])),
  });
  expect(textOf(await talmudify({ extends: 'a.json' }, { directory }))).toBe('שלום é');
  expect(textOf(await talmudifySefaria({ text: 'b.json' }, {}, { directory }))).toBe('שלום');
});

describe('code pages', () => {
  const inCenter = (latin1) => Buffer.from(`# Center\n\n${latin1}\n`, 'latin1');

  test.each([
    ['Caf\xe9 \x93ouvert\x94', 'Café “ouvert”', 'Windows-1252'],
    ['\xf9\xec\xe5\xed \xf8\xe1', 'שלום רב', 'Windows-1255'],
  ])('%j is detected and reported', async (bytes, text, name) => {
    const daf = await read(inCenter(bytes));
    expect(textOf(daf)).toBe(text);
    expect(daf.warnings).toMatchObject([{ code: 'guessed-encoding', line: 3, message: expect.stringContaining(name) }]);
  });

  /** These encodings' bytes for a text, found by decoding every code. */
  function encoded(text, encoding) {
    const decode = (bytes) => new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true });
    const codes = new Map();
    for (let code = 0; code < 256; code++) codes.set(decode([code]), [code]);
    for (let code = 0x8140; [...text].some((each) => !codes.has(each)) && code < 0xffff; code++)
      codes.set(decode([code >> 8, code & 0xff]), [code >> 8, code & 0xff]);
    return inCenter(String.fromCharCode(...[...text].flatMap((each) => codes.get(each))));
  }

  test.each([
    ['Привет, мир', 'Windows-1251'],
    ['Он взял лестницу у соседа.', 'Windows-1251'],
    ['Той, хто позичив драбину, має її повернути.', 'Windows-1251'],
    ['ГЛАВА ПЕРВАЯ', 'Windows-1251'],
    ['אב', 'Windows-1255'],
    ['טקסט', 'Windows-1255'],
    ['מסמך', 'Windows-1255'],
    ['שָׁלוֹם', 'Windows-1255'],
    ['The word טוב means good', 'Windows-1255'],
    ['à', 'Windows-1252'],
    ['Größe', 'Windows-1252'],
    ['Það er þörf á því', 'Windows-1252'],
    ['It’s Rashi’s, isn’t it – so…', 'Windows-1252'],
    ['½ × 3 °', 'Windows-1252'],
  ])('%s is read as %s', async (text, name) => {
    const daf = await read(encoded(text, name));
    expect(textOf(daf)).toBe(text);
    expect(daf.warnings[0]).toMatchObject({ code: 'guessed-encoding', message: expect.stringContaining(name) });
  });

  test.each([
    ['借梯子的人必须归还。', 'gbk'],
    ['借梯子的人必須歸還。', 'big5'],
    ['はしごを借りた人', 'shift_jis'],
    ['はしごを借りた人', 'euc-jp'],
    ['사다리를 빌린 사람은', 'euc-kr'],
    ['Он взял лестницу', 'koi8-r'],
    ['Он взял лестницу', 'ibm866'],
    ['Δανείζεται μια σκάλα', 'windows-1253'],
    ['من استعار سلما من جاره', 'windows-1256'],
    ['Kdo si půjčí žebřík, musí ho večer vrátit.', 'windows-1250'],
  ])('%s in %s is refused, with the name that reads it', async (text, encoding) => {
    const bytes = encoded(text, encoding);
    const hint = expect.stringContaining(`--encoding ${encoding}.`);
    expect(await faultOf(read(bytes))).toMatchObject({ code: 'bad-encoding', line: 3, hint });
    expect(textOf(await read(bytes, { encoding }))).toBe(text);
  });

  test('ISO-2022-JP is not taken for ASCII', async () => {
    const bytes = inCenter('\x1b$B$O$7$4\x1b(B');
    expect((await faultOf(read(bytes))).hint).toContain('--encoding iso-2022-jp.');
    expect(textOf(await read(bytes, { encoding: 'iso-2022-jp' }))).toBe('はしご');
  });

  test('can be overruled', async () => {
    const daf = await read(inCenter('\xec\xe8\xf0'), { encoding: 'cp1251' });
    expect([textOf(daf), daf.warnings]).toEqual(['мир', []]);
  });

  test('damaged UTF-8 is not taken for one', async () => {
    expect(
      await faultOf(read(Buffer.concat([Buffer.from('# Center\n\nשלום\n'), Buffer.from([0xff, 0x41])]))),
    ).toMatchObject({ code: 'bad-encoding', line: 4 });
  });
});

describe("a terminal's codes", () => {
  test.each([
    '\x1b[32mGreen\x1b[0m word',
    '\x1b[1;38:2::0:255:0mGreen\x1b(B\x1b[m word\x1b[K',
    '\x1b[?25l\x1b[2 q\x1b7Green\x1b8 \x9b1mword',
    '\x1b]0;a title\x07Green \x1b]8;;https://example.org\x1b\\word\x1b]8;;\x1b\\',
    '\x1bGreen\x1b word',
  ])('are dropped from %j, wherever it is given', async (text) => {
    const given = (words) => setCenter(`${words}\`${words}\``, { title: words, book: { running_head: words } });
    expect((await given(text)).pdf).toEqual((await given('Green word')).pdf);
    expect(textOf(await read(`\x1b[1m# Center\x1b[0m\n\n${text}`))).toBe('Green word');
    const directory = folderWith({ 'a.json': sefariaText([[], [], [text]]) });
    expect(textOf(await talmudifySefaria({ text: 'a.json' }, {}, { directory }))).toBe('Green word');
  });

  test('are dropped from a config that was printed in colour', async () => {
    const directory = folderWith({ 'a.json': '{ \x1b[34m"source_text"\x1b[0m: { "Text": { "center": "Word" } } }' });
    expect(textOf(await talmudify({ extends: 'a.json' }, { directory }))).toBe('Word');
  });
});

test('a .docx with no text, or a PDF, is named for what it is', async () => {
  const docx = zipSync({ '[Content_Types].xml': new Uint8Array(9), 'word/document.xml': new Uint8Array(9) });
  expect((await faultOf(read(docx))).message).toContain('This Word file is damaged');
  expect((await faultOf(read((await setCenter('a')).pdf))).message).toContain('a PDF');
});
