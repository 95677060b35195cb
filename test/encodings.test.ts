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

test('a .docx or a PDF is named for what it is', async () => {
  const docx = zipSync({ '[Content_Types].xml': new Uint8Array(9), 'word/document.xml': new Uint8Array(9) });
  expect((await faultOf(read(docx))).message).toContain('a Word (.docx) document');
  expect((await faultOf(read((await setCenter('a')).pdf))).message).toContain('a PDF');
});
