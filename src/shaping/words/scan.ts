import { last } from '../../base/collections.js';
import { NO_BREAK } from '../../base/penalties.js';
import { FORCED_BREAK } from '../../text/model.js';
import { type ItemizedParagraph, spanAt } from '../itemized.js';
import { type Box, type Glue, isJoint, type Item } from '../items.js';
import { JOINT, undivided } from './joints.js';
import type { KnownWord, Lexicon, StyleWords, WordCache } from './lexicon.js';
import { isSpace, lookOfSpace, makeGlue, makeJoint, UNDRAWN } from './spaces.js';
import type { WordInput } from './word.js';
import { EMPTY_HASH, hashStep } from './word-table.js';

const PLAIN_SPACES: readonly Glue[] = [0, 1].map((level) => makeGlue(' ', false, level, undefined));

/** A walk through one paragraph, word by word. It stops only at a word for which a font may have to be loaded. */
export class Scan {
  /** The word in hand. */
  start: number = 0;
  private end: number = 0;
  private hash: number = 0;
  private spanIndex: number = 0;
  /** Undefined if the word changes style or level. */
  private cache: WordCache | undefined;
  private previous: KnownWord | undefined;
  private previousEnd: number = 0;
  private readonly base: number;
  private readonly styles: readonly StyleWords[];

  constructor(
    private readonly paragraph: ItemizedParagraph,
    private readonly text: string,
    private readonly levels: Uint8Array | undefined,
    private readonly joints: Uint8Array | undefined,
    private readonly lexicon: Lexicon,
  ) {
    this.base = paragraph.direction === 'rtl' ? 1 : 0;
    this.styles = paragraph.spans.map(({ style }) => lexicon.wordsFor(style));
  }

  /** True at the paragraph's end. */
  addPlainWords(): boolean {
    while (this.nextWord()) {
      const word = this.cache?.find(this.text, this.start, this.end, this.hash);
      if (!word) return false;
      this.add(word);
    }
    return true;
  }

  buildWord(): Promise<KnownWord> {
    const { paragraph, start, levels, base } = this;
    const input: WordInput = {
      text: this.text.slice(start, this.end),
      styleAt: (offset) => this.styles[spanAt(paragraph, start + offset)].style,
      levelAt: (offset) => levels?.[start + offset] ?? base,
      inRtlParagraph: base === 1,
    };
    return this.lexicon.build(input, this.cache, this.hash);
  }

  add(word: KnownWord): void {
    if (word.items.length === 0) return;
    const { items, offsets } = this.paragraph;
    const glue = this.glueBefore(word);
    if (glue) {
      items.push(glue);
      offsets.push(this.previousEnd);
    }
    const touchesJoint = this.joints && (this.joints[this.end] || (glue && isJoint(glue)));
    const added = touchesJoint ? undivided(word, this.paragraph.typeface) : word;
    for (let index = 0; index < added.items.length; index++) {
      if (this.levels && index > 0) this.keepApart(added.items[index], this.start + added.offsets[index]);
      items.push(added.items[index]);
      offsets.push(this.start + added.offsets[index]);
    }
    this.previous = word;
    this.previousEnd = this.end;
  }

  /** Direction marks and isolates make no item, but their level still decides the order of their neighbors. */
  private keepApart(item: Item, offset: number): void {
    const { items, offsets } = this.paragraph;
    const before = last(items);
    if (item.kind !== 'box' || before.kind !== 'box') return;
    const around = Math.min(before.look.level, item.look.level);
    let level = around;
    for (let at = offset - 1; UNDRAWN.test(this.text[at]); at--) level = Math.min(level, this.levels?.[at] ?? level);
    if (level === around) return;
    items.push({ kind: 'penalty', cost: NO_BREAK, level });
    offsets.push(offset);
  }

  private nextWord(): boolean {
    const { text, levels, joints, styles, base } = this;
    const { spanStarts } = this.paragraph;
    let start = this.end;
    while (start < text.length && isSpace(text.charCodeAt(start))) start++;
    if (start >= text.length) return false;
    let end = start;
    let hash = EMPTY_HASH;
    do hash = hashStep(hash, text.charCodeAt(end++));
    while (end < text.length && !isSpace(text.charCodeAt(end)) && !joints?.[end]);
    let index = this.spanIndex;
    while (index + 1 < spanStarts.length && spanStarts[index + 1] <= start) index++;
    const level = levels ? levels[start] : base;
    let isUniform = true;
    for (let at = start + 1; levels && at < end; at++) isUniform &&= levels[at] === level;
    for (let next = index + 1; next < spanStarts.length && spanStarts[next] < end; next++) {
      isUniform &&= styles[next] === styles[index];
    }
    this.start = start;
    this.end = end;
    this.hash = hash;
    this.spanIndex = index;
    this.cache = isUniform ? styles[index].cache(level, base) : undefined;
    return true;
  }

  private glueBefore(word: KnownWord): Glue | undefined {
    const { text, start, previous, previousEnd, spanIndex } = this;
    const { spanStarts, items } = this.paragraph;
    const isTied = !previous || previous.clingsForward || word.clingsBack || this.joints?.[start] === JOINT.tied;
    const level = this.levels ? this.levels[Math.max(0, start - 1)] : this.base;
    const gap = this.styles[spanStarts[spanIndex] < start ? spanIndex : Math.max(0, spanIndex - 1)];
    const isDecorated = previous !== undefined && gap.isDecorated;
    if (!isTied && !isDecorated && level < 2 && start === previousEnd + 1 && text.charCodeAt(previousEnd) === 32) {
      return PLAIN_SPACES[level];
    }
    const look = isDecorated ? lookOfSpace((last(items) as Box).look, gap.style) : undefined;
    if (previous && start === previousEnd) {
      return makeJoint(this.joints?.[start] === JOINT.tied, Math.min(level, this.levels?.[start] ?? level), look);
    }
    const white = [...text.slice(previousEnd, start)].filter((each) => isSpace(each.charCodeAt(0))).join('');
    // Only a fixed space counts before the first word, where it is an indent.
    const kept = previous ? white : white.replaceAll(' ', '').replaceAll(FORCED_BREAK, '');
    return kept === '' ? undefined : makeGlue(kept, isTied, level, look);
  }
}
