import { last } from '../../base/collections.js';
import type { Direction } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import { SAFE_EDGE } from '../../config/page-settings.js';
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
import { fitDisplay, setOneLine } from './display-type.js';
import type { PageGeometry } from './geometry.js';

/** What a running head's placeholders stand for. */
export interface HeadWords extends Partial<Record<OptionalWord, string>> {
  title: string;
  chapter: string;
  page: string;
}

const HEADING_WORDS = ['heading', 'first_heading', 'last_heading'] as const;
const OPTIONAL_WORDS = [
  'author',
  'chapter_name',
  'chapter_number',
  ...HEADING_WORDS,
  'verses',
  'first_verse',
  'last_verse',
] as const;
type OptionalWord = (typeof OPTIONAL_WORDS)[number];

/** An `opening` page has a number but no head, and a `bare` one has neither. */
export type Dress = 'full' | 'opening' | 'bare';

const PLACEHOLDER = new RegExp(`\\{(title|chapter|page|${OPTIONAL_WORDS.join('|')})\\}`, 'gi');
const SEPARATOR = /[\s,:;|/·•–—-]/;
/** The share of the head's width kept free at each end for the page number. */
const NUMBER_SHARE = 0.12;
const LONGEST_HEAD = 300;
const LEAST_HEAD_SCALE = 0.85;

/** Running heads, page numbers and catchwords. */
export class Furniture {
  constructor(
    private readonly breaker: Breaker,
    private readonly settings: Settings,
    private readonly headItemizer: () => Promise<Itemizer>,
  ) {}

  async headAndNumber(geometry: PageGeometry, words: HeadWords, dress: Dress): Promise<Group[]> {
    if (dress === 'bare') return [];
    const { book } = this.settings;
    const { frame, headBaseline } = geometry;
    // A head grows only into the room that its margin has.
    const room = Math.max(geometry.headSize, headBaseline - (this.settings.page.border?.clearance ?? SAFE_EDGE));
    const size = Math.min(Math.round(geometry.headSize * book.headScale), room);
    const groups: Group[] = [];
    const template = book.runningHead?.[geometry.isRecto ? 'recto' : 'verso'] ?? '';
    const inset = Math.round(NUMBER_SHARE * frame.width);
    const slot = { x: frame.x + inset, width: frame.width - 2 * inset };
    const head = dress === 'full' ? await this.headWithin(slot.width, template, words) : '';
    if (hasInk(head)) {
      groups.push(await this.group('head', head, await this.headItemizer(), size, slot, headBaseline, () => 'center'));
    }
    if (book.pageNumbers !== 'none') {
      // With no head beside it, a number drops to the foot, if the margin there has room.
      const drops = dress === 'opening' && geometry.footBaseline + size <= geometry.paperHeight;
      const baseline = book.pageNumberPosition === 'head' && !drops ? headBaseline : geometry.footBaseline;
      const corner = { x: geometry.outer === 'left' ? frame.x : frame.x + frame.width - inset, width: inset };
      const align = (direction: Direction): BlockStyle['align'] =>
        (direction === 'ltr') === (geometry.outer === 'left') ? 'start' : 'end';
      groups.push(await this.group('folio', words.page, await this.headItemizer(), size, corner, baseline, align));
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

  /** A heading that would make the head's type too small loses its last words instead. */
  private async headWithin(width: Sp, template: string, given: HeadWords): Promise<string> {
    const { size } = this.settings.main;
    const words = { ...given };
    for (;;) {
      const head = fillHead(template, words);
      const [longest] = HEADING_WORDS.filter(
        (name) => template.toLowerCase().includes(`{${name}}`) && words[name]?.includes(' '),
      ).sort((a, b) => (words[b]?.length ?? 0) - (words[a]?.length ?? 0));
      if (!longest) return head;
      const itemizer = await this.headItemizer();
      const paragraph = await itemizer.itemize(plainParagraph(head, {}, 'ltr'));
      const fitted = fitDisplay({ itemizer, paragraph, size }, width, 'center', 1, true);
      if (fitted.style.metrics.size >= LEAST_HEAD_SCALE * size) return head;
      words[longest] = `${words[longest]?.slice(0, LONGEST_HEAD).replace(/[,:;.]? [^ ]*$|.$/u, '')}…`;
    }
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

/** Where a page has no heading or verse to name, the punctuation that would part it from the rest goes too. */
function fillHead(template: string, words: HeadWords): string {
  let hasGap = false;
  const head = template
    .replace(PLACEHOLDER, (_all, name: string) => {
      const word = words[name.toLowerCase() as keyof HeadWords];
      hasGap ||= word === undefined;
      return word ?? '';
    })
    .slice(0, LONGEST_HEAD);
  if (!hasGap) return head;
  const letters = [...head];
  const isKept = (letter: string): boolean => !SEPARATOR.test(letter);
  return letters.slice(letters.findIndex(isKept), letters.findLastIndex(isKept) + 1).join('');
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
