import { sum } from '../../base/collections.js';
import { diagnostic, fail, quote, type SourcePosition } from '../../base/diagnostics.js';
import { describeLength, POINT, type Sp } from '../../base/units.js';
import { placeAt } from '../../shaping/itemized.js';
import type { ChapterPage, LayoutContext } from '../book/chapter.js';
import { directionOfMost, type PreparedChapter } from '../book/prepare.js';
import { describeText } from '../page/fill.js';
import type { PageGeometry } from '../page/geometry.js';
import { Label } from '../page/label.js';
import { endOf, type Text } from '../page/portion.js';
import { BLOCK_PLACES, type BlockPlace, type Frame } from '../page/shapes.js';
import type { PlacedText } from '../page/stack.js';
import { setTitle, type SetTitle, type Title } from '../page/title.js';
import { bottomOf, type Part, type Slot } from '../paragraph/part.js';
import { textStyle } from '../paragraph/styles.js';
import { arrange, type Run } from './arrange.js';
import { type GivenLine, linesByPage } from './lines.js';
import { leastLeading, type Plan, planPage, type TypedText } from './plan.js';
import { LEAST_SIZE, setLine, textOf } from './set-line.js';

/** A plan at the size at which it is set. */
interface Sized {
  frame: Frame;
  scales: number[];
  leadings: Sp[];
  tops: Map<Run, Sp>;
  height: Sp;
  title: SetTitle | undefined;
  labels: Part[][];
}

const MOST_LINES = 400;
const LEAST_READABLE: Sp = 4 * POINT;
/** The block narrows rather than let its type grow more than this. */
const MOST_GROWTH = 2;
/** To reach the foot of the page, leading opens to this multiple of the usual at most. */
const MOST_OPENING = 1.25;
/** A line set smaller than this share of its text's size is reported. */
const NOTICED_SHRINK = 0.8;
const TO_BREAK = 'or set "lines" to "broken".';

/** Sets a chapter whose lines are given: one page, and another for each page break. It stands in for `ChapterSetter`. */
export class GivenSetter {
  readonly scale: number = 1;
  private readonly pages: TypedText[][] = [];
  private done: number = 0;

  constructor(
    private readonly context: LayoutContext,
    private readonly chapter: PreparedChapter,
    private readonly bookTitle: Title | undefined,
  ) {
    context.work.types.forEach((type, index) => {
      const paragraphs = chapter.paragraphs[index];
      if (paragraphs.length === 0) return;
      const { name, place, host } = type.settings;
      if (!BLOCK_PLACES.includes(place as BlockPlace) || this.pages[0]?.some((each) => each.place === place)) {
        const message = `Given lines need one text each at left, center and right, and leave no place for ${host ? 'footnotes' : `the ${name} text`}.`;
        fail(
          'impossible-geometry',
          message,
          `Move those words into one of the three, ${TO_BREAK}`,
          paragraphs[0].source,
        );
      }
      const picture = paragraphs.find(({ source }) => source.block?.picture);
      if (picture)
        fail(
          'impossible-geometry',
          'A picture cannot stand among given lines.',
          `Remove it, ${TO_BREAK}`,
          picture.source,
        );
      linesByPage(paragraphs, type).forEach((lines, page) => {
        if (lines.length > MOST_LINES) failTooSmall(name, lines[MOST_LINES]);
        (this.pages[page] ??= []).push({ type, place: place as BlockPlace, lines });
      });
    });
  }

  get isDone(): boolean {
    return this.done >= this.pages.length;
  }

  get progress(): number {
    return this.done / this.pages.length;
  }

  /** No catchword is added, since it would be a line that the source lacks. */
  continuation(): undefined {
    return undefined;
  }

  nextPage(geometryAt: (scale: number) => PageGeometry): Promise<ChapterPage> {
    const isFirst = this.done === 0;
    const texts = this.pages[this.done++];
    const title = isFirst ? this.chapter.title : undefined;
    const isInCenter = title?.settings.position === 'center' && texts.some(({ place }) => place === 'center');
    let { frame } = geometryAt(1);
    const headings: SetTitle[] = [];
    for (const each of isFirst ? [this.bookTitle, isInCenter ? undefined : title] : []) {
      if (!each) continue;
      headings.push(this.setTitle(each, frame, frame.top, 1, this.context.work.main.leading));
      frame = { ...frame, top: headings[headings.length - 1].bottom };
    }
    const row = this.context.work.main.leading;
    const middle = { x: 0, width: frame.width - 2 * (frame.sideWidth + frame.separation) };
    const plan = planPage(texts, frame, isInCenter ? this.setTitle(title, middle, 0, 1, row).bottom / row : 0);
    const sized = this.fit(texts, plan, frame, isInCenter ? title : undefined);
    const placed = texts.map((text, index) => this.setText(text, index, plan.runs, sized));
    const filled = { texts: placed, title: sized.title, rules: [], log: [`${placed.map(describeText).join('; ')}.`] };
    return Promise.resolve({ filled, headings, block: { x: sized.frame.x, width: sized.frame.width } });
  }

  /** Leading opens or closes until the page is full. Where it can close no more, the whole block is made smaller. */
  private fit(texts: readonly TypedText[], plan: Plan, whole: Frame, title: Title | undefined): Sized {
    const room = whole.bottom - whole.top;
    const least = Math.max(...texts.map(({ type }, at) => leastLeading(type, plan.scales[at]) / plan.leadings[at]));
    let size = Math.min(1, MOST_GROWTH / Math.max(...plan.scales));
    let opening = Math.max(least, MOST_OPENING);
    for (;;) {
      texts.forEach(({ type, lines }, at) => {
        if (type.settings.size * plan.scales[at] * size < LEAST_SIZE)
          failTooSmall(type.settings.name, longestOf(lines));
      });
      const sized = this.sizeTo(texts, plan, whole, title, size, opening);
      if (sized.height <= room) return sized;
      const wanted = opening * Math.min(0.999, Math.max(0.5, room / sized.height));
      opening = Math.max(least, wanted);
      size *= wanted / opening;
    }
  }

  private sizeTo(
    texts: readonly TypedText[],
    plan: Plan,
    whole: Frame,
    title: Title | undefined,
    size: number,
    opening: number,
  ): Sized {
    const width = Math.round(whole.width * size);
    const frame = { ...whole, x: whole.x + Math.floor((whole.width - width) / 2), width };
    const scales = plan.scales.map((scale) => scale * size);
    const leadings = plan.leadings.map((leading) => Math.round(leading * size * opening));
    const heads: Pick<Sized, 'title' | 'labels'> = { title: undefined, labels: texts.map(() => []) };
    const { tops, height } = arrange(plan.runs, leadings, (run, reached) => {
      const { type, place, lines } = texts[run.text];
      if (run.lines[0] !== lines[0]) return 0;
      const [slot, scale, leading] = [slotOf(run, frame), scales[run.text], leadings[run.text]];
      let top = frame.top + reached;
      if (title && place === 'center') {
        const { least, given } = plan.titleRows;
        heads.title = this.setTitle(title, slot, top, scale, Math.round((leading * given) / least));
        top = Math.max(heads.title.bottom, top + Math.round(given * leading));
      }
      if (type.label) {
        const labelSize = Math.round(type.settings.size * scale);
        const label = new Label({ ...type, paragraph: type.label, size: labelSize, leadingInEms: leading / labelSize });
        const set = label.set(this.context.breaker, { top, bottom: top + whole.bottom, slotAt: () => slot });
        [heads.labels[run.text], top] = [set?.parts ?? [], set?.end ?? top];
      }
      return top - frame.top - reached;
    });
    return { frame, scales, leadings, tops, height, ...heads };
  }

  private setTitle(title: Title, { x, width }: Slot, top: Sp, scale: number, row: Sp): SetTitle {
    const { breaker, settings } = this.context;
    const textSize = Math.round(settings.main.size * scale);
    const room = { slot: { x, width }, top, bottom: top + settings.page.height, row, textSize };
    return setTitle(breaker, { ...title, size: Math.round(title.size * scale) }, room);
  }

  private setText({ type, place, lines }: TypedText, index: number, runs: readonly Run[], sized: Sized): PlacedText {
    const { name } = type.settings;
    const [scale, leading] = [sized.scales[index], sized.leadings[index]];
    const style = { ...textStyle(type, scale), leading };
    if (style.metrics.size < LEAST_READABLE) {
      const message = `The given lines of the ${name} text hold on one page only in type of ${describeLength(style.metrics.size)}.`;
      const hint = `Divide its longest lines, add a page break, use larger paper, ${TO_BREAK}`;
      this.context.warn(diagnostic('tiny-type', message, hint, positionOf(longestOf(lines))));
    }
    const own = runs.filter(({ text }) => text === index);
    const parts = own
      .sort((a, b) => lines.indexOf(a.lines[0]) - lines.indexOf(b.lines[0]))
      .flatMap((run) => {
        const [slot, first] = [slotOf(run, sized.frame), sized.frame.top + (sized.tops.get(run) as Sp)];
        return run.lines.map((line, at) => {
          const rows = sum(run.lines.slice(0, at), (each) => each.rowsAbove + each.rows) + line.rowsAbove;
          const row = { slot, top: first + Math.round(rows * leading), height: Math.floor(line.rows * leading), scale };
          const { part, shrunk } = setLine(line, run.lines[at - 1], row) ?? failTooSmall(name, line);
          if (shrunk < NOTICED_SHRINK) {
            const message = `The ${name} line ${quote(textOf(line))} is too long for its place, and is set at ${Math.round(100 * shrunk)}% of the size of the others.`;
            this.context.warn(
              diagnostic('does-not-fit', message, 'See whether a line end is missing.', positionOf(line)),
            );
          }
          return part;
        });
      });
    const paragraphs = parts.map(({ paragraph }) => paragraph);
    const text: Text = {
      name,
      place,
      style,
      paragraphs,
      narrowest: Math.min(...parts.map(({ slots }) => slots[0].width)),
      direction: directionOfMost(paragraphs),
      label: undefined,
      hasCatchword: false,
      band: { columns: 1, hasRule: false },
    };
    const end = Math.max(...parts.map(bottomOf));
    return { text, place, parts, label: sized.labels[index], next: endOf(text), end, overflows: false };
  }
}

function slotOf({ start, end }: Run, { x, width, swapped }: Frame): Slot {
  const [left, right] = (swapped ? [1 - end, 1 - start] : [start, end]).map((share) => x + Math.round(share * width));
  return { x: left, width: right - left };
}

function longestOf(lines: readonly GivenLine[]): GivenLine {
  return lines.reduce((a, b) => (b.natural > a.natural ? b : a));
}

function positionOf({ paragraph, from }: GivenLine): SourcePosition {
  return placeAt(paragraph, paragraph.offsets[from] ?? 0);
}

function failTooSmall(name: string, line: GivenLine): never {
  const message = `The given lines of the ${name} text are too long or too many for one page.`;
  const hint = `End each line where it ends on the page and each page with a page break, ${TO_BREAK}`;
  return fail('impossible-geometry', message, hint, positionOf(line));
}
