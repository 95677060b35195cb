import { execFileSync } from 'node:child_process';
import { plainScript } from './built.js';
import { table } from './report.js';

export async function memory(): Promise<void> {
  const words = ['--expose-gc', plainScript('bench/memory-ours.ts')];
  const rows = JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' })) as number[][];
  table('Memory', [['Calls', 'Heap, MB', 'WebAssembly and buffers, MB', 'Resident, MB'], ...rows]);
}
