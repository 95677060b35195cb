import { memo } from '../base/collections.js';
import type { Shelf } from '../base/memory.js';
import { HEBREW_MARK } from '../text/hebrew.js';
import type { Paragraph } from '../text/model.js';
import { flatten, type ItemizedParagraph } from './itemized.js';
import { Itemizer, type Reach, reachOf } from './itemizer.js';

export interface KeptParagraph {
  paragraph: ItemizedParagraph;
  isPointed: boolean;
  reach?: Reach;
}

/** Shares the items of equal paragraphs with earlier runs. One that could cause a warning is shaped every time. */
export class RecallingItemizer extends Itemizer {
  private readonly recalled: KeptParagraph[] = [];
  private readonly styleKeys: Map<object, string> = new Map();

  /** `shelf` is for this typeface alone. Nothing is put on it while `mayKeep` says no. */
  constructor(
    private readonly shelf: Shelf<KeptParagraph>,
    private readonly mayKeep: () => boolean,
    ...usual: ConstructorParameters<typeof Itemizer>
  ) {
    super(...usual);
  }

  override async itemize(source: Paragraph): Promise<ItemizedParagraph> {
    const key = this.keyOf(source);
    const kept = this.shelf.get(key);
    if (!kept) {
      const paragraph = await super.itemize(source);
      const { text } = flatten(source, this.typeface);
      if (this.mayKeep() && !this.faults.some((fault) => text.includes(fault)))
        this.shelf.set(key, { paragraph, isPointed: HEBREW_MARK.test(text) });
      return paragraph;
    }
    this.recalled.push(kept);
    this.isPointed ||= kept.isPointed;
    const { typeface, items, offsets } = kept.paragraph;
    if (kept.paragraph.source !== source)
      kept.paragraph = Object.assign(flatten(source, typeface).paragraph, { items, offsets });
    return kept.paragraph;
  }

  override get reach(): Reach {
    let { above, below } = super.reach;
    for (const kept of this.recalled) {
      kept.reach ??= reachOf(kept.paragraph.items, kept.paragraph.typeface);
      [above, below] = [Math.max(above, kept.reach.above), Math.max(below, kept.reach.below)];
    }
    return { above, below };
  }

  private keyOf({ content, direction }: Paragraph): string {
    let key = `${direction}`;
    for (const inline of content) {
      if (inline.kind !== 'text') continue;
      const { style, text } = inline;
      key += `${memo(this.styleKeys, style, () => JSON.stringify(style))}${text.length} ${text}`;
    }
    return key;
  }
}
