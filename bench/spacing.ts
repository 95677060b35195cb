import { join } from 'node:path';
import { BERAKHOT, pythonPage } from '../scripts/corpus.js';
import { EDITION_MARGINS } from '../scripts/flow.js';
import { recordOf } from '../src/base/collections.js';
import { USUAL_TEXTS } from '../src/base/places.js';
import { berakhotAmudim } from './amudim.js';
import { printCommand } from './browser.js';
import { loadBuilt } from './built.js';
import { NARROW_SPACES, readChecked, writeHost } from './daf-renderer.js';
import { measureGaps } from './gaps.js';
import { type Glyph, readGlyphs } from './glyphs.js';
import { figure, table } from './report.js';
import { run } from './timing.js';

function row(name: string, pages: readonly Glyph[][]): (string | number)[] {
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

export async function spacing(scratch: string): Promise<void> {
  const { talmudify, talmudifySefaria } = await loadBuilt();
  const amudim = await berakhotAmudim();
  const peer = async (style: string): Promise<Glyph[][]> => {
    const pdf = join(scratch, 'spacing.pdf');
    await run(printCommand(scratch, writeHost(join(scratch, 'spacing.html'), amudim, style), pdf));
    return readChecked(pdf, amudim);
  };
  const columns = recordOf(USUAL_TEXTS, () => ({ language: 'latin' }));
  table('Spacing', [
    ['', 'Lines', 'Under 0.2 em', 'Over 0.6 em', 'Over 1 em', 'Narrowest gap, em', 'Hyphens'],
    row('Berakhot, ours', await readGlyphs((await talmudifySefaria(BERAKHOT)).pdf, EDITION_MARGINS.top)),
    row('Berakhot, daf-renderer', await peer('')),
    row('Berakhot, daf-renderer with narrowed spaces', await peer(NARROW_SPACES)),
    row("The Python Talmudifier's test page, ours", await readGlyphs((await talmudify(pythonPage())).pdf)),
    row('The same with `"language": "latin"`', await readGlyphs((await talmudify({ ...pythonPage(), columns })).pdf)),
  ]);
}
