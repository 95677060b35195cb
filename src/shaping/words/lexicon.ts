import { memo } from '../../base/collections.js';
import type { SpanStyle } from '../../text/model.js';
import type { Typeface } from '../fonts/typeface.js';
import type { Hyphenation } from '../hyphenation/opportunities.js';
import type { Box } from '../items.js';
import { PlainWords } from './plain-word.js';
import { clingsBack, clingsForward } from './spaces.js';
import { type Word, WordBuilder, type WordInput } from './word.js';
import { WordTable } from './word-table.js';

export interface KnownWord extends Word {
  text: string;
  clingsBack: boolean;
  clingsForward: boolean;
}

/** The words of one style, bidi level and paragraph direction. */
export class WordCache {
  readonly table: WordTable<KnownWord> = new WordTable();

  constructor(readonly plain: PlainWords | undefined) {}

  /** A word that is known, or that can be built with the fonts in hand. */
  find(source: string, start: number, end: number, hash: number): KnownWord | undefined {
    const known = this.table.find(source, start, end, hash);
    if (known || !this.plain) return known;
    const text = source.slice(start, end);
    const built = this.plain.build(text);
    return built && this.table.add(describe(text, built), hash);
  }
}

export class StyleWords {
  readonly caches: WordCache[] = [];
  /** Its spaces are underlined, struck, highlighted or part of a link. */
  readonly isDecorated: boolean;

  constructor(
    readonly style: SpanStyle,
    private readonly plainWords: (level: number) => PlainWords,
  ) {
    this.isDecorated = Boolean(style.underline || style.struck || style.highlight) || style.link !== undefined;
  }

  cache(level: number, base: number): WordCache {
    return (this.caches[2 * level + base] ??= new WordCache(
      level === base && !this.style.smallCaps ? this.plainWords(level) : undefined,
    ));
  }
}

/** The words of one typeface. Each is built once for every style that it appears in. */
export class Lexicon {
  private readonly styles: Map<string, StyleWords> = new Map();
  private readonly uncached: Word[] = [];
  private readonly builder: WordBuilder;

  constructor(
    private readonly typeface: Typeface,
    private readonly hyphenation: Hyphenation,
  ) {
    this.builder = new WordBuilder(typeface, hyphenation);
  }

  /** Equal styles share one. */
  wordsFor(style: SpanStyle): StyleWords {
    let key = '';
    for (const name in style) key += `${name} ${style[name as keyof SpanStyle]}\n`;
    const plainWords = (level: number): PlainWords => new PlainWords(this.typeface, this.hyphenation, style, level);
    return memo(this.styles, key, () => new StyleWords(style, plainWords));
  }

  /** A word that its cache could not find. One of several styles or levels has no cache. */
  async build(input: WordInput, cache: WordCache | undefined, hash: number): Promise<KnownWord> {
    await cache?.plain?.learn(input.text);
    const word = describe(input.text, cache?.plain?.build(input.text) ?? (await this.builder.build(input)));
    if (!cache) this.uncached.push(word);
    return cache?.table.add(word, hash) ?? word;
  }

  *boxes(): Iterable<Box> {
    const caches = [...this.styles.values()].flatMap((each) => Object.values(each.caches));
    for (const words of [this.uncached, ...caches.map(({ table }) => table.words)]) {
      for (const { items } of words) for (const item of items) if (item.kind === 'box') yield item;
    }
  }
}

function describe(text: string, { items, offsets, missing, unplacedIn }: Word): KnownWord {
  return {
    text,
    items,
    offsets,
    missing,
    unplacedIn,
    clingsBack: clingsBack(text),
    clingsForward: clingsForward(text),
  };
}
