import { INCH, type Sp } from '../../base/units.js';
import type { Rule } from '../display-list.js';
import type { MeasuredParagraph } from '../paragraph/measure.js';
import type { Part, Slot } from '../paragraph/part.js';
import { inset } from './set-paragraph.js';
import type { Shape } from './set-text.js';

/** A picture with no size of its own is as large as on a screen. */
const USUAL_DPI = 96;
/** To stay on its page a picture may shrink this far; further, if nothing but a heading would stay there without it. */
const LEAST_SHRINK = { usual: 0.8, leading: 0.25 };
const LEAST_STEADY = 0.6;
const MOST_ROWS_TRIED = 100;

/** The box of a picture, a rule or a blank line whose top is at `top`. */
export function wordlessBox(
  { source, style, direction }: MeasuredParagraph,
  shape: Shape,
  top: Sp,
  most: Sp = Infinity,
): Slot & { height: Sp } {
  const slotFor = (height: Sp): Slot =>
    inset(slotThrough(shape, top, height, style.leading), style.margins.start, style.margins.end, direction);
  const picture = source.block?.picture;
  if (!picture) return { ...slotFor(style.leading), height: style.leading };

  const aspect = picture.height / picture.width;
  const natural = (INCH / 72) * (picture.printWidth ?? (72 * picture.width) / USUAL_DPI);
  const widthIn = (slot: Slot): Sp =>
    Math.max(
      1,
      Math.floor(Math.min(picture.columnShare ? picture.columnShare * slot.width : natural, slot.width, most / aspect)),
    );
  // A picture that reaches below a commentary's opening lines must suit its column there.
  const slot = slotFor(aspect * widthIn(slotFor(0)));
  const width = widthIn(slot);
  const before = { start: 0, justify: 0, center: 0.5, end: 1 }[style.align];
  const x = slot.x + Math.round((direction === 'rtl' ? 1 - before : before) * (slot.width - width));
  return { x, width, height: Math.max(1, Math.floor(aspect * width)) };
}

/** What all the rows of so great a height have in common: the line between two halves of the center can move. */
function slotThrough(shape: Shape, top: Sp, height: Sp, row: Sp): Slot {
  const first = shape.slotAt(top, height);
  let [left, right] = [first.x, first.x + first.width];
  const step = Math.max(row, height / MOST_ROWS_TRIED);
  for (let y = top + step; y + row <= top + height; y += step) {
    const { x, width } = shape.slotAt(y, row);
    [left, right] = [Math.max(left, x), Math.min(right, x + width)];
  }
  return { x: left, width: Math.max(0, right - left) };
}

/** A picture waits until its column has moved, if too little would be left to it meanwhile. */
function steadyTop(paragraph: MeasuredParagraph, shape: Shape, from: Sp): Sp {
  const { leading } = paragraph.style;
  let top = from;
  for (; top < shape.bottom; top += leading) {
    const slot = shape.slotAt(top, leading);
    const { height } = wordlessBox(paragraph, { ...shape, slotAt: () => slot }, top, shape.bottom - top);
    if (slotThrough(shape, top, height, leading).width >= LEAST_STEADY * shape.slotAt(top, height).width) break;
  }
  return top;
}

/** As a part of one empty line, as high as the block. Undefined if there is no room. */
export function setWordless(paragraph: MeasuredParagraph, shape: Shape, from: Sp, leads: boolean): Part | undefined {
  const isPicture = paragraph.source.block?.kind === 'picture';
  const top = isPicture ? steadyTop(paragraph, shape, from) : from;
  const room = shape.bottom - top;
  const wanted = wordlessBox(paragraph, shape, top, shape.bottom - shape.top).height;
  if (
    room < (isPicture ? Math.max(paragraph.style.leading, wanted * LEAST_SHRINK[leads ? 'leading' : 'usual']) : wanted)
  )
    return undefined;
  const { height, ...slot } = wordlessBox(paragraph, shape, top, room);
  const style = { ...paragraph.style, leading: height };
  const edges = { start: 0, end: 0 };
  return {
    paragraph,
    style,
    from: 0,
    to: 0,
    top,
    slots: [slot],
    finish: 'start',
    edges,
    looseness: 0,
    give: 0,
    emergencyStretch: 0,
    ends: [0],
  };
}

/** In ems. A line to write on is grey, so that the writing stands out. */
const RULES = { rule: { weight: 0.05, depth: 0.55 }, ruled_line: { weight: 0.04, depth: 0.92 } } as const;
const WRITING_GREY = '#808080';

export function rulesOf({ paragraph, style, top, slots: [slot] }: Part): Rule[] {
  const kind = paragraph.source.block?.kind;
  if (kind !== 'rule' && kind !== 'ruled_line') return [];
  const { weight, depth } = RULES[kind];
  const [y, height] = [top + Math.round(depth * style.leading), Math.round(weight * style.metrics.size)];
  return [{ ...slot, y, height, color: kind === 'rule' ? style.color : WRITING_GREY }];
}
