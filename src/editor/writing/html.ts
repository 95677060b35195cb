// A stretch of a text as other programs take it. It is built of nodes, so its words cannot become markup.
import { element } from '../ui/dom.js';
import { type Cell, SPELLINGS } from './cells.js';
import { cellsIn, type Range, unitsSelected, wordOf } from './edits.js';
import { isWordless, type Outline, type Unit } from './outline.js';

/** Like the plain words, it has no marks, margin notes or pictures. */
export function htmlIn(outline: Outline, range: Range): string {
  const units = unitsSelected(outline, range).filter((unit) => !isWordless(unit));
  const wordsOf = (unit: Unit): Node[] => cellsIn(unit, range.from, range.to).flatMap(nodesOf);
  if (units.length === 1) return element('div', {}, ...wordsOf(units[0])).innerHTML;

  const root = element('div');
  const lists: HTMLElement[] = [];
  const holder = (): Element => lists.at(-1)?.lastElementChild ?? root;
  for (const unit of units) {
    const { kind, level = 1, marker, listDepth, quoteDepth, direction, cells } = unit;
    const tag = marker ? 'li' : kind === 'heading' ? `h${level}` : quoteDepth > 0 ? 'blockquote' : 'p';
    const block = document.createElement(tag);
    block.append(...wordsOf(unit));
    if (direction) block.dir = direction;
    if (cells[0]?.wrappers.some(({ format }) => format === 'centered')) block.style.textAlign = 'center';
    if (kind === 'verse') block.style.margin = '0';
    lists.splice(listDepth);
    if (marker) {
      const listTag = marker.length === 1 ? 'ul' : 'ol';
      if (lists.length === listDepth && lists[listDepth - 1].localName !== listTag) lists.pop();
      if (lists.length < listDepth) {
        const start = Number(/\d+/.exec(marker)?.[0] ?? 1);
        const list = holder().appendChild(start === 1 ? element(listTag) : element('ol', { start }));
        // The stretch may begin in an inner list.
        while (lists.length < listDepth) lists.push(list);
      }
    }
    (marker ? lists[listDepth - 1] : holder()).append(block);
  }
  return root.innerHTML;
}

function nodesOf(cell: Cell): Node[] {
  const words = wordOf(cell);
  if (words === '') return [];
  let node: Node = cell.kind === 'break' ? element('br') : new Text(words);
  for (const { format, color } of cell.wrappers.toReversed()) {
    const tag = format === 'link' || format === 'other' || format === 'centered' ? undefined : SPELLINGS[format][1];
    if (!tag && !color) continue;
    const around = element(tag || 'span', {}, node);
    if (color) around.style.color = color;
    node = around;
  }
  return [node];
}
