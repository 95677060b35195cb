import { describe, expect, test } from 'vitest';
import { compareCopy, SAMPLES, setSample } from '../bench/copying.js';
import { READERS } from '../bench/pdf-readers.js';
import { COPIED } from './support/samples.js';
import { setCenter } from './support/set.js';

// Nothing is taken out of what the readers give. Poppler and MuPDF are in the system tests.

const copy = async (reader, text, rest = {}) =>
  (await READERS[reader]((await setCenter(text, rest)).pdf)).replace(/\s+/g, ' ').trim().normalize('NFD');

describe.each(['pdf.js', 'PDFium'])('%s', (reader) => {
  test.each([
    ...COPIED.slice(1),
    'שְׁאָלוֹ לְךָ, וְלֹא לָהּ. הַשָּׁמַ֖יִם וְאֵ֥ת הָאָֽרֶץ׃',
    '**וּ**בְכָךְ **אָמְרוּ** לוֹ',
    'He said שָׁלוֹם לְךָ to the owner',
    'q̣̇ and x̂́ stay whole',
  ])('copies %s', async (text) => expect(await copy(reader, text)).toBe(text.replaceAll('*', '').normalize('NFD')));

  test('keeps the last marks of a large word', async () => {
    const text = 'לְךָ֖ אַתְּ לָךְ';
    expect(await copy(reader, text, { columns: { center: { size: 40 } } })).toBe(text.normalize('NFD'));
  });
});

test('PDFium copies English in a Hebrew line in order', async () => {
  for (const text of ['שָׁלוֹם office œ', 'אמר לו good morning והלך']) {
    expect(await copy('PDFium', text)).toBe(text.normalize('NFD'));
  }
});

test('pdf.js gets one right-to-left mark, which keeps the space before English in a Hebrew line', async () => {
  expect(await copy('pdf.js', 'אמר לו good morning והלך')).toBe('אמר לו\u200f good morning והלך');
});

test.each(Object.keys(SAMPLES))('every word of a page of %s comes back whole', async (name) => {
  const { pdf, lines } = await setSample(name);
  const inPdfium = compareCopy(lines, await READERS.PDFium(pdf));
  expect(inPdfium).toMatchObject({ words: 1, invisibles: 0 });
  expect(inPdfium.lines).toBeGreaterThan(0.7);
  if (name !== 'English in Hebrew')
    expect(compareCopy(lines, await READERS['pdf.js'](pdf))).toMatchObject({ words: 1, invisibles: 0 });
});

test('the comparison notices a parted mark, a swap and an invisible character', () => {
  expect(compareCopy(['לוֹ כן'], 'לו ֹ כן')).toEqual({ words: 0.5, lines: 0, invisibles: 0 });
  expect(compareCopy(['a b'], 'b a')).toEqual({ words: 1, lines: 0, invisibles: 0 });
  expect(compareCopy(['a b'], 'a\u2060 b')).toEqual({ words: 0.5, lines: 0, invisibles: 1 });
});
