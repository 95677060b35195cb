import { memo } from '../base/collections.js';
import { channelsOf } from '../base/color.js';
import { toPdfPoints } from '../base/units.js';
import type { Line, PlacedRun } from '../layout/model.js';
import type { Face } from '../shaping/face.js';
import type { Look, Run } from '../shaping/items.js';
import { EmbeddedFont, utf16Hex } from './embedded-font.js';
import { BLANK, type EncodedRun, encodeRun, round, STOP, type Tail } from './encode.js';

/** In thousandths of an em: narrower than any word space, so that it never reaches the next word. */
const SPACE_WIDTH = 150;
/** pdf.js starts a new item at a gap of 0.6 em, and takes a pointed word for a little narrower than it is. */
const WIDE_GAP = { plain: 0.58, pointed: 0.42 };
const STANDS_FOR_NOTHING = '/Span <</ActualText ()>> BDC\n';

function standsFor(text: string, tag: string = 'Span'): string {
  return `/${tag} <</ActualText <feff${utf16Hex(text)}>>> BDC\n`;
}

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
  private fontCount: number = 0;

  constructor(private readonly document: PDFKit.PDFDocument) {}

  addLine({ runs }: Line): void {
    this.closeFullFonts();
    const turns = turnsOf(runs);
    const encoded = runs.map(({ run }) => this.encode(run, ''));
    const joins = (next: number): boolean =>
      !turns.includes(next) && sharesSegment(runs[next - 1], runs[next], encoded[next - 1], encoded[next]);
    for (let start = 0, end = 1; start < runs.length; start = end++) {
      while (end < runs.length && joins(end)) end++;
      const first = runs[start];
      // pdf.js drops a space before a step to the left, unless that space is part of another character's text.
      if (start > 0 && first.afterSpace && first.x < runs[start - 1].x) {
        if (encoded[start].isReversed) encoded[start] = this.encode(first.run, ' ');
        else if (first.run.look.level % 2 === 0) this.addHiddenSpace(first);
      }
      if (turns.includes(start)) this.addTurn(first);
      this.addSegment(runs, encoded, start, end);
    }
  }

  /** The operators for the lines added since the last page, and the fonts they use. */
  finishPage(): { operators: string; fonts: Set<EmbeddedFont> } {
    const page = { operators: `BT\n0 g\n${this.text.operators}ET\n`, fonts: this.used };
    [this.text, this.used] = [new TextObject(), new Set()];
    return page;
  }

  embedFonts(): void {
    for (const font of this.fonts.values()) font.embed();
  }

  private closeFullFonts(): void {
    for (const font of this.fonts.values()) {
      if (!font.isFull) continue;
      font.embed();
      this.fonts.delete(font.face);
      this.encoded.clear();
    }
  }

  private addSegment(runs: readonly PlacedRun[], encoded: readonly EncodedRun[], start: number, end: number): void {
    const isRtl = runs[start].run.look.level % 2 === 1;
    const leftmost = isRtl ? end - 1 : start;
    const origin = runs[leftmost];
    const font = this.fontOf(origin.run);
    const space = `<${font.blank(' ', SPACE_WIDTH)}>`;
    const perSp = 1000 / origin.size;
    const perUnit = 1000 / font.face.unitsPerEm;
    const { tail } = encoded[leftmost];
    if (tail && !tail.hasStops) this.addFinalMarks(origin, tail, runs[end]);
    let array = '';
    let pen = 0;
    for (let index = leftmost; index >= start && index < end; index += isRtl ? -1 : 1) {
      const { run, x } = runs[index];
      if (index !== leftmost) {
        const isSpaced = runs[isRtl ? index + 1 : index].afterSpace;
        if (isSpaced) pen += SPACE_WIDTH;
        const shift = Math.round(pen - (x - origin.x) * perSp);
        array += (isSpaced ? space : ' ') + shift;
        pen -= shift;
      }
      array += encoded[index].body;
      pen += run.shaped.advance * perUnit;
    }
    this.used.add(font);
    this.text.show(font, origin, !isRtl && runs[end]?.afterSpace ? array + space : array);
    if (!tail) return;
    // PDFium needs marks and stops in reading order. Poppler, which would reverse that, heeds only a Span's ActualText.
    const opening = tail.hasStops ? standsFor(tail.text, 'NonStruct') : STANDS_FOR_NOTHING;
    this.text.show(font, origin, tail.array, origin.x, origin.baseline, opening);
  }

  /**
   * All but pdf.js want a word's last marks before its letters; pdf.js sees only spaces here, and takes the tail.
   * The space at their left keeps MuPDF from joining them to the text before, and PDFium to a stop.
   */
  private addFinalMarks(word: PlacedRun, tail: Tail, next: PlacedRun | undefined): void {
    const font = this.fontOf(word.run);
    const goesOn = next && !next.afterSpace && next.x < word.x && !STOP.test(next.run.text[0]);
    const text = (goesOn ? '' : ' ') + [...tail.text].reverse().join('');
    const blank = font.blank(' ', BLANK.width);
    this.text.show(font, word, `${2 * BLANK.width}<${blank}${blank}>`, word.x, word.baseline, standsFor(text));
  }

  /** Two blanks above the line, which end the line for PDFium alone. */
  private addTurn(before: PlacedRun): void {
    const font = this.fontOf(before.run);
    const blank = font.blank(' ', SPACE_WIDTH);
    this.text.show(font, before, `<${blank}${blank}>`, before.x, before.baseline - 2 * before.size, STANDS_FOR_NOTHING);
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
    return memo(this.fonts, shaper.face, () => new EmbeddedFont(this.document, shaper.face, this.fontCount++));
  }
}

/**
 * PDFium guesses one direction for a line, and gets the other right only in a single word with no marks.
 * Any other line is given to it in pieces, which begin at these runs.
 */
function turnsOf(runs: readonly PlacedRun[]): number[] {
  let [base, highest] = [Infinity, 0];
  for (const { run } of runs) [base, highest] = [Math.min(base, run.look.level), Math.max(highest, run.look.level)];
  const turns: number[] = [];
  if (base >= highest) return turns;
  const isAgainst = (at: number): boolean => at < runs.length && (runs[at].run.look.level - base) % 2 === 1;
  let [lead, isPlain] = [0, true];
  for (let start = 0, end = 1; start < runs.length; start = end++) {
    while (end < runs.length && isAgainst(end) === isAgainst(start)) end++;
    const texts = runs.slice(start, end).map(({ run }) => run.text);
    const words = texts.filter((text) => /\p{L}/u.test(text)).length;
    lead += isAgainst(start) ? -words : words;
    if (words === 0 || !isAgainst(start)) continue;
    turns.push(start, end);
    isPlain &&= /^\p{L}+$/u.test(texts.join(' '));
  }
  return isPlain && lead > 0 ? [] : turns.filter((at) => at > 0);
}

function sharesSegment(a: PlacedRun, b: PlacedRun, encodedA: EncodedRun, encodedB: EncodedRun): boolean {
  if (!isOneStyle(a, b)) return false;
  if (a.run.look.level % 2 === 0) return true;
  // pdf.js joins a mark to whatever was shown before it, and would put the two sides of a wide gap in the wrong order.
  const isWide = a.x - b.x - b.width > (encodedB.hasMarks ? WIDE_GAP.pointed : WIDE_GAP.plain) * b.size;
  return !encodedA.tail && !isWide && (encodedA.isReversed || encodedB.isReversed);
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
