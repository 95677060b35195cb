import { LIMITS } from '../../base/limits.js';
import type { Direction } from '../../base/places.js';
import type { SpanStyle } from '../model.js';
import { type Attributes, directionIn, type Side, sideIn, styleOf } from './attributes.js';

/** What the block tags and fenced divs around a paragraph say of it. */
export interface Division {
  side?: Side;
  direction?: Direction;
  style?: SpanStyle;
  quoteDepth?: number;
  headingLevel?: number;
}

export const BLOCK_TAGS = 'center|div|p|blockquote|figure|figcaption|h[1-6]';

/** The ones that are open. Unlike styles, they reach over paragraphs. */
export class Divisions {
  private open: { name: string; division: Division }[] = [];
  private readonly closedSomewhere: ReadonlySet<string>;

  constructor(source: string) {
    const closers = source.matchAll(new RegExp(`</(${BLOCK_TAGS})>`, 'gi'));
    this.closedSomewhere = new Set([':::', ...Array.from(closers, ([, name]) => name.toLowerCase())]);
  }

  get current(): Division {
    return this.open.at(-1)?.division ?? {};
  }

  push(name: string, attributes: Attributes): void {
    // As in HTML, a paragraph ends the one before it.
    if (name === 'p') this.pop(name);
    const outer = this.current;
    const division = {
      side: sideIn(attributes) ?? (name === 'center' || name === 'figcaption' ? 'center' : outer.side),
      direction: directionIn(attributes) ?? outer.direction,
      style: { ...outer.style, ...styleOf(attributes) },
      quoteDepth: (outer.quoteDepth ?? 0) + (name === 'blockquote' ? 1 : 0),
      headingLevel: Number(name[1]) || outer.headingLevel,
    };
    if (this.open.push({ name, division }) > LIMITS.nesting) this.open.shift();
  }

  /** False if none such was open. */
  pop(name: string): boolean {
    const index = this.open.findLastIndex((each) => each.name === name);
    if (index >= 0) this.open.length = index;
    return index >= 0;
  }

  /** A tag that the file never closes ends with its paragraph. */
  endParagraph(): void {
    const index = this.open.findIndex(({ name }) => !this.closedSomewhere.has(name));
    if (index >= 0) this.open.length = index;
  }
}
