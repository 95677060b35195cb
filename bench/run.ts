// npm run bench [-- PART...]: measures us beside our peers, in one run and on the same text.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { requireCorpus } from '../scripts/corpus.js';
import { breakers } from './breakers.js';
import { cold } from './cold.js';
import { fullPages } from './full-pages.js';
import { growth } from './growth.js';
import { keystrokes } from './keystroke.js';
import { manyTexts } from './many-texts.js';
import { memory } from './memory.js';
import { spacing } from './spacing.js';
import { typst } from './typst.js';
import { warm } from './warm.js';

const PARTS: Readonly<Record<string, (scratch: string) => Promise<void>>> = {
  cold,
  warm,
  typst,
  breakers,
  editor: keystrokes,
  growth,
  texts: manyTexts,
  memory,
  spacing,
  pages: fullPages,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!chosen.every((name) => name in PARTS)) {
  console.error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
requireCorpus();
console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
const start = performance.now();
const scratch = mkdtempSync(join(tmpdir(), 'talmudify-bench-'));
try {
  for (const name of chosen) await PARTS[name](scratch);
  console.log(`\nMeasured in ${Math.round((performance.now() - start) / 1000)} s.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
