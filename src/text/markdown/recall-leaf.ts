import type { Diagnostic } from '../../base/diagnostics.js';
import type { Memory } from '../../base/memory.js';
import type { Inline, Paragraph, Span } from '../model.js';
import { BLOCK_TAGS } from './divisions.js';
import type { InlineContext } from './inline.js';
import { readLeaf } from './leaves.js';
import type { Leaf } from './scan.js';

/** These change how later leaves are read. */
const BLOCK_TAG = new RegExp(`</?(?:${BLOCK_TAGS})\\b`, 'i');

/** As `readLeaf`, for the leaves of one file, but one that an earlier run has read is only moved to its present line. */
export function recallingReader(memory: Memory, { file, keepsLines, definitions }: InlineContext): typeof readLeaf {
  const shelf = memory.shelf<Paragraph[]>(`leaves ${JSON.stringify([file, keepsLines, definitions])}`);
  return (leaf, marker, context) => {
    const key = keyOf(leaf, marker, context);
    const [{ line }] = leaf.lines;
    const kept = shelf.get(key);
    if (kept) return moved(kept, line);

    const notes = context.footnotes?.length;
    let isAlone = leaf.kind === 'paragraph' && !BLOCK_TAG.test(key);
    const warn = (warning: Diagnostic): void => {
      isAlone = false;
      context.warn(warning);
    };
    const paragraphs = readLeaf(leaf, marker, { ...context, warn });
    if (isAlone && context.footnotes?.length === notes) shelf.set(key, moved(paragraphs, -line));
    return paragraphs;
  };
}

function keyOf({ kind, lines, listDepth, quoteDepth }: Leaf, marker: unknown, { divisions }: InlineContext): string {
  let key = `${kind} ${listDepth} ${quoteDepth} ${marker} ${JSON.stringify(divisions.current)}`;
  for (const { text, line, offset } of lines) key += `\n${line - lines[0].line} ${offset} ${text}`;
  return key;
}

/** Copies, since later steps change paragraphs in place. */
function moved(paragraphs: readonly Paragraph[], lines: number): Paragraph[] {
  const move = <T extends { line?: number }>(each: T): T =>
    each.line === undefined ? { ...each } : { ...each, line: each.line + lines };
  const moveInline = (inline: Inline): Inline =>
    inline.kind === 'note' ? { ...move(inline), content: inline.content.map(move<Span>) } : move(inline);
  return paragraphs.map((paragraph) => {
    const copy = move(paragraph);
    copy.content = paragraph.content.map(moveInline);
    if (paragraph.block) copy.block = { ...paragraph.block };
    return copy;
  });
}
