import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { findProgram } from '../src/node/tex-engine.js';
import type { Command } from './timing.js';

/** The flags of scripts/chromium.ts, without which Chromium calls home. */
const OFFLINE: readonly string[] = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** With hinting the shell rounds each letter's width, which spoils its spacing. */
export const FLAGS: readonly string[] = [...OFFLINE, '--font-render-hinting=none'];

/** Each of these spares work that printing a local page does not need. Ours is not tagged either. */
const LEAN: readonly string[] = ['--no-sandbox', '--disable-gpu', '--disable-pdf-tagging', '--no-pdf-header-footer'];

/** The headless shell starts much sooner than the whole browser, so daf-renderer gets it where it is installed. */
export function quickestChromium(): string {
  const shells = ['chromium-headless-shell', 'chrome-headless-shell'];
  const browsers = process.env.CHROMIUM ? [process.env.CHROMIUM] : ['chromium', 'chromium-browser', 'google-chrome'];
  const path = [...shells, ...browsers].map(findProgram).find(Boolean);
  if (!path) throw new Error('Chromium was not found. Install it, or set CHROMIUM to its path.');
  return path;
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
