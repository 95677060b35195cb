import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  BLOCK_STYLES,
  insertMarkdown,
  moveMarkdown,
  newLine,
  newParagraph,
  setBlockStyle,
} from '../src/editor/writing/blocks.js';
import { markupCell, readCells } from '../src/editor/writing/cells.js';
import {
  applied,
  formatsAt,
  markdownIn,
  replace,
  restyle,
  type,
  unitsIn,
  wordsIn,
} from '../src/editor/writing/edits.js';
import { deleteOne } from '../src/editor/writing/keys.js';
import { nested } from '../src/editor/writing/lists.js';
import { isWordless, outlineOf } from '../src/editor/writing/outline.js';
import { lookOfPicture, pictureMarkdown } from '../src/editor/writing/pictures.js';
import { spell } from '../src/editor/writing/spell.js';
import { parseMarkdown, toParagraphs } from '../src/text/markdown.js';

const RUNS = { seed: 14, numRuns: 400 };
const FORMATS = ['bold', 'italic', 'underline', 'marked', 'note'];
const SIGNS = [
  ...'*_`\\[]()<>~=%^!#|-+:&;{}.1 a',
  ' ',
  'שָׁ',
  'ם',
  'word',
  '%%',
  '<!--',
  '-->',
  '<b>',
  '&amp;',
  'http://a.b',
];

function editFor(outline, range, key) {
  if (key === 'Enter') return newParagraph(outline, range);
  if (key === 'Shift+Enter') return newLine(outline, range);
  if (key === 'Backspace' || key === 'Delete') return deleteOne(outline, range, key === 'Delete');
  if (key.endsWith('Tab')) return nested(outline, range, key === 'Tab' ? 1 : -1) ?? { changes: [] };
  if (key === 'anchor') return replace(outline, range, [markupCell('anchor', '[^1]', '1')]);
  if (key === 'plain' || BLOCK_STYLES.includes(key))
    return setBlockStyle(outline, range, key === 'plain' ? undefined : key);
  const formats = formatsAt(outline, range);
  if ([...FORMATS, 'centered'].includes(key)) return restyle(outline, range, key, !formats.has(key));
  return type(outline, range, key, formats);
}

/** ‸ is the caret, and a pair of them a selection. */
function pressed(marked, ...keys) {
  let text = marked.replaceAll('‸', '');
  let range = { from: marked.indexOf('‸'), to: marked.replace('‸', '').indexOf('‸') };
  if (range.to < 0) range.to = range.from;
  for (const key of keys) {
    const edit = editFor(outlineOf(text), range, key);
    [text, range] = [applied(text, edit), edit.selection ?? range];
  }
  return text;
}

test.each([
  ['‸', [...'# of us'], '\\# of us'],
  ['‸', [...'> 3'], '\\> 3'],
  ['‸', [...'- a', 'Enter', 'b', 'Enter', 'Enter'], '* a\n* b\n\n'],
  ['‸', [...'1. a', 'Enter', 'b'], '1. a\n2. b'],
  ['‸', [...'________'], '&#95;_______'],
  ['see ‸1. below', ['Enter'], 'see \n\n1\\. below'],
  ['1. a‸\n2. b', ['Enter', 'c'], '1. a\n2. c\n3. b'],
  ['א. a\nב. b‸', ['Enter', 'c'], 'א. a\nב. b\nג. c'],
  ['## Head‸\nwords', ['Enter', 'a'], '## Head\n\na\n\nwords'],
  ['a‸\n\n| b\n| c', ['Delete'], 'ab\n\n| c'],
  ['**a‸b**', ['Enter'], '**a**\n\n**b**'],
  ['**a** ‸**b**', ['Backspace'], '**ab**'],
  ['`a` ‸`b`', ['Backspace'], '`ab`'],
  ['**a<br>\nb**‸', ['verse'], '| **a**\n| **b**'],
  ['a‸', ['Shift+Enter', 'b', 'Enter', 'c'], 'a<br>\nb\n\nc'],
  ['<center>a‸b</center>', ['anchor', 'Shift+Enter'], '<center>a[^1]<br>\nb</center>'],
  ['[^1]: \n\n‸', ['Backspace'], '[^1]: '],
  ['a[^1]\n\n[^1]: b‸', ['Enter', 'c', 'Enter', 'd'], 'a[^1]\n\n[^1]: b\n\n    c\n\n    d'],
  ['a[^1]\n\n[^1]: b‸', ['Enter', 'Enter', 'c'], 'a[^1]\n\n[^1]: b\n\nc'],
  ['[^1]: b‸', ['Enter', 'c'], '[^1]: b\n\nc'],
  ['[^1]: a‸', ['bullets'], '[^1]: \n\n    * a'],
  ['‸![](a.png)\n\nb‸', ['verse'], '| ![](a.png)\n| b'],
  ['* ‸a\n* ‸b', ['heading'], '## a\n\n* b'],
  ['* a\n* ‸b\n  * c\n* d', ['Tab'], '* a\n  * b\n    * c\n* d'],
  ['1. a\n2. ‸b\n3. c‸\n4. d\n9. e', ['Tab'], '1. a\n   1. b\n   2. c\n2. d\n9. e'],
  ['1. a\n    * b\n2. ‸c\n\n   more\n3. d', ['Tab'], '1. a\n    * b\n    * c\n\n       more\n2. d'],
  ['1. a\n   1. ‸b\n   2. c\n2. d', ['Shift+Tab'], '1. a\n2. b\n   1. c\n3. d'],
  ['1. a\n   1. ‸b\n2. d', ['Shift+Tab'], '1. a\n2. b\n3. d'],
  ['> * a\n> * ‸b', ['Tab'], '> * a\n>   * b'],
  ['* a\n\t* ‸b', ['Shift+Tab'], '* a\n* b'],
  ['* a\n  * b‸', ['Enter', 'Enter'], '* a\n  * b\n* '],
  ['* ‸a\n* b', ['Tab', 'Shift+Tab'], '* a\n* b'],
  ['a. one\nb. ‸two', ['Tab'], 'a. one\nb. two'],
  ['> a\n> b‸', ['Backspace', '='], '> a\n> \\='],
  ['> a\n> ‸b', [...'> '], '> a\n> \\> b'],
  ['שָׁ‸', ['Backspace'], 'שָ'],
  ['__a__ _b_ c‸', ['d'], '__a__ _b_ cd'],
])('%j and %j', (before, keys, after) => expect(pressed(before, ...keys)).toBe(after));

const anyText = (more = []) =>
  fc
    .array(
      fc.constantFrom(
        ...SIGNS.filter((sign) => sign !== '<b>'),
        '<b>a</b>',
        '<u></u>',
        '**',
        '</b>',
        '[^1]',
        '](a)',
        ...more,
      ),
      { maxLength: 25 },
    )
    .map((all) => all.join(''));

test('cells are spelled as they were read', () => {
  fc.assert(
    fc.property(anyText(), (source) => void expect(spell(readCells(source), new Set()).text).toBe(source)),
    RUNS,
  );
});

/** Each letter that is seen, with its styles. A margin note has none of those around it. */
const letters = (text, styles) =>
  [...text.replace(/\s/g, '')].map((letter) => letter + styles.filter(Boolean).sort().join());
const shown = (units) =>
  units.flatMap(({ cells }) =>
    cells.flatMap(({ kind, shown, wrappers }) => {
      const formats = wrappers.map(({ format }) => format).filter((each) => FORMATS.includes(each));
      return /text|sign/.test(kind)
        ? letters(shown, [...new Set(formats.slice(Math.max(0, formats.indexOf('note'))))])
        : [];
    }),
  );
function printed(text) {
  const lettersOf = ({ kind, text, style, content }, note = '') =>
    kind === 'note'
      ? content.flatMap((each) => lettersOf(each, 'note'))
      : kind === 'text'
        ? letters(text, [note, style.highlight && 'marked', ...FORMATS.filter((each) => style[each])])
        : [];
  // An item with no words yet prints its bare sign.
  const filled = text.replace(/^[ >]*(?:\*|\d+[.)]|[a-zא-ת]+[.)]) $/gm, '$&<!---->');
  return toParagraphs(parseMarkdown(filled, 'a.md', () => undefined)).flatMap(({ content }) =>
    content.flatMap((each) => lettersOf(each)),
  );
}

/** Every place at which the caret can stand. */
const placesIn = ({ units }) =>
  units.flatMap(({ from: base, to, cells }) => [
    ...cells.flatMap(({ kind, from, source }) =>
      Array.from(kind === 'text' ? source : ' ', (_, at) => base + from + at),
    ),
    to,
  ]);

const ACTIONS = [
  'Enter',
  'Shift+Enter',
  'Backspace',
  'Delete',
  'anchor',
  'Tab',
  'Shift+Tab',
  'plain',
  'centered',
  ...BLOCK_STYLES,
  ...FORMATS,
];
const steps = fc.array(
  fc.record({
    key: fc.oneof(fc.constantFrom(...SIGNS), fc.constantFrom(...ACTIONS)),
    place: fc.option(fc.nat(200), { freq: 2 }),
    length: fc.constantFrom(0, 0, 0, 1, 3, 9),
  }),
  { maxLength: 30, size: 'max' },
);
function walk(start, all, check) {
  let [text, caret] = [start, undefined];
  for (const { key, place, length } of all) {
    const outline = outlineOf(text);
    const places = placesIn(outline);
    const at =
      place === null
        ? Math.max(
            0,
            places.findIndex((each) => each >= caret),
          )
        : place % places.length;
    const range = { from: places[at], to: places[Math.min(at + length, places.length - 1)] };
    const edit = editFor(outline, range, key);
    [text, caret] = [applied(text, edit), edit.selection?.to ?? range.to];
    check(outline, range, key, text);
  }
}

test('whatever is typed, the typesetter prints what is shown, and other paragraphs stay as they were', () => {
  const starts = fc.constantFrom(
    '',
    'One **two** _three_\nfour\n\nשָׁלוֹם `עוֹלָם`',
    '## Head\nWords\n\n* a\n* b\n\n> c\n> d\n\n| e\n| f',
    '[^1]: **a.** b\n\n[^2]: c',
  );
  const wordsOf = (outline, from, to) => wordsIn(outline, { from, to }).replace(/\s/g, '');
  const check = (before, range, key, text) => {
    const after = outlineOf(text);
    const story = JSON.stringify([before.text, range, key, text]);
    expect(printed(text), story).toEqual(shown(after.units));
    const touched = unitsIn(before, range).map((unit) => before.units.indexOf(unit));
    for (const [at, { from, to }] of before.units.entries())
      if (at < touched[0] - 1 || at > touched.at(-1) + 1) expect(text, story).toContain(before.text.slice(from, to));
    const [all, end] = [wordsOf(after, 0, text.length), before.text.length];
    const isInNote = key === 'note' || formatsAt(before, range).has('note');
    if (
      isInNote ||
      [' ', ']', 'Backspace', 'Delete'].includes(key) ||
      after.units.some(({ marker }) => /^\(?[a-zא-ת]|^\(/.test(marker ?? ''))
    )
      return;
    const middle = SIGNS.includes(key) ? key : /Enter|anchor/.test(key) ? '' : wordsOf(before, range.from, range.to);
    expect(all, story).toBe(wordsOf(before, 0, range.from) + middle + wordsOf(before, range.to, end));
  };
  fc.assert(
    fc.property(starts, steps, (start, all) => walk(start, all, check)),
    RUNS,
  );
});

test('no text makes an edit throw, or loses a character from the outline', () => {
  const check = (outline, range) => {
    for (const unit of outline.units.filter((each) => !isWordless(each)))
      expect(spell(unit.cells, new Set()).text).toBe(outline.text.slice(unit.from, unit.to));
    insertMarkdown(outline, range, markdownIn(outline, range), true);
  };
  const texts = anyText(['\n', '\n\n', '\n> ', '\n* ', '```', '\n---', ':::', '[^1]: ', '\t']);
  fc.assert(
    fc.property(texts, steps, (start, all) => walk(start, all.slice(0, 6), check)),
    RUNS,
  );
});

test.each([
  ['one ‸two ‸three ↓four', 'one three two four'],
  ['↓a **b ‸c‸ d**', '**c**a **b  d**'],
  ['‸a[^1] ‸b\n\n*c ↓d*', 'b\n\n*c* a[^1] *d*'],
  ['‸* a\n* b‸\n\nc↓', '* \n\nc\n\n* a\n* b'],
])('%j is moved to the arrow', (marked, after) => {
  const [from, place] = [marked.replace('↓', '').indexOf('‸'), marked.replaceAll('‸', '').indexOf('↓')];
  const [text, to] = [marked.replace(/[‸↓]/g, ''), marked.replace('↓', '').lastIndexOf('‸') - 1];
  expect(applied(text, moveMarkdown(outlineOf(text), { from, to }, place))).toBe(after);
});

test('part of a styled stretch is copied in its style', () => {
  expect(markdownIn(outlineOf('**one two** three'), { from: 2, to: 6 })).toBe('**one** ');
});

test.each([
  ['![a](b.png){width=2in .left}', '2in', '![\\[c\\]](b.png){width=50% .left}'],
  ['<img src="b c.png" width="90">', '90', '![\\[c\\]](<b c.png>){width=50%}'],
  ['![a][b]', '', '![\\[c\\]][b]{width=50%}'],
])('the picture %s is described and sized', (source, width, changed) => {
  const [cell] = readCells(source);
  const look = { description: '[c]', width: '50%' };
  expect(lookOfPicture(cell).width).toBe(width);
  expect(pictureMarkdown(cell.address, look, source).replace(/ +/g, ' ')).toBe(changed);
  expect(lookOfPicture(readCells(changed)[0])).toEqual(look);
});
