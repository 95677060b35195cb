import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { findChromium, OFFLINE } from '../scripts/chromium.js';
import { findProgram } from '../src/node/tex-engine.js';
import type { Command } from './timing.js';

/** With hinting the shell rounds each letter's width, which spoils its spacing. */
export const FLAGS: readonly string[] = [...OFFLINE, '--font-render-hinting=none'];

/** Each of these spares work that printing a local page does not need. Ours is not tagged either. */
const LEAN: readonly string[] = ['--no-sandbox', '--disable-gpu', '--disable-pdf-tagging', '--no-pdf-header-footer'];

/** The headless shell starts much sooner than the whole browser, so daf-renderer gets it where it is installed. */
export function quickestChromium(): string {
  const shells = ['chromium-headless-shell', 'chrome-headless-shell'];
  return shells.map(findProgram).find(Boolean) ?? findChromium();
}

/** Chromium by itself, with no Node and no driver. */
export function printCommand(scratch: string, url: string, pdf: string): Command {
  const path = quickestChromium();
  const profile = `--user-data-dir=${join(scratch, 'profile')}`;
  // The shell is quickest as a single process, with its profile in memory.
  const mode = path.endsWith('-shell') ? ['--single-process', '--no-zygote'] : ['--headless', profile];
  return [path, ...mode, ...FLAGS, ...LEAN, `--print-to-pdf=${pdf}`, url];
}

export function describeChromium(): string {
  const path = quickestChromium();
  return `${execFileSync(path, ['--version'], { encoding: 'utf8', stdio: 'pipe' }).trim()}, at ${path}`;
}
