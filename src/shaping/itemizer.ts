import { firstIndex, memo } from '../base/collections.js';
import type { Direction } from '../base/columns.js';
import { diagnostic, type Place, type Warn } from '../base/diagnostics.js';
import { FORCED_BREAK, type Note, type Paragraph, type Span, type SpanStyle, type Tie } from '../text/model.js';
import { isMixed, loadBidi } from './bidi.js';
import type { Box, Glue, Item } from './items.js';
import type { Hyphenation } from './opportunities.js';
import { clingsBack, clingsForward, isSpace, makeGlue } from './spaces.js';
import type { Typeface } from './typeface.js';
import { type Word, WordBuilder } from './word.js';

/** A note, anchor or comment, and the offset of the character it belongs to. */
export interface Marker {
  inline: Note | Tie;
  offset: number;
}

/** A paragraph as items, at no particular size. Offsets count in its plain text. */
export interface ItemizedParagraph {
  source: Paragraph;
  direction: Direction;
  items: Item[];
  offsets: number[];
  markers: Marker[];
  hasNotes: boolean;
  spans: readonly Span[];
  spanStarts: readonly number[];
}

interface KnownWord extends Word {
  clingsBack: boolean;
  clingsForward: boolean;
}

const PLAIN_SPACES: readonly Glue[] = [0, 1].map((level) => makeGlue(' ', false, level, undefined));

/** Turns the paragraphs of one typeface into items. A word is built once for each style it appears in. */
export class Itemizer {
  private readonly builder: WordBuilder;
  private readonly styles: Map<string, SpanStyle> = new Map();
  private readonly words: Map<SpanStyle, Map<string, KnownWord>[]> = new Map();
  private readonly reported: Set<string> = new Set();
  private bidi: Awaited<ReturnType<typeof loadBidi>> | undefined;

  constructor(
    readonly typeface: Typeface,
    hyphenation: Hyphenation,
    private readonly warn: Warn,
  ) {
    this.builder = new WordBuilder(typeface, hyphenation);
  }

  /** Every box made so far, once each. */
  *boxes(): Iterable<Box> {
    for (const tables of this.words.values()) {
      for (const table of Object.values(tables)) {
        for (const { items } of table.values()) for (const item of items) if (item.kind === 'box') yield item;
      }
    }
  }

  async itemize(source: Paragraph): Promise<ItemizedParagraph> {
    const { paragraph, text } = flatten(source);
    const { items, offsets, spans, spanStarts, direction } = paragraph;
    const base = direction === 'rtl' ? 1 : 0;
    const levels = isMixed(text, direction) ? (this.bidi ??= await loadBidi())(text, direction) : undefined;
    const styles = spans.map(({ style }) => memo(this.styles, styleKey(style), () => style));
    let spanIndex = 0;
    let tables: Map<string, KnownWord>[] | undefined;
    let previous: KnownWord | undefined;
    let previousEnd = 0;

    for (let start = 0, end = 0; start < text.length; start = end + 1) {
      for (end = start; end < text.length && !isSpace(text.charCodeAt(end));) end++;
      if (end === start) continue;
      while (spanStarts[spanIndex + 1] <= start) {
        spanIndex++;
        tables = undefined;
      }
      const wordText = text.slice(start, end);
      const level = levels ? levels[start] : base;
      let isUniform = !levels || levels.subarray(start, end).every((each) => each === level);
      for (let next = spanIndex + 1; spanStarts[next] < end; next++) isUniform &&= styles[next] === styles[spanIndex];

      tables ??= memo(this.words, styles[spanIndex], () => []);
      const table = (tables[2 * level + base] ??= new Map<string, KnownWord>());
      let word = isUniform ? table.get(wordText) : undefined;
      if (!word) {
        const built = await this.builder.build({
          text: wordText,
          styleAt: (offset) => styles[isUniform ? spanIndex : spanAt(paragraph, start + offset)],
          levelAt: (offset) => (levels ? levels[start + offset] : base),
          inRtlParagraph: base === 1,
        });
        word = { ...built, clingsBack: clingsBack(wordText), clingsForward: clingsForward(wordText) };
        // A space cannot occur in a word, so this key is never looked up; it only lists the word in `boxes`.
        table.set(isUniform ? wordText : ` ${table.size}`, word);
        for (const character of word.missing)
          this.reportMissing(character, placeAt(paragraph, start + wordText.indexOf(character)));
      }
      if (word.items.length === 0) continue;

      const isTied = !previous || previous.clingsForward || word.clingsBack;
      const gapLevel = levels ? levels[Math.max(0, start - 1)] : base;
      const gapStyle = styles[spanStarts[spanIndex] < start ? spanIndex : Math.max(0, spanIndex - 1)];
      const isDecorated = previous !== undefined && (gapStyle.underline === true || gapStyle.link !== undefined);
      if (!isTied && !isDecorated && gapLevel < 2 && start === previousEnd + 1 && text.charCodeAt(previousEnd) === 32) {
        items.push(PLAIN_SPACES[gapLevel]);
        offsets.push(previousEnd);
      } else {
        const white = [...text.slice(previousEnd, start)].filter((each) => isSpace(each.charCodeAt(0))).join('');
        // Only a fixed space counts before the first word, where it is an indent.
        const kept = previous ? white : white.replaceAll(' ', '').replaceAll(FORCED_BREAK, '');
        const look = isDecorated ? (items[items.length - 1] as Box).look : undefined;
        if (kept !== '') {
          items.push(makeGlue(kept, isTied, gapLevel, look));
          offsets.push(previousEnd);
        }
      }
      for (let index = 0; index < word.items.length; index++) {
        items.push(word.items[index]);
        offsets.push(start + word.offsets[index]);
      }
      previous = word;
      previousEnd = end;
    }
    return paragraph;
  }

  private reportMissing(character: string, place: Place): void {
    if (this.reported.has(character)) return;
    this.reported.add(character);
    const codePoint = `U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}`;
    const message = `No font has "${character}" (${codePoint}); a box is printed for it.`;
    this.warn(
      diagnostic('missing-character', message, 'Add a font that has it to the column\'s "fallback_fonts".', place),
    );
  }
}

/** Where in the user's file an offset came from. */
export function placeAt(paragraph: ItemizedParagraph, offset: number): Place {
  const index = spanAt(paragraph, offset);
  const { line = paragraph.source.line, column } = paragraph.spans[index] ?? {};
  return { file: paragraph.source.file, line, column: column && column + offset - paragraph.spanStarts[index] };
}

function spanAt({ spanStarts }: ItemizedParagraph, offset: number): number {
  return Math.max(0, firstIndex(spanStarts.length, (index) => spanStarts[index] > offset) - 1);
}

function styleKey(style: SpanStyle): string {
  let key = '';
  for (const name in style) key += `${name} ${style[name as keyof SpanStyle]}\n`;
  return key;
}

function flatten(source: Paragraph): { paragraph: ItemizedParagraph; text: string } {
  const [spans, spanStarts, markers]: [Span[], number[], Marker[]] = [[], [], []];
  let length = 0;
  for (const inline of source.content) {
    if (inline.kind !== 'text') markers.push({ inline, offset: length });
    else if (inline.text !== '') {
      spans.push(inline);
      spanStarts.push(length);
      length += inline.text.length;
    }
  }
  const text = spans.map((each) => each.text).join('');
  const isWhite = (offset: number): boolean => offset < 0 || isSpace(text.charCodeAt(offset));
  let floor = 0;
  for (const marker of markers) {
    // A comment belongs to the word after it; so does a marker that touches only that word.
    const { inline, offset } = marker;
    const forward = inline.kind === 'comment' || (isWhite(offset - 1) && offset < length && !isWhite(offset));
    marker.offset = Math.max(floor, forward ? offset : offset - 1);
    if (forward) while (isWhite(marker.offset)) marker.offset++;
    else while (marker.offset > floor && isWhite(marker.offset)) marker.offset--;
    floor = marker.offset;
  }
  const hasNotes = markers.some(({ inline }) => inline.kind === 'note');
  return {
    paragraph: {
      source,
      direction: source.direction ?? 'ltr',
      items: [],
      offsets: [],
      markers,
      hasNotes,
      spans,
      spanStarts,
    },
    text,
  };
}
