import { statSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { fail } from '../base/diagnostics.js';
import { plural } from '../base/plural.js';
import { makePdf, type Platform, typeset, type Typeset } from '../engine/typeset.js';
import { toLayout } from '../layout/json.js';
import { type OutputFile, writeAll } from '../node/output.js';
import { displayPath, type NodeHost } from '../node/platform.js';
import { writeSvg } from '../svg/write.js';
import { writeTex } from '../tex/write.js';
import { type InputFlags, jobFor } from './inputs.js';
import { progressBar, report, say, summarize } from './terminal.js';

export interface BuildFlags extends InputFlags {
  out?: string;
  layout?: string;
  svg?: boolean;
  png?: boolean;
  dpi?: number;
  strict?: boolean;
  watch?: boolean;
}

const USUAL_DPI = 300;

/** Typesets, prints the warnings, and with --strict fails on them. */
export async function typesetAndReport(platform: Platform, flags: BuildFlags): Promise<Typeset> {
  const result = await typeset(platform, jobFor(platform.host, flags), {
    chapter: flags.chapter,
    onProgress: progressBar(),
  });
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
  const result = await typesetAndReport(platform, flags);
  const { book, log } = result;
  const out = flags.out ?? 'out';
  const isFolder =
    /[\\/]$/.test(out) || !/\.(pdf|tex|png)$/i.test(out) || statSync(out, { throwIfNoEntry: false })?.isDirectory();
  const only = isFolder ? undefined : extname(out).toLowerCase();
  const stem = only ? out.slice(0, -only.length) : join(out, 'daf');

  const main: OutputFile[] = [];
  const extra: OutputFile[] = log.map((data, index) => ({ path: join('logs', `page-${index + 1}.log`), data }));
  if (!only || only === '.pdf') main.push({ path: only ? out : `${stem}.pdf`, data: await makePdf(result) });
  if (!only || only === '.tex') {
    const { source, fonts } = writeTex(book);
    main.push({ path: only ? out : `${stem}.tex`, data: source });
    for (const [path, data] of Object.entries(fonts)) extra.push({ path: join(dirname(stem), path), data });
  }
  if (flags.layout !== undefined)
    main.push({ path: flags.layout, data: `${JSON.stringify(toLayout(book.pages), undefined, 1)}\n` });
  if (flags.svg)
    book.pages.forEach((page, index) => extra.push({ path: `${stem}-${index + 1}.svg`, data: writeSvg(book, page) }));
  const isOnePng = only === '.png' && book.pages.length === 1;
  const hasPngs = !isOnePng && (flags.png || only === '.png');
  if (isOnePng || hasPngs) {
    const { drawPng } = await import('../png/draw.js');
    for (const [index, page] of book.pages.entries()) {
      const data = await drawPng(writeSvg(book, page), flags.dpi ?? USUAL_DPI);
      if (isOnePng) main.push({ path: out, data });
      else extra.push({ path: `${stem}-${index + 1}.png`, data });
    }
  }

  await writeAll([...main, ...extra], platform.host.inputs);
  const names = [
    ...main.map(({ path }) => displayPath(path)),
    ...(flags.svg ? [plural(book.pages.length, 'SVG file')] : []),
    ...(hasPngs ? [`${plural(book.pages.length, 'PNG file')} from ${displayPath(`${stem}-1.png`)}`] : []),
  ];
  say(`Wrote ${names.join(', ')}: ${summarize(book, started)}.`);
}
