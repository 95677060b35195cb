import type { Direction } from '../../base/places.js';
import { hasInk } from '../clean.js';
import type { Span } from '../model.js';
import type { Piece } from './paragraphs.js';

const OPENERS = { ltr: '\u2066', rtl: '\u2067' } as const;
const CLOSER = '\u2069';

/** Gives the words of these pieces a direction of their own. */
export function isolate(pieces: readonly Piece[], direction: Direction): void {
  const lines: Span[][] = [[]];
  for (const piece of pieces) {
    if (piece.kind === 'text' && hasInk(piece.text)) lines[lines.length - 1].push(piece);
    else if (/break$|^wordless$/.test(piece.kind)) lines.push([]);
  }
  for (const spans of lines.filter((each) => each.length > 0)) {
    const [first, final] = [spans[0], spans[spans.length - 1]];
    first.text = first.text.replace(/^\s*/, `$&${OPENERS[direction]}`);
    const words = final.text.trimEnd();
    final.text = words + CLOSER + final.text.slice(words.length);
  }
}
