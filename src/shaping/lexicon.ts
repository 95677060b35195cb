import { memo } from '../base/collections.js';
import type { SpanStyle } from '../text/model.js';
import type { Box } from './items.js';
import type { Hyphenation } from './opportunities.js';
import { PlainWords } from './plain-word.js';
import { clingsBack, clingsForward } from './spaces.js';
import type { Typeface } from './typeface.js';
import { WordTable } from './word-table.js';
import { type Word, WordBuilder, type WordInput } from './word.js';

export interface KnownWord extends Word {
  text: string;
  clingsBack: boolean;
  clingsForward: boolean;
}

/** The words of one style, bidi level and paragraph direction. */
export class Shelf {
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

export class StyleShelves {
  readonly shelves: Shelf[] = [];
  /** Its spaces are underlined or part of a link. */
  readonly isDecorated: boolean;

  constructor(
    readonly style: SpanStyle,
    private readonly plainWords: (level: number) => PlainWords,
  ) {
    this.isDecorated = style.underline === true || style.link !== undefined;
  }

  shelf(level: number, base: number): Shelf {
    return (this.shelves[2 * level + base] ??= new Shelf(level === base ? this.plainWords(level) : undefined));
  }
}

/** The words of one typeface. Each is built once for every style that it appears in. */
export class Lexicon {
  private readonly styles: Map<string, StyleShelves> = new Map();
  private readonly unshelved: Word[] = [];
  private readonly builder: WordBuilder;

  constructor(
    private readonly typeface: Typeface,
    private readonly hyphenation: Hyphenation,
  ) {
    this.builder = new WordBuilder(typeface, hyphenation);
  }

  /** Equal styles share one. */
  shelvesFor(style: SpanStyle): StyleShelves {
    let key = '';
    for (const name in style) key += `${name} ${style[name as keyof SpanStyle]}\n`;
    const plainWords = (level: number): PlainWords => new PlainWords(this.typeface, this.hyphenation, style, level);
    return memo(this.styles, key, () => new StyleShelves(style, plainWords));
  }

  /** A word that its shelf could not find. One of several styles or levels has no shelf. */
  async build(input: WordInput, shelf: Shelf | undefined, hash: number): Promise<KnownWord> {
    await shelf?.plain?.learn(input.text);
    const word = describe(input.text, shelf?.plain?.build(input.text) ?? (await this.builder.build(input)));
    if (!shelf) this.unshelved.push(word);
    return shelf?.table.add(word, hash) ?? word;
  }

  *boxes(): Iterable<Box> {
    const shelves = [...this.styles.values()].flatMap((each) => Object.values(each.shelves));
    for (const words of [this.unshelved, ...shelves.map(({ table }) => table.words)]) {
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
