import type { Config } from '../src/engine/public.js';
import { anchoredAt, edition } from './place-cases.js';
import { type BlockName, BLOCKS, wordsOf } from './random-documents.js';
import { english as en, hebrew as he, pointed } from './texts.js';

const ALL = Object.keys(BLOCKS) as BlockName[];
const SMALL: Config = { page: { paper_size: 'A5', margins: { left: '15mm', right: '20mm' } } };

function blocks(text: typeof en, names: readonly BlockName[], size: number = 3): string {
  const words = wordsOf(text);
  return names.map((name, at) => BLOCKS[name](words, 1 + ((size + at - 1) % 9))).join('\n\n');
}

/** The same kinds in all three texts, at different sizes. */
function inThree(text: typeof en, names: readonly BlockName[], rest: Config = {}): Config {
  return edition(
    { left: [blocks(text, names, 4)], center: [blocks(text, names, 1)], right: [blocks(text, names, 6)] },
    rest,
  );
}

const indented = (text: string): string => text.replace(/^/gm, '    ');

export const BLOCK_CASES: Readonly<Record<string, Config>> = {
  'blocks-headings': inThree(en, ['heading', 'heading', 'heading', 'heading'], { title: 'Ladders' }),
  'blocks-lists': inThree(en, ['bullets', 'paragraph', 'numbers']),
  'blocks-lists-hebrew': edition({
    left: [blocks(he, ['bullets', 'numbers'], 8)],
    center: [`א. ${he(14)}\nב. Ladder ${he(12, 20)}\nג. ${en(6)}\n\n* [ ] ${he(9, 40)}\n* [x] ${he(3, 60)}`],
    right: [he(90, 300)],
  }),
  'blocks-quotations': inThree(en, ['paragraph', 'quotation', 'callout']),
  'blocks-verse': inThree(en, ['verse', 'verse', 'blank', 'verse'], SMALL),
  'blocks-verse-centered': edition({
    left: [en(80, 120)],
    center: [`::: center\n${blocks(pointed, ['verse', 'verse'])}\n:::`],
    right: [blocks(he, ['verse', 'aligned', 'aligned', 'aligned'])],
  }),
  'blocks-ruled': inThree(en, ['ruled', 'rule', 'blank', 'ruled', 'aligned']),
  'blocks-styles': edition({
    left: [blocks(en, ['styled', 'styled'], 7)],
    center: [blocks(en, ['styled', 'styled'], 4)],
    right: [blocks(he, ['styled', 'styled'], 7)],
  }),
  'blocks-pictures': inThree(en, ['picture', 'paragraph', 'picture', 'heading', 'picture']),
  'blocks-hebrew': inThree(he, ALL, { style: 'vilna' }),
  'blocks-footnotes': edition({
    center: [
      [
        anchoredAt(en(70), 30, 'n'),
        `[^n1]: ${en(12, 90)}\n\n${indented(blocks(en, ['bullets', 'quotation']))}`,
        `[^n2]: 1. ${en(9, 120)}\n    2. ${en(30, 140)}`,
      ].join('\n\n'),
    ],
  }),
  'blocks-places': edition({
    center: [blocks(he, ['heading', 'verse'])],
    translation: [blocks(en, ['heading', 'verse']), { place: 'beside' }],
    gloss: [blocks(en, ['bullets', 'picture', 'heading']), { place: 'outer_margin' }],
    band: [blocks(en, ['heading', 'numbers', 'quotation', 'picture']), { place: 'foot', band_columns: 2 }],
  }),
  'blocks-book': edition(
    { center: [blocks(en, [...ALL, ...ALL]), { hanging_indent: '1em', paragraph_spacing: '4pt' }] },
    SMALL,
  ),
};
