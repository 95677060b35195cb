import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { berakhotAmudim } from './amudim.js';
import { FLAGS, quickestChromium } from './browser.js';
import { plainScript } from './built.js';
import { readChecked, writeHost } from './daf-renderer.js';
import { table } from './report.js';
import { median, timed } from './timing.js';
import type { Stages } from './warm-ours.js';

/** The first is not counted. */
const ROUNDS = 4;

function runOurs(): Stages[] {
  const words = [plainScript('bench/warm-ours.ts'), String(ROUNDS)];
  return JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' })) as Stages[];
}

async function runPeer(scratch: string): Promise<Stages[]> {
  const amudim = await berakhotAmudim();
  const path = join(scratch, 'warm.pdf');
  const browser = await chromium.launch({ executablePath: quickestChromium(), args: [...FLAGS] });
  const rounds: Stages[] = [];
  try {
    const page = await browser.newPage();
    await page.goto(writeHost(join(scratch, 'warm.html'), amudim));
    let pdf: Uint8Array = new Uint8Array();
    while (rounds.length < ROUNDS) {
      const layout = await page.evaluate<number>(`setAll('layout')`);
      const measuring = await page.evaluate<number>(`setAll('pdf')`);
      const printing = await timed(async () => (pdf = await page.pdf({ preferCSSPageSize: true, tagged: false })));
      rounds.push({ layout: layout / amudim.length, pdf: (measuring + printing) / amudim.length });
    }
    writeFileSync(path, pdf);
  } finally {
    await browser.close();
  }
  await readChecked(path, amudim);
  return rounds;
}

/** Each side sets the whole tractate several times in one process. */
export async function warm(scratch: string): Promise<void> {
  const [ours, peer] = [runOurs(), await runPeer(scratch)];
  const cost = (rounds: readonly Stages[], ...names: string[]): number =>
    median(rounds.slice(1).map((stages) => names.reduce((sum, name) => sum + stages[name], 0)));
  const row = (name: string, our: number, their: number): (string | number)[] => [name, our, their, their / our];
  table('Warm', [
    ['ms for a page', 'Ours', 'daf-renderer', 'Ratio'],
    row('Text to layout', cost(ours, 'reading', 'shaping', 'layout'), cost(peer, 'layout')),
    row('Text to PDF', cost(ours, 'reading', 'shaping', 'layout', 'pdf'), cost(peer, 'pdf')),
  ]);
  table('Our stages', [
    ['', 'Reading', 'Shaping and layout', 'PDF'],
    ['ms for a page', cost(ours, 'reading'), cost(ours, 'shaping', 'layout'), cost(ours, 'pdf')],
  ]);
}
