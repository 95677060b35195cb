import { mapValues } from '../base/collections.js';
import { fail, quote } from '../base/diagnostics.js';
import { isUsual, USUAL_TEXTS } from '../base/places.js';
import { nearest } from '../base/suggest.js';
import type { HeadedText } from '../config/headings.js';
import { hasInk } from './clean.js';
import { type SourceBlock, toParagraphs } from './markdown.js';
import { opensComment, type Paragraph, plainText, type TextsByName } from './model.js';
import { isPlain, type PartHeading, readPartHeading } from './part-heading.js';

export interface Parts {
  texts: TextsByName;
  /** A line that stood above the three parts. */
  title?: { text: string; line: number };
}

const HEAD_THE_PARTS =
  'Head the parts with the lines "# Left", "# Center" and "# Right", or a single text with "# Center".';
export const LONGEST_TITLE = 200;

/** Divides one file into its texts: by its headings, or as three paragraphs, or else all of it is the center. */
export function splitParts(allBlocks: readonly SourceBlock[], file: string): Parts {
  const headings = headingsOf(allBlocks);
  const firstHeading = allBlocks.findIndex((block) => headings.has(block));
  if (firstHeading < 0) return withoutPartHeadings(allBlocks, file);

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
    if (name && block.footnotes)
      fail('stray-text', "A part's heading cannot have a note.", 'Move it into the text.', { file, line: block.line });
    if (name) parts.set(name, (current = []));
    else current.push(block);
  }
  const absent = USUAL_TEXTS.filter((name) => ![...headings.values()].some(({ place }) => place === name));
  const deepest = Math.max(...Array.from(headings.keys(), levelOf));
  for (const block of allBlocks.slice(firstHeading)) {
    if (!block.isHeading || headings.has(block) || levelOf(block) > deepest) continue;
    const [meant] = nearest(textOf(block), absent, 1);
    if (!meant) continue;
    const message = `The heading ${quote(textOf(block))} names no part.`;
    fail('not-three-parts', message, `Did you mean "${meant}"?`, { file, line: block.line });
  }
  // A picture above the parts, such as an emblem, opens the center.
  const pictures = allBlocks.slice(0, firstHeading).flatMap(picturesOf);
  const texts = new Map(mapValues(parts, (blocks) => toParagraphs(withoutDividers(blocks))));
  const [main] = [...headings.values()].filter(({ place }) => place === 'center').map(({ name }) => name);
  if (pictures.length > 0) texts.set(main ?? 'center', [...pictures, ...(texts.get(main) ?? [])]);
  return { texts, title: titleOf(above[0]) };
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
  dropSubheadings(headings);
  // "## Foot" in a text that has no other part is one of its own headings.
  const opensFile = printed.slice(0, 2).some((block) => headings.has(block));
  if (!opensFile && ![...headings.values()].some(({ place }) => isUsual(place))) headings.clear();
  return headings;
}

/** One that is deeper than the parts' headings is no part, unless it gives a text that would be missing. */
function dropSubheadings(headings: Map<SourceBlock, PartHeading>): void {
  const usual = [...headings].filter(([, { place }]) => isUsual(place));
  const top = usual.reduce((least, [block]) => Math.min(least, levelOf(block)), Infinity);
  const taken = new Set(usual.filter(([block]) => levelOf(block) === top).map(([, { place }]) => place));
  let deepest = top;
  for (const [block, { place }] of usual) {
    if (!taken.has(place)) deepest = Math.max(deepest, levelOf(block));
    else if (levelOf(block) > top) headings.delete(block);
    taken.add(place);
  }
  for (const [block, { place, label }] of headings)
    if (!isUsual(place) && !label && levelOf(block) > deepest) headings.delete(block);
}

function levelOf(block: SourceBlock): number {
  return block.paragraphs[0]?.block?.level ?? /^#+/.exec(textOf(block))?.[0].length ?? 1;
}

function picturesOf({ paragraphs }: SourceBlock): Paragraph[] {
  return paragraphs.filter(({ block }) => block?.picture);
}

/** A rule or a blank line at either end of a part only divided it from the next on the screen. */
function withoutDividers(blocks: readonly SourceBlock[]): SourceBlock[] {
  const divides =
    (kinds: readonly unknown[]) =>
    (each: SourceBlock): boolean =>
      each.paragraphs.length > 0 &&
      each.paragraphs.every(({ block, pageBreak }) => kinds.includes(block?.kind) && !pageBreak);
  const [isRule, isSpace] = [divides(['rule']), divides(['rule', 'blank'])];
  return blocks.slice(
    Math.max(
      0,
      blocks.findIndex((each) => !isRule(each)),
    ),
    blocks.findLastIndex((each) => !isSpace(each)) + 1,
  );
}

function withoutPartHeadings(blocks: readonly SourceBlock[], file: string): Parts {
  const printed = blocks.filter(
    (block) => isPrinted(block) || picturesOf(block).some((each) => each.block?.picture?.alt),
  );
  const hasTitle = printed[0]?.isHeading && canBeTitle(printed[0]) && picturesOf(printed[0]).length === 0;
  const body = hasTitle ? printed.slice(1) : printed;
  if (body.length === 3 && !body.some(({ isHeading }) => isHeading)) {
    const starts = [0, blocks.indexOf(body[1]), blocks.indexOf(body[2])];
    const own = (index: number): SourceBlock[] =>
      blocks.slice(starts[index], starts[index + 1]).filter((block) => !hasTitle || block !== printed[0]);
    const texts = new Map(USUAL_TEXTS.map((name, index) => [name, toParagraphs(withoutDividers(own(index)))]));
    return { texts, title: hasTitle ? titleOf(printed[0]) : undefined };
  }

  // Plain paragraphs that miss three by one are more likely a slip than a document.
  const isPlainText = (each: SourceBlock): boolean =>
    (hasTitle && each === printed[0]) ||
    (!each.footnotes && each.paragraphs.every((paragraph) => !paragraph.block && !opensComment(paragraph)));
  if ([0, 2, 4].includes(body.length) && blocks.every(isPlainText)) {
    const message = `This file has ${body.length} paragraphs, not three: left, center and right.`;
    const title = body.length === 4 && !hasTitle ? 'If the first is a title, put "# " before it. ' : '';
    fail('not-three-parts', message, title + HEAD_THE_PARTS, { file, line: body.at(-1)?.line ?? 1 });
  }
  // A first heading with a fellow of its rank opens a section, not the whole.
  const isTitle = hasTitle && levelOf(printed[0]) === 1 && !body.some((each) => each.isHeading && levelOf(each) === 1);
  const center = toParagraphs(isTitle ? blocks.filter((block) => block !== printed[0]) : blocks);
  return { texts: new Map([['center', center]]), title: isTitle ? titleOf(printed[0]) : undefined };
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
  const text = textOf(block).replace(/^[\u200b-\u200f\u2066-\u2068]+|[\u200b-\u200f]+$/g, '');
  if (!block.isHeading && !/^#+[^#\s]/.test(text)) return undefined;
  const heading = readPartHeading(text.replace(/^#+/, ''));
  return heading?.label && !canBeTitle(block) ? undefined : heading;
}
