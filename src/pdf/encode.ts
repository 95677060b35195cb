import { GLYPH, GLYPH_FIELDS } from '../shaping/harfbuzz.js';
import type { Run } from '../shaping/items.js';
import type { EmbeddedFont } from './embedded-font.js';

/** A glyph that sits on or beside another. Its place is in thousandths of an em from the run's left end. */
export interface Mark {
  code: string;
  x: number;
  y: number;
}

/** A run as the elements of a TJ array, left to right, and the marks to draw over it. */
export interface EncodedRun {
  /** Invisible marks at its left end; see `TextWriter`. */
  leading: string;
  body: string;
  marks: readonly Mark[];
}

/** A letter with its marks, or a ligature. */
interface Unit {
  glyphs: number[];
  text: string;
}

/** What a mark's own glyph copies as: a character that text extractors skip. */
const NOTHING = '\u2060';
const MARK = /^[\p{M}\u200c\u200d]/u;

/**
 * Extractors take a glyph out of line for the start of a new word, and reverse right-to-left text glyph by glyph.
 * So the text of a run is a straight row of glyphs, one for each character: letters as they are, and for each
 * mark a blank of no width. The marks themselves are drawn afterwards, and stand for nothing.
 */
export function encodeRun(run: Run, font: EmbeddedFont): EncodedRun {
  const { face, plan } = run.look.shaper;
  const { glyphs } = run.shaped;
  const scale = 1000 / face.unitsPerEm;
  const widthOf = (glyph: number): number => round(face.harfbuzz.advanceOf(glyph) * scale);
  const blank = (character: string): string => font.code(face.harfbuzz.glyphOf(32), character, 0);
  const marks: Mark[] = [];
  let [leading, body] = ['', '<'];
  let [pen, written] = [0, 0];
  const moveTo = (x: number): void => {
    if (round(written - x) !== 0) body += `>${round(written - x)}<`;
    written = x;
  };

  for (const unit of unitsOf(run)) {
    const main = unit.glyphs.find((at) => glyphs[at + GLYPH.advance] !== 0 && glyphs[at + GLYPH.y] === 0);
    const [first, ...rest] = plan.rightToLeft || /\p{M}/u.test(unit.text) ? [...unit.text] : [unit.text];
    if (plan.rightToLeft) {
      const blanks = rest.reverse().map(blank).join('');
      if (body === '<' && blanks !== '') leading = `<${blanks}>`;
      else body += blanks;
    }
    if (main === undefined) body += blank(first);
    for (const at of unit.glyphs) {
      const glyph = glyphs[at + GLYPH.id];
      const x = (pen + glyphs[at + GLYPH.x]) * scale;
      if (at === main) {
        moveTo(x);
        body += font.code(glyph, first, widthOf(glyph));
        written += widthOf(glyph);
      } else marks.push({ code: font.code(glyph, NOTHING, 0), x, y: glyphs[at + GLYPH.y] * scale });
      pen += glyphs[at + GLYPH.advance];
    }
    if (!plan.rightToLeft) body += rest.map(blank).join('');
  }
  moveTo(pen * scale);
  return { leading, body: `${body}>`.replaceAll('<>', ' '), marks };
}

/** Left to right. Glyphs are given by their index in the run's list. */
function unitsOf({ text, shaped: { glyphs } }: Run): Unit[] {
  const clusterAt = (at: number): number => glyphs[at + GLYPH.cluster];
  const clusters = new Set<number>([0]);
  for (let at = 0; at < glyphs.length; at += GLYPH_FIELDS) if (!MARK.test(text.slice(clusterAt(at)))) clusters.add(clusterAt(at));
  const starts = [...clusters].sort((a, b) => a - b);

  const units = new Map<number, Unit>();
  for (let at = 0; at < glyphs.length; at += GLYPH_FIELDS) {
    const index = starts.findLastIndex((start) => start <= clusterAt(at));
    const unit = units.get(index) ?? { glyphs: [], text: text.slice(starts[index], starts[index + 1]) };
    unit.glyphs.push(at);
    units.set(index, unit);
  }
  return [...units.values()];
}

export function round(value: number): number {
  return Math.round(value * 1000) / 1000;
}
