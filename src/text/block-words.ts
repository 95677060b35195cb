import type { TextSettings } from '../config/settings.js';
import { isWordless } from './block.js';
import { hasInk } from './clean.js';
import { markOf } from './marks.js';
import { type Inline, type Paragraph, plainText, span, type SpanStyle, withText } from './model.js';

const DIRECTION_MARKS = { ltr: '\u200e', rtl: '\u200f' } as const;
/** Half an em wide, and no line ends at it. */
const FIGURE_SPACE = '\u2007';

/** What a block does to the words of its paragraph: a heading's type, and an item's number. */
export function withBlockWords(paragraph: Paragraph, headings: TextSettings['headings']): Paragraph[] {
  const { block, content, direction = 'ltr' } = paragraph;
  if (!block) return [paragraph];
  const { marker: typed, listDepth, quoteDepth, ...rest } = block;
  const markEnd = typed === undefined ? 0 : endOfMark(content);
  if (markEnd > 0) {
    // A comment's mark comes before the number of its first item.
    const mark = { ...paragraph, content: content.slice(0, markEnd), block: { keepsWithNext: true } };
    const item = { ...paragraph, content: content.slice(markEnd), pageBreak: false, continued: true };
    return [mark, ...withBlockWords(item, headings)];
  }
  if (isWordless(block) && (typed !== undefined || hasInk(plainText(content)))) {
    // A number or a comment's mark before a picture takes a line of its own.
    const lead = { marker: typed, listDepth, quoteDepth, keepsWithNext: true };
    return [
      ...withBlockWords({ ...paragraph, block: lead }, headings),
      { ...paragraph, content: [], pageBreak: false, continued: true, block: { ...rest, listDepth, quoteDepth } },
    ];
  }
  if (isWordless(block)) return [{ ...paragraph, content: content.filter(({ kind }) => kind !== 'text') }];

  const { align: _align, scale: _scale, ...own } = headings;
  const look: SpanStyle =
    block.kind === 'heading' ? { bold: true, square: true, italic: (block.level ?? 1) > 3, ...own } : {};
  // The mark keeps a number from joining an item that opens in the other direction.
  const number = typed?.replace(/\s/g, '');
  const marker = number ? [span(number + DIRECTION_MARKS[direction] + FIGURE_SPACE, {}, paragraph)] : [];
  const words = [...marker, ...(number ? trimmed(content) : content)].map((inline) =>
    inline.kind === 'text' && block.kind === 'heading' && !inline.style.target
      ? { ...inline, style: { ...look, ...inline.style } }
      : inline,
  );
  return [{ ...paragraph, content: words, block: { ...block, marker: number || undefined } }];
}

function trimmed(content: readonly Inline[]): Inline[] {
  const first = content.findIndex((inline) => inline.kind === 'text' && inline.text.trim() !== '');
  return content.map((inline, at) =>
    inline.kind === 'text' && at <= first ? withText(inline, inline.text.trimStart()) : inline,
  );
}

/** The length of the printed mark that a comment opens with, or 0. */
function endOfMark(content: readonly Inline[]): number {
  const first = content.findIndex((inline) => inline.kind === 'text' && hasInk(inline.text));
  return first > 0 && content[first - 1].kind === 'comment' && markOf(content[first]) ? first + 1 : 0;
}
