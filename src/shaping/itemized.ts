import { firstIndex } from '../base/collections.js';
import type { SourcePosition } from '../base/diagnostics.js';
import type { Direction } from '../base/places.js';
import type { AnchorEnd, Note, Paragraph, Span } from '../text/model.js';
import type { Typeface } from './fonts/typeface.js';
import type { Item } from './items.js';
import { isSpace, UNDRAWN } from './words/spaces.js';

/** A note, anchor or comment, and the offset of the character it belongs to. */
export interface Marker {
  inline: Note | AnchorEnd;
  offset: number;
}

/** A paragraph as items, at no particular size. Offsets count in its plain text. */
export interface ItemizedParagraph {
  source: Paragraph;
  /** Shapes its words again where they are divided or joined. */
  typeface: Typeface;
  direction: Direction;
  items: Item[];
  offsets: number[];
  markers: Marker[];
  hasNotes: boolean;
  spans: readonly Span[];
  spanStarts: readonly number[];
}

/** Where in the user's file an offset came from. */
export function placeAt(paragraph: ItemizedParagraph, offset: number): SourcePosition {
  const index = spanAt(paragraph, offset);
  const { line = paragraph.source.line, column } = paragraph.spans[index] ?? {};
  return { file: paragraph.source.file, line, column: column && column + offset - paragraph.spanStarts[index] };
}

export function spanAt({ spanStarts }: ItemizedParagraph, offset: number): number {
  return Math.max(0, firstIndex(spanStarts.length, (index) => spanStarts[index] > offset) - 1);
}

/** A paragraph with its spans and markers placed, and no items yet. */
export function flatten(source: Paragraph, typeface: Typeface): { paragraph: ItemizedParagraph; text: string } {
  const [spans, spanStarts, markers]: [Span[], number[], Marker[]] = [[], [], []];
  let length = 0;
  for (const inline of source.content) {
    if (inline.kind !== 'text') markers.push({ inline, offset: length });
    else if (inline.text !== '') {
      spans.push(inline);
      spanStarts.push(length);
      length += inline.text.length;
    }
  }
  const text = spans.map((each) => each.text).join('');
  const isWhite = (offset: number): boolean => offset < 0 || isSpace(text.charCodeAt(offset));
  let floor = 0;
  for (const marker of markers) {
    // A comment belongs to the word after it; so does a marker that touches only that word.
    const { inline, offset } = marker;
    const forward = inline.kind === 'comment' || (isWhite(offset - 1) && offset < length && !isWhite(offset));
    marker.offset = Math.max(floor, forward ? offset : offset - 1);
    if (forward) while (isWhite(marker.offset) || UNDRAWN.test(text[marker.offset] ?? '')) marker.offset++;
    else while (marker.offset > floor && isWhite(marker.offset)) marker.offset--;
    floor = marker.offset;
  }
  const hasNotes = markers.some(({ inline }) => inline.kind === 'note');
  return {
    paragraph: {
      source,
      typeface,
      direction: source.direction ?? 'ltr',
      items: [],
      offsets: [],
      markers,
      hasNotes,
      spans,
      spanStarts,
    },
    text,
  };
}
