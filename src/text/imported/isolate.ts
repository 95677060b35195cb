import type { Direction } from '../../base/places.js';
import { hasInk } from '../clean.js';
import type { Span } from '../model.js';
import { type Piece, RIGHT_TO_LEFT } from './paragraphs.js';

const OPENERS = { ltr: '\u2066', rtl: '\u2067' } as const;
const CLOSER = '\u2069';
const MARKS = { ltr: '\u200e', rtl: '\u200f' } as const;

/** Gives the words of these pieces a direction of their own. If it `overrides`, every letter and digit runs that way. */
export function isolate(pieces: readonly Piece[], direction: Direction, overrides: boolean): void {
  const lines: Span[][] = [[]];
  for (const piece of pieces) {
    if (piece.kind === 'text' && hasInk(piece.text)) lines[lines.length - 1].push(piece);
    else if (/break$|^wordless$/.test(piece.kind)) lines.push([]);
  }
  for (const spans of lines.filter((each) => each.length > 0)) {
    if (overrides) for (const each of spans) each.text = forced(each.text, direction);
    const [first, final] = [spans[0], spans[spans.length - 1]];
    first.text = first.text.replace(/^\s*/, `$&${OPENERS[direction]}`);
    const words = final.text.trimEnd();
    final.text = words + CLOSER + final.text.slice(words.length);
  }
}

/** Our texts hold no overrides. But a letter that a mark cuts off from its fellows has no order of its own. */
function forced(text: string, direction: Direction): string {
  return text.replace(/[\p{L}\p{N}]\p{M}*(?![\p{M}\u200e\u200f])/gu, (letter) =>
    RIGHT_TO_LEFT.test(letter) === (direction === 'rtl') ? letter : letter + MARKS[direction],
  );
}
