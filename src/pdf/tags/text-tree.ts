import { last } from '../../base/collections.js';
import type { SetPart } from '../../layout/display-list.js';
import type { Block } from '../../text/block.js';
import { addElement, type Element } from './element.js';

/** The element of a paragraph's words, and that of the number before them if it begins an item. */
export interface Holders {
  body: Element;
  label?: Element;
}

/** An open quotation, list or stanza. `inside` takes what comes next: for a list, the body of its latest item. */
interface Container {
  element: Element;
  inside: Element;
}

const LOWEST_HEADING = 6;

export function headingType(level: number): string {
  return `H${Math.min(level, LOWEST_HEADING)}`;
}

/** Nests the paragraphs of one text in one chapter, which say only how deep they stand. */
export class TextTree {
  hasLabel: boolean = false;
  private readonly open: Container[] = [];
  /** The levels of the latest heading and of those it is under. */
  private levels: number[] = [];
  private base: Element;

  /** `rank` is the number of headings that the whole text is under. */
  constructor(
    readonly section: Element,
    private readonly rank: number,
  ) {
    this.base = section;
  }

  addLabel(language: string): Element {
    this.hasLabel = true;
    return addElement(this.section, headingType(this.rank + 1), language);
  }

  /** What follows stands in it. */
  beginNote(): void {
    this.base = addElement(this.section, 'Note');
    this.open.length = 0;
  }

  add({ block = {} }: SetPart, language: string, followsGap: boolean): Holders {
    const isVerse = block.kind === 'verse';
    const inStanza = last(this.open)?.element.type === 'Stanza' ? this.open.pop() : undefined;
    const label = this.nest(block);
    if (isVerse) {
      if (inStanza?.element.parent === this.inside && !followsGap) this.open.push(inStanza);
      else this.push('Stanza');
    }
    return { body: addElement(this.inside, this.typeOf(block), language), label };
  }

  private get inside(): Element {
    return last(this.open)?.inside ?? this.base;
  }

  /** Levels that a text leaves out are not counted, so that no heading is two below the one before it. */
  private typeOf({ kind, level = 1 }: Block): string {
    if (kind !== 'heading') return kind === 'picture' ? 'Figure' : 'P';
    this.levels = [...this.levels.filter((each) => each < level), level];
    return headingType(this.rank + Number(this.hasLabel) + this.levels.length);
  }

  /** Closes and opens lists and quotations. Gives the label of the item that begins, if one does. */
  private nest({ quoteDepth = 0, marker, listDepth = 0 }: Block): Element | undefined {
    const { open } = this;
    const depthOf = (type: string): number => open.filter(({ element }) => element.type === type).length;
    const lists = marker ? Math.max(1, listDepth) : listDepth;
    while (depthOf('L') > lists || depthOf('BlockQuote') > quoteDepth) open.pop();
    let label: Element | undefined;
    if (marker && depthOf('L') === lists) {
      while (last(open).element.type !== 'L') open.pop();
      if (last(open).element.attributes === numberingOf(marker)) label = beginItem(last(open), marker);
      else open.pop();
    }
    while (depthOf('BlockQuote') < quoteDepth) this.push('BlockQuote');
    while (depthOf('L') < lists) label = beginItem(this.push('L'), depthOf('L') === lists ? marker : undefined);
    return label;
  }

  private push(type: string): Container {
    const element = addElement(this.inside, type);
    this.open.push({ element, inside: element });
    return last(this.open);
  }
}

function beginItem(list: Container, marker: string | undefined): Element | undefined {
  const item = addElement(list.element, 'LI');
  const label = marker ? addElement(item, 'Lbl') : undefined;
  if (marker) list.element.attributes = numberingOf(marker);
  list.inside = addElement(item, 'LBody');
  return label;
}

/** PDF has no name for Hebrew numbers, and one letter does not tell the alphabet from roman numerals. */
function numberingOf(marker: string): string {
  return `/O/List/ListNumbering/${/\d/.test(marker) ? 'Decimal' : /\p{L}/u.test(marker) ? 'None' : 'Disc'}`;
}
