import { estimateBlock, fillBlock, type FilledPage, type PageTask } from './fill.js';

export function composePage(task: PageTask): FilledPage {
  return fillBlock(task);
}

/** On estimates alone: would all the portions end on the page, with their type scaled so? */
export function seemsToFit(task: PageTask, scale: number = 1): boolean {
  return estimateBlock(task, scale) < Infinity;
}
