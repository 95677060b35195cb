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
import { type DisplayType, fitDisplay, setOneLine } from '../page/display-type.js';
import { wholeText } from '../page/portion.js';
import { inset } from '../page/set-paragraph.js';
import { setText } from '../page/set-text.js';
import { setTitle } from '../page/title.js';
import { measure, widestWord } from '../paragraph/measure.js';
import { baselineOf, bottomOf, type Part, type Slot } from '../paragraph/part.js';
import { type BlockStyle, displayStyle } from '../paragraph/styles.js';
import { contentsTitle } from './contents-title.js';
import { type FrontPage, groupOf } from './front-page.js';
import { setLeaders } from './leaders.js';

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
/** Of their room, the numbers leave the rest free before them. */
const NUMBER_SHARE = 0.9;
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
    const pages: FrontPage[] = [];
    for (const { slot, rows, ...page } of this.pages) {
      const numbers: DisplayType[] = [];
      for (const { entry } of rows) {
        const content = [span(labels.get(entry) ?? '', this.lookOf(entry))];
        numbers.push({
          itemizer: this.itemizer,
          paragraph: await this.itemizer.itemize({ content, direction }),
          size: this.em,
        });
      }
      const room = Math.round(NUMBER_SHARE * this.numbersRoom(slot));
      const widest = Math.max(0, ...numbers.map((number) => widestWord(fitDisplay(number, room, 'end', 1, true))));
      const column = inset(slot, slot.width - widest, 0, direction);
      const groups = rows.map(({ part }, at) => {
        const baseline = baselineOf(part, part.ends.length - 1);
        return groupOf('contents', [part, ...setOneLine(this.context.breaker, numbers[at], column, baseline, 'end')]);
      });
      const before = inset(slot, 0, widest + Math.round(MEASURES.leaderGap * this.em), direction);
      const leaders = await setLeaders(
        this.context.breaker,
        this.itemizer,
        rows.map(({ part }) => part),
        before,
      );
      if (leaders.length > 0) groups.push(groupOf('leader', leaders));
      pages.push({ ...page, groups: [...page.groups, ...groups] });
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
    const within = (slotAt: (line: number) => Slot): Part | undefined => {
      const { bottom } = leaf.geometry.frame;
      const shape = { top, bottom, slotAt: (y: Sp): Slot => slotAt((y - top) / style.leading), isExact: true };
      const set = setText(this.context.breaker, wholeText({ paragraphs }), shape);
      return set.overflows ? undefined : set.parts[0];
    };
    const slotAt = (line: number): Slot => (line === 0 ? first : later);
    const part = within(slotAt);
    if (!part) return undefined;

    // The last line gives the room that it does not need to the leader.
    const { ends, to } = part;
    const final = ends.length - 1;
    const used =
      part.paragraph.list.width(final > 0 ? ends[final - 1] + 1 : 0, to) + Math.round(MEASURES.leaderGap * this.em);
    const snug = inset(slotAt(final), 0, Math.max(0, slotAt(final).width - used), paragraph.direction);
    const trimmed = within((line) => (line === final ? snug : slotAt(line)));
    return trimmed?.ends.length === ends.length ? trimmed : part;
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
}
