import { readFileSync } from 'node:fs';
import { corpusPath } from '../scripts/corpus.js';
import { recordOf } from '../src/base/collections.js';
import { USUAL_TEXTS, type UsualText } from '../src/base/places.js';

const PAGES = 40;
/** The words of each text. The lengths go round, so that each text is the longest on a third of the pages. */
const LENGTHS: readonly number[] = [140, 200, 260];

/** Pages of three paragraphs, cut at even steps from Josephus. Signs that Markdown would read are left out. */
export function prosePages(): Record<UsualText, string>[] {
  const words = readFileSync(corpusPath('josephus.txt'), 'utf8')
    .split(/\s+/)
    .filter((word) => /^[a-z]+(?:[-'][a-z]+)*[.,;:?!]?$/i.test(word));
  const step = Math.floor(words.length / (PAGES + 1));
  return Array.from({ length: PAGES }, (_, page) =>
    recordOf(USUAL_TEXTS, (name) => {
      const index = USUAL_TEXTS.indexOf(name);
      const start = (page + 1) * step + index * Math.max(...LENGTHS);
      return words.slice(start, start + LENGTHS[(page + index) % LENGTHS.length]).join(' ');
    }),
  );
}
