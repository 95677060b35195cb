import { memo } from '../base/collections.js';
import { toPdfPoints } from '../base/units.js';
import type { Line, PlacedRun } from '../layout/model.js';
import type { Face } from '../shaping/face.js';
import type { Look, Run } from '../shaping/items.js';
import { EmbeddedFont } from './embedded-font.js';
import { type EncodedRun, encodeRun, round } from './encode.js';

interface KnownFont {
  font: EmbeddedFont;
  space: { code: string; width: number };
}

export function fillColor(color: string = '#000000'): string {
  return `${[1, 3, 5].map((at) => round(parseInt(color.slice(at, at + 2), 16) / 255)).join(' ')} rg\n`;
}

/** Writes lines as text operators, in a page whose y axis points down. */
export class TextWriter {
  private readonly known: Map<Face, KnownFont> = new Map();
  private readonly encoded: Map<Look, Map<string, EncodedRun>> = new Map();
  private used: Set<EmbeddedFont> = new Set();
  private text: Stream = new Stream();
  private marks: Stream = new Stream();

  constructor(private readonly document: PDFKit.PDFDocument) {}

  /** Runs that share a font and direction make a segment. Segments are written in reading order, each left to right. */
  addLine({ runs }: Line): void {
    for (let start = 0, end = 1; start < runs.length; start = end++) {
      while (end < runs.length && continues(runs[end - 1], runs[end])) end++;
      this.addSegment(runs, start, end);
    }
  }

  /** The operators for the lines added since the last page, and the fonts they use. */
  finishPage(): { operators: string; fonts: Set<EmbeddedFont> } {
    const marks = this.marks.operators && `/Span <</ActualText ()>> BDC\nBT\n0 g\n${this.marks.operators}ET\nEMC\n`;
    const page = { operators: `BT\n0 g\n${this.text.operators}ET\n${marks}`, fonts: this.used };
    [this.text, this.marks, this.used] = [new Stream(), new Stream(), new Set()];
    return page;
  }

  embedFonts(): void {
    for (const { font } of this.known.values()) font.embed();
  }

  private addSegment(runs: readonly PlacedRun[], start: number, end: number): void {
    const { run: first, size, baseline } = runs[start];
    const { font, space } = this.fontOf(first.look.shaper.face);
    const isRtl = first.look.level % 2 === 1;
    const leftmost = runs[isRtl ? end - 1 : start];
    const perSp = 1000 / size;
    let array = '';
    let pen = 0;
    for (let step = 0; step < end - start; step++) {
      const index = isRtl ? end - 1 - step : start + step;
      const { run, x } = runs[index];
      const { leading, body, marks } = this.encode(run, font);
      if (step > 0) {
        const isSpaced = runs[isRtl ? index + 1 : index].afterSpace;
        const shift = Math.round(pen + (isSpaced ? space.width : 0) - (x - leftmost.x) * perSp);
        array += `${isSpaced ? space.code : ' '}${shift}${leading}`;
        pen += (isSpaced ? space.width : 0) - shift;
      }
      array += body;
      pen += (run.shaped.advance * 1000) / font.face.unitsPerEm;
      for (const mark of marks) this.marks.show(font, first.look.color, size, x + mark.x / perSp, baseline - mark.y / perSp, `<${mark.code}>`);
    }
    this.used.add(font);
    const { leading } = this.encode(leftmost.run, font);
    if (!isRtl && runs[end]?.afterSpace) array += space.code;
    this.text.show(font, first.look.color, size, leftmost.x, baseline, array);
    if (leading) {
      this.text.operators += '/Span BMC\n';
      this.text.show(font, first.look.color, size, leftmost.x, baseline, leading);
      this.text.operators += 'EMC\n';
    }
  }

  private encode(run: Run, font: EmbeddedFont): EncodedRun {
    const byText = this.encoded.get(run.look) ?? memo(this.encoded, run.look, () => new Map<string, EncodedRun>());
    return byText.get(run.text) ?? memo(byText, run.text, () => encodeRun(run, font));
  }

  private fontOf(face: Face): KnownFont {
    return memo(this.known, face, () => {
      const font = new EmbeddedFont(this.document, face, this.known.size);
      // Narrower than any word space, so that it never overlaps the next word.
      const width = 150;
      return { font, space: { code: `<${font.code(face.harfbuzz.glyphOf(32), ' ', width)}>`, width } };
    });
  }
}

function continues(a: PlacedRun, b: PlacedRun): boolean {
  const [one, other] = [a.run.look, b.run.look];
  if (one === other) return true;
  return one.shaper.face === other.shaper.face && one.level === other.level && one.color === other.color && a.size === b.size && a.baseline === b.baseline;
}

/** The inside of one text object, with its current font and color. */
class Stream {
  operators: string = '';
  private font: EmbeddedFont | undefined;
  private color: string | undefined;

  show(font: EmbeddedFont, color: string | undefined, size: number, x: number, y: number, array: string): void {
    if (font !== this.font) this.operators += `/F${font.number} 1 Tf\n`;
    if (color !== this.color) this.operators += fillColor(color);
    [this.font, this.color] = [font, color];
    const scale = Math.round(toPdfPoints(size) * 1e4) / 1e4;
    this.operators += `${scale} 0 0 ${-scale} ${round(toPdfPoints(x))} ${round(toPdfPoints(y))} Tm[${array}]TJ\n`;
  }
}
