import { last } from '../../base/collections.js';
import type { SourcePosition } from '../../base/diagnostics.js';
import { type Block, isWordless } from '../block.js';
import { hasInk } from '../clean.js';
import { detectDirection } from '../hebrew.js';
import { type Inline, type Paragraph, plainText } from '../model.js';
import type { Side } from './attributes.js';
import type { Division, Divisions } from './divisions.js';

interface Draft {
  paragraph: Paragraph;
  division: Division;
  isBroken?: boolean;
}

/** It opens with a direction's isolate, which closes only at its end. */
const ISOLATED = /^\s*([\u2066\u2067])[^\u2066-\u2069]*\u2069?\s*$/;

/** Gathers the paragraphs of one leaf. */
export class ParagraphList {
  private readonly drafts: Draft[] = [];

  constructor(
    private readonly divisions: Divisions,
    private readonly where: () => SourcePosition,
  ) {
    this.begin();
  }

  begin(options: Partial<Paragraph> = {}): void {
    this.drafts.push({ paragraph: { content: [], ...this.where(), ...options }, division: this.divisions.current });
  }

  add(inline: Inline): void {
    last(this.drafts).paragraph.content.push(inline);
  }

  /** The line being read has. */
  get hasWords(): boolean {
    return hasInk(plainText(last(this.drafts).paragraph.content));
  }

  breakLine(): void {
    last(this.drafts).isBroken = true;
    this.begin({ continued: true });
  }

  addWordless(block: Block, side?: Side): void {
    this.begin({ block });
    if (side) last(this.drafts).division = { ...this.divisions.current, side };
    this.begin();
  }

  finish(): Paragraph[] {
    const paragraphs: Paragraph[] = [];
    this.drafts.forEach(({ paragraph, division, isBroken }, index) => {
      const text = plainText(paragraph.content);
      const isEmpty = !paragraph.block && !hasInk(text) && paragraph.content.every(({ kind }) => kind === 'text');
      // The break after a picture or a page break only ends that line.
      const endsLine = paragraph.pageBreak || (index > 0 && isWordless(this.drafts[index - 1].paragraph.block));
      if (isEmpty && ((isBroken && !endsLine) || /[\u00a0\u2002\u2003]/.test(text))) {
        paragraphs.push({ ...paragraph, content: [], block: { kind: 'blank' } });
      } else if (!isEmpty || paragraph.pageBreak || this.drafts.length === 1)
        paragraphs.push(placed(paragraph, division, text));
    });
    return paragraphs;
  }
}

function placed(
  paragraph: Paragraph,
  { side, direction, quoteDepth, headingLevel }: Division,
  text: string,
): Paragraph {
  const isolate = ISOLATED.exec(text)?.[1];
  const given = direction ?? (isolate === undefined ? undefined : isolate === '\u2067' ? 'rtl' : 'ltr');
  if (given) paragraph.direction = given;
  const block: Block = { ...paragraph.block };
  if (headingLevel && !block.kind) Object.assign(block, { kind: 'heading', level: headingLevel });
  if (quoteDepth) block.quoteDepth = quoteDepth;
  if (side === 'left' || side === 'right') {
    // Which end that is depends on the direction, so the direction is settled here.
    paragraph.direction ??= detectDirection(text) ?? 'ltr';
    block.align = (side === 'right') === (paragraph.direction === 'rtl') ? 'start' : 'end';
  } else if (side) block.align = side;
  if (Object.keys(block).length > 0) paragraph.block = block;
  return paragraph;
}
