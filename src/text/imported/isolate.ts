import type { Direction } from '../../base/places.js';
import { hasInk } from '../clean.js';
import { plainText, type Span } from '../model.js';
import { type Piece, RIGHT_TO_LEFT } from './paragraphs.js';

const OPENERS = { ltr: '\u2066', rtl: '\u2067' } as const;
const CLOSER = '\u2069';
const MARKS = { ltr: '\u200e', rtl: '\u200f' } as const;

/** Gives the words of these pieces a direction of their own. If it `overrides`, every letter and digit runs that way. */
export function isolate(pieces: readonly Piece[], direction: Direction, overrides: boolean): void {
  const lines: Span[][] = [[]];
  for (const piece of pieces) {
    if (piece.kind === 'text') lines[lines.length - 1].push(piece);
    else if (/break$|^wordless$/.test(piece.kind)) lines.push([]);
  }
  const isInked = ({ text }: Span): boolean => hasInk(text);
  for (const line of lines.filter((each) => each.some(isInked))) {
    const spans = line.slice(line.findIndex(isInked), line.findLastIndex(isInked) + 1);
    const [first, final] = [spans[0], spans[spans.length - 1]];
    const before = first.text.slice(0, first.text.search(/\S/));
    const after = final.text.slice(final.text.trimEnd().length);
    first.text = first.text.trimStart();
    final.text = final.text.trimEnd();
    if (overrides) force(spans, direction);
    first.text = before + OPENERS[direction] + first.text;
    final.text += CLOSER + after;
  }
}

/** Our texts hold no overrides. So a word that runs the other way is spelled backwards, and marks keep it from the next. */
function force(spans: readonly Span[], direction: Direction): void {
  const turn = (word: string): string =>
    RIGHT_TO_LEFT.test(word) === (direction === 'rtl')
      ? word
      : (word.match(/\P{M}\p{M}*/gu) ?? [word]).reverse().join('');
  let rest = plainText(spans).replace(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu, turn);
  for (const each of spans) {
    const own = rest.slice(0, each.text.length);
    rest = rest.slice(own.length);
    each.text = own.replace(/[^\p{L}\p{N}\p{M}]+/gu, `$&${MARKS[direction]}`);
  }
}
