import fc from 'fast-check';
import type { Config } from '../src/engine/public.js';
import { ladderAddress } from './pictures.js';
import { english, hebrew } from './texts.js';

type Column = NonNullable<NonNullable<Config['columns']>['left']>;

/** Gives the next so many words of a text. */
type Words = (count: number) => string;

/** Markdown for each kind of block. `size` is from 1 to 9. */
export const BLOCKS = {
  paragraph: (words, size) => words(12 * size),
  heading: (words, size) => `${'#'.repeat(1 + (size % 4))} ${words(size)}\n\n${words(9 * size)}`,
  bullets: (words, size) => `* ${words(2 * size)}\n  * ${words(size)}\n* ${words(4 * size)}\n\n  ${words(size)}`,
  numbers: (words, size) => `${size}. ${words(3 * size)}\n${size + 1}. ${words(size)}\n${size + 2}. ________`,
  quotation: (words, size) => `> ${words(6 * size)}\n>\n> > ${words(size)}`,
  callout: (words, size) => `> [!note] ${words(2)}\n> ${words(5 * size)}`,
  verse: (words, size) =>
    Array.from({ length: 1 + size }, (_, line) => `| ${words(3 + ((line * size) % 6))}`).join('\n'),
  blank: (words, size) => `${words(size)}<br><br>${words(size)}`,
  ruled: (words, size) => words(size) + '\n________'.repeat(1 + (size % 3)),
  rule: (words, size) => `${words(size)}\n\n***`,
  aligned: (words, size) => `<p align="${['left', 'center', 'right'][size % 3]}">${words(3 * size)}</p>`,
  styled: (words, size) => `~~${words(size)}~~ ==${words(size)}== [${words(size)}]{.smallcaps}`,
  picture: (_words, size) => `![a ladder](${ladderAddress(20, 4 * size)}){width=${size % 2 ? '5in' : '60%'}}`,
} satisfies Record<string, (words: Words, size: number) => string>;

export type BlockName = keyof typeof BLOCKS;

/** A config with blocks in any place, and the letters that each of its texts should print. */
export interface Document {
  config: Config;
  words: Record<string, string>;
}

const PLACES = ['center', 'beside', 'left', 'inner_margin', 'outer_margin', 'foot', 'foot'] as const;
const USUAL = ['center', 'left', 'right'] as const;

/** Hands out a text's words in order, without the signs that would be markup, and keeps them in `taken`. */
export function wordsOf(text: typeof english, taken: string[] = []): Words {
  return (count) => {
    taken.push(
      text(3 * count + 3, 7 * taken.length)
        .replace(/[^\p{L}\p{M} ]/gu, '')
        .split(' ')
        .filter(Boolean)
        .slice(0, count)
        .join(' '),
    );
    return taken[taken.length - 1];
  };
}

export function documents(): fc.Arbitrary<Document> {
  const block = fc.tuple(fc.constantFrom(...(Object.keys(BLOCKS) as BlockName[])), fc.integer({ min: 1, max: 9 }));
  const text = fc.record({
    blocks: fc.array(block, { maxLength: 16, size: 'max' }),
    isHebrew: fc.boolean(),
    place: fc.constantFrom(...PLACES),
    size: fc.constantFrom(8, 9.5, 11),
    bandColumns: fc.integer({ min: 1, max: 3 }),
  });
  const paper = fc.constantFrom('Letter', 'A4', { width: '230mm', height: '170mm' });
  return fc
    .tuple(fc.array(text, { minLength: 1, maxLength: 5 }), fc.boolean(), paper, fc.boolean())
    .map(([plans, isTied, paper_size, flush_bottom]) => {
      const [sources, words, columns]: [Record<string, string>, Record<string, string>, Record<string, Column>] = [
        {},
        {},
        {},
      ];
      const anchors: string[][] = plans[0].blocks.map(() => []);
      // The center is written last, when its anchors are known.
      for (const [at, { blocks, isHebrew, place, size, bandColumns }] of [...plans.entries()].reverse()) {
        const name: string = USUAL[at] ?? `text${at}`;
        const taken: string[] = [];
        const next = wordsOf(isHebrew ? hebrew : english, taken);
        const written = blocks.map(([kind, amount], index) => {
          if (at === 0)
            return (
              (anchors[index].length > 0 ? `${next(5)}${anchors[index].join('')}\n\n` : '') + BLOCKS[kind](next, amount)
            );
          const opens = isTied && anchors.length > 0 && index % 2 === 0 && (at < USUAL.length || place !== 'center');
          if (opens) anchors[Math.floor((index * anchors.length) / blocks.length)].push(`[^${name}${index}]`);
          return (opens ? `[^${name}${index}]: ${amount % 2 ? next(4) : ''}\n\n` : '') + BLOCKS[kind](next, amount);
        });
        sources[name] = [...written, ...(at === 0 ? [next(3)] : [])].join('\n\n');
        words[name] = taken.join(' ');
        columns[name] = { size, band_columns: bandColumns, ...(at >= USUAL.length && { place }) };
      }
      const page = { paper_size, margins: { left: '20mm', right: '22mm' } };
      return { config: { source_text: { Text: sources }, columns, page, book: { flush_bottom } }, words };
    });
}

export function randomDocuments(count: number, seed: number): Config[] {
  return fc.sample(documents(), { numRuns: count, seed, unbiased: true }).map(({ config }) => config);
}
