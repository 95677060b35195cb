import type { Line, PlacedRun, SetPart } from '../layout/display-list.js';
import { factorOf } from '../layout/paragraph/fine.js';
import { isJoint } from '../shaping/items.js';
import { showFinalMarks, showHiddenSpace, showTail, showTurn, SPACE_WIDTH } from './copy-aids.js';
import type { EmbeddedFont } from './embedded-font.js';
import type { EncodedRun } from './encode.js';
import type { FontSet } from './font-set.js';
import { type Segment, segmentsOf } from './segments.js';
import { TextObject } from './text-object.js';

/**
 * Writes a page's lines as text operators, with the y axis pointing down.
 * Poppler reads text by position, and pdf.js in the order it is shown; both must find it in reading order.
 * So a line is shown as segments, each in one font and direction: segments in reading order, each left to right.
 */
export class TextWriter {
  private readonly text: TextObject = new TextObject();

  constructor(private readonly fonts: FontSet) {}

  /** `cuts` has operators that go before some of the runs, by their index. */
  addLine({ items }: SetPart, { runs, to }: Line, cuts: ReadonlyMap<number, string>): void {
    const { text, fonts } = this;
    // Without a space at its end, a line's last word runs into the next one's first in the structure tree.
    const endsInSpace = [items[to], items[to - 1]].some((item) => item?.kind === 'glue' && !isJoint(item));
    fonts.closeFull();
    const encoded = runs.map((placed, at) => fonts.encode(placed.run, '', reachOf(placed, runs[at + 1])));
    for (const segment of segmentsOf(runs, encoded, cuts)) {
      const { start, isTurn } = segment;
      const first = runs[start];
      text.operators += cuts.get(start) ?? '';
      // pdf.js drops a space before a step to the left, unless that space is part of another character's text.
      if (start > 0 && first.afterSpace && first.x < runs[start - 1].x) {
        if (encoded[start].isReversed) encoded[start] = fonts.encode(first.run, ' ');
        else if (first.run.look.level % 2 === 0) showHiddenSpace(text, fonts.fontOf(first.run), first);
      }
      if (isTurn) showTurn(text, fonts.fontOf(first.run), first);
      this.addSegment(runs, encoded, segment, endsInSpace);
    }
  }

  /** The operators, and the fonts they use. */
  finish(closing: string): { operators: string; fonts: ReadonlySet<EmbeddedFont> } {
    return { operators: `BT\n0 g\n${this.text.operators}${closing}ET\n`, fonts: this.text.fonts };
  }

  private addSegment(
    runs: readonly PlacedRun[],
    encoded: readonly EncodedRun[],
    { start, end }: Segment,
    endsInSpace: boolean,
  ): void {
    const isRtl = runs[start].run.look.level % 2 === 1;
    const leftmost = isRtl ? end - 1 : start;
    const origin = runs[leftmost];
    const font = this.fonts.fontOf(origin.run);
    const space = `<${font.blank(' ', SPACE_WIDTH)}>`;
    const perSp = 1000 / (origin.size * factorOf(origin));
    const perUnit = 1000 / font.face.unitsPerEm;
    const { tail } = encoded[leftmost];
    if (tail && !tail.hasStops) showFinalMarks(this.text, font, origin, tail, runs[end]);
    const closesLine = endsInSpace && end === runs.length;
    let array = isRtl && closesLine && !tail ? SPACE_WIDTH + space : '';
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
      pen += run.advance * perUnit;
    }
    this.text.show(font, origin, !isRtl && (closesLine || runs[end]?.afterSpace) ? array + space : array);
    if (tail) showTail(this.text, font, origin, tail);
  }
}

/**
 * Extractors read a gap as a space. So where a line stretches between characters, each is given a width that reaches
 * nearly to the next. In thousandths of an em, and in steps, since each width takes a code of its own.
 */
function reachOf({ run, x, width, size }: PlacedRun, next: PlacedRun | undefined): number {
  const step = 25;
  if (!next || next.afterSpace || run.look.level % 2 === 1 || next.run.look.level !== run.look.level) return 0;
  return Math.max(0, step * Math.floor((1000 * (next.x - x - width)) / size / step));
}
