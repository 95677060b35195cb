import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ladderAddress, ladderPng } from '../golden/pictures.js';
import { talmudify } from '../src/node/index.js';
import { NodeHost } from '../src/node/platform.js';
import { parseMarkdown, toParagraphs } from '../src/text/markdown.js';
import { plainText } from '../src/text/model.js';
import { splitParts } from '../src/text/parts.js';
import { folderWith } from './support/files.js';
import { textOf } from './support/set.js';
import { PIXEL } from './support/word.js';

function read(source, pictures) {
  const warnings = [];
  const blocks = parseMarkdown(source, 'a.md', (each) => warnings.push(each), pictures);
  return { blocks, paragraphs: toParagraphs(blocks), warnings };
}

/** `+` is continued, `>` a quotation and `L` a list. */
function sketch({ content, block = {}, continued, direction }) {
  const { kind, level = '', quoteDepth = 0, listDepth = 0, marker, align } = block;
  const words = content.map((each) => (each.kind === 'text' ? each.text : `<${each.kind}>`)).join('');
  const signs = [
    continued && '+',
    '>'.repeat(quoteDepth),
    'L'.repeat(listDepth),
    marker,
    kind && kind + level,
    align,
    direction,
  ];
  return [signs.filter(Boolean).join(' '), words.trim().replace(/ +/g, ' ')].filter(Boolean).join('|');
}
const sketched = (paragraphs) => paragraphs.map(sketch).filter(Boolean).join(' / ');
const PROSE = 'a long line of prose that an editor has wrapped at about seventy letters';

describe('blocks', () => {
  test.each([
    ['## One ##\ntext', 'heading2|One / text'],
    ['One\n===\nTwo\n---', 'heading1|One / heading2|Two'],
    ['### One {#one .right lang="en"}', 'heading3 end ltr|One'],
    ['## Sets {a, b} in C#', 'heading2|Sets {a, b} in C#'],
    ['<h2 align="center">One</h2>', 'heading2 center|One'],
    ['- a\n  - b\n\n    c\n- d\ne\n\nf', 'L •|a / LL –|b / LL|c / L •|d e / f'],
    ['1. a\n  * b\n1. c\n1. d', 'L 1.|a / LL –|b / L 2.|c / L 3.|d'],
    ['3) a\n7) b', 'L 3)|a / L 7)|b'],
    ['Bring:\n- a\n- b', 'Bring: / L •|a / L •|b'],
    ['א. סולם\nב. גג', 'L א.|סולם / L ב.|גג'],
    ['י. סולם\n\nי"א. גג', 'L י.|סולם / L י"א.|גג'],
    ['(a) x\n(b) y', 'L (a)|x / L (b)|y'],
    ['1. x\n   iii. y\n   iv. z', 'L 1.|x / LL iii.|y / LL iv.|z'],
    ['A. Cohen said\n\nR. Levi said\n\nלא. כן', 'A. Cohen said / R. Levi said / לא. כן'],
    ['- [ ] a\n- [x] b', 'L ☐|a / L ☑|b'],
    ['1948. It was\n\n1949. It was not', '1948. It was / 1949. It was not'],
    ['- 1. a\n- 1948. b', 'L •|1. a / L •|1948. b'],
    ['In chapter\n2. And so\n- he said', 'In chapter 2. And so - he said'],
    ['- Who is it?\n- A neighbor.', 'L –|Who is it? / L –|A neighbor.'],
    ['— Who?\n\n— I.', '— Who? / — I.'],
    ['> two\n> lines\nlazy\n>\n> > deep\n\nout', '>|two lines lazy / >>|deep / out'],
    ['> - a\n> - b', '> L •|a / > L •|b'],
    ['* a\n\n  > q', 'L •|a / > L|q'],
    ['> [!note]\n> a', '>|Note / >|a'],
    ['> [!TIP]- Look up\n> a', '>|Look up / >|a'],
    ['a\\\nb\\\n\nrefrain\n\nc<br>\nd', 'verse|a / + verse|b / verse|refrain / verse|c / + verse|d'],
    ['a  \nb  \nc', 'verse|a / + verse|b / + verse|c'],
    ['> a<br>  \n> b', '> verse|a / + > verse|b'],
    ['| a\n|   b\n  on\n|\n| c', 'verse|a / + verse|b on / verse|c'],
    [`${PROSE}  \n${PROSE}  \nend`, `${PROSE} ${PROSE} end`],
    [`${PROSE} ${PROSE}\\\nend`, `${PROSE} ${PROSE} / +|end`],
    ['a<br><br>b', 'a / + blank / +|b'],
    ['a\n\n&nbsp;\n\n<br>\n\n\\\n\nb', 'a / blank / blank / blank / b'],
    [
      'Why?\n________\n\\_\\_\\_\\_\\_\\_\\_\\_\\\n\n___\n\n* * *\n\n<hr>',
      'Why? / ruled_line / ruled_line / rule / rule / rule',
    ],
    ['Why?\\\n________', 'Why? / ruled_line'],
    ['**Lemma**\\\nIts comment.', 'Lemma / +|Its comment.'],
    [`${PROSE}\n- a\n- b`, `${PROSE} / L •|a / L •|b`],
    ['One\n- he said\n\n* a\n\nTwo\n- she said', 'One - he said / L •|a / Two - she said'],
    ['1.  x\n\n    a.  y', 'L 1.|x / LL a.|y'],
    ['100%% sure, 200%% too', '100%% sure, 200%% too'],
    ['Name: ________', 'Name: ________'],
    ['<center>a</center>\nb', 'center|a / b'],
    ['<center>a\n\nb', 'center|a / b'],
    ['<div style="text-align: right">\n\na\n\nסולם\n\n</div>\n\nb', 'end ltr|a / start rtl|סולם / b'],
    ['<p align=center>a<br>b</p>', 'verse center|a / + verse center|b'],
    ['::: center\na\n\n::: {dir=rtl}\nb\n:::\n:::\nc', 'center|a / center rtl|b / c'],
    ['a %%x%% b %%y\n\n# Left\n- z%% c', 'a b c'],
    ['%%\nx\n%%\n\na\n<!--\n- x\n\ny\n-->\nb', 'a b'],
    ['[[Page|shown]] [[Page]] [[Page#Part]]', 'shown Page Page > Part'],
    ['a [מה?]{dir="rtl"} <span dir="rtl">מי?</span>', 'a \u2067מה?\u2069 \u2067מי?\u2069'],
    ['[^1]: 2. a', '<comment> 2. a'],
    ['[^1]: 1. a\n    2. b', 'L|<comment> / L 1.|a / L 2.|b'],
    ['- a\n- b\n[^1]: c', 'L •|a / L •|b / <comment> c'],
  ])('%j', (source, expected) => {
    const { paragraphs, warnings } = read(source);
    expect(sketched(paragraphs)).toBe(expected);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['~~a~~', { struck: true }],
    ['<del>a</del>', { struck: true }],
    ['==**a**==', { highlight: expect.any(String), bold: true }],
    ['[a]{.mark}', { highlight: expect.any(String) }],
    ['[*a*]{.smallcaps}', { smallCaps: true, italic: true }],
    ['<span style="font-variant: small-caps; background: pink">a</span>', { smallCaps: true, highlight: '#ffc0cb' }],
    ['[[a]{.underline}](https://example.org)', { underline: true, link: 'https://example.org' }],
  ])('%j is a style', (source, style) => {
    expect(read(`${source}b`).paragraphs[0].content.map((each) => [each.text, each.style])).toEqual([
      ['a', style],
      ['b', {}],
    ]);
  });

  test('a private remark that is never closed is printed, with a warning', () => {
    const { paragraphs, warnings } = read('a\n\nb %% c');
    expect(sketched(paragraphs)).toBe('a / b %% c');
    expect(warnings).toMatchObject([{ line: 3 }]);
  });

  test('messages count lines and columns as the file does', () => {
    expect(read('%%a\nb%%\n> - one\n>   two **c').warnings).toMatchObject([{ line: 4, column: 9 }]);
  });
});

describe('pictures', () => {
  const png = ladderPng(40, 20);
  const files = {
    'a.png': png,
    'my (old) pic.png': png,
    'my pic.png': png,
    'סולם.png': png,
    'bad.png': 'text',
  };
  const readIn = (source, host = new NodeHost()) => read(source, { host, folder: folderWith(files) });

  test.each([
    ['![a *b*](a.png "title")', { alt: 'a b', width: 40 }],
    ['![](my%20pic.png)', {}],
    ['![x](my pic.png)', { alt: 'x' }],
    ['![](<my (old) pic.png>)', {}],
    ['![](סולם.png)', {}],
    ['![[my pic.png|300]]', { alt: '', printWidth: 225 }],
    ['![x|100](a.png)', { alt: 'x', printWidth: 75 }],
    ['![1948](a.png){width="2in" height="1in"}', { alt: '1948', printWidth: 144 }],
    ['![](a.png){height=1in}', { printWidth: 144 }],
    ['![](a.png){ width=50% }', { columnShare: 0.5 }],
    ['<img src="a.png"\n alt="x &amp; y" width=80 />', { alt: 'x & y', printWidth: 60 }],
    ['![x][r]\n\n[r]: a.png', { alt: 'x' }],
    [`![][image1]\n\n[image1]: <${ladderAddress(8, 4)}>`, { width: 8 }],
  ])('%#', (source, picture) => {
    const { paragraphs, warnings } = readIn(source);
    expect(warnings).toEqual([]);
    expect(paragraphs).toMatchObject([{ content: [], block: { kind: 'picture', picture } }]);
  });

  test('one within a paragraph divides it, and is an input of the run', () => {
    const host = new NodeHost();
    expect(sketched(readIn('a ![](a.png)\\\nb', host).paragraphs)).toBe('a / picture / +|b');
    expect([...host.inputs]).toEqual([expect.stringContaining('a.png')]);
  });

  test.each([
    ['absent.png', 'was not found'],
    ['bad.png', 'damaged'],
    ['a.svg', 'no PNG or JPEG'],
    ['https://example.org/a.png', 'not fetched'],
    ['//example.org/a.png', 'not fetched'],
    ['data:image/png;base64,!', 'damaged'],
  ])('%s gives its description and a warning', (address, reason) => {
    const { paragraphs, warnings } = readIn(`a\n\nsee ![a ladder](${address})`);
    expect(sketched(paragraphs)).toBe('a / see a ladder');
    expect(warnings).toMatchObject([
      { code: 'unusable-picture', line: 3, column: 5, message: expect.stringContaining(reason) },
    ]);
  });
});

describe('parts', () => {
  test.each([
    ['# Left\na\n# **Center** {#center}\nb', { left: 'a', center: 'b' }],
    [
      '# Center\na\n## Foot\nb\n## Center\nc\n## Light',
      { center: 'a / heading2|Foot / b / heading2|Center / c / heading2|Light' },
    ],
    ['# Center\na\n## Foot: Notes\nb', { center: 'a', notes: 'b' }],
    ['# Left\n\na\n\n---\n\n# Center\n\nb\n\n---\n\nc', { left: 'a', center: 'b / rule / c' }],
    ['a\n\n---\n\n- b\n- c\n\nd', { left: 'a', center: 'L •|b / L •|c', right: 'd' }],
    ['a', { center: 'a' }],
    ['a\n\nb\n\nc\n\nd\n\ne', { center: 'a / b / c / d / e' }],
    ['a[^1]\n\n[^1]: b', { center: 'a<anchor> / <comment> b' }],
    ['# T\n\na\n\n## Foot\n\nb', { center: 'a / heading2|Foot / b' }, 'T'],
    ['# One\n\na\n\n# Two\n\nb', { center: 'heading1|One / a / heading1|Two / b' }],
    [`![](${ladderAddress(4, 4)})\n\n# T\n\n# Center\n\na`, { center: 'picture / a' }, 'T'],
  ])('%#', (source, expected, title) => {
    const parts = splitParts(read(source).blocks, 'a.md');
    expect(Object.fromEntries([...parts.texts].map(([name, text]) => [name, sketched(text)]))).toEqual(expected);
    expect(parts.title?.text).toBe(title);
  });
});

// A reader that is quadratic in any of these does not end within the test's time.
test.each([
  '> ',
  '- ',
  '>- ',
  '* a\n',
  '1. a\n',
  '[',
  '![',
  '[[',
  ']{',
  '[a]{.b ',
  '==a ',
  '~~a ',
  '<!--',
  '<div>',
  '<p a=b ',
  '<img src="',
  '::: a\n',
  'a\\\n',
  '| a\n',
  '_',
  '\\_',
  ' ',
  '# {',
  '[a]: ',
  '![a](b ',
  '%% ',
  '<br>',
])('30,000 of %j are read, and the word after them kept', (piece) => {
  const { paragraphs } = read(`${piece.repeat(30_000)} end`);
  expect(plainText(paragraphs.at(-1).content)).toMatch(/end$/);
});

describe('notes within a line, page breaks and links', () => {
  test.each([
    ['a^[b *c* [d]] e\n\nf', 'a<anchor> e / f / <comment>b c [d]'],
    ['- a^[b\n  c]\n\n  d', 'L •|a<anchor> / L|d / <comment>b c'],
    ['## a^[b]', 'heading2|a<anchor> / <comment>b'],
    ['a^[b ^[c]]', 'a<anchor> / <comment>b ^[c]'],
    ['a^[] b^[c \\^[d] e^[f](https://example.org)', 'a^[] b^[c ^[d] e^f'],
    ['<a> is <a name="b">c</a>', '<a> is c'],
    ['Type \\newpage there', 'Type \\newpage there'],
  ])('%j', (source, expected) => expect(sketched(read(source).paragraphs)).toBe(expected));

  test('a note is a footnote of its own part', async () => {
    const folder = folderWith({ 'a.md': '# Left\n\nHoe^[Iron]\n\n# Center\n\nDig^[Deep] now^[Today]' });
    const daf = await talmudify({ source_text: { File: 'a.md' } }, { directory: folder });
    const wordsIn = (name) => textOf(daf, name).match(/[a-z]+/gi);
    expect(['center', 'footnotes', 'left_footnotes'].map(wordsIn)).toEqual([
      ['Dig', 'now'],
      ['Deep', 'Today'],
      ['Iron'],
    ]);
    expect(() => splitParts(read('# Left^[a]\n\nb').blocks, 'a.md')).toThrow(/cannot have a note/);
  });

  test.each(['\\newpage', '\\pagebreak', '\\clearpage{}', '<div style="page-break-after: always;"></div>'])(
    '%s',
    (typed) => {
      const { paragraphs } = read(`a\n${typed}\nb`);
      expect(paragraphs.map((each) => [sketch(each), each.pageBreak])).toEqual([
        ['a', undefined],
        ['b', true],
      ]);
    },
  );

  test('a link and a subscript in tags', () => {
    const [{ content }] = read('<a href="https://example.org/?a&amp;b">H<sub>2</sub></a>O').paragraphs;
    const link = 'https://example.org/?a&b';
    expect(content.map(({ style }) => style)).toEqual([{ link }, { link, scale: 0.7 }, {}]);
  });

  test("a picture in a config's own text is found beside the config", async () => {
    const config = JSON.stringify({ source_text: { Text: { center: 'a ![b](beside.png)' } } });
    const daf = await talmudify({ extends: join(folderWith({ 'a.json': config, 'beside.png': PIXEL }), 'a.json') });
    expect(textOf(daf).trim()).toBe('a');
  });
});
