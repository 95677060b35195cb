import type { Config } from '../src/engine/public.js';
import { english as en, every, hebrew as he } from './texts.js';

function page(left: string, center: string, right: string, rest: Config): Config {
  return { source_text: { Text: { left, center, right } }, ...rest };
}

const noted = (text: string): string => every(40, text, (word) => `${word} \`See there\``);
const HEADS: Config['book'] = { running_head: '{title}', page_numbers: 'arabic' };

/** Trade papers, borders and filled sheets. */
export const PRINT_CASES: Readonly<Record<string, Config>> = {
  'print-trade': page(noted(en(260, 120)), en(120), noted(en(240, 400)), {
    title: 'Ladders',
    page: { paper_size: '6x9in', bleed: '0.125in' },
    book: HEADS,
  }),
  'print-sheet': page(noted(en(130, 120)), en(60), en(120, 400), {
    title: { title: 'Ladders', frame: true },
    page: { paper_size: 'A3', fit: true, color: 'ivory', border: { style: 'thick_thin', color: 'darkred' } },
    book: HEADS,
  }),
  'print-sheet-shrunk': page(he(330, 110), he(140), he(300, 300), {
    style: 'vilna',
    title: 'סולם',
    page: { paper_size: 'A5', orientation: 'landscape', fit: true, border: 'double' },
  }),
  'print-fit-grown': page(noted(en(130, 120)), en(60), en(120, 400), {
    title: { title: 'Ladders', position: 'above' },
    page: { paper_size: 'A3' },
    book: { ...HEADS, fit: { max: 2 } },
  }),
};
