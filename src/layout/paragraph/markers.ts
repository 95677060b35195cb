import { firstIndex } from '../../base/collections.js';
import type { Marker } from '../../shaping/itemized.js';
import { itemAt } from './measure.js';
import type { Line, SetPart } from './part.js';

/** The notes, anchors and comment beginnings of a part, each with its line. */
export function* markersOf({
  paragraph,
  lines,
  from,
  to,
}: SetPart): Iterable<{ inline: Marker['inline']; line: Line }> {
  const { markers } = paragraph;
  const itemOf = (index: number): number => itemAt(paragraph, markers[index].offset);
  let line = 0;
  for (
    let index = firstIndex(markers.length, (each) => itemOf(each) >= from);
    index < markers.length && itemOf(index) <= to;
    index++
  ) {
    while (itemOf(index) > lines[line].to) line++;
    yield { inline: markers[index].inline, line: lines[line] };
  }
}
