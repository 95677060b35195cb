import { last } from '../../base/collections.js';
import { fail, quote } from '../../base/diagnostics.js';
import type { Sp } from '../../base/units.js';
import type { ContentsSettings } from '../../config/settings.js';
import type { ItemizedParagraph } from '../../shaping/itemized.js';
import type { Itemizer } from '../../shaping/itemizer.js';
import { pointedLeading } from '../../shaping/itemizer-factory.js';
import { detectDirection } from '../../text/hebrew.js';
import { type Paragraph, span, type SpanStyle } from '../../text/model.js';
import type { LayoutContext } from '../book/chapter.js';
import type { Leaf, Leaves } from '../book/leaves.js';
import type { Entry } from '../book/outline.js';
import type { Group, SetPart } from '../display-list.js';
import { setInSlot, setOneLine } from '../page/display-type.js';
import { wholeText } from '../page/portion.js';
import { inset } from '../page/set-paragraph.js';
import { setText } from '../page/set-text.js';
import { setTitle } from '../page/title.js';
import { measure, widestWord } from '../paragraph/measure.js';
import { ascentOf, baselineOf, bottomOf, type Part, type Slot } from '../paragraph/part.js';
import { type BlockStyle, displayStyle } from '../paragraph/styles.js';
import { contentsTitle } from './contents-title.js';
import { type FrontPage, groupOf } from './front-page.js';

/** In ems. `numbers` is kept free at the end of every line, so that no entry's breaks depend on its page. */
const MEASURES = {
  widest: 36,
  numbers: 3,
  indent: 1.2,
  turnover: 1.2,
  leading: 1.4,
  chapterSpace: 0.7,
  leaderGap: 0.45,
};
/** Indents and the numbers' room each take no more than this share of a narrow page. */
const GREATEST_SHARE = 0.25;
const LEADER_SPACE = 0.42;
const LEAST_DOTS = 2;
const ISOLATES = { ltr: '\u2066', rtl: '\u2067', end: '\u2069' } as const;

interface Row {
  entry: Entry;
  part: Part;
}

interface PlannedPage extends FrontPage {
  slot: Slot;
  rows: Row[];
}

/** The table of contents. Its entries are set first, which tells how many pages it takes, and its numbers last. */
export class Contents {
  private readonly pages: PlannedPage[] = [];
  private readonly em: Sp;
  /** Chapters stand out only among headings. */
  private readonly isNested: boolean;

  private constructor(
    private readonly context: LayoutContext,
    private readonly itemizer: Itemizer,
    private readonly settings: ContentsSettings,
    private readonly name: string,
  ) {
    this.em = context.settings.main.size;
    this.isNested = [...context.work.outline.listed].some(({ level }) => level > 1);
  }

  static async plan(context: LayoutContext, settings: ContentsSettings, leaves: Leaves): Promise<Contents> {
    const { work } = context;
    const entries = [...work.outline.listed];
    const itemizer = await work.displayItemizer({}, entries.map(({ title }) => title).join(' '));
    const contents = new Contents(context, itemizer, settings, settings.title ?? contentsTitle(context, settings));
    await contents.setEntries(entries, leaves);
    return contents;
  }

  /** `labels` has the page on which each entry began. */
  async finish(labels: ReadonlyMap<Entry, string>): Promise<FrontPage[]> {
    const { direction } = this.context.work;
    const dot = await this.itemizer.itemize({ content: [span('.')], direction });
    const pages: FrontPage[] = [];
    for (const { slot, rows, ...page } of this.pages) {
      const room = this.numbersRoom(slot);
      const entries: Group[] = [];
      for (const { entry, part } of rows) {
        const paragraph = await this.itemizer.itemize({
          content: [span(labels.get(entry) ?? '', this.lookOf(entry))],
          direction,
        });
        const display = { itemizer: this.itemizer, paragraph, size: this.em };
        const column = inset(slot, slot.width - Math.round(0.9 * room), 0, direction);
        const number = setOneLine(this.context.breaker, display, column, baselineOf(part, part.ends.length - 1), 'end');
        entries.push(groupOf('contents', [part, ...number]));
      }
      const leaders = await this.leaders(entries, slot, dot);
      pages.push({
        ...page,
        groups: [...page.groups, ...entries, ...(leaders.length > 0 ? [groupOf('leader', leaders)] : [])],
      });
    }
    return pages;
  }

  private async setEntries(entries: readonly Entry[], leaves: Leaves): Promise<void> {
    const paragraphs: ItemizedParagraph[] = [];
    for (const entry of entries) paragraphs.push(await this.itemizer.itemize(this.paragraphOf(entry)));
    const style = displayStyle(
      this.itemizer,
      this.em,
      'start',
      Math.max(MEASURES.leading, pointedLeading(this.itemizer)),
    );

    for (let next = 0; next < entries.length;) {
      const page = this.addPage(leaves.next());
      let top = this.pages.length === 1 ? await this.setTitles(page) : page.leaf.geometry.frame.top;
      const { rows } = page;
      for (const entry of entries.slice(next)) {
        if (rows.length > 0 && this.isNested && entry.level === 1) top += Math.round(MEASURES.chapterSpace * this.em);
        const part = this.setEntry(entry, paragraphs[next + rows.length], style, page, top);
        if (!part) break;
        rows.push({ entry, part });
        top = bottomOf(part);
      }
      // An entry goes over with the first of those under it.
      while (rows.length > 1 && entries[next + rows.length]?.level > last(rows).entry.level) rows.pop();
      if (rows.length === 0 && this.pages.length > 1) {
        const message = `${quote(entries[next].title)} is too long for a page of the contents.`;
        fail('title-too-long', message, 'Shorten it, or lower "book.contents.depth".', this.settings.origin);
      }
      next += rows.length;
    }
  }

  private addPage(leaf: Leaf): PlannedPage {
    const { frame } = leaf.geometry;
    const width = Math.min(frame.width, MEASURES.widest * this.em);
    const slot = { x: frame.x + Math.round((frame.width - width) / 2), width };
    const dress = this.pages.length === 0 && !this.context.settings.book.hasOpeningHead ? 'opening' : 'full';
    this.pages.push({ leaf, dress, name: this.name, groups: [], rules: [], slot, rows: [] });
    return last(this.pages);
  }

  /** Their own title looks like a chapter's. The book's stands above it, if it has no page of its own. */
  private async setTitles(page: PlannedPage): Promise<Sp> {
    const { settings, work, breaker } = this.context;
    const { frame } = page.leaf.geometry;
    const size = work.heading ? Math.max(this.em, Math.round(0.75 * settings.title.size)) : settings.title.size;
    const look = { ...settings.title, direction: undefined, size, frame: false, origin: this.settings.origin };
    let { top } = frame;
    for (const title of [work.heading, await work.prepareTitle({ ...look, text: this.name })]) {
      if (!title) continue;
      const room = { slot: page.slot, top, bottom: frame.bottom, row: work.main.leading, textSize: this.em };
      const set = setTitle(breaker, title, room);
      page.groups.push(groupOf('title', set.parts));
      page.rules.push(...set.rules);
      top = set.bottom;
    }
    return top;
  }

  /** Undefined if the page has no room for all of it. */
  private setEntry(
    { level }: Entry,
    paragraph: ItemizedParagraph,
    style: BlockStyle,
    { slot, leaf }: PlannedPage,
    top: Sp,
  ): Part | undefined {
    const indented = (ems: number): Slot =>
      inset(
        slot,
        Math.round(Math.min(ems * this.em, GREATEST_SHARE * slot.width)),
        this.numbersRoom(slot),
        paragraph.direction,
      );
    const indent = (level - 1) * MEASURES.indent;
    const [first, later] = [indented(indent), indented(indent + MEASURES.turnover * (this.isNested ? 2 : 1))];
    const paragraphs = [measure(paragraph, style, later.width)];
    const shape = {
      top,
      bottom: leaf.geometry.frame.bottom,
      slotAt: (y: Sp): Slot => (y === top ? first : later),
      isExact: true,
    };
    const set = setText(this.context.breaker, wholeText({ paragraphs }), shape);
    return set.overflows ? undefined : set.parts[0];
  }

  /** Every entry begins at the same side, whichever way its own words run. */
  private paragraphOf(entry: Entry): Paragraph {
    const { direction } = this.context.work;
    const look = this.lookOf(entry);
    const words = entry.content.map((each) => ({ ...each, style: { ...each.style, ...look } }));
    const own = detectDirection(entry.title) ?? direction;
    const content = own === direction ? words : [span(ISOLATES[own], look), ...words, span(ISOLATES.end, look)];
    return { content, direction, file: this.settings.origin.file };
  }

  private lookOf({ level, target }: Entry): SpanStyle {
    return { bold: this.isNested && level === 1, square: true, link: target && `#${target}` };
  }

  private numbersRoom({ width }: Slot): Sp {
    return Math.round(Math.min(MEASURES.numbers * this.em, GREATEST_SHARE * width));
  }

  /** All of a page's leaders end at one edge, so that their dots stand in columns. */
  private async leaders(entries: readonly Group[], slot: Slot, dot: ItemizedParagraph): Promise<Part[]> {
    const { direction } = dot;
    const plain = displayStyle(this.itemizer, this.em, 'end');
    const space = { width: Math.round(LEADER_SPACE * this.em), stretch: 0, shrink: 0 };
    const style = { ...plain, metrics: { size: this.em, space } };
    const pitch = widestWord(measure(dot, style, Infinity)) + space.width;
    const gap = Math.round(MEASURES.leaderGap * this.em);
    // These count from the side where the lines begin.
    const edgesOf = ({ lines }: SetPart): Sp[] =>
      last(lines).runs.flatMap(({ x, width }) =>
        [x, x + width].map((edge) => (direction === 'rtl' ? slot.x + slot.width - edge : edge - slot.x)),
      );
    const end = Math.min(slot.width, ...entries.flatMap(({ parts }) => parts.slice(1).flatMap(edgesOf))) - gap;

    const parts: Part[] = [];
    for (const {
      parts: [words],
    } of entries) {
      const start = Math.max(0, ...edgesOf(words));
      const count = Math.floor((end - start - gap + space.width) / pitch);
      if (count < LEAST_DOTS) continue;
      const dots = await this.itemizer.itemize({ content: [span(Array(count).fill('.').join(' '))], direction });
      const top = last(words.lines).baseline - ascentOf(style);
      const room = inset(slot, start, slot.width - end, direction);
      parts.push(
        ...setInSlot(this.context.breaker, measure(dots, style, Infinity), room, top, top + style.leading).parts,
      );
    }
    return parts;
  }
}
