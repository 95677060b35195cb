import { sum } from '../../base/collections.js';
import { diagnostic, fail, quote, type SourcePosition } from '../../base/diagnostics.js';
import { describeLength, POINT, type Sp } from '../../base/units.js';
import { placeAt } from '../../shaping/itemized.js';
import type { LayoutContext } from '../book/chapter.js';
import { directionOfMost } from '../book/prepare.js';
import { Label } from '../page/label.js';
import { endOf, type Text } from '../page/portion.js';
import type { BlockPlace, Frame } from '../page/shapes.js';
import type { PlacedText } from '../page/stack.js';
import { setTitle, type SetTitle, type Title } from '../page/title.js';
import { bottomOf, type Part, type Slot } from '../paragraph/part.js';
import { textStyle } from '../paragraph/styles.js';
import { arrange, type Run } from './arrange.js';
import { divideLine, type GivenLine } from './lines.js';
import { leastLeading, type Plan, planPage, type TypedText } from './plan.js';
import type { Area } from './room.js';
import { LEAST_SIZE, setLine, textOf } from './set-line.js';

/** A plan at the size at which it is set. */
export interface Sized {
  frame: Frame;
  scales: number[];
  leadings: Sp[];
  tops: Map<Run, Sp>;
  height: Sp;
  taken: Area[];
  title: SetTitle | undefined;
  labels: Part[][];
}

const LEAST_READABLE: Sp = 4 * POINT;
/** The block narrows rather than let its type grow more than this. */
const MOST_GROWTH = { alone: 2, amongOthers: 1.25 };
/** To reach the foot of the page, leading opens to this multiple of the usual at most. */
const MOST_OPENING = 1.25;
/** A line set smaller than this share of its text's size is reported. */
const NOTICED_SHRINK = 0.8;
/** One that would be smaller than this is divided instead. */
const LEAST_SHRINK = 0.65;

export function orBreak(name: string): string {
  return `or set "columns.${name}.lines" to "broken".`;
}

/** The given texts of one page, which can be fitted to any height. */
export class GivenBlock {
  private readonly texts: readonly TypedText[];
  private readonly plan: Plan;

  /** `around` tells of the texts whose lines we break. `title` stands in the center. */
  constructor(
    private readonly context: LayoutContext,
    texts: readonly TypedText[],
    private readonly whole: Frame,
    private readonly title: Title | undefined,
    private readonly around: { places: readonly BlockPlace[]; opening: Sp; exists: boolean },
  ) {
    const row = context.work.main.leading;
    const middle = { x: 0, width: whole.width - 2 * (whole.sideWidth + whole.separation) };
    const titleRows = title ? setScaledTitle(context, title, middle, 0, 1, row).bottom / row : 0;
    const plan = planPage(texts, around.places, whole, titleRows);
    this.texts = texts.map((text, at) => ({ ...text, lines: this.withOverlongDivided(text, at, plan) }));
    const isSame = this.texts.every(({ lines }, at) => lines.length === texts[at].lines.length);
    this.plan = isSame ? plan : planPage(this.texts, around.places, whole, titleRows);
  }

  /** Such a line has lost a line end, and could not be read at the size that would fit. */
  private withOverlongDivided({ type, lines }: TypedText, index: number, { runs, scales }: Plan): GivenLine[] {
    return lines.flatMap((line) => {
      const { width } = slotOf(runs.find((run) => run.lines.includes(line)) as Run, this.whole);
      if (width >= LEAST_SHRINK * line.least * scales[index]) return line;
      const pieces = divideLine(line, Math.max(2, Math.round((line.natural * scales[index]) / width)));
      if (pieces.length > 1) this.reportLong(type.settings.name, line, `as ${pieces.length} lines`);
      return pieces;
    });
  }

  private reportLong(name: string, line: GivenLine, how: string): void {
    const message = `The ${name} line ${quote(textOf(line))} is too long for its place, and is set ${how}.`;
    this.context.warn(diagnostic('does-not-fit', message, 'See whether a line end is missing.', positionOf(line)));
  }

  set(sized: Sized): PlacedText[] {
    return this.texts.map((text, index) => this.setText(text, index, this.plan.runs, sized));
  }

  /** Leading opens or closes until the page is full. Where it can close no more, the whole block is made smaller. */
  fit(bottom: Sp): Sized {
    const { texts, plan, whole, around } = this;
    const room = bottom - whole.top;
    const least = Math.max(...texts.map(({ type }, at) => leastLeading(type, plan.scales[at]) / plan.leadings[at]));
    let size = Math.min(1, MOST_GROWTH[around.exists ? 'amongOthers' : 'alone'] / Math.max(...plan.scales));
    let opening = Math.max(least, MOST_OPENING);
    for (;;) {
      texts.forEach(({ type, lines }, at) => {
        if (type.settings.size * plan.scales[at] * size < LEAST_SIZE)
          failTooSmall(type.settings.name, longestOf(lines));
      });
      const sized = this.sizeTo(size, opening);
      if (sized.height <= room) return sized;
      const wanted = opening * Math.min(0.999, Math.max(0.5, room / sized.height));
      opening = Math.max(least, wanted);
      size *= wanted / opening;
    }
  }

  private sizeTo(size: number, opening: number): Sized {
    const { texts, plan, whole, title, around } = this;
    const width = Math.round(whole.width * size);
    const frame = { ...whole, x: whole.x + Math.floor((whole.width - width) / 2), width };
    const scales = plan.scales.map((scale) => scale * size);
    const leadings = plan.leadings.map((leading) => Math.round(leading * size * opening));
    const heads: Pick<Sized, 'title' | 'labels'> = { title: undefined, labels: texts.map(() => []) };
    const starts = new Map<Run, Sp>();
    const { tops, height } = arrange(plan.runs, leadings, (run, reached) => {
      const { type, place, lines } = texts[run.text];
      if (run.lines[0] !== lines[0]) return 0;
      const [slot, scale, leading] = [slotOf(run, frame), scales[run.text], leadings[run.text]];
      let top = frame.top + Math.max(reached, texts.length === 1 && place === 'center' ? around.opening : 0);
      starts.set(run, top);
      if (title && place === 'center') {
        const { least, given } = plan.titleRows;
        heads.title = setScaledTitle(this.context, title, slot, top, scale, Math.round((leading * given) / least));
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
    const taken = Array.from(tops, ([run, top]): Area => ({
      ...slotOf(run, frame),
      top: starts.get(run) ?? frame.top + top,
      bottom: frame.top + top + Math.ceil(run.rows * leadings[run.text]),
    }));
    return { frame, scales, leadings, tops, height, taken, ...heads };
  }

  private setText({ type, place, lines }: TypedText, index: number, runs: readonly Run[], sized: Sized): PlacedText {
    const { name } = type.settings;
    const [scale, leading] = [sized.scales[index], sized.leadings[index]];
    const style = { ...textStyle(type, scale), leading };
    if (style.metrics.size < LEAST_READABLE) {
      const message = `The given lines of the ${name} text hold on one page only in type of ${describeLength(style.metrics.size)}.`;
      const hint = `Divide its longest lines, add a page break, use larger paper, ${orBreak(name)}`;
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
          if (shrunk < NOTICED_SHRINK)
            this.reportLong(name, line, `at ${Math.round(100 * shrunk)}% of the size of the others`);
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

export function setScaledTitle(
  { breaker, settings }: LayoutContext,
  title: Title,
  { x, width }: Slot,
  top: Sp,
  scale: number,
  row: Sp,
): SetTitle {
  const textSize = Math.round(settings.main.size * scale);
  const room = { slot: { x, width }, top, bottom: top + settings.page.height, row, textSize };
  return setTitle(breaker, { ...title, size: Math.round(title.size * scale) }, room);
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

export function failTooSmall(name: string, line: GivenLine): never {
  const message = `The given lines of the ${name} text are too long or too many for one page.`;
  const hint = `End each line where it ends on the page and each page with a page break, ${orBreak(name)}`;
  return fail('impossible-geometry', message, hint, positionOf(line));
}
