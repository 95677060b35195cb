import { last } from '../../base/collections.js';
import type { Item, Leaf } from './scan.js';

const BULLETS = ['•', '–'] as const;
const DASH = '–';
const TASK = /^\[([ xX])\](?:[ \t]+|$)/;
const BOXES = { open: '☐', done: '☑' } as const;

/** What is printed before each item. A task's box is taken out of its words. */
export function markersOf(leaves: readonly Leaf[]): Map<Item, string> {
  const markers = new Map<Item, string>();
  for (const { item: first, listDepth } of leaves) {
    if (!first || first !== first.list[0]) continue;
    const bullet = listDepth === 1 && isDialogue(first.list) ? DASH : BULLETS[(listDepth - 1) % BULLETS.length];
    let count = 0;
    first.list.forEach((item, at) => {
      // Numbers stay as typed, since they may be those of verses. Only one that is repeated counts on.
      const typed = /\d+/.exec(item.marker)?.[0];
      count = item.marker === first.list[at - 1]?.marker ? count + 1 : Number(typed);
      const number = typed && count !== Number(typed) ? item.marker.replace(typed, String(count)) : item.marker;
      const [line] = item.leaves[0].lines;
      const task = TASK.exec(line.text);
      const box = task && (task[1] === ' ' ? BOXES.open : BOXES.done);
      const isBullet = item.marker.length === 1;
      if (task) line.text = (isBullet ? '' : `${box} `) + line.text.slice(task[0].length);
      markers.set(item, isBullet ? (box ?? bullet) : number);
    });
  }
  return markers;
}

/** A dash that stands alone, or before sentences that ask and answer, is the author's own and stays a dash. */
function isDialogue(list: readonly Item[]): boolean {
  if (list.some(({ marker, leaves }) => marker !== '-' || leaves.length > 1)) return false;
  const ends = list.map(({ leaves }) => /([.?!…])["'”’»]?$/.exec(last(leaves[0].lines).text.trimEnd().slice(-2))?.[1]);
  return list.length === 1 || (!ends.includes(undefined) && new Set(ends).size > 1);
}
