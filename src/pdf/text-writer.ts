import { memo } from '../base/collections.js';
import { channelsOf } from '../base/color.js';
import { toPdfPoints } from '../base/units.js';
import { type Line, linesOf, type Page, type PlacedRun } from '../layout/model.js';
import type { Face } from '../shaping/face.js';
import type { Look, Run } from '../shaping/items.js';
import { EmbeddedFont } from './embedded-font.js';
import { type EncodedRun, encodeRun, NOTHING, round } from './encode.js';

/** In thousandths of an em: narrower than any word space, so that it never reaches the next word. */
const SPACE_WIDTH = 150;
/** pdf.js starts a new item at a gap of 0.6 em, and takes a pointed word for a little narrower than it is. */
const WIDE_GAP = { plain: 0.58, pointed: 0.42 };
/** A PDF string holds 32,767 bytes. */
const MOST_VOTES = 16_000;
const STANDS_FOR_NOTHING = '/Span <</ActualText ()>> BDC\n';

export function fillColor(color: string | undefined): string {
  return `${channelsOf(color)} rg\n`;
}

/**
 * Writes lines as text operators, in a page whose y axis points down.
 * Poppler reads text by position, and pdf.js in the order it is shown; both must find it in reading order.
 * So a line is shown as segments, each in one font and direction: segments in reading order, each left to right.
 */
export class TextWriter {
  private readonly fonts: Map<Face, EmbeddedFont> = new Map();
  private readonly encoded: Map<Look, Map<string, EncodedRun>> = new Map();
  private used: Set<EmbeddedFont> = new Set();
  private text: TextObject = new TextObject();
  private marks: TextObject = new TextObject();

  constructor(private readonly document: PDFKit.PDFDocument) {}

  addLine({ runs }: Line): void {
    const encoded = runs.map(({ run }) => this.encode(run, ''));
    const joins = (next: number): boolean =>
      sharesSegment(runs[next - 1], runs[next], encoded[next - 1], encoded[next]);
    for (let start = 0, end = 1; start < runs.length; start = end++) {
      while (end < runs.length && joins(end)) end++;
      const first = runs[start];
      // pdf.js drops a space before a step to the left, unless that space is part of another character's text.
      if (start > 0 && first.afterSpace && first.x < runs[start - 1].x) {
        if (encoded[start].isReversed) encoded[start] = this.encode(first.run, ' ');
        else if (first.run.look.level % 2 === 0) this.addHiddenSpace(first);
      }
      this.addSegment(runs, encoded, start, end);
    }
  }

  /**
   * Poppler reads a page in the direction of most of its letters. Where every paragraph is right to left and yet
   * Latin letters are more, unseen right-to-left marks at the foot of the page outvote them.
   */
  declareDirection(page: Page): void {
    if (page.blocks.some(({ parts }) => parts.some(({ paragraph }) => paragraph.direction === 'ltr'))) return;
    const runs = [...linesOf(page)].flatMap((line) => line.runs);
    const letters = (level: number): number =>
      runs.reduce(
        (sum, { run }) => sum + (run.look.level % 2 === level ? (run.text.match(/\p{L}/gu)?.length ?? 0) : 0),
        0,
      );
    const latin = runs.some(({ run }) => run.look.level % 2 === 0 && /[^ -@]/.test(run.text)) ? letters(0) : 0;
    const lacking = latin > 0 ? latin - letters(1) + 1 : 0;
    if (lacking <= 0) return;
    const font = this.fontOf(runs[0].run);
    const opening = `/Span <</ActualText <feff${'200f'.repeat(Math.min(lacking, MOST_VOTES))}>>> BDC\n`;
    this.text.show(font, runs[0], `<${font.blank(NOTHING, SPACE_WIDTH)}>`, runs[0].x, page.height - 1000, opening);
  }

  /** The operators for the lines added since the last page, and the fonts they use. */
  finishPage(): { operators: string; fonts: Set<EmbeddedFont> } {
    const marks = this.marks.operators && `${STANDS_FOR_NOTHING}BT\n0 g\n${this.marks.operators}ET\nEMC\n`;
    const page = { operators: `BT\n0 g\n${this.text.operators}ET\n${marks}`, fonts: this.used };
    [this.text, this.marks, this.used] = [new TextObject(), new TextObject(), new Set()];
    return page;
  }

  embedFonts(): void {
    for (const font of this.fonts.values()) font.embed();
  }

  private addSegment(runs: readonly PlacedRun[], encoded: readonly EncodedRun[], start: number, end: number): void {
    const isRtl = runs[start].run.look.level % 2 === 1;
    const leftmost = isRtl ? end - 1 : start;
    const origin = runs[leftmost];
    const font = this.fontOf(origin.run);
    const space = `<${font.blank(' ', SPACE_WIDTH)}>`;
    const perSp = 1000 / origin.size;
    const perUnit = 1000 / font.face.unitsPerEm;
    let array = '';
    let pen = 0;
    for (let index = leftmost; index >= start && index < end; index += isRtl ? -1 : 1) {
      const { run, x, baseline } = runs[index];
      if (index !== leftmost) {
        const isSpaced = runs[isRtl ? index + 1 : index].afterSpace;
        if (isSpaced) pen += SPACE_WIDTH;
        const shift = Math.round(pen - (x - origin.x) * perSp);
        array += (isSpaced ? space : ' ') + shift;
        pen -= shift;
      }
      array += encoded[index].body;
      pen += run.shaped.advance * perUnit;
      for (const mark of encoded[index].marks)
        this.marks.show(font, origin, `<${mark.code}>`, x + mark.x / perSp, baseline - mark.y / perSp);
    }
    this.used.add(font);
    this.text.show(font, origin, !isRtl && runs[end]?.afterSpace ? array + space : array);
    if (encoded[leftmost].finalMarks)
      this.text.show(font, origin, encoded[leftmost].finalMarks, origin.x, origin.baseline, '/Span BMC\n');
  }

  /** A right-to-left mark and a space, for pdf.js alone. */
  private addHiddenSpace(before: PlacedRun): void {
    const font = this.fontOf(before.run);
    this.text.show(font, before, `<${font.blank('\u200f ', 0)}>`, before.x, before.baseline, STANDS_FOR_NOTHING);
  }

  private encode(run: Run, suffix: string): EncodedRun {
    const byText = this.encoded.get(run.look) ?? memo(this.encoded, run.look, () => new Map<string, EncodedRun>());
    const key = suffix ? run.text + suffix : run.text;
    return byText.get(key) ?? memo(byText, key, () => encodeRun(run, this.fontOf(run), suffix));
  }

  private fontOf({ look: { shaper } }: Run): EmbeddedFont {
    return memo(this.fonts, shaper.face, () => new EmbeddedFont(this.document, shaper.face, this.fonts.size));
  }
}

function sharesSegment(a: PlacedRun, b: PlacedRun, encodedA: EncodedRun, encodedB: EncodedRun): boolean {
  if (!isOneStyle(a, b)) return false;
  if (a.run.look.level % 2 === 0) return true;
  // pdf.js joins a mark to whatever was shown before it, and would put the two sides of a wide gap in the wrong order.
  const isWide = a.x - b.x - b.width > (encodedB.marks.length > 0 ? WIDE_GAP.pointed : WIDE_GAP.plain) * b.size;
  return !encodedA.finalMarks && !isWide && (encodedA.isReversed || encodedB.isReversed);
}

function isOneStyle(a: PlacedRun, b: PlacedRun): boolean {
  const [one, other] = [a.run.look, b.run.look];
  if (one === other) return true;
  return (
    one.shaper.face === other.shaper.face &&
    one.level === other.level &&
    one.color === other.color &&
    a.size === b.size &&
    a.baseline === b.baseline
  );
}

/** The inside of one text object, with its current font and color. */
class TextObject {
  operators: string = '';
  private font: EmbeddedFont | undefined;
  private color: string | undefined;

  /** `opening` begins a marked-content sequence that holds only this. */
  show(
    font: EmbeddedFont,
    like: PlacedRun,
    array: string,
    x: number = like.x,
    y: number = like.baseline,
    opening: string = '',
  ): void {
    const { color } = like.run.look;
    if (font !== this.font) this.operators += `/F${font.number} 1 Tf\n`;
    if (color !== this.color) this.operators += fillColor(color);
    [this.font, this.color] = [font, color];
    const scale = Math.round(toPdfPoints(like.size) * 1e4) / 1e4;
    this.operators += `${opening}${scale} 0 0 ${-scale} ${round(toPdfPoints(x))} ${round(toPdfPoints(y))} Tm[${array}]TJ\n${opening && 'EMC\n'}`;
  }
}
