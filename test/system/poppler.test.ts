import { expect, test } from 'vitest';
import { hebrew as he, pointed } from '../../golden/texts.js';
import { COPIED, STAYS_TEXT } from '../support/samples.js';
import { setCenter } from '../support/set.js';
import { popplerText } from '../support/tools.js';

// Poppler reads a page in the direction of most of its letters, so it swaps the parts of the one mixed line.
const copied = COPIED.map((text) => [text, text.replace(/^(.+) (office œ)$/, '$2 $1')]);

test.each([...STAYS_TEXT, ...copied])('pdftotext copies %s', async (typed, printed) => {
  expect(popplerText((await setCenter(typed)).pdf)).toBe(printed);
});

test.each([he, pointed])('pdftotext finds the words of a Hebrew paragraph whole and in order', async (text) => {
  const words = (each) => each.match(/[\p{L}\p{M}]+/gu);
  expect(words(popplerText((await setCenter(text(80))).pdf))).toEqual(words(text(80)));
});
