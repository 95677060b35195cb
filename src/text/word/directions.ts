import { type Piece, RIGHT_TO_LEFT } from '../imported/paragraphs.js';
import type { Span } from '../model.js';

const MARK = '\u200f';

/** The punctuation of a right-to-left run goes with it (ECMA-376 §17.3.2.30), also among left-to-right words. */
export function bindPunctuation(pieces: readonly Piece[], rightToLeft: ReadonlySet<Piece>): void {
  const stretches: Span[][] = [[]];
  let isMixed = false;
  for (const piece of pieces) {
    if (piece.kind !== 'text' || piece.text.trim() === '') continue;
    if (rightToLeft.has(piece)) stretches[stretches.length - 1].push(piece);
    else stretches.push([]);
    isMixed ||= /[a-z]/i.test(piece.text);
  }
  for (const spans of isMixed ? stretches : []) {
    if (!spans.some(({ text }) => RIGHT_TO_LEFT.test(text))) continue;
    const [first, final] = [spans[0], spans[spans.length - 1]];
    first.text = first.text.replace(/^\s*(?=\p{P})/u, `$&${MARK}`);
    const words = final.text.trimEnd();
    if (/\p{P}$/u.test(words)) final.text = words + MARK + final.text.slice(words.length);
  }
}
