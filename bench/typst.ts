import { join } from 'node:path';
import { BERAKHOT } from '../scripts/corpus.js';
import { loadBuilt } from './built.js';
import { berakhotWith } from './commands.js';
import { table } from './report.js';
import { chosenRows } from './rows.js';
import { raceProcesses } from './timing.js';
import { HEBREW, readTypst, requireTagged, typstCommand } from './typst-document.js';
import { plainBerakhot } from './typst-pages.js';

interface Row {
  name: string;
  pages: number;
  rounds: number;
}

const ROWS: Readonly<Record<string, Row>> = {
  amud: { name: 'Berakhot 2a', pages: 1, rounds: 9 },
  berakhot: { name: 'Berakhot', pages: 125, rounds: 3 },
  long: { name: 'Berakhot three times over', pages: 375, rounds: 1 },
};

export async function typst(scratch: string): Promise<void> {
  const chosen = chosenRows(ROWS);
  const { talmudifySefaria } = await loadBuilt();
  const range = chosen.every(({ pages }) => pages === 1) ? { range: '2a' } : {};
  const amudim = await plainBerakhot((await talmudifySefaria({ ...BERAKHOT, ...range })).layout);
  const rows: (string | number)[][] = [];
  for (const { name, pages, rounds } of chosen) {
    const cut = <Item>(all: Item[]): Item[] => Array.from({ length: pages }, (_, index) => all[index % all.length]);
    const [stem, document] = [join(scratch, 'typst'), { ...HEBREW, pages: cut(amudim) }];
    const { ours, peer } = await raceProcesses(
      { ours: berakhotWith(scratch, 'ours.pdf', cut), peer: typstCommand(stem, document, 'speed') },
      rounds,
    );
    await requireTagged(join(scratch, 'ours.pdf'), pages);
    await readTypst(stem, document);
    rows.push([
      name,
      pages,
      ours.ms,
      peer.ms,
      ours.ms / peer.ms,
      ...[ours, peer].map(({ megabytes }) => Math.round(megabytes)),
    ]);
  }
  table('Typst', [['', 'Pages', 'Ours, ms', 'Typst, ms', "Ours over Typst's", 'Ours, MB', 'Typst, MB'], ...rows]);
}
