import { getDocument, OPS, type PDFPageProxy, Util } from 'pdfjs-dist/legacy/build/pdf.mjs';

/** In ems of each line's own type. */
export interface Spacing {
  /** Lines of two words or more. */
  lines: number;
  over06: number;
  over1: number;
  narrowestGap: number;
  hyphens: number;
}

interface Glyph {
  text: string;
  x: number;
  y: number;
  width: number;
  size: number;
}

type Shown = number | { unicode: string; width: number };

/** No kern opens a word by this many ems. A narrower gap counts only where the PDF has a space in it. */
const LEAST_GAP = 0.12;

/** Measures word gaps from the glyph positions in PDFs, whichever program made them. `head` points at the top are left out. */
export async function measureSpacing(pdfs: readonly Uint8Array[], head: number = 0): Promise<Spacing> {
  const spacing: Spacing = { lines: 0, over06: 0, over1: 0, narrowestGap: Infinity, hyphens: 0 };
  for (const pdf of pdfs) {
    const document = await getDocument({ data: new Uint8Array(pdf), verbosity: 0 }).promise;
    for (let number = 1; number <= document.numPages; number++) {
      const page = await document.getPage(number);
      for (const line of linesOf((await glyphsOf(page)).filter(({ y }) => y < page.view[3] - head))) {
        const gaps = gapsOf(line);
        if (line.at(-1)?.text === '-') spacing.hyphens++;
        if (gaps.length === 0) continue;
        const mean = gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
        spacing.lines++;
        if (mean > 0.6) spacing.over06++;
        if (mean > 1) spacing.over1++;
        spacing.narrowestGap = Math.min(spacing.narrowestGap, ...gaps);
      }
    }
    await document.destroy();
  }
  return spacing;
}

/** The text operators that we and Chromium write. */
async function glyphsOf(source: PDFPageProxy): Promise<Glyph[]> {
  const { fnArray: operators, argsArray: operands } = await source.getOperatorList();
  const glyphs: Glyph[] = [];
  const saved: number[][] = [];
  let [page, line, size, pen] = [[1, 0, 0, 1, 0, 0], [1, 0, 0, 1, 0, 0], 1, 0];
  // pdf.js gives widths in the font's own units.
  let unit = 0.001;
  operators.forEach((operator, index) => {
    const values = operands[index] as number[];
    if (operator === OPS.save) saved.push(page);
    else if (operator === OPS.restore) page = saved.pop() ?? page;
    else if (operator === OPS.transform) page = Util.transform(page, values);
    else if (operator === OPS.setFont)
      [size, unit] = [values[1], source.commonObjs.get(`${values[0]}`).fontMatrix?.[0] ?? 0.001];
    else if (operator === OPS.beginText) [line, pen] = [[1, 0, 0, 1, 0, 0], 0];
    else if (operator === OPS.setTextMatrix) [line, pen] = [values, 0];
    else if (operator === OPS.moveText) [line, pen] = [Util.transform(line, [1, 0, 0, 1, ...values]), 0];
    else if (operator === OPS.showText) {
      const [scale, , , , x, y] = Util.transform(page, line);
      for (const shown of (operands[index] as Shown[][])[0]) {
        const advance = size * (typeof shown === 'number' ? -shown / 1000 : shown.width * unit);
        if (typeof shown !== 'number' && advance > 0) {
          glyphs.push({ text: shown.unicode, x: x + pen * scale, y, width: advance * scale, size: size * scale });
        }
        pen += advance;
      }
    }
  });
  return glyphs;
}

/** Both programs draw column by column, so a line is a stretch of the drawing that keeps to one baseline. */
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
      hasSpace = true;
      continue;
    }
    const gap = (x - (end ?? NaN)) / em;
    if (gap > LEAST_GAP || (hasSpace && gap > 0)) gaps.push(gap);
    [end, hasSpace] = [Math.max(end ?? -Infinity, x + width), false];
  }
  return gaps;
}
