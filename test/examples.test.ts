import { expect, test } from 'vitest';
import { talmudify } from '../src/node/index.js';
import { expectSoundPages } from './support/invariants.js';
import { linesOf, set } from './support/set.js';
import { english as en } from '../golden/texts.js';

const example = (name) => talmudify({ extends: `examples/${name}/talmudifier.json` });

test.each([
  ['handout', 1],
  ['keepsake', 1],
  ['book', 12],
])('the %s is %i pages, with no warning', async (name, count) => {
  const { layout, warnings } = await example(name);
  expect([layout.pages.length, warnings]).toEqual([count, []]);
  expectSoundPages(layout);
});

test("no line of the keepsake's poem turns over", async () => {
  expect(linesOf(await example('keepsake'), 'center')).toHaveLength(12);
});

test("the keepsake's commentaries end level, at one width", async () => {
  const daf = await example('keepsake');
  const [left, right] = ['the_children_say', 'the_grandchildren_say'].map((name) => linesOf(daf, name).at(-1));
  expect(left.baseline).toBeCloseTo(right.baseline);
  expect(left.width).toBeCloseTo(right.width);
});

test('a short list keeps its edge where its text widens, and the text after it does not', async () => {
  const items = Array.from({ length: 7 }, (_, at) => `- item ${at}`).join('\n');
  const lines = linesOf(await set(en(50), `${items}\n\nAfter.`, en(300)), 'center');
  expect(new Set(lines.slice(0, -1).map(({ x }) => x)).size).toBe(1);
  expect(lines.at(-1).x).toBeLessThan(100);
});
