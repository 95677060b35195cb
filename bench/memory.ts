import { execFileSync } from 'node:child_process';
import { plainScript } from './built.js';
import { table, target } from './report.js';

export async function memory(): Promise<void> {
  const words = ['--expose-gc', plainScript('bench/memory-ours.ts')];
  const rows = JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' })) as number[][];
  table('One process, a new page with each call, MB', [
    ['calls', 'heap', 'WebAssembly and buffers', 'resident'],
    ...rows,
  ]);
  target('resident after 2,000 calls, over that after 1,000', rows[3][3] / rows[1][3], 'at most', 1.15);
}
