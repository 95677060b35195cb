import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { corpusPath } from '../scripts/corpus.js';
import { findEngine } from '../src/node/tex-engine.js';
import { berakhotAmudim } from './amudim.js';
import { describeChromium, printCommand } from './browser.js';
import { berakhotWith, TALMUDIFY } from './commands.js';
import { readChecked, writeHost } from './daf-renderer.js';
import { table } from './report.js';
import { type Command, type ProcessCost, raceProcesses } from './timing.js';

const ROUNDS = { page: 7, book: 3 };

export async function cold(scratch: string): Promise<void> {
  const file = (name: string): string => join(scratch, name);
  const amudim = await berakhotAmudim();
  const print = (name: string, count: number): Command =>
    printCommand(scratch, writeHost(file(`${name}.html`), amudim.slice(0, count)), file(`${name}.pdf`));
  // Our .tex has no references, so one pass is enough.
  const tectonic: Command = [findEngine().path, '--reruns', '0', '--chatter', 'minimal', '--outdir', scratch];

  const hebrew = berakhotWith(scratch, 'hebrew', (all) => all.slice(0, 1));
  const config = corpusPath('talmudifier-rs/example_talmudifier.json');
  const english: Command = [...TALMUDIFY, '-t', config, '-o', file('english')];
  const peer = print('page', 1);
  // These leave the .tex files.
  for (const [program, ...words] of [hebrew, english]) execFileSync(program, words, { stdio: 'pipe' });
  const page = await raceProcesses(
    {
      node: [process.execPath, '-e', '0'],
      hebrew,
      peer,
      hebrewTex: [...tectonic, file('hebrew/daf.tex')],
      english,
      englishTex: [...tectonic, file('english/daf.tex')],
    },
    ROUNDS.page,
  );
  const book = await raceProcesses(
    { ours: berakhotWith(scratch, 'book', (all) => all), peer: print('book', amudim.length) },
    ROUNDS.book,
  );
  await readChecked(file('page.pdf'), amudim.slice(0, 1));
  await readChecked(file('book.pdf'), amudim);

  const row = (name: string, { ms, megabytes }: ProcessCost, ours?: ProcessCost): (string | number)[] => [
    name,
    Math.round(ms),
    ours ? ms / ours.ms : '',
    Math.round(megabytes),
  ];
  table(`Cold, with ${describeChromium()}`, [
    ['', 'ms', 'Ratio', 'Peak MB'],
    row('Berakhot 2a, ours', page.hebrew),
    row('Berakhot 2a, daf-renderer', page.peer, page.hebrew),
    row('Berakhot 2a, Tectonic on our `.tex`', page.hebrewTex, page.hebrew),
    row('The English page, ours', page.english),
    row('The English page, Tectonic on our `.tex`', page.englishTex, page.english),
    row('All 125 pages of Berakhot, ours', book.ours),
    row('All 125 pages of Berakhot, daf-renderer', book.peer, book.ours),
    row('`node -e 0`', page.node),
  ]);
}
