import { last } from '../../base/collections.js';
import { ITEM, linesInSeries } from './list-numbers.js';
import { HIDDEN } from './source.js';

export interface LeafLine {
  text: string;
  line: number;
  /** How many characters stood before the text. */
  offset: number;
}

export interface Item {
  /** As typed. */
  marker: string;
  /** The items at its level, itself among them. */
  list: Item[];
  leaves: Leaf[];
}

/** A block that holds no other. */
export interface Leaf {
  kind: 'paragraph' | 'heading' | 'line_block' | 'callout' | 'code' | 'rule' | 'ruled_line' | 'division';
  lines: LeafLine[];
  level?: number;
  quoteDepth: number;
  listDepth: number;
  /** The item that it begins. */
  item?: Item;
  /** No empty line stands between it and the leaf before. */
  adjoins: boolean;
  indented: boolean;
}

type Container = { kind: 'quote' } | { kind: 'item'; column: number; item: Item };

/** Signs that would open more quotations and lists than this are printed. */
const MOST_CONTAINERS = 12;
const TAB = 4;
const NOTE = /^\[\^[^\s[\]]{1,200}\]:[ \t]*/;
const HEADING = /^(#{1,6})(?:[ \t]+|$)/;
const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,}(?=[^~]*$))/;
const DIVISION = /^:{3,}[ \t]*(?:(?:\{[^{}]*\}|[\w-]+)[ \t]*(?::+[ \t]*)?)?$/;
const CALLOUT = /^\[![\p{L}-]{1,40}\]/u;
/** Fewer make a rule. */
const LEAST_UNDERSCORES = 6;
const LONGEST_UNDERLINED_HEADING = 200;

/**
 * Divides lines into leaves. markdown-it's own rules for this know no numbers but digits, read an indented line as
 * code, and drop whatever is nested too deep.
 */
export function scanLeaves(lines: readonly string[]): Leaf[] {
  const scanner = new Scanner(linesInSeries(lines));
  lines.forEach((line, index) => scanner.read(line, index));
  return scanner.leaves;
}

class Scanner {
  readonly leaves: Leaf[] = [];
  private containers: Container[] = [];
  /** The leaf that the next line may add to. */
  private open: Leaf | undefined;
  private fence: string = '';
  private adjoins: boolean = false;
  /** What is left of the line, and its column within the innermost quotation. */
  private rest: string = '';
  private column: number = 0;

  constructor(private readonly inSeries: ReadonlySet<number>) {}

  read(raw: string, index: number): void {
    if (raw === '' && !this.adjoins) return;
    const whole = raw.replaceAll(HIDDEN, '');
    [this.rest, this.column] = [whole, 0];
    this.skip(0);
    const indented = this.column >= 2;
    const kept = this.continuedContainers();
    if (this.rest === '' && whole !== raw) return;
    const here = (text: string = this.rest): LeafLine => ({
      text,
      line: index + 1,
      offset: whole.length - text.length,
    });
    const isWithin = kept === this.containers.length;
    if (this.open?.kind === 'code' && isWithin) {
      if (this.rest.startsWith(this.fence) && /^[`~]+\s*$/.test(this.rest)) this.open = undefined;
      else this.open.lines.push(here());
      return;
    }
    if (this.rest === '') {
      this.containers.length = kept;
      this.open = undefined;
      this.adjoins &&= whole.includes('>');
      return;
    }
    if (isWithin && this.underlinesHeading()) return;
    if (
      this.open?.kind === 'line_block' &&
      isWithin &&
      this.rest[0] !== '|' &&
      this.column > 0 &&
      this.containers.length === 0
    ) {
      last(this.open.lines).text += ` ${this.rest}`;
      return;
    }

    const note = NOTE.exec(this.rest)?.[0] ?? '';
    if (note) {
      this.open = undefined;
      this.skip(note.length);
      this.column = TAB;
    }
    const { added, item } = this.newContainers(kept, index, note !== '');
    const kind = this.kindOfRest(
      added.length > 0 || this.open?.kind !== 'paragraph',
      added.some((each) => each.kind === 'quote'),
    );
    if (added.length === 0 && kind === this.open?.kind && (kind === 'paragraph' || (kind === 'line_block' && isWithin)))
      return void this.open.lines.push(here());

    // A line that ends its leaf needs no sign to end it.
    if (this.open?.kind === 'paragraph')
      last(this.open.lines).text = last(this.open.lines).text.replace(/(?<!\\)\\$/, '');
    this.containers = [...this.containers.slice(0, kept), ...added];
    const items = this.containers.filter((each) => each.kind === 'item');
    const [listDepth, quoteDepth] = [items.length, this.containers.length - items.length];
    const place = { listDepth, quoteDepth, adjoins: this.adjoins, indented };
    // A note that opens with a block has its mark in a leaf of its own.
    const isApart = note !== '' && (kind !== 'paragraph' || added.length > 0);
    if (isApart) this.leaves.push({ ...place, kind: 'paragraph', lines: [{ ...here(note), offset: 0 }] });
    const leaf: Leaf = { ...place, kind, item, lines: [here(isApart ? this.rest : note + this.rest)] };
    if (isApart) leaf.adjoins = leaf.indented = true;
    if (kind === 'heading') {
      const [opening, hashes] = HEADING.exec(this.rest) as RegExpExecArray;
      leaf.level = hashes.length;
      leaf.lines = [here(this.rest.slice(opening.length))];
    } else if (kind === 'code') {
      this.fence = FENCE.exec(this.rest)?.[0] ?? '';
      leaf.lines = [here(this.rest.slice(this.fence.length))];
    }
    this.leaves.push(leaf);
    for (const each of items) each.item.leaves.push(leaf);
    this.open = kind === 'paragraph' || kind === 'line_block' || kind === 'code' ? leaf : undefined;
    this.adjoins = true;
  }

  /** Passes so many characters, and the space after them. */
  private skip(length: number): void {
    let at = length;
    for (this.column += length; this.rest[at] === ' ' || this.rest[at] === '\t'; at++)
      this.column += this.rest[at] === ' ' ? 1 : TAB - (this.column % TAB);
    this.rest = this.rest.slice(at);
  }

  private passQuoteSign(): boolean {
    if (this.rest[0] !== '>') return false;
    this.rest = this.rest.slice(this.rest[1] === ' ' ? 2 : 1);
    this.column = 0;
    this.skip(0);
    return true;
  }

  /** How many of the open ones this line stays in. Two spaces keep it in an item, however wide the number. */
  private continuedContainers(): number {
    const left = this.containers.findIndex((each) =>
      each.kind === 'quote' ? !this.passQuoteSign() : this.rest !== '' && this.column < each.column + 2,
    );
    return left < 0 ? this.containers.length : left;
  }

  private underlinesHeading(): boolean {
    const { open, rest } = this;
    if (open?.kind !== 'paragraph' || !/^(?:=+|-{2,})[ \t]*$/.test(rest) || NOTE.test(open.lines[0].text)) return false;
    if (open.lines.reduce((sum, { text }) => sum + text.length, 0) > LONGEST_UNDERLINED_HEADING) return false;
    Object.assign(open, { kind: 'heading', level: rest[0] === '=' ? 1 : 2 });
    this.open = undefined;
    return true;
  }

  /** A line opens one item at most, so that a second number on it is printed. */
  private newContainers(kept: number, index: number, afterNote: boolean): { added: Container[]; item?: Item } {
    const added: Container[] = [];
    let item: Item | undefined;
    while (kept + added.length < MOST_CONTAINERS) {
      if (this.passQuoteSign()) {
        added.push({ kind: 'quote' });
        continue;
      }
      const match = item || isRule(this.rest) ? null : ITEM.exec(this.rest);
      const before = added.length === 0 && !afterNote ? (this.containers[kept] as Container | undefined) : undefined;
      const sibling = before?.kind === 'item' ? before.item : undefined;
      const interrupts = added.length === 0 && !sibling && this.open?.kind === 'paragraph';
      if (!match || !this.isItem(match, this.inSeries.has(index), interrupts, afterNote)) break;
      const marker = match[0].replace(/[\s\\\u200e\u200f]/g, '');
      item = {
        marker,
        list: sibling && /\w/.test(sibling.marker) === /\w/.test(marker) ? sibling.list : [],
        leaves: [],
      };
      item.list.push(item);
      added.push({ kind: 'item', column: this.column, item });
      this.skip(match[0].length);
    }
    return { added, item };
  }

  private isItem(match: RegExpExecArray, inSeries: boolean, interrupts: boolean, afterNote: boolean): boolean {
    const [opening, bullet, bracket, number, sign] = match as (string | undefined)[];
    // An escaped full stop is the author's word that this is no list.
    if (sign?.startsWith('\\') || (bracket && sign !== ')')) return false;
    if (opening?.length === this.rest.length && !inSeries) return false;
    // A year is no item's number, unless a list has counted up to it.
    if (number && /^\d{4}/.test(number)) return inSeries && !interrupts && this.containers.length > 0;
    const isSure = bullet !== undefined || (!bracket && /\d/.test(number ?? ''));
    const isNested = this.containers.some(({ kind }) => kind === 'item');
    if (afterNote) return inSeries;
    if (!isSure) return inSeries || (isNested && /^[aiא1]$/.test(number ?? ''));
    // In a wrapped paragraph, a dash or a number may open a line by chance.
    return !interrupts || isNested || inSeries || /:[*_]{0,3}$/.test(last((this.open as Leaf).lines).text.trimEnd());
  }

  private kindOfRest(opensLeaf: boolean, opensQuote: boolean): Leaf['kind'] {
    const { rest } = this;
    if (/^\\?_/.test(rest)) {
      const line = rest
        .trimEnd()
        .replace(/(?:\\|<br ?\/?>)$/i, '')
        .trimEnd()
        .replaceAll('\\_', '_');
      if (line.length >= LEAST_UNDERSCORES && !/[^_]/.test(line)) return 'ruled_line';
    }
    if (isRule(rest)) return 'rule';
    if (HEADING.test(rest)) return 'heading';
    if (FENCE.test(rest)) return 'code';
    if (DIVISION.test(rest)) return 'division';
    if (opensQuote && CALLOUT.test(rest)) return 'callout';
    const isTableRow = rest.trimEnd().length > 1 && rest.trimEnd().endsWith('|');
    return opensLeaf && /^\|(?: |$)/.test(rest) && !isTableRow ? 'line_block' : 'paragraph';
  }
}

function isRule(text: string): boolean {
  return /^[-*_]/.test(text) && /^(?:-{3,}|\*{3,}|_{3,})$/.test(text.replace(/[ \t]/g, ''));
}
