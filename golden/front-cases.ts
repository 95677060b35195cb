import type { Config } from '../src/engine/public.js';
import * as t from './texts.js';

const { english: en, hebrew: he } = t;

const SMALL: Config['page'] = {
  paper_size: { width: '120mm', height: '170mm' },
  margins: { left: '14mm', right: '18mm', top: '20mm', bottom: '20mm' },
};

/** So many sections, each under a heading of a few words; every third is of a lower level. */
function sections(text: typeof en, count: number, words: number): string {
  const heading = (at: number): string => text(2 + ((at * 5) % 11), at * 23).replace(/[.,:;]$/, '');
  return Array.from(
    { length: count },
    (_, at) => `${at % 3 === 2 ? '###' : '##'} ${heading(at)}\n\n${text(words, at * 40)}`,
  ).join('\n\n');
}

function chapter(title: string, center: string, right: string = ''): NonNullable<Config['chapters']>[number] {
  return { title, source_text: { Text: { center, right } } };
}

export const FRONT_CASES: Readonly<Record<string, Config>> = {
  'front-english': {
    title: 'Things Lent',
    author: 'The Neighbors',
    page: SMALL,
    book: {
      title_page: {
        subtitle: 'Ladders, pots and the trouble of giving them back',
        publisher: 'The Courtyard Press\n2026',
        verso:
          'First printing.\n\nThis book may be lent, so long as it is returned before evening, and in the state in which it was taken.',
      },
      contents: { depth: 3 },
      chapter_start: 'recto',
      running_head: { verso: '{author}', recto: '{chapter}: {heading}' },
      page_number_position: 'head',
    },
    chapters: [
      { ...chapter('Preface', en(90)), front_matter: true },
      chapter('Ladders', sections(en, 4, 110), en(60, 300)),
      chapter('סולם של שכן!', en(40)),
    ],
  },
  'front-hebrew': {
    style: 'vilna',
    title: { title: 'ספר השואל', frame: true },
    author: 'בני החצר',
    page: SMALL,
    book: {
      title_page: {
        subtitle: 'דיני סולמות וקדרות',
        publisher: 'דפוס החצר\nתשפ״ז',
        verso: 'מותר להשאיל ספר זה.\nFirst printing, 2026.',
      },
      contents: { depth: 3 },
      running_head: '{first_heading}',
    },
    chapters: [
      { ...chapter('הקדמה', he(60)), front_matter: true },
      chapter('הסולם', sections(he, 4, 60), he(80, 200)),
      chapter('Pots (and pans)', he(40)),
    ],
  },
  'front-long-contents': {
    title: 'Questions',
    page: SMALL,
    book: { contents: true, running_head: '{chapter}' },
    source_text: { Text: { center: sections(en, 30, 6) } },
  },
};
