import { execFileSync } from 'node:child_process';
import { plainScript } from './built.js';
import { table, target } from './report.js';

export async function memory(): Promise<void> {
  const words = ['--expose-gc', plainScript('bench/memory-ours.ts')];
  const rows = JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' })) as number[][];
  table('One process, a page with each call, MB', [['calls', 'heap', 'WebAssembly and buffers', 'resident'], ...rows]);
  const held = ([, heap, outside]: number[]): number => heap + outside;
  target('held after 2,000 calls, over that after 500', held(rows[3]) / held(rows[0]), 'at most', 1.05);
}
