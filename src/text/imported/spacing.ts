// What tells one paragraph from the next: the config, or else the file, or else an indent.
import type { TextSettings } from '../../config/settings.js';
import { type Block, isSetApart } from '../block.js';
import { hasInk } from '../clean.js';
import { type Paragraph, plainText } from '../model.js';
import { LONGEST_VERSE } from './paragraphs.js';

const SPACES = ['spaceBefore', 'spaceAfter', 'firstLineIndent'] as const;
type Space = (typeof SPACES)[number];
/** In ems. */
const INDENT = 1;
/** More bold lines than this in a row head nothing. */
const MOST_LABELS = 3;

export function toldApart(given: readonly Paragraph[], settings: TextSettings): Paragraph[] {
  const paragraphs = withLabelsKept(given);
  const usual = new Map(SPACES.map((key) => [key, usualOf(paragraphs, key)]));
  const without = (paragraph: Paragraph, keys: readonly Space[]): Paragraph =>
    keys.reduce(
      (each, key) => (each.block?.[key] === usual.get(key) ? changed(each, { [key]: undefined }) : each),
      paragraph,
    );
  if (settings.marksParagraphs || settings.linesAsGiven) return paragraphs.map((each) => without(each, SPACES));
  // A blank line is space enough in a column.
  const isBlankAt = (at: number): boolean => paragraphs[at]?.block?.kind === 'blank';
  return withIndents(
    paragraphs.map((each, at) =>
      without(each, [
        ...(isBlankAt(at) || isBlankAt(at - 1) ? SPACES.slice(0, 1) : []),
        ...(isBlankAt(at) || isBlankAt(at + 1) ? SPACES.slice(1, 2) : []),
      ]),
    ),
  );
}

/** The value that most paragraphs of running text have, or the least of several. */
function usualOf(paragraphs: readonly Paragraph[], key: Space): number {
  const counts = new Map<number, number>();
  paragraphs.forEach(({ block, continued }, at) => {
    const isAtEdge = !(key === 'spaceAfter' ? paragraphs[at + 1]?.continued : continued);
    const value = block?.[key] ?? 0;
    if (isAtEdge && !isSetApart(block) && !block?.align) counts.set(value, (counts.get(value) ?? 0) + 1);
  });
  return [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || a - b).at(0)?.[0] ?? 0;
}

/** Where paragraphs follow each other with nothing between, and are not all short lines, the later ones are indented. */
function withIndents(paragraphs: readonly Paragraph[]): Paragraph[] {
  const isPlain = ({ block }: Paragraph): boolean =>
    !isSetApart(block) && !block?.align && !block?.indent && !block?.keepsWithNext;
  const stretches: Paragraph[][] = [];
  paragraphs.forEach((each, at) => {
    const above = paragraphs[at - 1] as Paragraph | undefined;
    const isMarked = above?.block?.spaceAfter || each.block?.spaceBefore || each.block?.firstLineIndent;
    if (above && isPlain(above) && isPlain(each) && !isMarked && !each.pageBreak) stretches.at(-1)?.push(each);
    else stretches.push([each]);
  });
  return stretches.flatMap((stretch) =>
    // Beside a hanging indent, a line at the margin already opens a paragraph.
    stretch.every(isShort) || (stretch[0].block?.firstLineIndent ?? 0) < 0
      ? stretch
      : stretch.map((each, at) => (at > 0 && !each.continued ? changed(each, { firstLineIndent: INDENT }) : each)),
  );
}

/** Many authors make a heading by setting a short paragraph in bold. It stays with what follows, as ours do. */
function withLabelsKept(paragraphs: readonly Paragraph[]): Paragraph[] {
  const isLabel = (each: Paragraph): boolean =>
    !each.block?.kind &&
    !each.continued &&
    isShort(each) &&
    each.content.every((inline) => inline.kind !== 'text' || inline.style.bold || !hasInk(inline.text));
  const result = [...paragraphs];
  let labels: number[] = [];
  paragraphs.forEach((each, at) => {
    if (each.pageBreak) labels = [];
    if (isLabel(each)) labels.push(at);
    else if (each.block?.kind !== 'blank') {
      for (let held = labels[0]; labels.length <= MOST_LABELS && held < at; held++)
        result[held] = changed(paragraphs[held], { keepsWithNext: true });
      labels = [];
    }
  });
  return result;
}

function isShort({ content }: Paragraph): boolean {
  return plainText(content).length <= LONGEST_VERSE;
}

export function changed({ block, ...paragraph }: Paragraph, change: Block): Paragraph {
  const set = Object.entries({ ...block, ...change }).filter(([, value]) => value !== undefined);
  return set.length > 0 ? { ...paragraph, block: Object.fromEntries(set) } : paragraph;
}
