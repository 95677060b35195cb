// A note's mark as Word prints it (ECMA-376 §17.11), which gives way to ours.
import type { Piece } from '../imported/paragraphs.js';

/** Stands for the automatic number in a note. XML cannot hold this character. */
export const NUMBER = '\0';

/** Takes the mark off the start of a note's first paragraph, with the brackets or the stop that were typed around it. */
export function dropMark(pieces: readonly Piece[], ownMark: string): void {
  const spans = pieces.filter((piece) => piece.kind === 'text');
  const text = spans.map((each) => each.text).join('');
  const [before] = /^[\s\u200e\u200f]*[([]?/.exec(text) as RegExpExecArray;
  const mark = [NUMBER, ownMark.trim()].find((each) => each && text.startsWith(each, before.length));
  if (!mark) return;
  const rest = text.slice(before.length + mark.length);
  // The author may have deleted the mark, and the first word may begin with the same letter.
  const isInWord = /^[\p{L}\p{N}]{2}/u.test(mark.slice(-1) + rest);
  if (isInWord && !spans.some((each) => each.style.raised && each.text.trim() === mark)) return;
  const after = (/[([]$/.test(before) ? /^[)\]]\.?\s*/ : /^(?:[.)\]](?!\.))?\s*/).exec(rest);
  if (!after) return;
  let left = before.length + mark.length + after[0].length;
  for (const each of spans) {
    if (left <= 0) break;
    [each.text, left] = [each.text.slice(left), left - each.text.length];
  }
}
