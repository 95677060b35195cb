import { GLYPH, GLYPH_FIELDS } from '../shaping/fonts/harfbuzz.js';
import type { Run } from '../shaping/items.js';
import { RIGHT_TO_LEFT } from '../text/hebrew.js';
import type { Component, Drawing } from './drawing.js';
import type { EmbeddedFont } from './embedded-font.js';

// Lengths here are in thousandths of an em, from the run's left end.

/** A run as the elements of a TJ array. */
export interface EncodedRun {
  body: string;
  /**
   * The marks of a right-to-left run's last letter, and the stops after them. They are shown after the body, since
   * pdf.js joins a mark to whatever was shown before it.
   */
  tail: Tail | undefined;
  hasMarks: boolean;
  /** Extractors will reverse it, since it has right-to-left letters. */
  isReversed: boolean;
}

export interface Tail {
  array: string;
  /** In reading order. */
  text: string;
  hasStops: boolean;
}

/** A letter with its marks, or a ligature. Glyphs are given by their index in the run's list. */
interface Unit {
  glyphs: number[];
  text: string;
  pen: number;
}

const NONE: readonly string[] = [];
const HAS_MARK = /[\p{M}\u200c\u200d]/u;
const MARK = /[\p{M}\u200c\u200d]/uy;
/** PDFium leaves these in the order shown, together with any marks beside them. */
export const STOP = /^[.,:]$/;
/** Poppler ends a word at a glyph that starts within 100 of the last one's start, or over 100 past its end. */
export const BLANK = { width: 15, step: 108 };

/**
 * Extractors take a glyph out of line for the start of a new word, and reverse right-to-left text glyph by glyph.
 * So a run is one row with a glyph for each character: a letter's glyph draws its marks too, and each mark has a
 * blank. `suffix` is added to the row's last character, and `reach` to its width.
 */
export function encodeRun(run: Run, font: EmbeddedFont, suffix: string, reach: number): EncodedRun {
  const [{ face }, { plan }] = [font, run.look];
  const scale = 1000 / face.unitsPerEm;
  const space = font.spaceGlyph;
  const isReversed = plan.rightToLeft && RIGHT_TO_LEFT.test(run.text);
  const hasMarks = HAS_MARK.test(run.text);
  if (!hasMarks && !suffix && reach === 0 && isReversed === plan.rightToLeft && hasGlyphForEach(run))
    return { body: plainRow(run, font), tail: undefined, hasMarks, isReversed };
  const units = unitsOf(run);
  // Punctuation alone is not reversed by extractors, so it is shown in reading order.
  if (plan.rightToLeft && !isReversed) units.reverse();
  const lastLetter = isReversed ? units.findIndex(({ text }) => !STOP.test(text)) : -1;
  const tailEnd = lastLetter >= 0 && charactersOf(units[lastLetter], true).length > 1 ? lastLetter : -1;
  const [body, tail] = [new Row(font), new Row(font)];

  units.forEach((unit, index) => {
    const { drawing, main, pen } = drawingOf(unit, run.shaped.glyphs);
    const [x, width] = [pen * scale, font.widthOf(main) + (index === units.length - 1 ? reach : 0)];
    const characters = unit.text.length === 1 ? NONE : charactersOf(unit, isReversed);
    for (let at = isReversed ? characters.length - 1 : 0; at > 0; at--) {
      // Blanks that share one place have no extent, and PDFium passes over them.
      if (index === tailEnd && index === 0) tail.add(space, characters[at], 0, x);
      else if (index === tailEnd) tail.add(space, characters[at], BLANK.width, x - at * BLANK.width);
      else body.add(space, characters[at], BLANK.width, x - stepped(at));
    }
    const text = (characters[0] ?? unit.text) + (index === units.length - 1 ? suffix : '');
    (index < tailEnd ? tail : body).add(drawing, text, width, x);
    for (let at = 1; !isReversed && at < characters.length; at++)
      body.add(space, characters[at], BLANK.width, x + width - BLANK.width - stepped(at + 1));
  });
  const ending = units.slice(0, tailEnd + 1).reduce((text, unit) => unit.text + text, '');
  return {
    body: body.endAt(run.advance * scale),
    tail: ending ? { array: tail.endAt(0), text: [...ending].slice(1).join(''), hasStops: tailEnd > 0 } : undefined,
    hasMarks,
    isReversed,
  };
}

/** The usual case: each character has one glyph, which stands on the baseline. */
function hasGlyphForEach({ text, shaped: { glyphs } }: Run): boolean {
  for (let at = 0; at < glyphs.length; at += GLYPH_FIELDS) {
    const step = at === 0 ? 1 : glyphs[at + GLYPH.cluster] - glyphs[at - GLYPH_FIELDS + GLYPH.cluster];
    if (Math.abs(step) !== 1 || glyphs[at + GLYPH.y] !== 0) return false;
  }
  return glyphs.length === text.length * GLYPH_FIELDS;
}

function plainRow({ text, advance, shaped: { glyphs } }: Run, font: EmbeddedFont): string {
  const row = new Row(font);
  const scale = 1000 / font.face.unitsPerEm;
  for (let at = 0, pen = 0; at < glyphs.length; pen += glyphs[at + GLYPH.advance], at += GLYPH_FIELDS) {
    const glyph = glyphs[at + GLYPH.id];
    row.add(glyph, text[glyphs[at + GLYPH.cluster]], font.widthOf(glyph), (pen + glyphs[at + GLYPH.x]) * scale);
  }
  return row.endAt(advance * scale);
}

/** Blanks step back and forth, so that each starts clear of the one before. */
function stepped(count: number): number {
  return count % 2 === 1 ? BLANK.step : 0;
}

/** The text of each glyph that stands for a unit. A left-to-right ligature stays whole. */
function charactersOf({ text }: Unit, isReversed: boolean): readonly string[] {
  return isReversed || /\p{M}/u.test(text) ? [...text] : [text];
}

/** A unit's glyphs as one, which stands where its letter does: at `pen`, in font units. */
function drawingOf(unit: Unit, glyphs: readonly number[]): { drawing: Drawing; main: number; pen: number } {
  const components: Component[] = [];
  let letter: Component | undefined;
  let { pen } = unit;
  for (const at of unit.glyphs) {
    const component = { glyph: glyphs[at + GLYPH.id], x: pen + glyphs[at + GLYPH.x], y: glyphs[at + GLYPH.y] };
    components.push(component);
    if (glyphs[at + GLYPH.advance] !== 0) letter ??= component;
    pen += glyphs[at + GLYPH.advance];
  }
  const { glyph, x, y } = letter ?? components[0];
  for (const component of components) component.x -= x;
  return { drawing: components.length === 1 && y === 0 ? glyph : components, main: glyph, pen: x };
}

class Row {
  /** Joined, since a string made by adding is walked piece by piece each time that it is written. */
  private readonly elements: string[] = [];
  /** Inside a string of codes. */
  private isOpen: boolean = false;
  private pen: number = 0;

  constructor(private readonly font: EmbeddedFont) {}

  add(drawing: Drawing, text: string, width: number, x: number): void {
    this.moveTo(x);
    const code = this.font.code(drawing, text, width);
    this.elements.push(this.isOpen ? '' : '<', code);
    this.isOpen = true;
    this.pen += width;
  }

  endAt(x: number): string {
    this.moveTo(x);
    if (this.isOpen) this.elements.push('>');
    return this.elements.join('');
  }

  private moveTo(x: number): void {
    const shift = round(this.pen - x);
    if (shift !== 0) {
      this.elements.push(this.isOpen ? '> ' : ' ', String(shift), ' ');
      this.isOpen = false;
    }
    this.pen = x;
  }
}

/** Left to right. */
function unitsOf({ text, shaped: { glyphs } }: Run): Unit[] {
  // A unit begins at each cluster that is not a mark.
  const begins = new Uint8Array(text.length + 1).fill(1, 0, 1).fill(1, text.length);
  for (let at = GLYPH.cluster; at < glyphs.length; at += GLYPH_FIELDS) {
    MARK.lastIndex = glyphs[at];
    if (!MARK.test(text)) begins[glyphs[at]] = 1;
  }
  const [units, byStart]: Unit[][] = [[], []];
  for (let at = 0, pen = 0; at < glyphs.length; pen += glyphs[at + GLYPH.advance], at += GLYPH_FIELDS) {
    let start = glyphs[at + GLYPH.cluster];
    while (!begins[start]) start--;
    if (!byStart[start])
      units.push((byStart[start] = { glyphs: [], text: text.slice(start, begins.indexOf(1, start + 1)), pen }));
    byStart[start].glyphs.push(at);
  }
  return units;
}

export function round(value: number): number {
  return Math.round(value * 1000) / 1000;
}
