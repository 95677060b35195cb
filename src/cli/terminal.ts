import { sum } from '../base/collections.js';
import { type Diagnostic, formatPlace } from '../base/diagnostics.js';
import { plural } from '../base/plural.js';
import type { Progress } from '../engine/options.js';
import type { Page } from '../layout/display-list.js';

const STAGES: Readonly<Record<Progress['stage'], string>> = {
  shaping: 'Shaping',
  layout: 'Laying out',
  pdf: 'Writing the PDF',
};
/** A short run shows no progress at all. */
const QUIET_MS = 300;
const REDRAW_MS = 80;
const BAR = 24;
const CLEAR_LINE = '\r\x1b[K';

/** Milliseconds since the process began. */
export function now(): number {
  return process.uptime() * 1000;
}

/** Messages go to standard error. Users' text in them must not steer the terminal. */
export function say(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${message.replace(/[^\P{Cc}\n]/gu, ' ')}\n`);
}

export function report(severity: 'error' | 'warning', diagnostics: readonly Diagnostic[]): void {
  for (const each of diagnostics) say(`${formatPlace(each)}${severity}: ${each.message} ${each.hint} [${each.code}]`);
}

export function progressBar(): ((progress: Progress) => void) | undefined {
  if (!process.stderr.isTTY) return undefined;
  let next = now() + QUIET_MS;
  return ({ stage, fraction, pages }) => {
    if (now() < next) return;
    next = now() + REDRAW_MS;
    const bar = '#'.repeat(Math.round(fraction * BAR)).padEnd(BAR, '.');
    process.stderr.write(`${CLEAR_LINE}[${bar}] ${STAGES[stage]}${pages > 0 ? `, ${plural(pages, 'page')}` : ''}`);
  };
}

export function lineCountOf({ groups }: Page): number {
  const texts = groups.filter(({ role }) => role === 'text');
  return sum(texts, ({ parts }) => sum(parts, (part) => part.lines.length));
}

/** `lineCounts` has one for each page. */
export function summarize(lineCounts: readonly number[], started: number): string {
  const lines = sum(lineCounts, (count) => count);
  return `${plural(lineCounts.length, 'page')}, ${plural(lines, 'line')} in ${((now() - started) / 1000).toFixed(2)} s`;
}
