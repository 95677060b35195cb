// npm run flow-figures: how well comments stay with their anchors, and how full the pages are.
import { BERAKHOT, GENESIS, MIKRAOT_GEDOLOT, requireCorpus } from '../scripts/corpus.js';
import { EDITION_MARGINS, flowFigures } from '../scripts/flow.js';
import { talmudifySefaria } from '../src/node/index.js';
import { table } from './report.js';

requireCorpus();
const rows: (string | number)[][] = [['', 'pages', 'comments', "on anchor's page", 'before it', 'mean fill']];
for (const [name, files] of Object.entries({
  'Berakhot --flow': BERAKHOT,
  Genesis: GENESIS,
  'Genesis with seven texts': MIKRAOT_GEDOLOT,
})) {
  const { layout } = await talmudifySefaria({ ...files, flow: true });
  const { pages, comments, onPage, early, fill } = flowFigures(layout, EDITION_MARGINS);
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  rows.push([name, pages, comments, `${onPage} (${percent(onPage / comments)})`, early, percent(fill)]);
}
table('Anchored flow', rows);
