import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from '../scripts/chromium.js';
import { BERAKHOT, pythonPage } from '../scripts/corpus.js';
import { EDITION_MARGINS } from '../scripts/flow.js';
import { perColumn } from '../src/base/columns.js';
import { berakhotAmudim } from './amudim.js';
import { loadBuilt, plainScript } from './built.js';
import { hostHtml, openHost, PAPER, render } from './daf-renderer.js';
import { table, target } from './report.js';
import { measureSpacing, type Spacing } from './spacing.js';
import { median, timed } from './timing.js';
import type { Stages } from './warm-ours.js';

const ROUNDS = { layout: 16, pdf: 4 };

/** The rounds to layout alone, and those to a PDF. */
type Rounds = Record<keyof typeof ROUNDS, Stages[]>;

function runOurs(): Rounds {
  const script = plainScript('bench/warm-ours.ts');
  const run = (goal: keyof Rounds): Stages[] =>
    JSON.parse(execFileSync(process.execPath, [script, String(ROUNDS[goal]), goal], { encoding: 'utf8' })) as Stages[];
  return { layout: run('layout'), pdf: run('pdf') };
}

async function runPeer(scratch: string): Promise<{ peer: Rounds; pdfs: Uint8Array[] }> {
  const amudim = await berakhotAmudim();
  writeFileSync(join(scratch, 'host.html'), hostHtml());
  const browser = await launchChromium();
  const page = await browser.newPage();
  await openHost(page, join(scratch, 'host.html'));
  const [peer, pdfs]: [Rounds, Uint8Array[]] = [{ layout: [], pdf: [] }, []];
  for (const goal of ['layout', 'pdf'] as const) {
    while (peer[goal].length < ROUNDS[goal]) {
      const stages = { layout: 0, pdf: 0 };
      for (const [index, amud] of amudim.entries()) {
        stages.layout += (await render(page, amud)) / amudim.length;
        if (goal === 'pdf')
          stages.pdf += (await timed(async () => (pdfs[index] = await page.pdf(PAPER)))) / amudim.length;
      }
      peer[goal].push(stages);
    }
  }
  await browser.close();
  return { peer, pdfs };
}

/** Each side sets the whole tractate several times in one process. The first time is not counted. */
export async function warmPages(scratch: string): Promise<void> {
  const ours = runOurs();
  const { peer, pdfs } = await runPeer(scratch);
  const cost = (rounds: readonly Stages[], ...names: string[]): number =>
    median(rounds.slice(1).map((stages) => names.reduce((sum, name) => sum + (stages[name] ?? 0), 0)));
  // daf-renderer is handed texts that we have already read, so reading is no part of the race.
  const without = [ours, peer].map(({ layout }) => cost(layout, 'shaping', 'layout'));
  const withPdf = [ours, peer].map(({ pdf }) => cost(pdf, 'shaping', 'layout', 'pdf'));
  table('Warm, median ms for a page of Berakhot', [
    ['', 'ours', 'daf-renderer'],
    ['text to layout', ...without],
    ['text to PDF', ...withPdf],
    ...Object.keys(ours.pdf[0]).map((stage) => [`  stage: ${stage}`, cost(ours.pdf, stage)]),
  ]);
  target('layout, times faster', without[1] / without[0], 'at least', 3);
  target('with PDF, times faster', withPdf[1] / withPdf[0], 'at least', 5);
  const { pdf } = await (await loadBuilt()).talmudifySefaria(BERAKHOT);
  await compareSpacing(await measureSpacing([pdf], EDITION_MARGINS.top), await measureSpacing(pdfs));
}

async function compareSpacing(ours: Spacing, peer: Spacing): Promise<void> {
  const { talmudify } = await loadBuilt();
  const python = await measureSpacing([(await talmudify(pythonPage())).pdf]);
  const columns = perColumn(() => ({ language: 'latin' }));
  const latin = await measureSpacing([(await talmudify({ ...pythonPage(), columns })).pdf]);
  const share = (spacing: Spacing, key: 'over06' | 'over1'): number => spacing[key] / spacing.lines;
  const row = (name: string, each: Spacing): (string | number)[] => [
    name,
    each.lines,
    ...(['over06', 'over1'] as const).map((key) => `${each[key]} (${(100 * share(each, key)).toFixed(2)}%)`),
    each.narrowestGap,
    each.hyphens,
  ];
  table("Spacing: a line's mean word gap, from the PDFs", [
    ['', 'lines', 'over 0.6 em', 'over 1 em', 'narrowest gap', 'hyphens'],
    row('ours, Berakhot', ours),
    row('daf-renderer, Berakhot', peer),
    row('ours, Python test page', python),
    row('the same, declared Latin', latin),
  ]);
  target("share over 0.6 em, of daf-renderer's", share(ours, 'over06') / share(peer, 'over06'), 'at most', 0.5);
  target("share over 1 em, of daf-renderer's", share(ours, 'over1') / share(peer, 'over1'), 'at most', 0.25);
  target('test page, lines over 0.6 em', python.over06, 'at most', 8);
  target('the same, declared Latin', latin.over06, 'at most', 8);
  target('test page, lines over 1 em', python.over1, 'at most', 0);
  target('test page, hyphens', python.hyphens, 'at most', 27);
  target('narrowest gap in either', Math.min(ours.narrowestGap, python.narrowestGap), 'at least', 0.15);
}
