import { POINT, type Sp } from '../../base/units.js';
import { breakLikeTex } from '../../linebreak/tex.js';
import { isWordless } from '../../text/block.js';
import { lineText } from '../display-list.js';
import { inset } from '../page/set-paragraph.js';
import { setWordless } from '../page/wordless.js';
import { measure, type MeasuredParagraph } from '../paragraph/measure.js';
import { ascentOf, type Part, type Slot } from '../paragraph/part.js';
import { PartSetter } from '../paragraph/part-setter.js';
import type { BlockStyle } from '../paragraph/styles.js';
import { type GivenLine, scaleOf } from './lines.js';

export interface Row {
  slot: Slot;
  top: Sp;
  height: Sp;
  /** Of its text's size. */
  scale: number;
}

export const LEAST_SIZE: Sp = POINT;
/** A line that is too long is made smaller in such steps, which keeps a page's fonts few. */
const STEP = 0.985;
/** Shares of its width that a line must fill to be justified: any line, one that ends a sentence, and a last line. */
const FILL = { full: 0.6, sentence: 0.75, last: 0.92 };
const ENDS_SENTENCE = /[.:!?׃。]["'”’)\]]*$/;
/** A first word this much larger than its text may have a window under it. */
const WINDOW_SCALE = 1.15;

export function textOf({ paragraph, from, to }: GivenLine): string {
  return lineText(paragraph, { from, to });
}

/** One line as a part of its own, and how much smaller than its text it had to be. Undefined if no size will do. */
export function setLine(
  line: GivenLine,
  above: GivenLine | undefined,
  row: Row,
): { part: Part; shrunk: number } | undefined {
  const { paragraph, from, to } = line;
  const usual = scaled(paragraph.style, row.scale, row.height);
  if (isWordless(paragraph.source.block)) {
    const shape = { top: row.top, bottom: row.top + row.height, slotAt: (): Slot => row.slot };
    return { part: setWordless({ ...paragraph, style: usual }, shape, row.top, true) as Part, shrunk: 1 };
  }
  const window = above && line.kind === 'full' ? windowUnder(above) : 0;
  const indent = line.indent + ((line.natural + window) * row.scale <= row.slot.width ? window : 0);
  for (let shrunk = 1; usual.metrics.size * shrunk >= LEAST_SIZE; shrunk *= STEP) {
    const scale = row.scale * shrunk;
    if (line.least * scale * STEP > row.slot.width) continue;
    const style = scaled(paragraph.style, scale, row.height);
    const { start, end } = style.margins;
    const slot = inset(row.slot, Math.max(0, start + Math.round(indent * scale)), end, paragraph.direction);
    const measured = measure(paragraph, style, Infinity);
    if (measured.list.width(from, to) - measured.list.shrink(from, to) > slot.width) continue;
    const finished = measure(paragraph, finishedStyle(line, measured, slot.width), Infinity);
    const top = row.top + ascentOf(usual) - ascentOf(style);
    const setter = new PartSetter({
      breaker: breakLikeTex,
      paragraph: finished,
      from,
      top,
      room: 1,
      slotAt: () => slot,
    });
    const part = setter.set({ to, kind: 'text', least: 0 });
    if (part?.to === to && part.ends.length === 1) return { part, shrunk };
  }
  return undefined;
}

function scaled(style: BlockStyle, scale: number, leading: Sp): BlockStyle {
  const times = (length: Sp): Sp => Math.round(length * scale);
  const { size, space } = style.metrics;
  return {
    ...style,
    leading,
    metrics: {
      ...style.metrics,
      size: times(size),
      space: { width: times(space.width), stretch: times(space.stretch), shrink: times(space.shrink) },
    },
    margins: { start: times(style.margins.start), end: times(style.margins.end) },
  };
}

/** The width of a line's first word and the space after it, if that word is enlarged. */
function windowUnder({ paragraph: { items, list }, from, to }: GivenLine): Sp {
  if (scaleOf(items[from]) < WINDOW_SCALE) return 0;
  const space = list.isGlue.indexOf(1, from);
  return space < 0 || space >= to ? 0 : list.widthBefore[space + 1] - list.widthBefore[from];
}

/** Whether the line is justified, and where it stands if not. */
function finishedStyle(line: GivenLine, { list, style }: MeasuredParagraph, width: Sp): BlockStyle {
  const { size, space } = style.metrics;
  if (line.kind === 'catchword') {
    return {
      ...style,
      align: 'end',
      lastLine: 'justify',
      metrics: { size, space: { ...space, stretch: 0 }, isFine: false },
    };
  }
  if (style.align !== 'justify') return style;
  const [natural, stretch] = [list.width(line.from, line.to), list.stretch(line.from, line.to)];
  const fill = natural / width;
  const gapes = stretch === 0 || space.width + (space.stretch * (width - natural)) / stretch > size;
  const isLast = line.kind === 'last' || (gapes && fill < FILL.sentence && ENDS_SENTENCE.test(textOf(line)));
  const isFlush = isLast ? !gapes && (fill >= FILL.last || style.lastLine === 'justify') : !gapes || fill >= FILL.full;
  if (fill > 1 || (isFlush && stretch > 0)) return { ...style, lastLine: 'justify' };
  return { ...style, lastLine: !isLast || style.lastLine === 'center' ? 'center' : 'start' };
}
