import { expect, test } from 'vitest';
import { set, setCenter, textOf } from './support/set.js';

const replaced = async (text) => textOf(await setCenter(text, { divine_name: 'יי' }));
const NAME = ['י', 'ה', 'ו', 'ה'].join('');
const pointed = (...marks) => [...NAME].map((letter, at) => letter + (marks[at] ?? '')).join('');

test.each([
  [`אמר ${NAME} כן`, 'אמר יי כן'],
  [`אמר ${pointed('\u05b0', '\u05b9', '\u05b8\u0591')} כן`, 'אמר יי כן'],
  [`ול${NAME}, את־${NAME}׃`, 'וליי, את־יי׃'],
  [`אמר **${NAME[0]}**${NAME.slice(1)} כן`, 'אמר יי כן'],
])('%s is printed as %s', async (typed, printed) => {
  expect(await replaced(typed)).toBe(printed);
});

test.each([`גב${NAME}`, `${NAME}י`, pointed('\u05b6', '\u05b1', '\u05b5')])('%s is another word', async (word) => {
  expect(await replaced(word)).toBe(word);
});

test('it is replaced in commentaries, notes and the title, and only when asked', async () => {
  const texts = [`צד ${NAME}`, `אמצע \`הערה ${NAME}\` סוף`, ''];
  const count = (daf) => JSON.stringify(daf.layout).split(NAME).length - 1;
  expect(count(await set(...texts, { title: `שם ${NAME}` }))).toBeGreaterThanOrEqual(3);
  expect(count(await set(...texts, { title: `שם ${NAME}`, divine_name: 'יי' }))).toBe(0);
});
