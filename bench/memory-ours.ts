// Sets 500 different pages twice over in one process, and prints its memory at every 500th: node --expose-gc THIS
import { readFileSync } from 'node:fs';
import { corpusPath } from '../scripts/corpus.js';
import { loadBuilt } from './built.js';

const { talmudify } = await loadBuilt();
const words = readFileSync(corpusPath('josephus.txt'), 'utf8')
  .replace(/[*`[\]]/g, '')
  .split(/\s+/);
const cut = (from: number, count: number): string => words.slice(from, from + count).join(' ');
const rows: number[][] = [];
for (let page = 1; page <= 1000; page++) {
  const from = (page % 500) * 250;
  await talmudify({
    source_text: { Text: { left: cut(from, 250), center: cut(from + 250, 120), right: cut(from + 370, 250) } },
  });
  if (page % 500 !== 0) continue;
  gc?.();
  gc?.();
  const { heapUsed, external, rss } = process.memoryUsage();
  rows.push([page, ...[heapUsed, external, rss].map((bytes) => bytes / 2 ** 20)]);
}
console.log(JSON.stringify(rows));
