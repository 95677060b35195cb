import { extended } from '../base/collections.js';
import type { Inline, Span, SpanStyle } from './model.js';

/** A change to a range of a paragraph's plain text: new text, a new style, or both. */
export interface Edit {
  start: number;
  end: number;
  text?: string;
  style?: SpanStyle;
}

/** Applies edits, which are in order and do not overlap, across spans. Notes and anchors keep their places. */
export function rewrite<T extends Inline>(content: (T | Span)[], edits: readonly Edit[]): (T | Span)[] {
  if (edits.length === 0) return content;
  const result: (T | Span)[] = [];
  let offset = 0;
  let next = 0;
  for (const inline of content) {
    if (inline.kind !== 'text') {
      result.push(inline);
      continue;
    }
    const source = inline as Span;
    const [start, end] = [offset, offset + source.text.length];
    let previous: Span | undefined;
    const add = (text: string, style: SpanStyle | undefined): void => {
      if (text === '') return;
      if (!style && previous?.style === source.style) previous.text += text;
      else {
        const column = source.column && source.column + offset - start;
        previous = extended(source, { text, column, style: style ? extended(source.style, style) : source.style });
        result.push(previous);
      }
    };
    while (offset < end) {
      const edit = edits[next] as Edit | undefined;
      const inside = edit !== undefined && edit.start <= offset;
      const stop = Math.min(end, inside ? edit.end : (edit?.start ?? end));
      const original = source.text.slice(offset - start, stop - start);
      if (!inside) add(original, undefined);
      else if (edit.text === undefined) add(original, edit.style);
      else if (offset === edit.start) add(edit.text, edit.style);
      if (inside && stop === edit.end) next++;
      offset = stop;
    }
  }
  return result;
}
