import { firstIndex } from '../../base/collections.js';
import { TalmudifierError } from '../../base/diagnostics.js';
import type { Sp } from '../../base/units.js';
import { composePage, seemsToFit } from '../page/compose.js';
import type { FilledPage, PageTask } from '../page/fill.js';
import type { Text } from '../page/portion.js';
import type { SetTitle } from '../page/title.js';
import { widestWord } from '../paragraph/measure.js';

/** Sizes differ by a fiftieth at the least, which keeps a book's fonts few. */
const STEP = 0.02;
/** Real lines hold a little less than the estimate. Allowing for it spares half of all pages a second setting. */
const SLACK = 1.015;
/** A sheet's size and leading are found to within this ratio. */
const FINENESS = 1.002;
/** The most that leading is opened to take up what the largest type leaves of a sheet. */
const MOST_OPENING = 1.2;
/** Type is set at as little as this share of the largest size, if no line of verse then turns over. */
const LEAST_FOR_VERSE = 0.85;
/** In ems. Type stops growing where a word would be wider than its column, unless it is longer than this. */
const LONGEST_WHOLE_WORD = 7;

/** How a chapter's first page is set: with multiples of its size and then of its leading, and moved down by `drop`. */
export interface Sizing {
  scale: number;
  opening?: number;
  drop?: Sp;
}

export interface FirstPage {
  task: PageTask;
  /** Those that stand above the task's frame. */
  headings: SetTitle[];
}

export interface Fitter {
  measure(sizing: Sizing, reusable?: readonly Text[]): readonly Text[];
  layOut(sizing: Sizing, texts: readonly Text[]): FirstPage;
}

export interface Fitted extends FirstPage {
  sizing: Sizing;
  texts: readonly Text[];
  /** Undefined if the texts overflow the page even at the least size. */
  page: FilledPage | undefined;
}

export interface Bounds {
  min: number;
  max: number;
}

/** About the largest type within the bounds at which the texts hold on one page. Estimates find the size to try first. */
export function fitToPage(bounds: Bounds, fitter: Fitter): Fitted {
  const steps = Math.ceil((bounds.max - bounds.min) / STEP - 1e-9);
  const at = (step: number): Sizing => ({ scale: Math.max(bounds.min, bounds.max - step * STEP) });
  let [first, largest]: [number, readonly Text[] | undefined] = [-1, undefined];
  while (!largest) largest = ++first === steps ? fitter.measure(at(first)) : attempt(() => fitter.measure(at(first)));
  const measured = largest;
  const seemsEnough = (step: number): boolean =>
    step >= first &&
    attempt(() => seemsToFit(fitter.layOut(at(step), measured).task, (SLACK * at(step).scale) / at(first).scale)) ===
      true;
  for (let step = firstIndex(steps, seemsEnough), isFresh = step === first; ; step++, isFresh = false) {
    const set = (): Fitted => setAt(fitter, at(step), isFresh ? measured : fitter.measure(at(step), measured));
    if (step === steps) return set();
    const fitted = attempt(set);
    if (fitted?.page) return fitted;
  }
}

/** Fills a sheet: by the largest type that it holds, then by opening the leading. What is still left is shared above and below. */
export function fillSheet(bounds: Bounds, fitter: Fitter): Fitted {
  const holding = (sizing: Sizing): Fitted | undefined =>
    attempt(() => {
      const texts = fitter.measure(sizing);
      const fitted = sizing.scale <= 1 || texts.every(keepsWordsWhole) ? setAt(fitter, sizing, texts) : undefined;
      return fitted?.page && fitted;
    });
  const unturned = (sizing: Sizing): Fitted | undefined => {
    const fitted = holding(sizing);
    return fitted && turnsVerse(fitted) ? undefined : fitted;
  };
  const largest = greatest(bounds, (scale) => holding({ scale }));
  if (!largest) return setAt(fitter, { scale: bounds.min }, fitter.measure({ scale: bounds.min }));
  const smaller = { min: Math.max(bounds.min, LEAST_FOR_VERSE * largest.value), max: largest.value };
  const whole = turnsVerse(largest.fitted) ? greatest(smaller, (scale) => unturned({ scale })) : largest;
  const [sized, asGood] = whole ? [whole, unturned] : [largest, holding];
  const { scale } = sized.fitted.sizing;
  const opened = greatest({ min: 1, max: MOST_OPENING }, (opening) => asGood({ scale, opening }));
  const { fitted, value: opening } = opened ?? { ...sized, value: 1 };
  const { frame } = fitted.task;
  const spare =
    frame.bottom -
    Math.max(frame.top, fitted.page?.title?.bottom ?? 0, ...(fitted.page?.texts ?? []).map(({ end }) => end));
  return asGood({ scale, opening, drop: Math.floor(spare / 2) }) ?? fitted;
}

export function setAt(fitter: Fitter, sizing: Sizing, texts: readonly Text[]): Fitted {
  const first = fitter.layOut(sizing, texts);
  const page = composePage(first.task);
  return {
    ...first,
    sizing,
    texts,
    page: page.texts.some(({ overflows }) => overflows) ? undefined : page,
  };
}

/** By halving the ratio of the bounds, which are themselves not tried. */
function greatest(
  { min, max }: Bounds,
  holding: (value: number) => Fitted | undefined,
): { value: number; fitted: Fitted } | undefined {
  let best: { value: number; fitted: Fitted } | undefined;
  while (max / min > FINENESS) {
    const value = Math.sqrt(min * max);
    const fitted = holding(value);
    if (fitted) [min, best] = [value, { value, fitted }];
    else max = value;
  }
  return best;
}

function turnsVerse({ page }: Fitted): boolean {
  const parts = page?.texts.flatMap((text) => text.parts) ?? [];
  return parts.some(({ paragraph, ends }) => paragraph.source.block?.kind === 'verse' && ends.length > 1);
}

function keepsWordsWhole({ paragraphs, narrowest }: Text): boolean {
  return paragraphs.every((paragraph) => {
    const { margins, metrics } = paragraph.style;
    return (
      Math.min(widestWord(paragraph), LONGEST_WHOLE_WORD * metrics.size) <= narrowest - margins.start - margins.end
    );
  });
}

/** A size at which a title or a column has no room is only one more that does not fit. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof TalmudifierError) return undefined;
    throw error;
  }
}
