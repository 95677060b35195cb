// How a list's items are numbered and nested.
import { last } from '../../base/collections.js';
import { hebrewNumeral } from '../../base/numerals.js';
import { applied, type Edit, type Range, unitsSelected } from './edits.js';
import { type Outline, outlineOf, type Unit } from './outline.js';

export function nextMarker(marker: string): string {
  return marker.replace(/\d+|[a-y]|[א-ת]+/i, (number) => {
    if (/\d/.test(number)) return String(Number(number) + 1);
    if (/[a-y]/i.test(number)) return String.fromCharCode(number.charCodeAt(0) + 1);
    const letters = Array.from({ length: 100 }, (_, at) => hebrewNumeral(at + 1));
    return letters[letters.indexOf(number) + 1];
  });
}

/** The items after a new one count on from it, as far as they were in series. */
export function renumbered(outline: Outline, index: number, taken: string): Edit['changes'] {
  const changes: Edit['changes'] = [];
  const { listDepth } = outline.units[index];
  for (const unit of outline.units.slice(index + 1)) {
    if (unit.listDepth > listDepth || (unit.listDepth === listDepth && !unit.marker)) continue;
    if (unit.listDepth < listDepth || unit.marker !== taken || taken.length === 1) break;
    changes.push(...withMarker(outline, unit, (taken = nextMarker(taken))));
  }
  return changes;
}

function withMarker({ text }: Outline, { lineStart, from: end, marker = '' }: Unit, insert: string): Edit['changes'] {
  const at = text.slice(lineStart, end).lastIndexOf(marker);
  return at < 0 || insert === marker ? [] : [{ from: lineStart + at, to: lineStart + at + marker.length, insert }];
}

/** The index of the nearest item of a depth above a unit, within the same list and the same outer item. */
function itemAbove(units: readonly Unit[], index: number, depth: number): number | undefined {
  for (let at = index - 1; at >= 0 && units[at].listDepth >= depth; at--)
    if (units[at].marker && units[at].listDepth === depth) return at;
  return undefined;
}

/** The spaces at the start of a line, after the signs of the quotations that the list stands in. */
function indentAt(text: string, lineStart: number, quoteDepth: number): Range & { width: number } {
  const pattern = new RegExp(`((?:[ \\t]*> ?){0,${quoteDepth}})([ \\t]*)`, 'y');
  pattern.lastIndex = lineStart;
  const [all, quotes, spaces] = pattern.exec(text) as RegExpExecArray;
  return { from: lineStart + quotes.length, to: lineStart + all.length, width: spaces.replaceAll('\t', '    ').length };
}

/** Moves the selected items a level in or out, with all that they hold. Undefined if they cannot go there. */
export function nested(outline: Outline, range: Range, step: 1 | -1): Edit | undefined {
  const { text, units } = outline;
  const selected = unitsSelected(outline, range);
  const [{ marker, listDepth: depth, quoteDepth }, start] = [selected[0], units.indexOf(selected[0])];
  if (!marker || depth + step < 1 || selected.some(({ listDepth }) => listDepth < depth)) return undefined;
  const sibling = itemAbove(units, start, depth + step);
  const guide = sibling ?? itemAbove(units, start, depth);
  if (guide === undefined) return undefined;
  const widthOf = (at: number): number => indentAt(text, units[at].lineStart, quoteDepth).width;
  const shift = widthOf(guide) + (guide === sibling ? 0 : `${units[guide].marker} `.length) - widthOf(start);

  let end = units.indexOf(last(selected)) + 1;
  while (end < units.length && units[end].listDepth >= depth + (units[end].marker ? 1 : 0)) end++;
  const moved = units.map((unit, at) =>
    at >= start && at < end ? { ...unit, listDepth: unit.listDepth + step } : { ...unit },
  );
  const { lineStart } = units[start];
  const changes = Array.from(text.slice(lineStart, units[end - 1].to).matchAll(/^(?=.)/gm), ({ index }) => {
    const { from, to, width } = indentAt(text, lineStart + index, quoteDepth);
    return { from, to, insert: ' '.repeat(Math.max(0, width + shift)) };
  });
  for (let at = start; at < units.length && units[at].listDepth > 0; at++) {
    const recounted = markerAfterMove(units, moved, at);
    if (recounted) changes.push(...withMarker(outline, units[at], (moved[at].marker = recounted)));
  }
  const edit = { changes: changes.sort((a, b) => a.from - b.from || a.to - b.to) };
  // A letter that is left with no fellow, for one, would no longer begin an item.
  const depthsOf = (all: readonly Unit[]): string => all.map(({ listDepth }) => listDepth).join();
  return depthsOf(outlineOf(applied(text, edit)).units) === depthsOf(moved) ? edit : undefined;
}

/** An item follows the one that is now above it, unless its number was chosen: as a list's first, or by skipping. */
function markerAfterMove(before: readonly Unit[], after: readonly Unit[], index: number): string | undefined {
  const { marker, listDepth } = before[index];
  if (!marker) return undefined;
  const [was, is] = [before, after].map(
    (units) => units[itemAbove(units, index, units[index].listDepth) ?? -1]?.marker,
  );
  const isMoved = listDepth !== after[index].listDepth;
  if (was === is || (!isMoved && was && nextMarker(was) !== marker)) return undefined;
  if (is) return nextMarker(is);
  return marker.length === 1 ? marker : '1.';
}
