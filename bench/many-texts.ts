import { join } from 'node:path';
import { MIKRAOT_GEDOLOT } from '../scripts/corpus.js';
import { TALMUDIFY } from './commands.js';
import { table } from './report.js';
import { type Command, raceProcesses } from './timing.js';

/** Genesis with Onkelos and six commentaries; then fewer chapters, and one commentary given again and again. */
export async function manyTexts(scratch: string): Promise<void> {
  const { text, beside, add } = MIKRAOT_GEDOLOT;
  const genesis = (commentaries: readonly string[], range: string): Command => [
    ...TALMUDIFY,
    ...['sefaria', '--text', text, '--beside', beside, '--range', range, '-o', join(scratch, 'genesis')],
    ...commentaries.flatMap((path) => ['--add', path]),
  ];
  const rashi = (count: number): Command => genesis(Array<string>(count).fill(add[0]), '1-10');
  const costs = await raceProcesses(
    {
      'Genesis with Onkelos and six commentaries': genesis(add, '1-50'),
      'Its first 20 chapters': genesis(add, '1-20'),
      'Ten chapters with Rashi 3 times': rashi(3),
      'The same with Rashi 12 times': rashi(12),
    },
    1,
  );
  const rows = Object.entries(costs).map(([name, { ms, megabytes }]) => [name, ms, Math.round(megabytes)]);
  table('Many texts', [['', 'ms', 'Peak MB'], ...rows]);
}
