import * as z from 'zod/mini';
import * as v from './values.js';
import { FRONT_NUMBER_STYLES, PAGE_NUMBER_STYLES } from '../base/numerals.js';
import { about, section } from './schema-parts.js';

export const bookSchema = section({
  binding: v.oneOf(['auto', 'left', 'right']),
  inner: about('The commentary that stays beside the spine, so that the two swap sides.', v.oneOf(['left', 'right'])),
  running_head: about(
    'Text with {title}, {author}, {chapter}, {chapter_name}, {chapter_number}, {page}, {heading}, {first_heading}, {last_heading}, {verses}, {first_verse} and {last_verse}.',
    z.union([v.text, section({ recto: v.text, verso: v.text })]),
  ),
  head_scale: about("The size of the head and the page number, as a multiple of the center's.", v.numberIn(0.5, 2)),
  vilna_page: about('False sets a Talmud from Sefaria without the features of the Vilna page.', v.flag),
  opening_head: about("Whether a chapter's first page has the running head.", v.flag),
  title_page: z.union([
    v.flag,
    section({ subtitle: v.text, publisher: v.text, verso: about('For its back, such as a copyright notice.', v.text) }),
  ]),
  contents: z.union([
    v.flag,
    section({
      title: v.text,
      depth: about('How many levels of chapters and headings it lists.', v.numberIn(1, 7, true)),
    }),
  ]),
  chapter_start: v.oneOf(['next_page', 'recto']),
  front_page_numbers: v.oneOf(FRONT_NUMBER_STYLES),
  page_numbers: v.oneOf(PAGE_NUMBER_STYLES),
  page_number_position: v.oneOf(['foot', 'head']),
  first_page: v.pageNumber,
  flush_bottom: about('Full pages end on the same baseline.', v.flag),
  catchwords: v.flag,
  fit: about(
    'Scales the type, within these bounds, so that each chapter holds on one page.',
    section({ min: v.numberIn(0.25, 4), max: v.numberIn(0.25, 4) }),
  ),
});
