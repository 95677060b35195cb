import { compareCopy, SAMPLES, setSample } from './copying.js';
import { READERS } from './pdf-readers.js';

// Prints the table in docs/pdf.md.

const percent = (share: number): string => `${Math.floor(100 * share)}%`;
const printRow = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);

const heads = ['Text', ...Object.keys(READERS)];
printRow(heads);
printRow(heads.map(() => '---'));
for (const name of Object.keys(SAMPLES)) {
  const sample = await setSample(name);
  const cells = [name];
  for (const read of Object.values(READERS)) {
    const { words, lines, invisibles } = compareCopy(sample.lines, await read(sample.pdf));
    cells.push(`${percent(words)}, ${percent(lines)}, ${invisibles}`);
  }
  printRow(cells);
}
