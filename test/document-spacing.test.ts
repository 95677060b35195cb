import { expect, test } from 'vitest';
import { talmudify } from '../src/node/index.js';
import { folderWith } from './support/files.js';
import { docx, p, r, run, style, val } from './support/word.js';

const LONG = 'Sow the peas as soon as the ground can be worked, and give them something to climb before they need it.';
const AFTER = '<w:spacing w:after="180"/>';
const CLOSE = val('pStyle', 'c');
const usual = (properties) => ({
  styles: `<w:docDefaults><w:pPrDefault><w:pPr>${properties}</w:pPr></w:pPrDefault></w:docDefaults>`,
});

/** The blocks of the text's paragraphs, as they go to be set. */
async function blocksOf(content, center = {}, { name = 'a.docx', source_text = { File: name } } = {}) {
  let blocks;
  const transform = (texts) => ((blocks = texts.center.map(({ block }) => block)), texts);
  await talmudify({ source_text, columns: { center } }, { directory: folderWith({ [name]: content }), transform });
  return blocks;
}

test.each([
  ['the space of its styles', docx(p(LONG) + p(LONG), usual(AFTER)), [{ spaceAfter: 0.75 }, { spaceAfter: 0.75 }]],
  ['an indent, if it has nothing', docx(p(LONG) + p('Rake.')), [undefined, { firstLineIndent: 1 }]],
  ['no indent for short lines', docx(p('Hoe') + p('Rake')), [undefined, undefined]],
  [
    'no more than its blank lines',
    docx(p(LONG) + p() + p(LONG), usual(AFTER)),
    [undefined, { kind: 'blank' }, { spaceAfter: 0.75 }],
  ],
  [
    'no space within a style that has none there, but space around it',
    docx(p('Hoe', CLOSE) + p('Rake', CLOSE + AFTER) + p('Fork', CLOSE) + p('Dig'), {
      styles: style('c', 'Close', '<w:pPr><w:spacing w:before="120" w:after="240"/><w:contextualSpacing/></w:pPr>'),
    }),
    [{ spaceBefore: 0.5 }, undefined, { spaceAfter: 1 }, undefined],
  ],
  [
    'spaces in lines, and automatic ones',
    docx(
      p('Hoe', '<w:spacing w:beforeLines="50" w:afterLines="200" w:after="0"/>') +
        p('Rake', '<w:spacing w:beforeAutospacing="1" w:afterLines="200" w:afterAutospacing="1"/>') +
        p('Fork', '<w:spacing w:after="180" w:afterLines="0" w:afterAutospacing="0"/>'),
    ),
    [{ spaceBefore: 0.5, spaceAfter: 2 }, { spaceBefore: 0.6, spaceAfter: 0.6 }, { spaceAfter: 0.75 }],
  ],
  [
    'space around a table',
    docx(`<w:tbl>${`<w:tr>${`<w:tc>${p('a')}</w:tc>`.repeat(2)}</w:tr>`.repeat(2)}</w:tbl>`, usual(AFTER)),
    [
      { align: 'start', spaceBefore: 0.7 },
      { align: 'start', spaceAfter: 0.7 },
    ],
  ],
  [
    'a bold line kept with what it heads',
    docx(p(r('Peas', '<w:b/>')) + p() + p(LONG)),
    [{ keepsWithNext: true }, { kind: 'blank', keepsWithNext: true }, undefined],
  ],
  ['no heading in many bold lines', docx(p(r('Peas', '<w:b/>')).repeat(4) + p('Hoe')), Array(5).fill(undefined)],
])('a Word file has %s', async (_, bytes, expected) => {
  expect(await blocksOf(bytes)).toEqual(expected);
});

test.each([{ paragraph_indent: 0 }, { paragraph_spacing: '1em' }, { hanging_indent: '1em' }, { window: true }])(
  "%o takes the place of a file's usual spacing, and leaves the exceptions",
  async (center) => {
    const bytes = docx(
      p(LONG) + p(LONG) + p(LONG, '<w:spacing w:after="480"/>'),
      usual(`${AFTER}<w:ind w:firstLine="360"/>`),
    );
    const expected = [undefined, undefined, { spaceAfter: 2 }];
    expect(await blocksOf(bytes, center)).toEqual(expected);
    expect(await blocksOf(bytes, center, { source_text: { Files: { center: 'a.docx' } } })).toEqual(expected);
  },
);

test.each([
  ['', [{ spaceAfter: 0.6 }, { spaceAfter: 0.6 }]],
  ['p{margin:0}', [undefined, { firstLineIndent: 1 }]],
  ['p{margin:0 0 9pt}', [{ spaceAfter: 0.75 }, { spaceAfter: 0.75 }]],
  ['p{margin:0;padding-top:6pt}', [{ spaceBefore: 0.5 }, { spaceBefore: 0.5 }]],
])('the paragraphs of a page with the style "%s" are told apart', async (sheet, expected) => {
  expect(await blocksOf(`<style>${sheet}</style><p>${LONG}<p>${LONG}`, {}, { name: 'a.html' })).toEqual(expected);
});

test.each([
  ['a.html', '<p style="margin-bottom:9pt">Hoe<br></p>'],
  ['a.docx', docx(p(r('Hoe') + run('<w:br/>'), AFTER))],
])('a paragraph of %s that ends in a break keeps its space', async (name, content) => {
  expect(await blocksOf(content, {}, { name })).toEqual([{ spaceAfter: 0.75 }]);
});
