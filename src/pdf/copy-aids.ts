import type { PlacedRun } from '../layout/display-list.js';
import type { EmbeddedFont } from './embedded-font.js';
import { BLANK, STOP, type Tail } from './encode.js';
import { STANDS_FOR_NOTHING, standsFor, type TextObject } from './text-object.js';

// What is shown beside a segment so that it copies well. docs/pdf.md says how each reader fares.

/** In thousandths of an em: narrower than any word space, so that it never reaches the next word. */
export const SPACE_WIDTH = 150;

export function showTail(text: TextObject, font: EmbeddedFont, word: PlacedRun, tail: Tail): void {
  // PDFium needs marks and stops in reading order. Poppler, which would reverse that, heeds only a Span's ActualText.
  const opening = tail.hasStops ? standsFor(tail.text, 'NonStruct') : STANDS_FOR_NOTHING;
  text.show(font, word, tail.array, word.x, word.baseline, opening);
}

/**
 * All but pdf.js want a word's last marks before its letters; pdf.js sees only spaces here, and takes the tail.
 * The space at their left keeps MuPDF from joining them to the text before, and PDFium to a stop.
 */
export function showFinalMarks(
  text: TextObject,
  font: EmbeddedFont,
  word: PlacedRun,
  tail: Tail,
  next: PlacedRun | undefined,
): void {
  const goesOn = next && !next.afterSpace && next.x < word.x && !STOP.test(next.run.text[0]);
  const marks = (goesOn ? '' : ' ') + [...tail.text].reverse().join('');
  const blank = font.blank(' ', BLANK.width);
  text.show(font, word, `${2 * BLANK.width}<${blank}${blank}>`, word.x, word.baseline, standsFor(marks));
}

/** Two blanks above the line, which end the line for PDFium alone. */
export function showTurn(text: TextObject, font: EmbeddedFont, before: PlacedRun): void {
  const blank = font.blank(' ', SPACE_WIDTH);
  text.show(font, before, `<${blank}${blank}>`, before.x, before.baseline - 2 * before.size, STANDS_FOR_NOTHING);
}

/** A right-to-left mark and a space, for pdf.js alone. */
export function showHiddenSpace(text: TextObject, font: EmbeddedFont, before: PlacedRun): void {
  text.show(font, before, `<${font.blank('\u200f ', 0)}>`, before.x, before.baseline, STANDS_FOR_NOTHING);
}
