import { sum } from '../../base/collections.js';
import type { Sp } from '../../base/units.js';
import type { Rule } from '../display-list.js';
import type { Part } from '../paragraph/part.js';
import { type Band, gapAboveBand, ruleAboveBand } from './band.js';
import type { Portion } from './portion.js';
import type { Frame } from './shapes.js';
import { type Claim, share } from './share.js';
import type { PlacedText } from './stack.js';

/** How far a gap above a band may grow to bring a full page's last line to the foot, in the band's rows. */
const MOST_FEATHER = 1;

/** The bands of one page, one under another. Heights here include the gap above each. */
export class Foot {
  readonly claims: Claim[];
  private readonly gaps: Sp[];

  /** `catchwordRow` is the room that the texts above need under their last lines. */
  constructor(
    private readonly bands: readonly Band[],
    catchwordRow: Sp,
  ) {
    this.gaps = bands.map(({ portion: { text } }, index) => {
      // Any band above may turn out to be the nearest.
      const above = catchwordRowOf(bands.slice(0, index).map(({ portion }) => portion));
      return gapAboveBand(text) + Math.max(catchwordRow, above);
    });
    this.claims = bands.map(({ claim: { first, step, least, whole } }, index) => {
      const gap = this.gaps[index];
      return { floor: 0, first: first + gap, step, least: least && least + gap, whole: whole + gap };
    });
  }

  /** Directly under `top`. On a page that `goesOn`, the gaps take up the spare room. */
  place(frame: Frame, top: Sp, goesOn: boolean): { texts: PlacedText[]; rules: Rule[] } {
    // Nothing above the first band needs no gap under it.
    const start = top === frame.top ? top - (this.gaps[0] ?? 0) : top;
    const heights = share(this.claims, frame.bottom - start);
    const sets = this.bands.map((band, index) => band.set(Math.max(0, heights[index] - this.gaps[index])));
    const shown = sets.filter(({ parts }) => parts.length > 0);
    const used = sum(shown, (set) => set.end + this.gaps[sets.indexOf(set)]);
    const spare = goesOn || sets.some(({ overflows }) => overflows) ? Math.max(0, frame.bottom - start - used) : 0;

    const rules: Rule[] = [];
    let y = top;
    const texts = sets.map((set, index): PlacedText => {
      if (set.parts.length === 0) return { ...set, end: y };
      const { text } = set;
      if (y > frame.top) {
        const feather = Math.floor(Math.min(spare / shown.length, MOST_FEATHER * text.style.leading));
        y += this.gaps[index] + feather;
        if (text.band.hasRule) rules.push(ruleAboveBand(text, frame, y, gapAboveBand(text) + feather));
      }
      const moved = (parts: readonly Part[]): Part[] => parts.map((part) => ({ ...part, top: part.top + y }));
      const placed = { ...set, label: moved(set.label), parts: moved(set.parts), end: set.end + y };
      y = placed.end;
      return placed;
    });
    return { texts, rules };
  }
}

export function catchwordRowOf(portions: readonly Portion[]): Sp {
  return Math.max(0, ...portions.map(({ text }) => (text.hasCatchword ? text.style.leading : 0)));
}
