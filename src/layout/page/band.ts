import { extended, memo } from '../../base/collections.js';
import type { Sp } from '../../base/units.js';
import type { Breaker } from '../../linebreak/breaker.js';
import type { Rule } from '../display-list.js';
import { lineAt, type Slot, slotOf } from '../paragraph/part.js';
import type { Cursor, Portion, Text } from './portion.js';
import { setText, type SetText, type Shape } from './set-text.js';
import type { Frame } from './shapes.js';
import type { Claim } from './share.js';
import { type PlacedText, setLabelled } from './stack.js';

/** Page rule 13: a band with fewer lines than this in each column is set at full width. */
const LEAST_LINES = 2;
/** Page rule 16: a comment with no more rows than this after its beginning does not run over for the center's sake. */
const SHORT_REST = 4;
/** Above a band, in its own rows: with a rule or without. */
const GAP = { ruled: 0.7, plain: 0.6 };
/** In ems. */
const RULE_WEIGHT = 0.045;

export function bandColumnWidth({ width, separation }: Pick<Frame, 'width' | 'separation'>, columns: number): Sp {
  return Math.floor((width - (columns - 1) * separation) / columns);
}

export function gapAboveBand({ band, style }: Text): Sp {
  return Math.round(style.leading * (band.hasRule ? GAP.ruled : GAP.plain));
}

export function ruleAboveBand({ style }: Text, { x, width }: Frame, top: Sp, gap: Sp): Rule {
  const height = Math.round(RULE_WEIGHT * style.metrics.size);
  // Letters stand low in their row, so the rule does too.
  return { x, y: top - Math.round(0.4 * gap), width, height, color: style.color };
}

/** A portion at the foot of the page. It is set from a top of 0, since its place depends on all that is above it. */
export class Band {
  private readonly slots: Slot[];
  private readonly whole: PlacedText;
  /** Without the gaps around it. */
  readonly claim: Claim;

  constructor(
    private readonly breaker: Breaker,
    readonly portion: Portion,
    private readonly frame: Frame,
  ) {
    const { band, direction, style } = portion.text;
    const width = bandColumnWidth(frame, band.columns);
    const slots = Array.from({ length: band.columns }, (_, at) => ({
      x: frame.x + at * (width + frame.separation),
      width,
    }));
    this.slots = direction === 'rtl' ? slots.reverse() : slots;
    this.whole = this.labelled(frame.bottom - frame.top, (shape) => this.balanced(shape));

    const { parts, end, overflows } = this.whole;
    const whole = overflows ? Infinity : end;
    const first = parts.length > 0 ? parts[0].top + parts[0].style.leading : Infinity;
    const rows = Math.ceil(this.neededHeight() / band.columns / style.leading);
    const begun = first + (rows - 1) * style.leading;
    const least = !portion.needed ? 0 : whole <= begun + SHORT_REST * style.leading ? whole : begun;
    this.claim = { floor: 0, first, step: style.leading, least, whole };
  }

  /** As much as this height holds. */
  set(height: Sp): PlacedText {
    if (height >= this.claim.whole) return this.whole;
    return this.labelled(height, (shape) => {
      const isLow = shape.bottom - shape.top < LEAST_LINES * this.portion.text.style.leading;
      return isLow ? setText(this.breaker, this.portion, shape) : this.inColumns(shape, () => shape.bottom);
    });
  }

  private labelled(bottom: Sp, set: (shape: Shape) => SetText): PlacedText {
    const slot = { x: this.frame.x, width: this.frame.width };
    const placed = setLabelled(
      this.breaker,
      this.portion,
      { top: 0, bottom, slotAt: () => slot, isExact: true },
      (_breaker, _portion, shape) => set(shape),
    );
    return { ...placed, place: 'foot' };
  }

  /** The height of its lines in one column, as far as the one after that which is needed. */
  private neededHeight(): Sp {
    const { needed, text } = this.portion;
    let height = 0;
    for (const part of needed ? this.whole.parts : []) {
      const line =
        part.paragraph === text.paragraphs[needed?.paragraph ?? 0] ? lineAt(part, needed?.item ?? 0) : undefined;
      const isWide = slotOf(part, 0).width > this.slots[0].width;
      height +=
        (isWide ? this.slots.length : 1) * (line === undefined ? part.ends.length : line + 2) * part.style.leading;
      if (line !== undefined) return height;
    }
    return this.whole.overflows ? Infinity : height;
  }

  private balanced(shape: Shape): SetText {
    const count = this.slots.length;
    if (count === 1) return setText(this.breaker, this.portion, shape);
    const { leading } = this.portion.text.style;
    const heightFrom = memoByCursor((from) => {
      const bottom = count * (shape.bottom - shape.top);
      const { end, overflows } = setText(
        this.breaker,
        { ...this.portion, from },
        { top: 0, bottom, slotAt: () => this.slots[0] },
      );
      return overflows ? Infinity : end;
    });
    const height = heightFrom(this.portion.from);
    if (height < LEAST_LINES * count * leading) return setText(this.breaker, this.portion, shape);
    if (height === Infinity) return this.inColumns(shape, () => shape.bottom);

    // What follows a column is broken again, and may then take a line more or fewer.
    let best: (SetText & { spread: Sp }) | undefined;
    for (const extra of [0, 1, -1]) {
      const set = this.inColumns(shape, (from, column) => {
        if (column === count - 1) return shape.bottom;
        const rows = Math.ceil(heightFrom(from) / (count - column) / leading - 1e-6) + (column === 0 ? extra : 0);
        return Math.min(shape.bottom, shape.top + Math.max(1, rows) * leading);
      });
      if (!best || (!set.overflows && (best.overflows || set.spread < best.spread))) best = set;
      if (!best.overflows && best.spread <= leading) break;
    }
    return best as SetText;
  }

  /** `spread` is from the foot of the highest column to that of the lowest. */
  private inColumns({ top }: Shape, bottomOf: (from: Cursor, column: number) => Sp): SetText & { spread: Sp } {
    const all: SetText = { parts: [], next: this.portion.from, end: top, overflows: true };
    const ends = this.slots.map((slot, column) => {
      if (!all.overflows) return top;
      const shape = { top, bottom: bottomOf(all.next, column), slotAt: (): Slot => slot, isExact: true };
      const { parts, next, end, overflows } = setText(this.breaker, { ...this.portion, from: all.next }, shape);
      Object.assign(all, { parts: [...all.parts, ...parts], next, end: Math.max(all.end, end), overflows });
      return end;
    });
    return extended(all, { spread: all.end - Math.min(...ends) });
  }
}

function memoByCursor<T>(make: (cursor: Cursor) => T): (cursor: Cursor) => T {
  const known = new Map<string, T>();
  return (cursor) => memo(known, `${cursor.paragraph} ${cursor.item}`, () => make(cursor));
}
