// Fits a chapter to one full page, in type as near as can be to that of the page that faces it.
import { firstIndex } from '../../base/collections.js';
import { composePage, seemsToFit } from '../page/compose.js';
import type { PageTask } from '../page/fill.js';
import { attempt, type Bounds, type Fitted, type Fitter, fitToPage } from './fit.js';
import { type Footing, sideShifts, SPACINGS, type Trial, tryFlush, type Variant } from './flush.js';

/** Sizes are multiples of this, which keeps a book's fonts few. */
const STEP = 0.005;
/** Real lines hold a little less than the estimate. */
const SLACK = 1.004;
/** A reader does not notice 4% between the sizes of facing pages. A step of that is kept in hand. */
const UNSEEN = 0.033;
/** How far a page's size can be from its natural one, and the page still be full. */
const REACH = { freely: 0.006, up: 0.02, down: 0.07 };
/** How much longer a page can be made by its leading, widths and spaces together: mostly, and at the very best. */
const LENGTHENING = { usual: 1.075, most: 1.1 };
const MOST_TRIES = 8;

/** The scale at which a chapter would just fill a page, by estimates. Undefined if even the least is too large. */
export function naturalScale({ min, max }: Bounds, fitter: Fitter): number | undefined {
  const texts = attempt(() => fitter.measure({ scale: min }));
  // A title changes too little to be set again for each estimate.
  const first = texts && attempt(() => fitter.layOut({ scale: Math.min(max, Math.max(min, 1)) }, texts));
  if (!first) return undefined;
  const [fine, most] = [STEP / 2, max * 1.2];
  const holds = (scale: number): boolean => attempt(() => seemsToFit(first.task, (SLACK * scale) / min)) === true;
  const steps = firstIndex(Math.round((most - min) / fine), (step) => !holds(min + step * fine));
  return steps === 0 ? undefined : min + (steps - 1) * fine;
}

/** Two facing pages go toward each other's size. A full page gives less than one with room to spare. */
export function meeting({ max }: Bounds, own: number, facing: number = own): number {
  const [fuller, other] = [Math.min(own, facing), Math.max(own, facing)];
  const apart = other / fuller;
  const raised = onGrid(fuller * Math.min(Math.sqrt(apart), apart > 1 + UNSEEN ? 1 + REACH.up : 1 + REACH.freely));
  if (own === fuller) return raised;
  // A page that even the largest type leaves short has nothing to lose.
  if (own > max * (1 + REACH.down)) return onGrid(raised * (1 + UNSEEN), Math.floor);
  return alike(Math.max(raised, other / (1 + REACH.freely)), raised);
}

/** The nearest scale that looks the same as that of the facing page, unless that would leave a page short. */
function alike(wanted: number, facing: number): number {
  const nearest = Math.min(
    Math.max(wanted, onGrid(facing / (1 + UNSEEN), Math.ceil)),
    onGrid(facing * (1 + UNSEEN), Math.floor),
  );
  return Math.min(Math.max(nearest, wanted / (1 + REACH.down)), wanted * (1 + REACH.up));
}

function onGrid(scale: number, round: (steps: number) => number = Math.round): number {
  return Number((round(scale / STEP) * STEP).toFixed(3));
}

export function fitFlush(bounds: Bounds, fitter: Fitter, footing: Footing, wanted: number): Fitted {
  const within = (scale: number): number => Math.min(bounds.max, Math.max(bounds.min, onGrid(scale)));
  let short: Fitted | undefined;
  const tried = new Set<number>();
  for (let scale = within(wanted); !tried.has(scale) && tried.size < MOST_TRIES;) {
    tried.add(scale);
    const set = attempt(() => {
      const texts = fitter.measure({ scale });
      const first = fitter.layOut({ scale }, texts);
      const { page, need, isFlush } = reach(first.task, footing);
      return { fitted: { ...first, sizing: { scale }, texts, page }, need, isFlush };
    });
    if (set?.isFlush) return set.fitted;
    const isShort = set !== undefined && set.need > 0;
    if (isShort) short = set.fitted;
    // No size would fill it, so it keeps the one that suits the facing page.
    if (isShort && scale * Math.sqrt(set.need / LENGTHENING.most) > bounds.max) break;
    scale = within(isShort ? Math.max(scale + STEP, scale * Math.sqrt(set.need / LENGTHENING.usual)) : scale - STEP);
  }
  return short ?? fitToPage(bounds, fitter);
}

/** At one size. A page that overflows has no `need`. */
function reach(task: PageTask, footing: Footing): Trial {
  const set = (variant: Variant): Trial => {
    const trial = tryFlush(task, footing, variant, composePage);
    return trial.page.texts.some(({ overflows }) => overflows) ? { ...trial, need: 0, isFlush: false } : trial;
  };
  const usual = set({});
  if (usual.isFlush || usual.need > LENGTHENING.most) return usual;
  const shifts = sideShifts(task);
  const sides = usual.need > 0 ? shifts[shifts.length - 1] : shifts[0];
  const spacings = usual.need > 0 ? [SPACINGS.open, SPACINGS.wide] : [SPACINGS.tight];
  for (const spacing of [...(sides === 0 ? [] : [0]), ...spacings]) {
    const trial = set({ sides, spacing });
    if (trial.isFlush) return trial;
  }
  return usual;
}
