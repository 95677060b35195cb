import { hasInk } from '../clean.js';
import type { SourceParagraph } from '../markdown.js';
import type { AnchorEnd, Paragraph } from '../model.js';
import { openerOf } from './ties.js';

/** The paragraphs that go where one anchor sends them. */
export interface Comment {
  opener: AnchorEnd;
  /** The text that it is printed in. */
  text: string;
  paragraphs: Paragraph[];
}

/** A text taken apart: what stays where it was written, and its comments. */
export interface Divided {
  body: Paragraph[];
  comments: Comment[];
}

/** It goes on with what is above it: after a line break, or indented. */
export function goesOn({ continued, indented }: SourceParagraph): boolean {
  return continued === true || indented === true;
}

export function hasWords({ content }: Paragraph): boolean {
  return content.some((inline) => inline.kind === 'text' && hasInk(inline.text));
}

/** Takes out the comments that `textFor` names a text for. As in Pandoc, each ends at the next unindented paragraph. */
export function takeNotes(
  paragraphs: readonly Paragraph[],
  textFor: (opener: AnchorEnd) => string | undefined,
): Divided {
  const divided: Divided = { body: [], comments: [] };
  let current = divided.body;
  for (const paragraph of paragraphs) {
    const opener = openerOf(paragraph);
    const text = opener && textFor(opener);
    if (opener && text !== undefined) divided.comments.push({ opener, text, paragraphs: (current = []) });
    else if (opener || !goesOn(paragraph)) current = divided.body;
    current.push(paragraph);
  }
  return divided;
}

/** A paragraph with no anchor of its own belongs to the comment before it, but a heading to the one after it. */
export function takeComments(
  paragraphs: readonly Paragraph[],
  text: string,
  isAnchored: (opener: AnchorEnd) => boolean,
): Divided {
  const divided: Divided = { body: [], comments: [] };
  let current = divided.body;
  for (const paragraph of paragraphs) {
    const opener = openerOf(paragraph);
    if (opener && isAnchored(opener)) {
      const above = current.findLastIndex(({ block }) => block?.kind !== 'heading') + 1;
      current = current === divided.body ? [] : current.splice(Math.max(1, above));
      divided.comments.push({ opener, text, paragraphs: current });
    }
    current.push(paragraph);
  }
  return divided;
}
