import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readHtml } from '../src/text/sefaria/html.js';
import { copiedText, linksIn, openPdf, pdfOf } from './support/pdf.js';
import { bookOf, centerLines, config, set, setCenter } from './support/set.js';

test.each(['&emsp;One.', '&nbsp;One.', '&emsp;שלום', '&nbsp;&nbsp;שָׁלוֹם'])('%s is an indented line', async (text) => {
  const word = text.replace(/&\w+;/g, '');
  expect(await copiedText((await setCenter(text)).pdf)).toBe(word);
  const [[indented], [plain]] = [await centerLines(text), await centerLines(word)];
  expect(indented.runs[0].x).not.toBe(plain.runs[0].x);
});

const sourceOf = ({ pdf }) => Buffer.from(pdf).toString('latin1');

/** A paragraph for each text and style. */
function setSpans(...spans) {
  const center = spans.map(([text, style]) => ({ content: [{ kind: 'text', text, style }] }));
  return set('', 'a', '', {}, { transform: (texts) => ({ ...texts, center }) });
}

test('a link leads to the first word of a target on a line that has no link', async () => {
  const daf = await setSpans(['Go', { link: '#there' }], ['word '.repeat(60), { target: 'there' }]);
  expect((await linksIn(daf.pdf)).map(({ dest }) => dest)).toEqual(['there']);
  const [, , x, y] = await (await openPdf(daf.pdf)).getDestination('there');
  const { items } = await (await (await openPdf(daf.pdf)).getPage(1)).getTextContent();
  const [, , , size, left, baseline] = items.find(({ str }) => str.startsWith('word')).transform;
  expect(x).toBeCloseTo(left, 1);
  expect(y).toBeCloseTo(baseline + size, 1);
});

test('the id and the subset tags are made from the content', async () => {
  const namesOf = async (text) => {
    const source = sourceOf(await setCenter(text));
    return { id: /\/ID \[<(\w{32})> <\1>\]/.exec(source)[1], tag: /\/FontName \/([A-Z]{6})\+/.exec(source)[1] };
  };
  const [one, again, other] = [await namesOf('One.'), await namesOf('One.'), await namesOf('Two.')];
  expect(again).toEqual(one);
  expect(other.id).not.toBe(one.id);
  expect(other.tag).not.toBe(one.tag);
  expect((await namesOf('[One.](https://a.example)')).id).not.toBe((await namesOf('[One.](https://b.example)')).id);
});

test.each([
  ['https://example.org/דף?q=é 1', 'https://example.org/%D7%93%D7%A3?q=%C3%A9%201'],
  ['https://example.org/%D7%93#𝒜', 'https://example.org/%D7%93#%F0%9D%92%9C'],
  ['mailto:a\ud800@example.org', 'mailto:a%EF%BF%BD@example.org'],
])('the address %j is percent-encoded in every output', async (link, encoded) => {
  const daf = await setSpans(['Go', { link }]);
  expect(sourceOf(daf)).toContain(`/URI (${encoded})`);
  expect(daf.tex.toLowerCase()).toContain(`/uri<${Buffer.from(encoded).toString('hex')}>`);
  expect(daf.svg()[0]).toContain(`href="${encoded}"`);
  expect(readHtml(`<a href="${link}">Go</a>`, 'a.json')[0].style.link).toBe(encoded);
});

// Each of these rests on a part of pdfkit that it does not publish.

test('the file has no date and no XMP packet', async () => {
  const daf = await setCenter('One.');
  expect(sourceOf(daf)).not.toMatch(/CreationDate|\/Metadata|xpacket|D:19/);
  expect((await (await openPdf(daf.pdf)).getMetadata()).info.Producer).toBe('talmudifier-ts');
});

test.each([
  ['One.\n\n<!-- pagebreak -->\n\nTwo.', {}, { Direction: 'L2R', DisplayDocTitle: false }],
  ['אחד\n\n<!-- pagebreak -->\n\nשנים', { title: 'שם' }, { Direction: 'R2L', DisplayDocTitle: true }],
])('viewers are told how to show %j', async (text, rest, preferences) => {
  const document = await openPdf((await setCenter(text, rest)).pdf);
  expect(document.numPages).toBe(2);
  expect(await document.getViewerPreferences()).toEqual(preferences);
});

test('each page lists the fonts that it uses, and no others', async () => {
  const source = sourceOf(await setCenter('One *two*\n\n<!-- pagebreak -->\n\n**Three**'));
  expect([...source.matchAll(/\/Font <<([^>]*)>>/g)].map(([, list]) => list.match(/F\d+/g).length)).toEqual([2, 1]);
});

test('bookmarks nest, however their levels skip', async () => {
  const book = await bookOf(config('', 'One.', ''));
  book.pages[0].bookmarks = [2, 1, 3, 2, 3, 1].map((level, at) => ({ title: 'abcdef'[at], level, y: 0 }));
  const describe = (items) => items.map(({ title, items }) => (items.length ? `${title}(${describe(items)})` : title));
  expect(describe(await (await openPdf(await pdfOf(book))).getOutline()).join()).toBe('a,b(c,d(e)),f');
});

test('page labels come back as given, and roman ones are numbers', async () => {
  const book = await bookOf(config('', 'One.', ''));
  const labels = ['iii', 'iv', 'v', '6', '7', 'XIX', 'iiii', 'Xi', '0', '07', '2a', 'ב', '1'];
  const pdf = await pdfOf({ ...book, pages: labels.map((label) => ({ ...book.pages[0], label })) });
  expect(await (await openPdf(pdf)).getPageLabels()).toEqual(labels);
  expect(sourceOf({ pdf }).match(/\/S \/r\s+\/St \d+/gi)).toEqual(['/S /r\n/St 3', '/S /R\n/St 19']);
});

test('black and greys are one ink', async () => {
  const { pdf } = await setSpans(['a', { color: '#808080' }], ['b', { color: '#ff0000' }], ['c', {}]);
  const source = sourceOf({ pdf });
  const start = source.indexOf('stream\n', source.indexOf(`\n${/Contents (\d+)/.exec(source)[1]} 0 obj`));
  const colors = String(inflateSync(pdf.subarray(start + 'stream\n'.length))).match(/^[\d. ]+ r?g$/gm);
  expect(colors).toEqual(['0 g', '0.502 g', '1 0 0 rg', '0 g']);
});
