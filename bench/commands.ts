import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BERAKHOT } from '../scripts/corpus.js';
import type { Command } from './timing.js';

export const TALMUDIFY: Command = [process.execPath, 'dist/cli/talmudify.cjs'];

/** The command for a Berakhot whose list of amudim has been cut or lengthened. `name` is its output: a folder or a PDF. */
export function berakhotWith(scratch: string, name: string, change: (amudim: unknown[]) => unknown[]): Command {
  const flags = Object.entries(BERAKHOT).flatMap(([flag, source]) => {
    const { text, ...rest } = JSON.parse(readFileSync(source, 'utf8')) as { text: unknown[] };
    const path = join(scratch, `${name}-${flag}.json`);
    // The first two entries are the title leaf, and a commentary's empty last amudim are left off.
    const amudim = Array.from({ length: 125 }, (_, index) => text[index + 2] ?? []);
    writeFileSync(path, JSON.stringify({ ...rest, text: [[], [], ...change(amudim)] }));
    return [`--${flag}`, path];
  });
  return [...TALMUDIFY, 'sefaria', ...flags, '-o', join(scratch, name)];
}
