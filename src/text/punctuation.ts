import type { Direction } from '../base/places.js';
import { type Inline, plainText, type Span } from './model.js';
import { type Edit, rewrite } from './rewrite.js';

const HEBREW = /[\u0591-\u05f4]/;
const OPENS_AFTER = /[\s([{«‹“‘„\u2013\u2014/\u200e\u200f\u2066-\u2068-]/;
const ELISION = /^(?:\d0s\b|\d\d\b(?!')|(?:tis|twas|em|til|n)\b)/i;
const LETTER = /[\p{L}\p{N}]/u;

/** Curly quotes and dashes. In Hebrew a straight mark is a geresh or gershayim, and stays as typed. */
export function smartenPunctuation<T extends Inline>(content: (T | Span)[], direction: Direction): (T | Span)[] {
  const text = plainText(content);
  const candidates = direction === 'rtl' ? /-{2,}|(?<=[a-z])'(?=[a-z])/gi : /-{2,}|["']/g;
  const isLiteral = literalTest(content);
  const open = { '"': false, "'": false };
  const edits: Edit[] = [];
  let openedAt = -2;

  for (const { 0: mark, index } of text.matchAll(candidates)) {
    if (isLiteral(index)) continue;
    const edit = (replacement: string): number =>
      edits.push({ start: index, end: index + mark.length, text: replacement });
    if (mark !== '"' && mark !== "'") {
      if (mark.length <= 3) edit(mark.length === 2 ? '–' : '—');
      continue;
    }
    const [before, after] = [text[index - 1] ?? ' ', text[index + 1] ?? ' '];
    const doubledGeresh = mark === "'" && before === "'" && HEBREW.test(text[index - 2] ?? '');
    if (doubledGeresh || (HEBREW.test(before) && (HEBREW.test(after) || (mark === "'" && !open[mark])))) continue;

    const mayOpen = (OPENS_AFTER.test(before) || openedAt === index - 1) && !/\s/.test(after);
    const opens = mayOpen && !(mark === "'" && ELISION.test(text.slice(index + 1, index + 6)));
    if (opens) openedAt = index;
    if (opens || !LETTER.test(after)) open[mark] = opens;
    edit(mark === '"' ? (opens ? '“' : '”') : opens ? '‘' : '’');
  }
  return rewrite(content, edits);
}

/** Tells whether an offset lies in a literal span. Offsets must be asked in rising order. */
function literalTest(content: readonly Inline[]): (offset: number) => boolean {
  const spans = content.filter((inline) => inline.kind === 'text');
  let index = -1;
  let end = 0;
  return (offset) => {
    while (end <= offset) end += spans[++index].text.length;
    return spans[index].literal === true;
  };
}
