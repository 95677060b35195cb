import { chmodSync, cpSync, readFileSync, renameSync, rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { english as en, pointed } from '../../golden/texts.js';
import { CASES } from '../../golden/cases.js';
import { corpusPath, hasCorpus } from '../../scripts/corpus.js';
import { talmudify } from '../../src/node/index.js';
import { compile, findEngine, recordWithEngine } from '../../src/node/tex-engine.js';
import { compareRecords } from '../../src/tex/compare.js';
import { recordOurs } from '../../src/tex/records.js';
import { writeTex } from '../../src/tex/write.js';
import { cli, contentsOf, folderWith, THREE_PARTS } from '../support/files.js';
import { formatFolder, FORMATS } from '../support/fonts.js';
import { linksIn, openPdf } from '../support/pdf.js';
import { SPECIALS, STAYS_TEXT } from '../support/samples.js';
import { bookOf, config, set, setCenter } from '../support/set.js';
import { popplerText, rasterOf, strayInk, succeed } from '../support/tools.js';

const FUZZ = Number(process.env.FUZZ ?? 1);

const compiled = (daf) => compile(findEngine(), { source: daf.tex, fonts: daf.fonts }, 'pdf');

test.each(['example-bilingual', 'example-hebrew', 'styles', 'cantillated', 'missing-character', 'font-formats'])(
  '%s looks the same compiled, and qpdf finds no fault in ours',
  async (name) => {
    const daf = await talmudify(CASES[name]);
    expect(strayInk(rasterOf(daf.pdf), rasterOf(await compiled(daf)))).toBeLessThan(0.002);
    succeed('qpdf', ['--check', 'a.pdf'], folderWith({ 'a.pdf': daf.pdf }));
  },
);

test.each(Object.entries(FORMATS))('a font as %s looks the same compiled', async (_name, [regular]) => {
  const daf = await set('', `${en(40)} été`, '', { fonts: { center: { regular } } }, { directory: formatFolder() });
  expect(strayInk(rasterOf(daf.pdf), rasterOf(await compiled(daf)))).toBeLessThan(0.002);
});

test('text stays text in the compiled .tex', async () => {
  const daf = await setCenter(STAYS_TEXT.map(([typed]) => typed).join('\n\n'), {
    columns: { center: { last_line: 'start' } },
  });
  const printed = popplerText(await compiled(daf));
  for (const [, text] of STAYS_TEXT) expect(printed).toContain(text);
});

test('so do titles, heads, notes, substitutions, ids and links', async () => {
  const url = 'https://example.org/%7Ba%7D?b=$c#d~e_f';
  const daf = await set('[^}\\end%]: [link](' + url + ')', 'x[^}\\end%]`\\par}%`', '', {
    title: { title: '\\end{document}', size: 12, position: 'above' },
    book: { running_head: '%\\bye' },
    columns: { left: { marks: { style: 'numbers' } }, center: { substitutions: [{ word: 'x', text: SPECIALS }] } },
  });
  const pdf = await compiled(daf);
  for (const text of ['\\end{document}', '%\\bye', '\\par}%', SPECIALS]) expect(popplerText(pdf)).toContain(text);
  expect((await (await openPdf(pdf)).getMetadata()).info.Title).toBe('\\end{document}');
  const links = await linksIn(pdf);
  expect(links.flatMap((link) => link.url ?? [])).toEqual([url]);
  expect(links.filter(({ dest }) => dest)).toHaveLength(2);
});

test('TeX agrees on random mixtures of scripts, styles, spaces and signs', async () => {
  const signs = [
    ...'()[]{}.,;:!?-–—/"\'%$#&^~\\1230 \u00a0\u2003\u2009\u202f\u200b\u200d\u200e\u200f\u2068\u2069\xad\u2011־׃\u05b8\u0596\u0301梯',
  ];
  const words = [
    'office',
    'affiliation',
    'Waterfall',
    'AVAST',
    'שלום',
    'בְּרֵאשִׁ֖ית',
    'λόγος',
    'ḥakham',
    'https://example.org/a-b ',
  ];
  const markup = ['*', '**', '<u>', '</u>', '<sup>', '</sup>', '`', '\n\n', '<!-- linebreak -->'];
  const piece = fc.oneof(...[signs, words, words, [' '], [' '], [' '], markup].map((each) => fc.constantFrom(...each)));
  const text = fc.array(piece, { minLength: 150, maxLength: 250 }).map((pieces) => pieces.join(''));
  const chapters = fc
    .sample(fc.tuple(text, text, text), { seed: FUZZ, numRuns: 40 * FUZZ, unbiased: true })
    .map((texts) => config(...texts));
  const book = await bookOf({ chapters });
  const { differences, lines } = compareRecords(recordOurs(book), await recordWithEngine(findEngine(), writeTex(book)));
  expect(differences).toEqual([]);
  expect(lines).toBeGreaterThan(1000);
});

test('the .tex compiles after its folder is moved and the fonts it came from are gone', () => {
  const folder = folderWith({
    'book/page.md': THREE_PARTS,
    'book/talmudifier.json': { source_text: { File: 'page.md' }, fonts: { center: '../shared fonts/a #1 $x%.otf' } },
  });
  cpSync(FORMATS['CFF OTF'][0], `${folder}/shared fonts/a #1 $x%.otf`);
  expect(cli(`${folder}/book`, []).status).toBe(0);
  renameSync(`${folder}/book/out`, `${folder}/moved here`);
  rmSync(`${folder}/shared fonts`, { recursive: true });
  rmSync(`${folder}/moved here/daf.pdf`);
  succeed(findEngine().path, ['--untrusted', 'moved here/daf.tex'], folder);
  expect(popplerText(readFileSync(`${folder}/moved here/daf.pdf`))).toContain('In the middle.');
});

test.each([
  ['Tectonic', {}],
  ['XeLaTeX', { TECTONIC: 'xelatex' }],
])('verify agrees under %s, and writes nothing', (_name, env) => {
  const folder = folderWith({ 'talmudifier.json': CASES['book-hebrew'] });
  expect(cli(folder, ['verify'], env)).toMatchObject({ status: 0, stderr: expect.stringContaining('agrees') });
  expect(Object.keys(contentsOf(folder))).toEqual(['talmudifier.json']);
});

test('verify reports a difference, and runs its engine untrusted', () => {
  const engine = `#!/bin/sh\necho "$@" > "$FLAGS"\nsed -i 's/hyphenpenalty=[0-9]*/hyphenpenalty=9000/' daf.tex\nexec "$REAL" "$@"\n`;
  const folder = folderWith({ 'talmudifier.json': CASES['example-english'], 'an engine': engine });
  chmodSync(`${folder}/an engine`, 0o755);
  const { status, stderr } = cli(folder, ['verify'], {
    TECTONIC: './an engine',
    REAL: findEngine().path,
    FLAGS: `${folder}/flags`,
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/page 1, left, line \d+: we have ".*", TeX ".*"/);
  expect(readFileSync(`${folder}/flags`, 'utf8')).toContain('--untrusted');
});

test.each([
  ['a word in white', (tex) => tex.replace('script=latn', 'script=latn;color=FFFFFF'), 'other colors'],
  ['white by a special', (tex) => tex.replace('\\noindent\n', '$&\\special{color push gray 1}'), 'other colors'],
  ['white by a PDF operator', (tex) => tex.replace('\\noindent\n', '$&\\special{pdf:literal 1 g}'), 'TeX also has'],
  ['vowels left unplaced', (tex) => tex.replaceAll('script=hebr', 'script=hebr;-mark'), 'mark in another place'],
  ['slanted letters', (tex) => tex.replace('script=latn', 'script=latn;slant=0.2'), 'other glyphs'],
  ['no underline', (tex) => tex.replace(/\\dafunder\{low/, '\\hbox{low'), 'only we have a rule'],
  ['an added word', (tex) => tex.replace('\\end{dafpage}', '\\hbox{more}$&'), 'TeX also has'],
])('the comparison catches %s in what TeX prints', async (_name, spoil, message) => {
  const book = await bookOf(config(en(30), pointed(12), '<u>low</u>'));
  const document = writeTex(book);
  const theirs = await recordWithEngine(findEngine(), { ...document, source: spoil(document.source) });
  const { differences } = compareRecords(recordOurs(book), theirs);
  expect(differences.map((each) => each.message).join()).toContain(message);
});

test.skipIf(!hasCorpus).each(['example_talmudifier.json', 'three-paragraphs.md'])(
  "verify agrees on the Rust Talmudifier's %s",
  (name) => {
    expect(cli(folderWith(), ['verify', corpusPath(`talmudifier-rs/${name}`)]).status).toBe(0);
  },
);
