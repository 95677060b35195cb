// Brings a full page's last line to the foot: by its leading, then by the center's width, then by lines more or fewer.
import type { Sp } from '../../base/units.js';
import { feather, featherFor, MOST_FEATHER } from '../page/feather.js';
import { estimateBlock, type FilledPage, type PageTask } from '../page/fill.js';
import { hasWords, type Portion, type Text } from '../page/portion.js';
import type { Frame } from '../page/shapes.js';
import { measure } from '../paragraph/measure.js';
import { ascentOf } from '../paragraph/part.js';
import { type BlockStyle, textStyle } from '../paragraph/styles.js';
import type { PreparedWork } from './prepare.js';

/** Another way to set a page. */
export interface Variant {
  /** The share of their width that the sides gain from the center. */
  sides?: number;
  /** In ems, added to the word space that the breaker aims at. That gives a text a few lines more or fewer. */
  spacing?: number;
}

export interface Footing {
  /** Of every full page. */
  baseline: Sp;
  /** False where vowels need all their leading. */
  mayClose: boolean;
}

/** `need` is the multiple of its leading that would bring it to the foot; if that can be had, the page has it. */
export interface Trial {
  page: FilledPage;
  need: number;
  isFlush: boolean;
}

const SIDE_SHIFT = 0.07;
/** In a text that goes on, another shift may let one more comment begin. These multiples are tried last. */
const OTHER_SHIFTS = [0.5, 1.5] as const;
export const MOST_SIDE_SHIFT = SIDE_SHIFT * Math.max(...OTHER_SHIFTS);
export const SPACINGS = { tight: -0.04, open: 0.05, wide: 0.1 } as const;
/** So many paragraphs after a page's first are respaced. No page has more. */
const PARAGRAPHS_AHEAD = 80;

export function footingOf({ types, main }: PreparedWork, { bottom }: Frame): Footing {
  const style = textStyle(main, 1);
  return {
    baseline: bottom - style.leading + ascentOf(style),
    mayClose: types.every(({ leading, settings }) => leading <= settings.leading),
  };
}

export function withSides(frame: Frame, shift: number): Frame {
  return { ...frame, sideWidth: Math.round(frame.sideWidth * (1 + shift)) };
}

/** Sets a page in one way. Where its leading may close, it is given the room that this would win. */
export function tryFlush(
  task: PageTask,
  footing: Footing,
  variant: Variant,
  fill: (task: PageTask) => FilledPage,
): Trial {
  const { top, bottom } = task.frame;
  const least = mayClose(task, footing) ? 1 - MOST_FEATHER : 1;
  const frame = { ...withSides(task.frame, variant.sides ?? 0), bottom: Math.floor(top + (bottom - top) / least) };
  const portions = task.portions.map((portion) => respaced(portion, variant.spacing ?? 0));
  const filled = fill({ ...task, frame, portions });
  // A text is known by its identity.
  const own = (text: Text): Text => task.portions[portions.findIndex((each) => each.text === text)].text;
  const page = { ...filled, texts: filled.texts.map((placed) => ({ ...placed, text: own(placed.text) })) };
  const need = featherFor(page, top, footing.baseline);
  const isFlush = need <= 1 + MOST_FEATHER;
  return { page: isFlush ? feather(page, top, need) : page, need, isFlush };
}

export function mayClose({ title, portions }: PageTask, footing: Footing): boolean {
  const hasPicture = ({ text, from }: Portion): boolean =>
    text.paragraphs
      .slice(from.paragraph, from.paragraph + PARAGRAPHS_AHEAD)
      .some(({ source }) => source.block?.picture);
  return footing.mayClose && !title && !portions.some(hasPicture);
}

/** The shifts of the sides that mean something on this page, by how long they would make it, shortest first. */
export function sideShifts(task: PageTask): number[] {
  const places = task.portions.filter(hasWords).map(({ text }) => text.place);
  if (!places.includes('center') || !(places.includes('left') || places.includes('right'))) return [0];
  const bottom = 2 * task.frame.bottom;
  const endWith = (shift: number): Sp =>
    Math.min(bottom, estimateBlock({ ...task, frame: { ...withSides(task.frame, shift), bottom } }, 1));
  const ends = new Map([0, SIDE_SHIFT, -SIDE_SHIFT].map((shift) => [shift, endWith(shift)]));
  return [...ends.keys()].sort((a, b) => (ends.get(a) as Sp) - (ends.get(b) as Sp));
}

/** A page of a text that goes on. `isFull` is false of a chapter's last page. `attempt` counts the calls of `fill`. */
export function flushFlowing(
  task: PageTask,
  footing: Footing,
  fill: (task: PageTask) => FilledPage,
  isFull: (page: FilledPage) => boolean,
): { page: FilledPage; attempt: number } {
  const usual = tryFlush(task, { ...footing, mayClose: false }, {}, fill);
  if (usual.isFlush || !isFull(usual.page)) return { page: usual.page, attempt: 0 };
  const shifts = sideShifts(task).filter((sides) => sides !== 0);
  const variants: Variant[] = [
    ...(mayClose(task, footing) ? [{}] : []),
    ...shifts.map((sides) => ({ sides })),
    ...Object.values(SPACINGS).map((spacing) => ({ spacing })),
    ...shifts.map((sides) => ({ sides, spacing: SPACINGS.wide })),
    ...[1, ...OTHER_SHIFTS].flatMap((times) =>
      shifts.map((sides) => ({ sides: times * sides, spacing: SPACINGS.tight })),
    ),
  ];
  for (const [at, variant] of variants.entries()) {
    const { page, isFlush } = tryFlush(task, footing, variant, fill);
    if (isFlush) return { page, attempt: at + 1 };
  }
  return { page: usual.page, attempt: 0 };
}

/** The least and the most that a space may be stay as they are. */
function respaced(portion: Portion, ems: number): Portion {
  if (ems === 0) return portion;
  const { text, from } = portion;
  const styleOf = (style: BlockStyle): BlockStyle => {
    const { size, space } = style.metrics;
    const added = Math.round(ems * size);
    const shifted = { width: space.width + added, stretch: space.stretch - added, shrink: space.shrink + added };
    return { ...style, metrics: { ...style.metrics, space: shifted } };
  };
  const paragraphs = text.paragraphs.map((paragraph, at) => {
    const isNear = at >= from.paragraph && at < from.paragraph + PARAGRAPHS_AHEAD;
    const hasRoom = paragraph.style.align === 'justify' && !paragraph.source.block;
    return isNear && hasRoom ? measure(paragraph, styleOf(paragraph.style), Infinity) : paragraph;
  });
  return { ...portion, text: { ...text, paragraphs } };
}
