import * as z from 'zod/mini';
import * as v from './values.js';
import { PAPER_NAMES } from './paper.js';
import { about, section } from './schema-parts.js';

export const pageSchema = section({
  paper_size: z.union([v.oneOf(PAPER_NAMES), section({ width: v.length, height: v.length })]),
  margins: section({
    left: about('The inner margin.', v.length),
    right: about('The outer margin.', v.length),
    top: v.length,
    bottom: v.length,
    foot_skip: about('From the foot of the text to the page number.', v.length),
    margin_paragraph_width: about('The width of margin notes.', v.length),
    binding_offset: v.length,
  }),
  column_separation: v.length,
  margin_column_width: about('The width of a margin that holds texts.', v.length),
  font_metrics: section({ size: v.typeSize, skip: v.typeSize }),
  opening_lines: about('Lines at half width above the center.', v.numberIn(0, 1000, true)),
  center_width: about(
    "The center's share of the three columns, or a length.",
    z.union([v.numberIn(0.05, 0.9), v.length]),
  ),
});
