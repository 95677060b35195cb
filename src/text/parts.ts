import { mapValues } from '../base/collections.js';
import { fail, quote, type Warn } from '../base/diagnostics.js';
import { USUAL_TEXTS } from '../base/places.js';
import { nearest } from '../base/suggest.js';
import type { HeadedText } from '../config/headings.js';
import { hasInk } from './clean.js';
import { type SourceBlock, toParagraphs } from './markdown.js';
import { plainText, type TextsByName } from './model.js';
import { isPlain, type PartHeading, readPartHeading } from './part-heading.js';

export interface Parts {
  texts: TextsByName;
  /** A line that stood above the three parts. */
  title?: { text: string; line: number };
}

const HEAD_THE_PARTS = 'Head the parts with the lines "# Left", "# Center" and "# Right".';
const LONGEST_TITLE = 200;

/** Divides one file into its texts: by its headings, or else as exactly three paragraphs. */
export function splitParts(allBlocks: readonly SourceBlock[], file: string, warn: Warn): Parts {
  const headings = headingsOf(allBlocks);
  const firstHeading = allBlocks.findIndex((block) => headings.has(block));
  if (firstHeading < 0) return threeParagraphs(allBlocks.filter(isPrinted), file, warn);

  const above = allBlocks.slice(0, firstHeading).filter(isPrinted);
  const stray = above.find((block, index) => index > 0 || !canBeTitle(block));
  if (stray) {
    const message = `${quote(textOf(stray))} stands above the first part, and so belongs to none.`;
    fail('stray-text', message, 'Keep only a title there, and move the rest under a part.', { file, line: stray.line });
  }

  const parts = new Map<string, SourceBlock[]>();
  let current: SourceBlock[] = [];
  for (const block of allBlocks.slice(firstHeading)) {
    const name = headings.get(block)?.name;
    if (name && parts.has(name)) {
      fail('doubled-part', `There is a second "${name}" part.`, 'Keep one heading for each part.', {
        file,
        line: block.line,
      });
    }
    if (name) parts.set(name, (current = []));
    else current.push(block);
  }
  const absent = USUAL_TEXTS.filter((name) => ![...headings.values()].some(({ place }) => place === name));
  for (const block of allBlocks.slice(firstHeading).filter((each) => each.isHeading && !headings.has(each))) {
    const [meant] = nearest(textOf(block), absent, 1);
    if (!meant) continue;
    const message = `The heading ${quote(textOf(block))} names no part.`;
    fail('not-three-parts', message, `Did you mean "${meant}"?`, { file, line: block.line });
  }
  return { texts: mapValues(parts, (blocks) => toParagraphs(blocks, warn)), title: titleOf(above[0]) };
}

/** The texts that a file holds, in its order. */
export function textsHeaded(blocks: readonly SourceBlock[], file: string): HeadedText[] {
  const headings = headingsOf(blocks);
  if (headings.size === 0) return USUAL_TEXTS.map((name) => ({ name, place: name, origin: { file } }));
  return Array.from(headings, ([{ line }, heading]) => ({ ...heading, origin: { file, line } }));
}

function headingsOf(blocks: readonly SourceBlock[]): Map<SourceBlock, PartHeading> {
  const headings = new Map<SourceBlock, PartHeading>();
  for (const block of blocks) {
    const heading = partHeading(block);
    if (heading) headings.set(block, heading);
  }
  const printed = blocks.filter(isPrinted);
  const [first, second] = printed.slice(0, 2).map((block) => headings.get(block));
  // "# Right: a study" is a title if it stands right above a plain part, or above just three paragraphs.
  const isTitle = second ? isPlain(second) : headings.size === 1 && printed.length === 4;
  if (first && !isPlain(first) && isTitle) headings.delete(printed[0]);
  return headings;
}

function threeParagraphs(blocks: readonly SourceBlock[], file: string, warn: Warn): Parts {
  const hasTitle = blocks[0]?.isHeading && canBeTitle(blocks[0]);
  const body = hasTitle ? blocks.slice(1) : blocks;
  if (body.length !== 3) {
    const message = `This file has ${body.length} paragraph${body.length === 1 ? '' : 's'}, not three: left, center and right.`;
    const hint =
      body.length === 4 && !hasTitle
        ? `If the first is a title, put "# " before it. ${HEAD_THE_PARTS}`
        : HEAD_THE_PARTS;
    fail('not-three-parts', message, hint, { file, line: (body[3] ?? body.at(-1))?.line ?? 1 });
  }
  const texts = new Map(USUAL_TEXTS.map((name, index) => [name, toParagraphs([body[index]], warn)]));
  return { texts, title: hasTitle ? titleOf(blocks[0]) : undefined };
}

function textOf(block: SourceBlock): string {
  return block.paragraphs
    .map(({ content }) => plainText(content))
    .join(' ')
    .trim();
}

function hasMarkers(block: SourceBlock): boolean {
  return block.paragraphs.some(({ content }) => content.some((inline) => inline.kind !== 'text'));
}

function isPrinted(block: SourceBlock): boolean {
  return hasInk(textOf(block)) || hasMarkers(block);
}

function canBeTitle(block: SourceBlock): boolean {
  return textOf(block).length <= LONGEST_TITLE && !hasMarkers(block);
}

function titleOf(block: SourceBlock | undefined): Parts['title'] {
  return block && { text: textOf(block), line: block.line };
}

function partHeading(block: SourceBlock): PartHeading | undefined {
  // `#Left`, with no space, is no heading to Markdown but plainly meant as one.
  const text = textOf(block).replace(/^[\u200b-\u200f]+|[\u200b-\u200f]+$/g, '');
  if (!block.isHeading && !/^#+[^#\s]/.test(text)) return undefined;
  const heading = readPartHeading(text.replace(/^#+/, ''));
  return heading?.label && !canBeTitle(block) ? undefined : heading;
}
