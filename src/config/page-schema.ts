import * as z from 'zod/mini';
import * as v from './values.js';
import { about, section } from './schema-parts.js';

const borderStyle = v.oneOf(['none', 'plain', 'double', 'thick_thin']);

export const pageSchema = section({
  paper_size: about(
    'A name, or a size such as "6x9in".',
    z.union([v.paper, section({ width: v.length, height: v.length })]),
  ),
  orientation: v.oneOf(['portrait', 'landscape']),
  bleed: about('How far the sheet reaches past each edge, to be trimmed off.', v.length),
  color: about('The color of the sheet.', v.color),
  border: z.union([
    borderStyle,
    section({
      style: borderStyle,
      color: v.color,
      width: about('Of its outer rule.', v.typeSize),
      inset: about('From the edge of the paper to the border.', v.length),
    }),
  ]),
  fit: about('Grows or shrinks all type until the text fills one sheet.', v.flag),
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
