import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BERAKHOT, pythonPage } from '../scripts/corpus.js';
import { EDITION_MARGINS } from '../scripts/flow.js';
import { recordOf } from '../src/base/collections.js';
import { USUAL_TEXTS } from '../src/base/places.js';
import type { Config } from '../src/engine/public.js';
import { berakhotAmudim } from './amudim.js';
import { printCommand } from './browser.js';
import { loadBuilt } from './built.js';
import { NARROW_SPACES, readChecked, writeHost } from './daf-renderer.js';
import { measureGaps } from './gaps.js';
import { type Glyph, readGlyphs } from './glyphs.js';
import { prosePages } from './prose.js';
import { figure, table } from './report.js';
import { chosenRows } from './rows.js';
import { run } from './timing.js';
import { ENGLISH, HEBREW, readTypst, typstCommand, type TypstDocument } from './typst-document.js';
import { plainBerakhot, plainPage, type PlainPage } from './typst-pages.js';

type Row = (string | number)[];

const SPACES: Config = { justification: 'spaces' };

function row(name: string, pages: readonly Glyph[][]): Row {
  const { means, narrowest, hyphens } = measureGaps(pages);
  const share = (test: (mean: number) => boolean): string => {
    const count = means.filter(test).length;
    return `${figure(count)} (${((100 * count) / means.length).toFixed(1)}%)`;
  };
  // Hebrew is not hyphenated, and the dash after a lemma would be counted.
  const isHebrew = name.startsWith('Berakhot');
  const shares = [share((mean) => mean < 0.2), share((mean) => mean > 0.6), share((mean) => mean > 1)];
  return [name, means.length, ...shares, narrowest, isHebrew ? '' : hyphens];
}

async function setByTypst(scratch: string, document: TypstDocument): Promise<Glyph[][]> {
  const stem = join(scratch, 'spacing');
  await run(typstCommand(stem, document, 'spacing'));
  return readTypst(stem, document);
}

async function berakhot(scratch: string): Promise<Row[]> {
  const { talmudifySefaria } = await loadBuilt();
  const ours = (pdf: Uint8Array): Promise<Glyph[][]> => readGlyphs(pdf, EDITION_MARGINS.top);
  const changed = async (config: Config): Promise<Glyph[][]> => ours((await talmudifySefaria(BERAKHOT, config)).pdf);
  const { pdf, layout } = await talmudifySefaria(BERAKHOT);
  return [
    row('Berakhot, ours', await ours(pdf)),
    row('Berakhot, ours with `"justification": "spaces"`', await changed(SPACES)),
    row('Berakhot, ours with `"vilna_page": false`', await changed({ book: { vilna_page: false } })),
    row('Berakhot, Typst', await setByTypst(scratch, { ...HEBREW, pages: await plainBerakhot(layout) })),
  ];
}

async function dafRenderer(scratch: string): Promise<Row[]> {
  const amudim = await berakhotAmudim();
  const peer = async (style: string): Promise<Glyph[][]> => {
    const pdf = join(scratch, 'spacing.pdf');
    await run(printCommand(scratch, writeHost(join(scratch, 'spacing.html'), amudim, style), pdf));
    return readChecked(pdf, amudim);
  };
  return [
    row('Berakhot, daf-renderer', await peer('')),
    row('Berakhot, daf-renderer with narrowed spaces', await peer(NARROW_SPACES)),
  ];
}

async function english(scratch: string): Promise<Row[]> {
  const { talmudify } = await loadBuilt();
  const file = join(scratch, 'prose.md');
  const config: Config = { source_text: { File: file }, page: { font_metrics: { size: 11, skip: 13 } } };
  const [fine, spaces, pages]: [Glyph[][], Glyph[][], PlainPage[]] = [[], [], []];
  for (const texts of prosePages()) {
    writeFileSync(file, `# Left\n\n${texts.left}\n\n# Center\n\n${texts.center}\n\n# Right\n\n${texts.right}\n`);
    const { pdf, layout } = await talmudify(config);
    if (layout.pages.length !== 1) throw new Error(`A page of prose took ${layout.pages.length} pages.`);
    fine.push(...(await readGlyphs(pdf)));
    spaces.push(...(await readGlyphs((await talmudify({ ...config, ...SPACES })).pdf)));
    pages.push(plainPage(layout.pages[0], (name) => [[{ text: texts[name], bold: false }]]));
  }
  return [
    row('English prose, ours', fine),
    row('English prose, ours with `"justification": "spaces"`', spaces),
    row('English prose, Typst', await setByTypst(scratch, { ...ENGLISH, pages })),
  ];
}

async function python(): Promise<Row[]> {
  const { talmudify } = await loadBuilt();
  const columns = recordOf(USUAL_TEXTS, () => ({ language: 'latin' }));
  return [
    row("The Python Talmudifier's test page, ours", await readGlyphs((await talmudify(pythonPage())).pdf)),
    row('The same with `"language": "latin"`', await readGlyphs((await talmudify({ ...pythonPage(), columns })).pdf)),
  ];
}

export async function spacing(scratch: string): Promise<void> {
  const rows: Row[] = [];
  for (const measure of chosenRows({ berakhot, 'daf-renderer': dafRenderer, english, python }))
    rows.push(...(await measure(scratch)));
  table('Spacing', [
    ['', 'Lines', 'Under 0.2 em', 'Over 0.6 em', 'Over 1 em', 'Narrowest gap, em', 'Hyphens'],
    ...rows,
  ]);
}
