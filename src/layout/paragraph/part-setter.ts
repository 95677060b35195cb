import { firstIndex } from '../../base/collections.js';
import { NO_BREAK } from '../../base/penalties.js';
import type { Sp } from '../../base/units.js';
import { assess, demeritsOf, type Quality } from '../../linebreak/assess.js';
import type { Breaker, BreakTask } from '../../linebreak/breaker.js';
import { giveOf, mostHeld } from './fine.js';
import type { MeasuredParagraph } from './measure.js';
import type { Finish, Part, Slot } from './part.js';

export interface PartRequest {
  breaker: Breaker;
  paragraph: MeasuredParagraph;
  from: number;
  top: Sp;
  /** The lines left on the page. */
  room: number;
  slotAt(line: number): Slot;
}

/** Where the part should stop if the page has room. */
export interface Ending {
  to: number;
  /** `paragraph`: more of the text follows. `text`: the text's last line. `pause`: in mid-paragraph, waiting for the next page. */
  kind: 'paragraph' | 'text' | 'pause';
  /** A pause may come earlier, but not before this item. */
  least: number;
}

interface Attempt extends Part {
  quality: Quality;
}

/** Spacing that no reader notices, as a multiple of the stretch: about half an em. */
const GOOD_RATIO = 0.85;
/** Lines read past the foot of the page, so that its last break also suits what follows. */
const LOOKAHEAD_LINES = 1;

/** Decides how much of a paragraph goes on the page, and how it is broken. Every result is one that TeX can repeat. */
export class PartSetter {
  constructor(private readonly request: PartRequest) {}

  /** Undefined only if a word does not fit its slot. */
  set({ to, kind, least }: Ending): Part | undefined {
    const { room, paragraph } = this.request;
    const { style } = paragraph;
    const horizon = this.horizon(to);
    if (horizon < to) return this.cut(this.attempt(horizon, 'start'), room, to);

    const usual = style.lastLine === 'center' ? 'center' : 'start';
    const wantsFlush = style.lastLine === 'justify' && (kind === 'text' || style.align !== 'justify');
    const finish = wantsFlush ? 'flush' : usual;
    const whole = this.attempt(to, finish);
    if (!whole) return undefined;
    if (whole.ends.length > room) {
      // A line fewer may keep a few words from going over alone.
      const tighter = whole.ends.length === room + 1 ? this.attempt(to, finish, -1) : undefined;
      return tighter && tighter.ends.length <= room && isNoWorse(tighter, whole) ? tighter : this.cut(whole, room, to);
    }
    if (kind !== 'pause' && !(kind === 'text' && style.lastLine === 'auto')) return whole;

    const flush = this.attempt(to, 'flush', 0, whole.emergencyStretch);
    if (flush && flush.ends.length <= room && isNoWorse(flush, whole)) return flush;
    const shorter =
      kind === 'pause' && whole.ends.length > 1 ? this.cut(whole, whole.ends.length - 1, Infinity) : undefined;
    return shorter && shorter.to >= least ? shorter : whole;
  }

  /** A break beyond which nothing can matter to this page, even with every space shrunk. */
  private horizon(to: number): number {
    const { paragraph, from, room, slotAt } = this.request;
    const { list, style } = paragraph;
    const least = (end: number): Sp => list.width(from, end) - list.shrink(from, end);
    let capacity = 0;
    for (let line = 0; line < room + LOOKAHEAD_LINES; line++) {
      capacity += mostHeld(style.metrics, slotAt(Math.min(line, room - 1)).width) + style.metrics.space.width;
      if (capacity >= least(to)) return to;
    }
    let end = from + firstIndex(to - from, (count) => least(from + count) > capacity);
    while (end < to && list.cost[end] >= NO_BREAK) end++;
    return end;
  }

  /** The first `lines` lines of a longer setting, as a paragraph of their own with a flush last line. */
  private cut(longer: Attempt | undefined, lines: number, to: number): Part | undefined {
    if (!longer) return undefined;
    const natural = longer.ends[Math.min(lines, longer.ends.length) - 1];
    let best: Attempt | undefined;
    const consider = (end: number): void => {
      const attempt = this.exactly(end, lines);
      if (attempt && (!best || cutCost(attempt, lines) < cutCost(best, lines))) best = attempt;
    };
    const preferred = this.cutsNear(natural, longer.ends[lines - 2] ?? longer.from, to);
    preferred.forEach(consider);
    // A page does not end in the middle of a word unless its lines would gape otherwise.
    const isPoor =
      !best || best.ends.length < lines || best.quality.loosest > Math.max(2 * GOOD_RATIO, longer.quality.loosest);
    if (isPoor && !preferred.includes(natural) && (!best || !this.strands(natural, to))) consider(natural);
    if (best) return best;
    const again = this.attempt(natural, 'flush');
    return again && again.ends.length > lines ? this.cut(again, lines, to) : again;
  }

  /** The spaces nearest to a break that leave more than one word for the next page. */
  private cutsNear(natural: number, lineStart: number, to: number): number[] {
    const { paragraph, from } = this.request;
    const { list } = paragraph;
    const isGood = (at: number): boolean => list.isWordBreak(at) && !this.strands(at, to);
    if (isGood(natural)) return [natural];
    const reach = 2 * (natural - lineStart);
    const [low, high] = [Math.max(from, natural - reach), Math.min(to, list.length, natural + reach)];
    let [before, after] = [natural - 1, natural + 1];
    while (before > low && !isGood(before)) before--;
    while (after < high && !isGood(after)) after++;
    return [...(before > low ? [before] : []), ...(after < high ? [after] : [])];
  }

  private strands(cut: number, to: number): boolean {
    const { list } = this.request.paragraph;
    const end = Math.min(to, list.length);
    let at = cut + 1;
    while (at < end && at < cut + 100 && !list.isWordBreak(at)) at++;
    return at >= end;
  }

  /** A flush setting in at most so many lines, and in exactly so many if it can be had. */
  private exactly(to: number, lines: number): Attempt | undefined {
    const free = this.attempt(to, 'flush');
    if (!free || free.ends.length === lines) return free;
    const forced = this.attempt(to, 'flush', lines - free.ends.length);
    if (forced?.ends.length === lines) return forced;
    return free.ends.length < lines ? free : undefined;
  }

  private attempt(to: number, finish: Finish, looseness: number = 0, mostEmergency?: Sp): Attempt | undefined {
    const { breaker, paragraph, from, top } = this.request;
    const { style } = paragraph;
    const slots = this.slotsFor(to);
    const { width } = slots[0];
    const half = Math.round(width / 2);
    const edges = { justify: [0, 0], start: [0, width], center: [half, half], end: [width, 0] }[style.align];
    const give = giveOf(style.metrics, Math.min(...slots.map((slot) => slot.width)));
    const task: BreakTask = {
      list: paragraph.list,
      from,
      to,
      widths: slots.map((slot) => slot.width),
      lineStretch: edges[0] + edges[1],
      give,
      shortLastLine: finish !== 'flush',
      looseness,
      emergencyStep: Math.round(style.metrics.size / 4),
      mostEmergency,
    };
    const breaks = breaker(task);
    if (!breaks) return undefined;
    const quality = assess(task, breaks.ends);
    return {
      paragraph,
      style,
      from,
      to,
      top,
      slots,
      finish,
      edges: { start: edges[0], end: edges[1] },
      give,
      looseness,
      ...breaks,
      quality,
    };
  }

  /** A slot for each line left on the page, less those at the end that repeat the one before. */
  private slotsFor(to: number): Slot[] {
    const { room, slotAt, from, paragraph } = this.request;
    // Every line holds an item and ends at another.
    let count = Math.min(room, Math.ceil((to - from + 1) / 2), paragraph.list.length);
    const final = slotAt(count - 1);
    const isFinal = ({ x, width }: Slot): boolean => x === final.x && width === final.width;
    while (count > 1 && isFinal(slotAt(count - 2))) count--;
    const slots: Slot[] = [];
    while (slots.length < count) slots.push(slotAt(slots.length));
    return slots;
  }
}

function isNoWorse(attempt: Attempt, usual: Attempt): boolean {
  const { loosest, demerits } = attempt.quality;
  return (
    loosest <= Math.max(GOOD_RATIO, usual.quality.loosest) &&
    demerits <= 1.1 * usual.quality.demerits + 2 * demeritsOf(GOOD_RATIO)
  );
}

/** A row left empty at the foot of a column is as bad as a line with word spaces of 1 em. */
function cutCost({ quality, ends }: Attempt, lines: number): number {
  return quality.demerits + (lines - ends.length) * demeritsOf(2.5);
}
