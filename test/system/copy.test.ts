import { expect, test } from 'vitest';
import { compareCopy, setSample } from '../../bench/copying.js';
import { READERS } from '../../bench/pdf-readers.js';
import { setCenter } from '../support/set.js';

test.each([
  ['English', 1],
  ['Hebrew', 1],
  ['Pointed Hebrew', 0.98],
  ['Cantillated Hebrew', 0.98],
  ['Pointed Hebrew in English', 0.8],
])('poppler finds the words of %s, and neither it nor MuPDF gets an invisible character', async (name, share) => {
  const { pdf, lines } = await setSample(name);
  const inPoppler = compareCopy(lines, await READERS.poppler(pdf));
  expect(inPoppler.words).toBeGreaterThanOrEqual(share);
  expect(inPoppler.invisibles).toBe(0);
  expect(compareCopy(lines, await READERS.MuPDF(pdf)).invisibles).toBe(0);
});

test('MuPDF copies English exactly, and each letter and mark of pointed Hebrew once', async () => {
  const [english, pointed] = [await setSample('English'), await setSample('Pointed Hebrew')];
  expect(compareCopy(english.lines, await READERS.MuPDF(english.pdf))).toEqual({ words: 1, lines: 1, invisibles: 0 });
  // Older versions leave Hebrew in the order in which it is drawn.
  const characters = (text) => text.match(/\S/gu).sort().join('');
  expect(characters(await READERS.MuPDF(pointed.pdf))).toBe(characters(pointed.lines.join('')));
});

test('poppler gets no direction marks from us in a Hebrew line that is mostly Latin', async () => {
  const { pdf } = await setCenter('שלום and then a good many more words in Latin letters');
  expect(await READERS.poppler(pdf)).not.toMatch(/[\u200e\u200f\u2060]/);
});
