import { NO_BREAK } from '../base/penalties.js';
import type { Sp } from '../base/units.js';

/**
 * Boxes, glue and penalties, in flat arrays with prefix sums.
 * A line may break at any item whose cost is below NO_BREAK; that item is then dropped,
 * except that a flagged penalty (a hyphenation point) adds its hyphen.
 */
export class ItemList {
  length: number = 0;
  readonly widthBefore: Float64Array;
  readonly stretchBefore: Float64Array;
  readonly shrinkBefore: Float64Array;
  readonly cost: Int16Array;
  /** -1 where the item is not flagged. */
  readonly hyphenWidth: Int32Array;
  /** What a break at an item adds to its line: a hyphen, less what hangs past the line's end. */
  readonly endWidth: Int32Array;
  readonly isGlue: Uint8Array;

  constructor(capacity: number) {
    const slots = capacity + 1;
    const buffer = new ArrayBuffer(slots * 35);
    this.widthBefore = new Float64Array(buffer, 0, slots);
    this.stretchBefore = new Float64Array(buffer, slots * 8, slots);
    this.shrinkBefore = new Float64Array(buffer, slots * 16, slots);
    this.hyphenWidth = new Int32Array(buffer, slots * 24, slots).fill(-1);
    this.endWidth = new Int32Array(buffer, slots * 28, slots);
    this.cost = new Int16Array(buffer, slots * 32, slots);
    this.isGlue = new Uint8Array(buffer, slots * 34, slots);
  }

  box(width: Sp): void {
    this.add(width, 0, 0, NO_BREAK);
  }

  glue(width: Sp, stretch: Sp, shrink: Sp, cost: number = 0): void {
    this.isGlue[this.length] = 1;
    this.add(width, stretch, shrink, cost);
  }

  penalty(cost: number, hyphenWidth: Sp = -1): void {
    this.hyphenWidth[this.length] = hyphenWidth;
    this.add(0, 0, 0, cost);
    if (hyphenWidth > 0) this.endWidth[this.length - 1] = hyphenWidth;
  }

  /** For a line that ends at an item that has been added, or at the end of the list. */
  hang(index: number, width: Sp): void {
    this.endWidth[index] = Math.max(0, this.hyphenWidth[index]) - width;
  }

  hangOf(index: number): Sp {
    return Math.max(0, this.hyphenWidth[index]) - this.endWidth[index];
  }

  widthOf(index: number): Sp {
    return (this.widthBefore[index + 1] - this.widthBefore[index]) | 0;
  }

  /** The natural width of a line from `from` to a break at `to`. */
  width(from: number, to: number): Sp {
    return this.widthBefore[to] - this.widthBefore[from] + this.endWidth[to];
  }

  stretch(from: number, to: number): Sp {
    return this.stretchBefore[to] - this.stretchBefore[from];
  }

  shrink(from: number, to: number): Sp {
    return this.shrinkBefore[to] - this.shrinkBefore[from];
  }

  /** A space at which a line may break. */
  isWordBreak(index: number): boolean {
    return this.isGlue[index] === 1 && this.cost[index] < NO_BREAK;
  }

  private add(width: Sp, stretch: Sp, shrink: Sp, cost: number): void {
    const at = this.length++;
    this.cost[at] = cost;
    this.endWidth[at] = 0;
    this.widthBefore[at + 1] = this.widthBefore[at] + width;
    this.stretchBefore[at + 1] = this.stretchBefore[at] + stretch;
    this.shrinkBefore[at + 1] = this.shrinkBefore[at] + shrink;
  }
}
