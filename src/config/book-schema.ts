import * as z from 'zod/mini';
import * as v from './values.js';
import { PAGE_NUMBER_STYLES } from '../base/numerals.js';
import { about, section } from './schema-parts.js';

export const bookSchema = section({
  binding: v.oneOf(['auto', 'left', 'right']),
  inner: about('The commentary that stays beside the spine, so that the two swap sides.', v.oneOf(['left', 'right'])),
  running_head: about(
    'Text with {title}, {chapter} and {page}.',
    z.union([v.text, section({ recto: v.text, verso: v.text })]),
  ),
  page_numbers: v.oneOf(PAGE_NUMBER_STYLES),
  page_number_position: v.oneOf(['foot', 'head']),
  first_page: v.pageNumber,
  catchwords: v.flag,
  fit: about(
    'Scales the type, within these bounds, so that each chapter holds on one page.',
    section({ min: v.numberIn(0.25, 4), max: v.numberIn(0.25, 4) }),
  ),
});
