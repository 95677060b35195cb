import { GLYPH, GLYPH_FIELDS } from '../shaping/harfbuzz.js';
import type { Run } from '../shaping/items.js';
import { RIGHT_TO_LEFT } from '../text/hebrew.js';
import type { EmbeddedFont } from './embedded-font.js';

// Lengths here are in thousandths of an em, from the run's left end.

/** A glyph that sits on or beside another. */
export interface Mark {
  code: string;
  x: number;
  y: number;
}

/** A run as the elements of a TJ array, and the marks to draw over it. */
export interface EncodedRun {
  body: string;
  /** The blanks for the marks of a right-to-left run's last letter, which are shown after the rest. */
  finalMarks: string;
  marks: readonly Mark[];
  /** Extractors will reverse it, since it has right-to-left letters. */
  isReversed: boolean;
}

/** A letter with its marks, or a ligature. Glyphs are given by their index in the run's list. */
interface Unit {
  glyphs: number[];
  text: string;
  pen: number;
}

/** What a mark's own glyph copies as: a character that extractors skip. */
export const NOTHING = '\u2060';
const NONE: readonly string[] = [];
const HAS_MARK = /[\p{M}\u200c\u200d]/u;
const MARK = /^[\p{M}\u200c\u200d]/u;
/** Poppler ends a word at a glyph that starts within 100 of the last one's start, or over 100 past its end. */
const BLANK = { width: 15, step: 108 };

/**
 * Extractors take a glyph out of line for the start of a new word, and reverse right-to-left text glyph by glyph.
 * So the text of a run is one row with a glyph for each character: letters as they are, and a blank for each mark.
 * The marks themselves are drawn afterwards, and stand for nothing. `suffix` is added to the row's last character.
 */
export function encodeRun(run: Run, font: EmbeddedFont, suffix: string): EncodedRun {
  const { face, plan } = run.look.shaper;
  const { glyphs } = run.shaped;
  const scale = 1000 / face.unitsPerEm;
  const space = font.spaceGlyph;
  const isReversed = plan.rightToLeft && RIGHT_TO_LEFT.test(run.text);
  const units = unitsOf(run);
  // Punctuation alone is not reversed by extractors, so it is shown in reading order.
  if (plan.rightToLeft && !isReversed) units.reverse();
  const [row, finalRow] = [new Row(font), new Row(font)];
  const marks: Mark[] = [];

  units.forEach((unit, index) => {
    const main = unit.glyphs.find((at) => glyphs[at + GLYPH.advance] !== 0 && glyphs[at + GLYPH.y] === 0);
    let { pen } = unit;
    let mainX = pen * scale;
    for (const at of unit.glyphs) {
      const x = (pen + glyphs[at + GLYPH.x]) * scale;
      if (at === main) mainX = x;
      else marks.push({ code: font.code(glyphs[at + GLYPH.id], NOTHING, 0), x, y: glyphs[at + GLYPH.y] * scale });
      pen += glyphs[at + GLYPH.advance];
    }
    const isWhole = unit.text.length === 1 || !(isReversed || /\p{M}/u.test(unit.text));
    const first = isWhole ? unit.text : [...unit.text][0];
    const rest = isWhole ? NONE : [...unit.text].slice(1);
    const glyph = main === undefined ? space : glyphs[main + GLYPH.id];
    const width = main === undefined ? 0 : font.widthOf(glyph);
    // Blanks step back and forth, so that each starts clear of the one before.
    const stepped = (count: number): number => (count % 2 === 0 ? BLANK.step : 0);
    for (let count = isReversed ? rest.length - 1 : -1; count >= 0; count--) {
      if (index > 0) row.add(space, rest[count], BLANK.width, mainX - stepped(count));
      else finalRow.add(space, rest[count], BLANK.width, mainX - (count + 1) * BLANK.width);
    }
    row.add(glyph, first + (index === units.length - 1 ? suffix : ''), width, mainX);
    if (!isReversed)
      rest.forEach((character, count) =>
        row.add(space, character, BLANK.width, mainX + width - BLANK.width - stepped(count + 1)),
      );
  });
  return {
    body: row.endAt(run.shaped.advance * scale),
    finalMarks: finalRow.isEmpty ? '' : finalRow.endAt(0),
    marks,
    isReversed,
  };
}

class Row {
  private elements: string = '';
  /** Inside a string of codes. */
  private isOpen: boolean = false;
  private pen: number = 0;

  constructor(private readonly font: EmbeddedFont) {}

  get isEmpty(): boolean {
    return this.elements === '';
  }

  add(glyph: number, text: string, width: number, x: number): void {
    this.moveTo(x);
    this.elements += this.isOpen ? this.font.code(glyph, text, width) : `<${this.font.code(glyph, text, width)}`;
    this.isOpen = true;
    this.pen += width;
  }

  endAt(x: number): string {
    this.moveTo(x);
    return this.isOpen ? `${this.elements}>` : this.elements;
  }

  private moveTo(x: number): void {
    const shift = round(this.pen - x);
    if (shift !== 0) {
      this.elements += `${this.isOpen ? '>' : ''} ${shift} `;
      this.isOpen = false;
    }
    this.pen = x;
  }
}

/** Left to right. */
function unitsOf({ text, shaped: { glyphs } }: Run): Unit[] {
  if (glyphs.length === text.length * GLYPH_FIELDS && !HAS_MARK.test(text)) {
    const single = singleGlyphUnits(text, glyphs);
    if (single) return single;
  }
  const clusterAt = (at: number): number => glyphs[at + GLYPH.cluster];
  const clusters = new Set<number>([0]);
  for (let at = 0; at < glyphs.length; at += GLYPH_FIELDS)
    if (!MARK.test(text.slice(clusterAt(at)))) clusters.add(clusterAt(at));
  const starts = [...clusters].sort((a, b) => a - b);

  const units = new Map<number, Unit>();
  for (let at = 0, pen = 0; at < glyphs.length; pen += glyphs[at + GLYPH.advance], at += GLYPH_FIELDS) {
    const index = starts.findLastIndex((start) => start <= clusterAt(at));
    const unit = units.get(index) ?? { glyphs: [], text: text.slice(starts[index], starts[index + 1]), pen };
    unit.glyphs.push(at);
    units.set(index, unit);
  }
  return [...units.values()];
}

/** The usual case, a glyph for each character; undefined if their clusters say otherwise. */
function singleGlyphUnits(text: string, glyphs: readonly number[]): Unit[] | undefined {
  const units: Unit[] = [];
  for (let at = 0, pen = 0; at < glyphs.length; pen += glyphs[at + GLYPH.advance], at += GLYPH_FIELDS) {
    const cluster = glyphs[at + GLYPH.cluster];
    if (at > 0 && Math.abs(cluster - glyphs[at - GLYPH_FIELDS + GLYPH.cluster]) !== 1) return undefined;
    units.push({ glyphs: [at], text: text[cluster], pen });
  }
  return units;
}

export function round(value: number): number {
  return Math.round(value * 1000) / 1000;
}
