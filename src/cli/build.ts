import { statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fail } from '../base/diagnostics.js';
import { plural } from '../base/plural.js';
import { type Platform, typeset, type Typeset } from '../engine/typeset.js';
import type { BookHead, Page } from '../layout/display-list.js';
import { writeAll } from '../node/output.js';
import type { NodeHost } from '../node/platform.js';
import { type InputFlags, jobFor } from './inputs.js';
import { layoutWriter, type PageWriter, pdfWriter, pngWriter, svgWriter, texWriter } from './page-writers.js';
import { lineCountOf, progressBar, report, say, summarize } from './terminal.js';
import { inThreads } from './threads.js';
import { tuneV8 } from './tuning.js';

export interface BuildFlags extends InputFlags {
  out?: string;
  layout?: string;
  svg?: boolean;
  png?: boolean;
  dpi?: number;
  strict?: boolean;
  watch?: boolean;
  threads?: number;
}

const USUAL_DPI = 300;

/** Typesets, prints the warnings, and with --strict fails on them. */
export async function typesetAndReport(
  platform: Platform,
  flags: BuildFlags,
  takePage?: (page: Page, head: BookHead) => Promise<void>,
): Promise<Typeset> {
  const options = { chapter: flags.chapter, onProgress: progressBar() };
  const result = await typeset(platform, jobFor(platform.host, flags), options, { takePage });
  report('warning', result.warnings);
  if (flags.strict && result.warnings.length > 0) {
    fail('strict', `--strict stops the run for ${plural(result.warnings.length, 'warning')}.`, 'Nothing was written.');
  }
  return result;
}

export async function build(
  platform: Platform & { host: NodeHost },
  flags: BuildFlags,
  started: number,
): Promise<void> {
  const { threads, watch } = flags;
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 0 && threads <= 16))
    fail('bad-option', 'The number of threads is out of range.', 'Give a whole number from 0 to 16.');
  const optimize = tuneV8(platform.host, !watch && !flags.png && !/\.png$/i.test(flags.out ?? ''));
  let writers: PageWriter[] | undefined;
  const lineCounts: number[] = [];
  // Only this thread's files can be watched.
  const threaded = { ...platform, inThreads: inThreads(platform, watch ? 0 : threads) };
  const { log } = await typesetAndReport(threaded, flags, async (page, head) => {
    for (const writer of (writers ??= await writersFor(head, flags, platform))) await writer.addPage(page);
    if (lineCounts.push(lineCountOf(page)) > 1) optimize();
  });
  const made = await Promise.all((writers ?? []).map((writer) => writer.finish()));
  const logs = log.map((data, index) => ({ path: join('logs', `page-${index + 1}.log`), data }));
  await writeAll([...made.flatMap(({ files }) => files), ...logs], platform.host.inputs);
  optimize();
  say(`Wrote ${made.map(({ name }) => name).join(', ')}: ${summarize(lineCounts, started)}.`);
}

function writersFor(head: BookHead, flags: BuildFlags, platform: Platform): Promise<PageWriter[]> {
  const out = flags.out ?? 'out';
  const isFolder =
    /[\\/]$/.test(out) || !/\.(pdf|tex|png)$/i.test(out) || statSync(out, { throwIfNoEntry: false })?.isDirectory();
  const only = isFolder ? undefined : extname(out).toLowerCase();
  const stem = only ? out.slice(0, -only.length) : join(out, 'daf');
  const pathOf = (ending: string): string | undefined => (only === ending ? out : only ? undefined : stem + ending);
  const [pdf, tex, png] = [pathOf('.pdf'), pathOf('.tex'), only && pathOf('.png')];
  return Promise.all([
    ...(pdf ? [pdfWriter(head, pdf, platform)] : []),
    ...(tex ? [texWriter(head, tex)] : []),
    ...(flags.layout === undefined ? [] : [layoutWriter(flags.layout)]),
    ...(flags.svg ? [svgWriter(head, stem)] : []),
    ...(flags.png || png ? [pngWriter(head, stem, flags.dpi ?? USUAL_DPI, png)] : []),
  ]);
}
