import { getDocument, OPS, type PDFPageProxy, Util } from 'pdfjs-dist/legacy/build/pdf.mjs';

export interface Glyph {
  text: string;
  x: number;
  y: number;
  width: number;
  size: number;
  font: string;
}

type Shown = number | { unicode: string; width: number };

/** The glyphs of each page, whichever program made the PDF. `head` points at the top are left out. */
export async function readGlyphs(pdf: Uint8Array, head: number = 0): Promise<Glyph[][]> {
  const document = await getDocument({ data: new Uint8Array(pdf), verbosity: 0 }).promise;
  const pages: Glyph[][] = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    pages.push((await glyphsOf(page)).filter(({ y }) => y < page.view[3] - head));
  }
  await document.destroy();
  return pages;
}

/** The text operators that we, Chromium and Typst write. */
async function glyphsOf(source: PDFPageProxy): Promise<Glyph[]> {
  const { fnArray: operators, argsArray: operands } = await source.getOperatorList();
  const glyphs: Glyph[] = [];
  const saved: number[][] = [];
  let [page, line, size, pen] = [[1, 0, 0, 1, 0, 0], [1, 0, 0, 1, 0, 0], 1, 0];
  // pdf.js gives widths in the font's own units.
  let [unit, font] = [0.001, ''];
  operators.forEach((operator, index) => {
    const values = operands[index] as number[];
    if (operator === OPS.save) saved.push(page);
    else if (operator === OPS.restore) page = saved.pop() ?? page;
    else if (operator === OPS.transform) page = Util.transform(page, values);
    else if (operator === OPS.setFont) {
      const { fontMatrix, name } = source.commonObjs.get(`${values[0]}`);
      [size, unit, font] = [values[1], fontMatrix?.[0] ?? 0.001, name];
    } else if (operator === OPS.beginText) [line, pen] = [[1, 0, 0, 1, 0, 0], 0];
    else if (operator === OPS.setTextMatrix) [line, pen] = [values, 0];
    else if (operator === OPS.moveText) [line, pen] = [Util.transform(line, [1, 0, 0, 1, ...values]), 0];
    else if (operator === OPS.showText) {
      // A justified line may be scaled across, which changes its glyphs' widths but not their size.
      const [across, , , up, x, y] = Util.transform(page, line);
      for (const shown of (operands[index] as Shown[][])[0]) {
        const advance = size * (typeof shown === 'number' ? -shown / 1000 : shown.width * unit);
        if (typeof shown !== 'number' && advance > 0) {
          glyphs.push({
            text: shown.unicode,
            x: x + pen * across,
            y,
            width: advance * across,
            size: size * Math.abs(up),
            font,
          });
        }
        pen += advance;
      }
    }
  });
  return glyphs;
}
