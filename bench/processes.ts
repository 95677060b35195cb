import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BERAKHOT, corpusPath } from '../scripts/corpus.js';
import { findEngine } from '../src/node/tex-engine.js';
import { berakhotAmudim } from './amudim.js';
import { plainScript } from './built.js';
import { hostHtml } from './daf-renderer.js';
import { table, target } from './report.js';
import { type Command, type ProcessCost, raceProcesses } from './timing.js';

const TALMUDIFY: Command = [process.execPath, 'dist/cli/talmudify.cjs'];

/** The command for a Berakhot whose list of amudim has been cut or lengthened. */
function berakhotWith(scratch: string, name: string, change: (amudim: unknown[]) => unknown[]): Command {
  const flags = Object.entries(BERAKHOT).flatMap(([flag, source]) => {
    const { text, ...rest } = JSON.parse(readFileSync(source, 'utf8')) as { text: unknown[] };
    const path = join(scratch, `${name}-${flag}.json`);
    // The first two entries are the title leaf, and a commentary's empty last amudim are left off.
    const amudim = Array.from({ length: 125 }, (_, index) => text[index + 2] ?? []);
    writeFileSync(path, JSON.stringify({ ...rest, text: [[], [], ...change(amudim)] }));
    return [`--${flag}`, path];
  });
  return [...TALMUDIFY, 'sefaria', ...flags, '-o', join(scratch, name)];
}

function show(title: string, costs: Record<string, ProcessCost>): void {
  const rows = Object.entries(costs).map(([name, { ms, megabytes }]) => [name, ms, megabytes]);
  table(title, [['', 'median ms', 'peak MB'], ...rows]);
}

export async function coldPage(scratch: string): Promise<void> {
  const file = (name: string): string => join(scratch, name);
  writeFileSync(file('host.html'), hostHtml());
  writeFileSync(file('amud.json'), JSON.stringify((await berakhotAmudim())[0]));
  const peer = plainScript('bench/daf-renderer-once.ts');

  const hebrew = berakhotWith(scratch, 'hebrew', (amudim) => amudim.slice(0, 1));
  const config = corpusPath('talmudifier-rs/example_talmudifier.json');
  const english: Command = [...TALMUDIFY, '-t', config, '-o', file('english')];
  for (const [program, ...words] of [hebrew, english]) execFileSync(program, words, { stdio: 'pipe' });
  const compile = (name: string): Command => [findEngine().path, '--outdir', scratch, file(`${name}/daf.tex`)];
  const costs = await raceProcesses(
    {
      'node -e 0': [process.execPath, '-e', '0'],
      'ours, Berakhot 2a': hebrew,
      'daf-renderer, Berakhot 2a': [process.execPath, peer, file('host.html'), file('amud.json'), file('peer.pdf')],
      'Tectonic, Berakhot 2a': compile('hebrew'),
      'ours, English page': english,
      'Tectonic, English page': compile('english'),
    },
    11,
  );
  const ratio = (a: keyof typeof costs, b: keyof typeof costs): number => costs[a].ms / costs[b].ms;
  show('One page, cold, whole process', costs);
  target('times faster than daf-renderer', ratio('daf-renderer, Berakhot 2a', 'ours, Berakhot 2a'), 'at least', 6);
  target('Berakhot 2a over bare Node', ratio('ours, Berakhot 2a', 'node -e 0'), 'at most', 7);
  target('English page over bare Node', ratio('ours, English page', 'node -e 0'), 'at most', 7);
  target(
    'English page over its Tectonic compile',
    ratio('ours, English page', 'Tectonic, English page'),
    'at most',
    0.5,
  );
}

export async function wholeBooks(scratch: string): Promise<void> {
  const costs = await raceProcesses(
    {
      '125 pages': berakhotWith(scratch, 'once', (amudim) => amudim),
      '1,250 pages': berakhotWith(scratch, 'tenfold', (amudim) => Array.from({ length: 10 }, () => amudim).flat()),
    },
    3,
  );
  const [once, tenfold] = Object.values(costs);
  show('Berakhot, and Berakhot ten times over, to PDF and .tex, whole process', costs);
  target('Berakhot, seconds', once.ms / 1000, 'at most', 10);
  target('Berakhot, MB', once.megabytes, 'at most', 500);
  target('ten times the length, time over once', tenfold.ms / once.ms, 'at most', 11);
  target('ten times the length, MB', tenfold.megabytes, 'at most', 1024);
}
