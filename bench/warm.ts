import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from '../scripts/chromium.js';
import { BERAKHOT, pythonPage } from '../scripts/corpus.js';
import { berakhotAmudim } from './amudim.js';
import { loadBuilt } from './built.js';
import { hostHtml, openHost, PAPER, render } from './daf-renderer.js';
import { table, target } from './report.js';
import { measureSpacing, type Spacing } from './spacing.js';
import { median, timed } from './timing.js';

const ROUNDS = 3;

/** Milliseconds for a page, by stage. */
type Stages = Record<string, number>;

async function runOurs(): Promise<{ stages: Stages; pdfs: Uint8Array[] }> {
  const { talmudifySefaria } = await loadBuilt();
  const ends: Stages = {};
  const start = performance.now();
  const daf = await talmudifySefaria(
    BERAKHOT,
    {},
    {
      transform: () => void (ends.reading = performance.now()),
      onProgress: ({ stage }) => (ends[stage] = performance.now()),
    },
  );
  ends.pdf = performance.now();
  ends.tex = ends.pdf + (await timed(() => daf.tex));
  const times = [start, ...Object.values(ends)];
  const perPage = Object.keys(ends).map((stage, at) => [stage, (times[at + 1] - times[at]) / daf.layout.pages.length]);
  return { stages: Object.fromEntries(perPage) as Stages, pdfs: [daf.pdf] };
}

/** Both sides set the whole tractate once before they are timed, so both have seen its words. */
export async function warmPages(scratch: string): Promise<void> {
  const amudim = await berakhotAmudim();
  writeFileSync(join(scratch, 'host.html'), hostHtml());
  const browser = await launchChromium();
  const page = await browser.newPage();
  await openHost(page, join(scratch, 'host.html'));
  const runPeer = async (): ReturnType<typeof runOurs> => {
    const [stages, pdfs]: [Stages, Uint8Array[]] = [{ layout: 0, pdf: 0 }, []];
    for (const amud of amudim) {
      stages.layout += (await render(page, amud)) / amudim.length;
      stages.pdf += (await timed(async () => pdfs.push(await page.pdf(PAPER)))) / amudim.length;
    }
    return { stages, pdfs };
  };
  const [ours, peer] = [[await runOurs()], [await runPeer()]];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(await runOurs());
    peer.push(await runPeer());
  }
  await browser.close();

  const cost = (runs: typeof ours, ...names: string[]): number =>
    median(runs.slice(1).map(({ stages }) => names.reduce((sum, name) => sum + (stages[name] ?? 0), 0)));
  const layout = ['reading', 'shaping', 'layout'];
  const [without, withPdf] = [layout, [...layout, 'pdf']].map((names) => [cost(ours, ...names), cost(peer, ...names)]);
  table('Warm, median ms for a page of Berakhot', [
    ['', 'ours', 'daf-renderer'],
    ['text to layout', ...without],
    ['text to PDF', ...withPdf],
    ...Object.keys(ours[0].stages).map((stage) => [`  stage: ${stage}`, cost(ours, stage)]),
  ]);
  target('layout, times faster', without[1] / without[0], 'at least', 3);
  target('with PDF, times faster', withPdf[1] / withPdf[0], 'at least', 5);
  await compareSpacing(await measureSpacing(ours[0].pdfs), await measureSpacing(peer[0].pdfs));
}

async function compareSpacing(ours: Spacing, peer: Spacing): Promise<void> {
  const python = await measureSpacing([(await (await loadBuilt()).talmudify(pythonPage())).pdf]);
  const share = (spacing: Spacing, key: 'over06' | 'over1'): number => spacing[key] / spacing.lines;
  const row = (name: string, each: Spacing): (string | number)[] => [
    name,
    each.lines,
    ...(['over06', 'over1'] as const).map((key) => `${each[key]} (${(100 * share(each, key)).toFixed(2)}%)`),
    each.narrowestGap,
  ];
  table("Spacing: a line's mean word gap, from the PDFs", [
    ['', 'lines', 'over 0.6 em', 'over 1 em', 'narrowest gap'],
    row('ours, Berakhot', ours),
    row('daf-renderer, Berakhot', peer),
    row('ours, Python test page', python),
  ]);
  target("share over 0.6 em, of daf-renderer's", share(ours, 'over06') / share(peer, 'over06'), 'at most', 0.5);
  target("share over 1 em, of daf-renderer's", share(ours, 'over1') / share(peer, 'over1'), 'at most', 0.25);
  target('test page, lines over 0.6 em', python.over06, 'at most', 8);
  target('test page, lines over 1 em', python.over1, 'at most', 0);
  target('test page, hyphens', python.hyphens, 'at most', 27);
  target('narrowest gap in either', Math.min(ours.narrowestGap, python.narrowestGap), 'at least', 0.15);
}
