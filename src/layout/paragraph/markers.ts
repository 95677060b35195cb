import { firstIndex } from '../../base/collections.js';
import type { Sp } from '../../base/units.js';
import type { Marker } from '../../shaping/itemized.js';
import { itemAt } from './measure.js';
import { baselineOf, type Part } from './part.js';

/** The notes, anchors and comment beginnings of a part, each with the baseline of its line. */
export function* markersOf(part: Part): Iterable<{ inline: Marker['inline']; baseline: Sp }> {
  const { paragraph, ends, from, to } = part;
  const { markers } = paragraph;
  const itemOf = (index: number): number => itemAt(paragraph, markers[index].offset);
  const first = firstIndex(markers.length, (each) => itemOf(each) >= from);
  for (let index = first, line = 0; index < markers.length && itemOf(index) <= to; index++) {
    while (itemOf(index) > ends[line]) line++;
    yield { inline: markers[index].inline, baseline: baselineOf(part, line) };
  }
}
