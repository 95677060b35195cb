import type { Glyph } from './glyphs.js';

/** In ems of each line's own type. */
export interface Gaps {
  /** The mean word gap of each line of two words or more. */
  means: number[];
  narrowest: number;
  hyphens: number;
}

/** No kern opens a word by this many ems. A narrower gap counts only where the PDF has a space in it. */
const LEAST_GAP = 0.12;

export function measureGaps(pages: readonly Glyph[][]): Gaps {
  const result: Gaps = { means: [], narrowest: Infinity, hyphens: 0 };
  for (const line of pages.flatMap(linesOf)) {
    const gaps = gapsOf(line);
    if (/^[-\u00ad]$/.test(line.at(-1)?.text ?? '')) result.hyphens++;
    if (gaps.length > 0) result.means.push(gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length);
    result.narrowest = Math.min(result.narrowest, ...gaps);
  }
  return result;
}

/** All three programs draw column by column, so a line is a stretch of the drawing that keeps to one baseline. */
function linesOf(glyphs: readonly Glyph[]): Glyph[][] {
  const lines: Glyph[][] = [];
  glyphs.forEach((glyph, index) => {
    if (index === 0 || Math.abs(glyph.y - glyphs[index - 1].y) > 0.01) lines.push([]);
    lines[lines.length - 1].push(glyph);
  });
  return lines.map((line) => line.sort((a, b) => a.x - b.x));
}

function gapsOf(line: readonly Glyph[]): number[] {
  const em = line.map(({ size }) => size).sort((a, b) => a - b)[line.length >> 1];
  const gaps: number[] = [];
  let [end, hasSpace]: [number | undefined, boolean] = [undefined, false];
  for (const { text, x, width } of line) {
    if (text.trim() === '') {
      // Typst draws the space that ends a Hebrew line on top of the last glyph, where it parts no words.
      hasSpace ||= x > line[0].x + 0.01;
      continue;
    }
    const gap = (x - (end ?? NaN)) / em;
    if (gap > LEAST_GAP || (hasSpace && gap > 0)) gaps.push(gap);
    [end, hasSpace] = [Math.max(end ?? -Infinity, x + width), false];
  }
  return gaps;
}
