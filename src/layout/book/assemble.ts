import { last } from '../../base/collections.js';
import type { Direction, Place, Side } from '../../base/places.js';
import { hasInk } from '../../text/clean.js';
import { detectDirection } from '../../text/hebrew.js';
import { plainText } from '../../text/model.js';
import type { Group, Page, PlacedAnchor } from '../display-list.js';
import { type Dress, Furniture, type HeadWords } from '../page/furniture.js';
import { type PageGeometry, paperSideOf } from '../page/geometry.js';
import { type MarginNote, NotePlacer } from '../page/notes.js';
import type { Text } from '../page/portion.js';
import type { PlacedText } from '../page/stack.js';
import { rulesOf } from '../page/wordless.js';
import { positionLines } from '../paragraph/lines.js';
import { markersOf } from '../paragraph/markers.js';
import { displayStyle } from '../paragraph/styles.js';
import type { ChapterPage, LayoutContext } from './chapter.js';
import { recallingLines } from './recall.js';

const BLOCK_ORDER: Readonly<Record<Direction, readonly Place[]>> = {
  ltr: ['left', 'center', 'beside', 'right'],
  rtl: ['right', 'center', 'beside', 'left'],
};

/** Turns filled pages into the display list: positions their lines, and adds notes and furniture. */
export class PageAssembler {
  private readonly furniture: Furniture;
  private readonly notes: NotePlacer;

  constructor(private readonly context: LayoutContext) {
    const { breaker, settings, work, warn } = context;
    this.furniture = new Furniture(breaker, settings, work.headItemizer);
    this.notes = new NotePlacer(breaker, warn);
  }

  get hasWaitingNotes(): boolean {
    return this.notes.hasWaiting;
  }

  /** `nextWord` gives the word that a text, by its index, goes on with. */
  async assemble(
    set: ChapterPage | undefined,
    geometry: PageGeometry,
    words: HeadWords,
    dress: Dress,
    nextWord: (text: number) => string = () => '',
  ): Promise<Page> {
    const { settings, work, memory } = this.context;
    const titles = [...(set?.headings ?? []), set?.filled.title ?? []].flat();
    const placed = (set?.filled.texts ?? []).filter(({ parts }) => parts.length > 0);
    const inBlock = BLOCK_ORDER[work.direction].flatMap((place) => placed.filter((each) => each.place === place));
    const read = [...inBlock, ...placed.filter((each) => !inBlock.includes(each))];
    const texts = read.map(({ text, place, parts }): Group => ({
      role: 'text',
      text: text.name,
      language: settings.texts.get(text.name)?.language,
      place,
      side: paperSideOf(place, geometry),
      parts: parts.map(memory ? recallingLines(memory) : positionLines),
    }));
    const groups: Group[] = [
      ...(await this.furniture.headAndNumber(geometry, words, dress)),
      ...titles.map((title): Group => ({ role: 'title', parts: title.parts.map(positionLines) })),
      ...read.flatMap(({ text, place, label }, at): Group[] =>
        label.length > 0
          ? [{ role: 'label', text: text.name, place, parts: label.map(positionLines) }, texts[at]]
          : [texts[at]],
      ),
      ...this.notes.place(await this.notesOf(read), geometry),
    ];
    for (const [at, { text }] of read.entries()) {
      const isItsLast = read.findLastIndex((each) => each.text === text) === at;
      const word =
        text.hasCatchword && isItsLast && last(texts[at].parts).lines.length > 0 ? nextWord(this.indexOf(text)) : '';
      if (hasInk(word))
        groups.push(await this.furniture.catchword(texts[at], word, work.types[this.indexOf(text)].itemizer));
    }
    const { width, height } = settings.page;
    const rules = [
      ...geometry.border,
      ...titles.flatMap((title) => title.rules),
      ...(set?.filled.rules ?? []),
      ...placed.flatMap(({ parts }) => parts.flatMap(rulesOf)),
      ...groups.flatMap(({ parts }) => parts.flatMap(({ lines }) => lines.flatMap(({ markings }) => markings))),
    ];
    return {
      width,
      height,
      bleed: settings.page.bleed,
      background: settings.page.color,
      bookmarks: [],
      label: words.page,
      groups,
      rules,
      anchors: placed.flatMap(anchorsOf),
    };
  }

  private indexOf({ name }: Text): number {
    return this.context.work.types.findIndex(({ settings }) => settings.name === name);
  }

  private async notesOf(texts: readonly PlacedText[]): Promise<MarginNote[]> {
    const { settings, work } = this.context;
    const notes: MarginNote[] = [];
    for (const { text, place, parts } of texts) {
      const { itemizer, leading, settings: own } = work.types[this.indexOf(text)];
      const style = displayStyle(
        itemizer,
        settings.notes.size,
        'start',
        leading > own.leading ? leading / own.size : 0,
      );
      const sideOn = (geometry: PageGeometry): Side => paperSideOf(place, geometry) ?? geometry.outer;
      for (const part of parts.filter(({ paragraph }) => paragraph.hasNotes)) {
        for (const { inline, baseline } of markersOf(part)) {
          if (inline.kind !== 'note') continue;
          const { content, line } = inline;
          const direction = detectDirection(plainText(content)) ?? part.paragraph.direction;
          const paragraph = await itemizer.itemize({ content, direction, file: part.paragraph.source.file, line });
          notes.push({ owner: text.name, sideOn, paragraph, style, baseline });
        }
      }
    }
    return notes;
  }
}

function anchorsOf({ text, parts }: PlacedText): PlacedAnchor[] {
  return parts
    .flatMap((part) => [...markersOf(part)])
    .flatMap(({ inline, baseline }) =>
      inline.kind === 'note' || inline.implied ? [] : [{ kind: inline.kind, id: inline.id, text: text.name, baseline }],
    );
}
