import { expect, test } from 'vitest';
import { splitMarkdown } from '../src/editor/files/split.js';
import { readFrontMatter } from '../src/text/markdown/front-matter.js';
import { talmudify } from '../src/node/index.js';
import { folderWith, THREE_PARTS } from './support/files.js';
import { furnitureOf, textOf, warningsOf } from './support/set.js';

const MATTER = '---\ntitle: The *Early* Peas\nauthor: A Gardener\n---\n\n';
const set = (text, rest = {}) =>
  talmudify(
    { source_text: { File: 'a.md' }, book: { running_head: 'By {author}' }, ...rest },
    { directory: folderWith({ 'a.md': text }) },
  );
const shown = (daf) => [furnitureOf(daf, 'title')[0], furnitureOf(daf, 'head')[0]];

test.each([
  ['title: Psalm 1: a study # draft', { title: 'Psalm 1: a study' }],
  ['Title: "A \\"pea\\" #1 \\u05d0" # draft', { title: 'A "pea" #1 א' }],
  ["title: 'It''s late'", { title: "It's late" }],
  ['title: "Peas" and beans', { title: '"Peas" and beans' }],
  ['title: רש"י על התורה', { title: 'רש"י על התורה' }],
  ['title: >-\n  Peas\n\n  and beans\ntags: a', { title: 'Peas and beans' }],
  ['title: Peas\n  and beans', { title: 'Peas and beans' }],
  ['title:\nauthor: null\nsubtitle: a\nsite:\n  title: b', {}],
  ['author: [One, "Two, the younger"]', { author: 'One, Two, the younger' }],
  ['authors:\n- One\n- Two\ndate: today', { author: 'One, Two' }],
  ['author:\n  - name: One\n    email: a@example.org\n  - name: Two', { author: 'One, Two' }],
])('%j is read', (yaml, expected) => {
  expect(readFrontMatter(`---\n${yaml}\n---`)).toEqual(expected);
});

test('front matter gives the title and the author', async () => {
  expect(shown(await set(MATTER + THREE_PARTS))).toEqual(['The Early Peas', 'By A Gardener']);
  expect(splitMarkdown(`${MATTER}Sow.`, 'a.md')).toMatchObject({
    title: 'The Early Peas',
    texts: [{ markdown: 'Sow.' }],
  });
});

test('a config overrules it, with no warning', async () => {
  const daf = await set(MATTER + THREE_PARTS, { title: 'Beans', author: 'A Cook' });
  expect([...shown(daf), ...warningsOf(daf)]).toEqual(['Beans', 'By A Cook']);
});

test.each([
  ['# The Early Peas\n\nSow.', 'The Early Peas', 'Sow.'],
  ['# Spring\n\nSow.', 'The Early Peas', 'Spring Sow.'],
  ['# Spring\n\n# Center\n\nSow.', 'Spring', 'Sow.'],
])('the heading of %j is printed once', async (text, title, center) => {
  const daf = await set(MATTER + text);
  expect([shown(daf)[0], textOf(daf)]).toEqual([title, center]);
});

test('a chapter takes its title from it, and the book keeps its own author', async () => {
  const daf = await set(`${MATTER}Sow.`, { source_text: undefined, chapters: [{ source_text: { File: 'a.md' } }] });
  expect(shown(daf)).toEqual(['The Early Peas', 'By']);
});
