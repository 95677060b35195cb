import type { Breaker } from '../../linebreak/breaker.js';
import type { Itemizer } from '../../shaping/itemizer.js';
import { span } from '../../text/model.js';
import { setInSlot } from '../page/display-type.js';
import { inset } from '../page/set-paragraph.js';
import { measure, type MeasuredParagraph, widestWord } from '../paragraph/measure.js';
import { ascentOf, baselineOf, type Part, type Slot, slotOf } from '../paragraph/part.js';
import { displayStyle } from '../paragraph/styles.js';

/** Between two dots, in ems. */
const SPACE = 0.42;
const LEAST_DOTS = 2;

/** Dots from the last line of each entry to the end of `slot`. All end there, and so stand in columns. */
export async function setLeaders(
  breaker: Breaker,
  itemizer: Itemizer,
  entries: readonly Part[],
  slot: Slot,
): Promise<Part[]> {
  const leaders: Part[] = [];
  for (const entry of entries) {
    const { direction } = entry.paragraph;
    const { size } = entry.style.metrics;
    const space = { width: Math.round(SPACE * size), stretch: 0, shrink: 0 };
    const style = { ...displayStyle(itemizer, size, 'end'), metrics: { size, space, isFine: false } };
    const dots = async (count: number): Promise<MeasuredParagraph> =>
      measure(
        await itemizer.itemize({ content: [span(Array(count).fill('.').join(' '))], direction }),
        style,
        Infinity,
      );

    const line = entry.ends.length - 1;
    const { x, width } = slotOf(entry, line);
    const room = inset(slot, direction === 'rtl' ? slot.x + slot.width - x : x + width - slot.x, 0, direction);
    const count = Math.floor((room.width + space.width) / (widestWord(await dots(1)) + space.width));
    if (count < LEAST_DOTS) continue;
    const top = baselineOf(entry, line) - ascentOf(style);
    leaders.push(...setInSlot(breaker, await dots(count), room, top, top + style.leading).parts);
  }
  return leaders;
}
