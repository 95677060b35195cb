import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { berakhotWith, TALMUDIFY } from './commands.js';
import { table } from './report.js';
import { type Command, raceProcesses } from './timing.js';

const WORDS: readonly string[] = 'whoever lends the way up has also lent the way down although he said nothing'.split(
  ' ',
);

function words(count: number, decorate: (word: string, index: number) => string = (word) => word): string {
  return Array.from({ length: count }, (_, index) => decorate(WORDS[(index * index) % 13], index)).join(' ');
}

/** Inputs that make a careless parser or breaker quadratic, at a tenth of their full size and at all of it. */
const SHAPES: Readonly<Record<string, (tenths: number) => string>> = {
  'A paragraph of 100,000 words': (tenths) => words(10_000 * tenths),
  '200,000 letters with no space': (tenths) =>
    words(5000 * tenths)
      .replaceAll(' ', '')
      .slice(0, 20_000 * tenths),
  '50,000 unclosed `*`': (tenths) => words(5000 * tenths, (word) => `*${word}`),
  '50,000 unclosed `[`': (tenths) => words(5000 * tenths, (word) => `[${word}`),
  '10,000 notes': (tenths) => words(5000 * tenths, (word, index) => (index % 5 ? word : `${word}\`note ${index}\``)),
};

export async function growth(scratch: string): Promise<void> {
  const rows: (string | number)[][] = [];
  const measure = async (name: string, command: (tenths: number) => Command): Promise<void> => {
    const { tenth, full } = await raceProcesses({ tenth: command(1), full: command(10) }, 1);
    rows.push([name, tenth.ms, full.ms, full.ms / tenth.ms, Math.round(tenth.megabytes), Math.round(full.megabytes)]);
  };
  await measure('1,250 pages of Berakhot', (tenths) =>
    berakhotWith(scratch, `times-${tenths}`, (amudim) => Array.from({ length: tenths }, () => amudim).flat()),
  );
  for (const [name, make] of Object.entries(SHAPES)) {
    await measure(name, (tenths) => {
      const path = join(scratch, `growth-${tenths}.md`);
      writeFileSync(path, `# Left\n\nA word.\n\n# Center\n\n${make(tenths)}\n`);
      return [...TALMUDIFY, path, '-o', join(scratch, 'growth')];
    });
  }
  table('Growth', [['', 'A tenth, ms', 'All, ms', 'Ratio', 'A tenth, MB', 'All, MB'], ...rows]);
}
