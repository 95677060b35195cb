import type { SourcePosition } from '../../base/diagnostics.js';
import type { AnchorEnd, Inline, Paragraph } from '../model.js';

export interface FoundTie {
  tie: AnchorEnd;
  place: SourcePosition;
}

export function tiesOf(paragraphs: readonly Paragraph[], kind: AnchorEnd['kind']): FoundTie[] {
  const found: FoundTie[] = [];
  for (const { content, file } of paragraphs) {
    for (const inline of content) {
      if (inline.kind === kind) found.push({ tie: inline, place: { file, line: inline.line, column: inline.column } });
    }
  }
  return found;
}

/** The `[^id]:` that a paragraph begins with. */
export function openerOf({ content: [first] }: Paragraph): AnchorEnd | undefined {
  return first?.kind === 'comment' ? first : undefined;
}

export function openedBy(paragraph: Paragraph, comment: AnchorEnd): Paragraph {
  return { ...paragraph, content: [comment, ...paragraph.content] };
}

export function mapTies(paragraph: Paragraph, change: (tie: AnchorEnd) => Inline | Inline[]): Paragraph {
  const isTie = (inline: Inline): inline is AnchorEnd => inline.kind === 'anchor' || inline.kind === 'comment';
  if (!paragraph.content.some(isTie)) return paragraph;
  return { ...paragraph, content: paragraph.content.flatMap((inline) => (isTie(inline) ? change(inline) : inline)) };
}

/** No typed id has a space, so this one is free. */
export function madeId(text: string, which: string | number): string {
  return `${text} ${which}`;
}

/** A place in a text: a paragraph, and an offset in its plain text. */
export interface Spot {
  paragraph: number;
  offset: number;
}

/** Puts ties, which are in order, at their spots. One between two spans goes after the markers that are there. */
export function insertTies(
  paragraphs: readonly Paragraph[],
  ties: readonly (Spot & { tie: AnchorEnd })[],
): Paragraph[] {
  let next = 0;
  return paragraphs.map((paragraph, index) => {
    if (ties[next]?.paragraph !== index) return paragraph;
    const content: Inline[] = [];
    let start = 0;
    for (const inline of paragraph.content) {
      if (inline.kind !== 'text') {
        content.push(inline);
        continue;
      }
      let done = 0;
      const addUpTo = (end: number): void => {
        const column = inline.column && inline.column + done;
        if (end > done) content.push({ ...inline, text: inline.text.slice(done, end), column });
        done = end;
      };
      for (; ties[next]?.paragraph === index && ties[next].offset < start + inline.text.length; next++) {
        addUpTo(ties[next].offset - start);
        content.push(ties[next].tie);
      }
      addUpTo(inline.text.length);
      start += inline.text.length;
    }
    for (; ties[next]?.paragraph === index; next++) content.push(ties[next].tie);
    return { ...paragraph, content };
  });
}
