import { type Browser, chromium } from 'playwright-core';
import { findProgram } from '../src/node/tex-engine.js';

/** Without these Chromium calls home. */
export const OFFLINE: readonly string[] = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** The browser that $CHROMIUM names, else the one on the PATH. */
export function findChromium(): string {
  const names = process.env.CHROMIUM ? [process.env.CHROMIUM] : ['chromium', 'chromium-browser', 'google-chrome'];
  const path = names.map(findProgram).find(Boolean);
  if (!path) throw new Error('Chromium was not found. Install it, or set CHROMIUM to its path.');
  return path;
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium(), args: [...OFFLINE] });
}
