import { expect, test } from 'vitest';
import { copiedText } from './support/pdf.js';
import { centerLines, setCenter } from './support/set.js';

test.each(['&emsp;One.', '&nbsp;One.', '&emsp;שלום', '&nbsp;&nbsp;שָׁלוֹם'])('%s is an indented line', async (text) => {
  const word = text.replace(/&\w+;/g, '');
  expect(await copiedText((await setCenter(text)).pdf)).toBe(word);
  const [[indented], [plain]] = [await centerLines(text), await centerLines(word)];
  expect(indented.runs[0].x).not.toBe(plain.runs[0].x);
});
