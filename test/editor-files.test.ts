import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textOf } from '../src/editor/documents/texts.js';
import { loneEnds, printable } from '../src/editor/documents/ties.js';
import { readProject, toProject } from '../src/editor/files/project.js';
import { MarkdownWriter } from '../src/editor/files/to-markdown.js';
import { browserPlatform } from '../src/browser/platform.js';
import { talmudify } from '../src/node/index.js';
import { readPastedHtml } from '../src/text/html/read.js';
import { parseMarkdown, toParagraphs } from '../src/text/markdown.js';
import { folderWith, THREE_PARTS } from './support/files.js';
import { docx, mark, note, p, PIXEL, r, style, val } from './support/word.js';

const quiet = () => undefined;

async function linesOf({ config, texts = {}, files }) {
  const { layout } = await talmudify(config, { directory: folderWith({ ...files, ...texts }) });
  return layout.pages.map(({ lines }) => lines.map(({ text, x, baseline }) => `${x} ${baseline} ${text}`).sort());
}

test.each(readdirSync('examples'))('the example "%s" opens to the same lines', async (name) => {
  const files = Object.fromEntries(
    readdirSync(`examples/${name}`).map((file) => [file, readFileSync(`examples/${name}/${file}`)]),
  );
  const project = readProject(files, quiet);
  expect(await linesOf(printable(project, loneEnds(project)))).toEqual(
    await linesOf({ config: { extends: 'talmudifier.json' }, files }),
  );
});

const WORD = docx(
  p('Soil', val('pStyle', 't')) +
    p(r('Dig ') + r('deep', '<w:b/>') + mark('footnote', 2) + r(' * now') + mark('comment', 0)) +
    p('# 1. גן'),
  {
    styles: style('t', 'Title'),
    footnotes: note('footnote', 2, p('Sand') + p('Gravel')),
    comments: note('comment', 0, p('Clay')),
  },
);

test.each([
  ['a.md', THREE_PARTS],
  ['a.md', `# A title\n\n${THREE_PARTS.replaceAll('# ', '## ')}`],
  ['a.md', 'Words[^1] alone.\n\n[^1]: A footnote.'],
  [
    'a.md',
    '---\ntags: a\n---\n# Center\r\n\r\nA[^1] [link][b].\r\n\r\n---\r\n\r\n# Left\r\n\r\n[^1]: B\r\n\r\n[b]: https://example.org',
  ],
  ['a.docx', WORD],
])('%s opens to the same lines (%#)', async (name, content) => {
  const given = { config: { source_text: { File: name } }, files: { [name]: Buffer.from(content) } };
  expect(await linesOf(toProject(given.config, given.files, quiet))).toEqual(await linesOf(given));
});

/** Each paragraph's kind and letters, with their styles. A bare address, here always http, becomes a link. */
const sketch = ({ content, block: { kind, level, listDepth, quoteDepth, marker, align, picture } = {} }) => ({
  ...{ kind: kind === 'verse' ? undefined : kind, level, listDepth, quoteDepth, marker, align, alt: picture?.alt },
  letters: content
    .flatMap(({ kind: own, text, style: styles }) => {
      if (own !== 'text') return own;
      const names = Object.keys(styles)
        .filter((key) => styles[key] && !styles[key].startsWith?.('http:'))
        .sort();
      return [...text.replace(/\s/g, '')].map((letter) => letter + names.join());
    })
    .join(' '),
});

function rewritten(html) {
  const [writer, paragraphs] = [new MarkdownWriter(), readPastedHtml(html, quiet)];
  const markdown = writer.write(paragraphs);
  const read = toParagraphs(
    parseMarkdown(markdown, 'a.md', quiet, { host: browserPlatform(writer.pictures).host, folder: '' }),
  );
  expect(read.map(sketch), markdown).toEqual(paragraphs.map(sketch));
  return read;
}

test.each([
  '<p><mark>a</mark> <a href="https://example.org/(a)">b</a> <span style="color:#ff0000">c</span><sup>d</sup>',
  '<p align=center>a<br>b</p><p align=right>c<br>d',
  '<ol><li>a<ul><li>b<br>c</ul><li>d</ol><blockquote><p>e<p>f</blockquote><hr><h2>g #</h2><pre>h |\ni</pre>',
  '<p>a<a href="#_ftn1" name="_ftnref1">[1]</a>: b</p><div id=ftn1><p><a href="#_ftnref1" name="_ftn1">[1]</a> c</p><p>d</p></div>',
  '<p>a. b<p>b. c<p>1. d<p>- e<p>---<p>________',
  `<img alt="a [b] 5%%" src="data:image/png;base64,${PIXEL.toString('base64')}">`,
])('%s is kept as Markdown', (html) => void rewritten(html));

test('a direction that the letters do not give is kept', () => {
  expect(rewritten('<p dir=rtl>Some long words גן<br>and some more גן').map(({ direction }) => direction)).toEqual([
    'rtl',
    'rtl',
  ]);
});

test('any words in any styles and blocks are kept as Markdown', () => {
  const sign = fc.constantFrom(...'*_`\\[]()~=%^!#|-+:;{}.1 a', '&lt;', '&gt;', '&amp;', 'שָׁ', 'http://a.b');
  const words = fc.array(sign, { minLength: 1, maxLength: 5 }).map((all) => all.join(''));
  const span = fc
    .tuple(fc.subarray(['b', 'i', 'u', 's', 'mark']), words)
    .map(([tags, text]) => tags.reduce((inner, tag) => `<${tag}>${inner}</${tag}>`, text));
  const block = fc
    .tuple(
      fc.constantFrom(
        '<p>@</p>',
        '<h2>@</h2>',
        '<ul><li>@</ul>',
        '<blockquote>@</blockquote>',
        '<p align=center>@</p>',
      ),
      fc.array(span, { minLength: 1, maxLength: 4 }),
    )
    .map(([around, spans]) => around.replace('@', () => spans.join('')))
    .filter((html) => html.replace(/<.*?>/g, '').trim() !== '');
  fc.assert(
    fc.property(fc.array(block, { maxLength: 4 }), (all) => void rewritten(all.join(''))),
    { seed: 14, numRuns: 400 },
  );
});

test.each([
  ['\\*', '\\*'],
  ['`a note`', '`a note`'],
  [`${' '.repeat(6000)}late`, `${' '.repeat(6000)}late`],
  ['a **[^1]** b[^2]', 'a  b'],
  ['[^1]# a', '\\# a'],
  ['[^1]: a comment', 'a comment'],
  ['a\n\n* \n\n1. b\n2. ', 'a\n\n* &nbsp;\n\n1. b\n2. &nbsp;'],
  ['', '\n\n&nbsp;'],
])('what is printed of work in hand keeps its words (%#)', (text, printed) => {
  const project = { config: { source_text: { Files: { center: 'a.md' } } }, texts: { 'a.md': text }, files: {} };
  expect(textOf(printable(project, loneEnds(project)), 0, 'center')).toBe(printed);
});
