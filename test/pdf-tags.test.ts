import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bookWith, greyPng, openPdf, pdfOf } from './support/pdf.js';
import { config, set, setCenter } from './support/set.js';
import { tagsOf } from './support/tags.js';

const treeOf = async (text, rest) => (await tagsOf((await setCenter(text, rest)).pdf))[0].tree;

test.each([
  ['One.\n\nTwo.', 'P(One.) P(Two.)'],
  ['## A\n\n#### B\n\n## C\n\nd', 'H1(A) H2(B) H1(C) P(d)'],
  ['1. a\n   1. b\n2. c\n\n   d', 'L(LI(Lbl(1.) LBody(P(a) L(LI(Lbl(1.) LBody(P(b)))))) LI(Lbl(2.) LBody(P(c) P(d))))'],
  ['1. a\n\n- b', 'L(LI(Lbl(1.) LBody(P(a)))) L(LI(Lbl(–) LBody(P(b))))'],
  ['> a\n>\n> > b\n>\n> 1. c\n\nd', 'BlockQuote(P(a) BlockQuote(P(b)) L(LI(Lbl(1.) LBody(P(c))))) P(d)'],
  ['1. a\n\n   > b\n2. c', 'L(LI(Lbl(1.) LBody(P(a) BlockQuote(P(b)))) LI(Lbl(2.) LBody(P(c))))'],
  ['| a\n| b\n\n| c', 'Div(P(a) P(b)) Div(P(c))'],
  ['a\n\n---\n\nb', 'P(a) P(b)'],
  ['See [this page](https://example.org) now', 'P(See Link(this page <object>) now)'],
  ['Some English words.\n\nשלום עולם', 'P(Some English words.) P@he(שלום עולם)'],
])('pdf.js finds the structure of %j', async (text, tree) =>
  expect(await treeOf(text)).toBe(`Document@en(Sect(${tree}))`),
);

test('headings stand under the title and the label, and each text has its language', async () => {
  const columns = { left: { label: 'Gloss', language: 'fr' } };
  const daf = await set('## Un\n\ndeux', 'one', 'שלום', { title: { title: 'Top' }, columns });
  expect((await tagsOf(daf.pdf))[0].tree).toBe(
    'Document@en(H1(Top) Sect@fr(H2(Gloss) H3(Un) P(deux)) Sect(P(one)) Sect@he(P(שלום)))',
  );
});

test('English in a Hebrew document says so', async () =>
  expect(await treeOf('שלום לכם\n\nחברים\n\nHi')).toBe('Document@he(Sect(P(שלום לכם) P(חברים) P@en(Hi)))'));

test('footnotes and margin notes are notes, after their text', async () => {
  const tree = await treeOf('a[^1] b[^2] ``aside``\n\n[^1]: c\n\n    d\n\n[^2]: e');
  expect(tree.replace(/Link\(\d <object>\) ?/g, '')).toBe(
    'Document@en(Sect(P(a b )) Div(Note(aside)) Sect(Note(P(c) P(d)) Note(P(e))))',
  );
});

test('a picture is a figure, and its box and the ways to a place allow for the bleed', async () => {
  const picture = { bytes: greyPng(1, 1, deflateSync(Uint8Array.of(0, 0))), alt: 'A (dot) נ', printWidth: 50 };
  const words = (text, style) => ({ content: [{ kind: 'text', text, style }] });
  const book = await bookWith([
    { content: [], block: { kind: 'picture', picture } },
    words('Go', { link: '#there' }),
    words('Here', { target: 'there' }),
  ]);
  const placesWith = async (bleed) => {
    const bookmarks = [{ title: 'A', level: 1, y: 1e7 }];
    const pdf = await pdfOf({ ...book, pages: [{ ...book.pages[0], bleed, bookmarks }] });
    expect((await tagsOf(pdf))[0].tree).toContain('Figure(A (dot) נ)');
    const document = await openPdf(pdf);
    const page = await document.getPage(1);
    const { bbox } = (await page.getStructTree()).children[0].children[0].children[0];
    const [{ rect }] = await page.getAnnotations();
    const [[{ dest }], target] = [await document.getOutline(), await document.getDestination('there')];
    const { transform } = (await page.getTextContent()).items.find(({ str }) => str === 'Go');
    const trim = /\/TrimBox \[(.*)\]/.exec(Buffer.from(pdf).toString('latin1'))[1].split(' ').map(Number);
    expect(page.view.slice(2)).toEqual(trim.slice(2).map((edge) => expect.closeTo(edge + trim[0])));
    expect(bbox[2] - bbox[0]).toBeCloseTo(50);
    return [...trim, ...bbox, ...rect, dest[3], ...target.slice(2, 4), ...transform.slice(4)];
  };
  expect(await placesWith((72.27 * 65_536) / 8)).toEqual((await placesWith(0)).map((at) => expect.closeTo(at + 9)));
});

test('heads and page numbers are artifacts, and the contents are a table', async () => {
  const chapters = ['One', 'Two'].map((title) => ({ title, ...config('', 'a\n\n<!-- pagebreak -->\n\nb', '') }));
  const book = { title_page: true, contents: true };
  const { pdf } = await set('', '', '', {
    source_text: undefined,
    title: { title: 'Work' },
    author: 'Author',
    chapters,
    book,
  });
  const pages = await tagsOf(pdf);
  expect(pages[0].tree).toBe('Document@en(H1(Work) P(Author))');
  expect(pages.map(({ tree }) => tree).join()).toMatch(/TOC\(TOCI\(Reference\(Link\(One .*TOCI\(Reference\(Link\(Two /);
  expect(pages.at(-1)).toEqual({ tree: 'Document@en(Sect(P(b)))', artifacts: expect.stringMatching(/\d/) });
  expect((await (await openPdf(pdf)).getMetadata()).info.Author).toBe('Author');
});
