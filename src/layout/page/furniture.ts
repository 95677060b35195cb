import { last } from '../../base/collections.js';
import type { Direction } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { Settings } from '../../config/settings.js';
import type { Breaker } from '../../linebreak/breaker.js';
import type { Itemizer } from '../../shaping/itemizer.js';
import { hasInk } from '../../text/clean.js';
import { plainParagraph } from '../../text/polish.js';
import type { Group, Role } from '../display-list.js';
import { positionLines } from '../paragraph/lines.js';
import type { MeasuredParagraph } from '../paragraph/measure.js';
import type { Slot } from '../paragraph/part.js';
import type { BlockStyle } from '../paragraph/styles.js';
import { setOneLine } from './display-type.js';
import type { PageGeometry } from './geometry.js';

export interface HeadWords {
  title: string;
  chapter: string;
  page: string;
}

/** The share of the head's width kept free at each end for the page number. */
const NUMBER_SHARE = 0.12;
const LONGEST_HEAD = 300;

/** Running heads, page numbers and catchwords. */
export class Furniture {
  constructor(
    private readonly breaker: Breaker,
    private readonly settings: Settings,
    private readonly headItemizer: () => Promise<Itemizer>,
  ) {}

  async headAndNumber(geometry: PageGeometry, words: HeadWords): Promise<Group[]> {
    const { book } = this.settings;
    const { frame, headBaseline } = geometry;
    const { size } = this.settings.main;
    const groups: Group[] = [];
    const template = book.runningHead?.[geometry.isRecto ? 'recto' : 'verso'] ?? '';
    const head = template
      .replace(/\{(title|chapter|page)\}/gi, (_all, name: string) => words[name.toLowerCase() as keyof HeadWords])
      .slice(0, LONGEST_HEAD);
    const inset = Math.round(NUMBER_SHARE * frame.width);
    if (hasInk(head)) {
      const slot = { x: frame.x + inset, width: frame.width - 2 * inset };
      groups.push(await this.group('head', head, await this.headItemizer(), size, slot, headBaseline, () => 'center'));
    }
    if (book.pageNumbers !== 'none') {
      const baseline = book.pageNumberPosition === 'head' ? headBaseline : geometry.footBaseline;
      const slot = { x: geometry.outer === 'left' ? frame.x : frame.x + frame.width - inset, width: inset };
      const align = (direction: Direction): BlockStyle['align'] =>
        (direction === 'ltr') === (geometry.outer === 'left') ? 'start' : 'end';
      groups.push(await this.group('folio', words.page, await this.headItemizer(), size, slot, baseline, align));
    }
    return groups;
  }

  /** The word that a text goes on with, under the end of its last line. */
  catchword(above: Group, word: string, itemizer: Itemizer): Promise<Group> {
    const { lines, style, direction: own } = last(above.parts);
    const { x, width, baseline } = last(lines);
    const align = (direction: Direction): BlockStyle['align'] => (direction === own ? 'end' : 'start');
    return this.group(
      'catchword',
      word,
      itemizer,
      style.metrics.size,
      { x, width },
      baseline + style.leading,
      align,
      above.text,
    );
  }

  private async group(
    role: Role,
    text: string,
    itemizer: Itemizer,
    size: Sp,
    slot: Slot,
    baseline: Sp,
    align: (direction: Direction) => BlockStyle['align'],
    owner?: string,
  ): Promise<Group> {
    const paragraph = await itemizer.itemize(plainParagraph(text.replaceAll('\u2028', ' '), {}, 'ltr'));
    const parts = setOneLine(this.breaker, { itemizer, paragraph, size }, slot, baseline, align(paragraph.direction));
    return { role, text: owner, parts: parts.map(positionLines) };
  }
}

/** The word at an item, without the mark or number tied before it. */
export function wordAt({ items }: Pick<MeasuredParagraph, 'items'>, start: number): string {
  let word = '';
  for (let at = start; at < items.length && word.length < 40; at++) {
    const item = items[at];
    if (item.kind === 'box' && item.look.target === undefined) word += item.text;
    if (item.kind !== 'glue') continue;
    if (item.text === '\u202f') word = '';
    else if (word !== '') break;
  }
  return word;
}
