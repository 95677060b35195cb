import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { corpusPath, hasCorpus } from '../scripts/corpus.js';
import type { Config } from '../src/engine/public.js';
import { english, every } from './texts.js';

/** Pages cut from Josephus, or else the English example, with random lengths, styles, notes and settings. */
export function randomPages(count: number, seed: number): Config[] {
  const words = (hasCorpus ? readFileSync(corpusPath('josephus.txt'), 'utf8') : english(5000))
    .replace(/[*`\\]/g, '')
    .trim()
    .split(/\s+/);
  const markup = fc.constantFrom('$', '$', '*$*', '**$**', '<u>$</u>', '$`see $`', '$\n\n');
  const text = fc
    .tuple(fc.nat(words.length - 500), fc.nat(450), markup, fc.integer({ min: 20, max: 90 }))
    .map(([from, length, mark, step]) =>
      every(step, words.slice(from, from + length).join(' '), (word) => mark.split('$').join(word)),
    );
  const column = fc.record({
    size: fc.integer({ min: 32, max: 56 }).map((quarters) => quarters / 4),
    last_line: fc.constantFrom('auto', 'auto', 'start', 'center', 'justify'),
    hyphenate: fc.constantFrom(true, true, true, false),
  });
  const config = fc.record({
    source_text: fc.record({ Text: fc.record({ left: text, center: text, right: text }) }),
    title: fc.constantFrom(null, 'Antiquities', 'Containing the Interval of Many Years'),
    style: fc.constantFrom('talmudifier', 'talmudifier', 'vilna'),
    justification: fc.constantFrom('fine', 'fine', 'fine', 'spaces'),
    book: fc.record({ flush_bottom: fc.boolean() }),
    page: fc.record({
      paper_size: fc.constantFrom('Letter', 'Legal', 'A4', 'B5'),
      center_width: fc.integer({ min: 25, max: 50 }).map((percent) => percent / 100),
      opening_lines: fc.nat(6),
    }),
    columns: fc.record({ left: column, center: column, right: column }),
  });
  return fc.sample(config, { numRuns: count, seed, unbiased: true });
}
