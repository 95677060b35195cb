import type { Shaper } from './face.js';
import { type PlacedGlyph, placeGlyphs } from './ink.js';

// Few fonts have a place for every pair of Hebrew marks. Where two print over each other, one may be let loose: it
// begins a new run, so has no letter to attach to, and stands at its letter's left edge, in XeTeX as it does here.

export const CLUSTER = /.[\p{M}\u200c\u200d]*/gsu;
const VOWEL = '[\\u05b0-\\u05b8\\u05bb\\u05c7]';
const TWO_VOWELS = new RegExp(`${VOWEL}[\\p{M}\\u200c\\u200d]{0,4}${VOWEL}`, 'u');
/** Two vowels, or an extraordinary dot: these read as another sign if they so much as touch. */
const DELICATE = new RegExp(`[\\u05c4\\u05c5]|${TWO_VOWELS.source}`, 'u');
const BIBLICAL = new RegExp(`[\\u0591-\\u05af]|${DELICATE.source}`, 'u');
const SUSPECT = new RegExp(`\\u05bd|${BIBLICAL.source}`, 'u');
/** Marks that mean the same at the left edge: holam, meteg, and accents that follow the vowel or end the word. */
const MOVABLE = /[\u05b9\u05bd\u0591\u0596\u059b\u05a3-\u05a7\u05aa\u0592\u0599\u05a9\u05ae]/;
/** In "Jerusalem" these belong to an unwritten yod, after the lamed. */
const SECOND_VOWEL = /[\u05b0\u05b4]/;

/** The share of a mark that another mark, or its letter, may cover. */
const GRAZE = { mark: 0.1, letter: 0.4 };
/** In ems: the white between marks that must not touch, and where the middle of a loose mark may fall. */
const GAP = 0.015;
const LEFT_EDGE = { from: -0.1, to: 0.2 };

/** False for plain and ordinarily pointed words, which are left to the font. */
export function mayBeCrowded(text: string): boolean {
  return SUSPECT.test(text);
}

/**
 * Hebrew letters as runs in which every mark can be seen, or undefined if this font cannot do that.
 * Together the runs have the characters of `letters`, with each mark still after its letter.
 */
export function uncrowd(shaper: Shaper, letters: string): string[] | undefined {
  if (!mayBeCrowded(letters)) return [letters];
  const runs = loosenAll(shaper, letters);
  if (BIBLICAL.test(letters) || hasStackedMarks(shaper, letters)) return runs;
  // A meteg that only brushes its vowel is not worth another font, or a lost kern.
  const advance = runs?.reduce((sum, run) => sum + shaper.shape(run).advance, 0);
  return advance === shaper.shape(letters).advance ? runs : [letters];
}

function loosenAll(shaper: Shaper, letters: string): string[] | undefined {
  const crowded = firstCrowded(shaper, letters);
  if (!crowded) return [letters];
  const { 0: cluster, index: start } = crowded;
  const end = start + cluster.length;
  const movable = TWO_VOWELS.test(cluster) ? SECOND_VOWEL : MOVABLE;
  for (let at = start + 1; at < end; at++) {
    if (!movable.test(letters[at])) continue;
    const [head, tail] = [letters.slice(0, at) + letters.slice(at + 1, end), letters[at] + letters.slice(end)];
    if (firstCrowded(shaper, head) || !standsClear(shaper, head, tail)) continue;
    const rest = loosenAll(shaper, tail);
    return rest && [head, ...rest];
  }
  return undefined;
}

function firstCrowded(shaper: Shaper, letters: string): RegExpExecArray | undefined {
  const glyphs = placeGlyphs(shaper.shape(letters));
  for (const match of letters.matchAll(CLUSTER)) {
    const { 0: cluster, index } = match;
    if (!mayBeCrowded(cluster)) continue;
    const own = glyphs.filter((glyph) => glyph.cluster >= index && glyph.cluster < index + cluster.length);
    const isDelicate = DELICATE.test(cluster);
    if (own.some((a, at) => own.slice(at + 1).some((b) => collide(shaper, a, b, isDelicate)))) return match;
  }
  return undefined;
}

/** Whether the mark that begins `tail` lands at the left edge of `head`, and touches nothing. */
function standsClear(shaper: Shaper, head: string, tail: string): boolean {
  const shaped = shaper.shape(tail);
  const others = placeGlyphs(shaped);
  const mark = others.pop();
  if (!mark?.isMark) return false;
  const middle = middleOf(shaper, mark) - shaped.advance / shaper.face.unitsPerEm;
  if (!(middle >= LEFT_EDGE.from && middle <= LEFT_EDGE.to)) return false;
  return ![...others, ...placeGlyphs(shaper.shape(head), shaped.advance)].some((other) => touch(shaper, mark, other));
}

/** Two marks have one place, so that a patah with a meteg reads as a qamats. */
function hasStackedMarks(shaper: Shaper, letters: string): boolean {
  const marks = placeGlyphs(shaper.shape(letters)).filter(({ isMark }) => isMark);
  const isStacked = (a: PlacedGlyph, b: PlacedGlyph): boolean =>
    Math.abs(middleOf(shaper, a) - middleOf(shaper, b)) < 2 * GAP && collide(shaper, a, b, false);
  return marks.some((a, at) => marks.slice(at + 1, at + 4).some((b) => isStacked(a, b)));
}

/** In ems, from the left end of its run. */
function middleOf({ face }: Shaper, { id, x }: PlacedGlyph): number {
  const { minX, maxX } = face.outlineOf(id).box;
  return (x + (minX + maxX) / 2) / face.unitsPerEm;
}

function collide(shaper: Shaper, a: PlacedGlyph, b: PlacedGlyph, isDelicate: boolean): boolean {
  const { ink } = shaper.face;
  if (!a.isMark || !b.isMark) return a.isMark !== b.isMark && ink.overlap(a, b) > GRAZE.letter;
  return isDelicate ? touch(shaper, a, b) : ink.overlap(a, b) > GRAZE.mark;
}

function touch({ face }: Shaper, a: PlacedGlyph, b: PlacedGlyph): boolean {
  const gap = GAP * face.unitsPerEm;
  const nudged = [{ x: b.x - gap }, { x: b.x + gap }, { y: b.y - gap }, { y: b.y + gap }];
  return nudged.some((place) => face.ink.overlap(a, { ...b, ...place }) > 0);
}
