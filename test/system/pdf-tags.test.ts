import { expect, test } from 'vitest';
import { set, setCenter, SMALL_PAGE } from '../support/set.js';
import { popplerTree, tagsOf } from '../support/tags.js';

const numbered = (letter, count) => Array.from({ length: count }, (_, at) => letter + at).join(' ');

/** The words of each element of a type that holds words itself. */
const wordsIn = (tree, type) =>
  [...tree.matchAll(new RegExp(`^ *${type}\\b.*\\n(?: */.*\\n)*((?: *".*"\\n)+)`, 'gm'))].map(([, quoted]) =>
    quoted
      .replace(/ *"(.*)"\n/g, '$1')
      .replace(/\s+/g, ' ')
      .trim(),
  );

test('poppler reads each text whole, and a paragraph as one over its pages', async () => {
  const texts = [[numbered('a', 900), 'end'], [numbered('b', 500)], [numbered('c', 30), numbered('d', 700)]];
  const rest = { ...SMALL_PAGE, columns: { left: { label: 'Gloss', catchword: true } } };
  const { pdf } = await set(...texts.map((text) => text.join('\n\n')), rest);
  expect((await tagsOf(pdf)).length).toBeGreaterThan(2);
  const tree = popplerTree(pdf);
  expect(wordsIn(tree, 'P')).toEqual(texts.flat());
  expect(wordsIn(tree, 'H1')).toEqual(['Gloss']);
});

test('a margin note that runs over is one note', async () => {
  const notes = [numbered('a', 5), numbered('b', 600), numbered('c', 5)];
  const { pdf } = await setCenter(notes.map((note) => 'word ``' + note + '``').join('\n\n'));
  expect((await tagsOf(pdf)).length).toBeGreaterThan(1);
  expect(wordsIn(popplerTree(pdf), 'Note')).toEqual(notes);
});

test('poppler finds lists, quotations, stanzas and a link over two lines', async () => {
  const { pdf } = await setCenter(`## A\n\n- b\n\n> [${numbered('c', 40)}](https://example.org)\n\n| d\n| e`);
  const tree = popplerTree(pdf);
  expect(tree.match(/(?<=^ *)(?!Object)[A-Z]\w*/gm).join(' ')).toBe(
    'Document Sect H1 L LI Lbl LBody P BlockQuote P Link Div P P',
  );
  expect(tree.match(/Object \d+/g).length).toBeGreaterThan(1);
});
