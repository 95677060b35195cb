import { firstIndex } from '../../base/collections.js';
import { composePage, seemsToFit } from '../page/compose.js';
import type { FilledPage, PageTask } from '../page/fill.js';
import type { Text } from '../page/portion.js';

/** Sizes differ by a fiftieth at the least, which keeps a book's fonts few. */
const STEP = 0.02;
/** Real lines hold a little less than the estimate. Allowing for it spares half of all pages a second setting. */
const SLACK = 1.015;

export interface Fitted {
  texts: readonly Text[];
  /** Undefined if the texts overflow the page even at the least size. */
  page: FilledPage | undefined;
}

/** About the largest type within the bounds at which the texts hold on one page. Estimates find the size to try first. */
export function fitToPage(
  bounds: { min: number; max: number },
  measureAt: (scale: number, reusable?: readonly Text[]) => readonly Text[],
  taskFor: (texts: readonly Text[]) => PageTask,
): Fitted {
  const steps = Math.ceil((bounds.max - bounds.min) / STEP - 1e-9);
  const scaleAt = (step: number): number => Math.max(bounds.min, bounds.max - step * STEP);
  const largest = measureAt(bounds.max);
  const task = taskFor(largest);
  const seemsEnough = (step: number): boolean => seemsToFit(task, (SLACK * scaleAt(step)) / bounds.max);
  for (let step = firstIndex(steps, seemsEnough); ; step++) {
    const texts = step === 0 ? largest : measureAt(scaleAt(step), largest);
    const page = composePage(taskFor(texts));
    if (page.texts.every(({ overflows }) => !overflows)) return { texts, page };
    if (step === steps) return { texts, page: undefined };
  }
}
