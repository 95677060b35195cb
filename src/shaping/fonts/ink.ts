import { BoundedCache, memo } from '../../base/collections.js';
import type { Face } from './face.js';
import { GLYPH, GLYPH_FIELDS, type Shaped } from './harfbuzz.js';

/** A glyph's ink as horizontal stripes: for each row, the left and right ends of its stretches, in font units. */
type Stripes = Map<number, number[]>;
type Point = [x: number, y: number];

/** A glyph at its place in a word, in font units. */
export interface PlacedGlyph {
  id: number;
  x: number;
  y: number;
  isMark: boolean;
  /** The font gave it an offset. */
  isMoved: boolean;
  cluster: number;
}

const ROWS_PER_EM = 100;
const STEPS_PER_CURVE = 4;

/** Measures how far the glyphs of one face print over each other. */
export class Ink {
  private readonly stripes: Map<number, Stripes> = new Map();
  private readonly overlaps: BoundedCache<string, number> = new BoundedCache(10_000);
  private readonly rowHeight: number;

  constructor(private readonly face: Face) {
    this.rowHeight = face.unitsPerEm / ROWS_PER_EM;
  }

  /** The share of the smaller glyph's ink that the other covers. */
  overlap(a: PlacedGlyph, b: PlacedGlyph): number {
    const [right, up] = [b.x - a.x, Math.round((b.y - a.y) / this.rowHeight)];
    return memo(this.overlaps, `${a.id} ${b.id} ${right} ${up}`, () => {
      const [first, second] = [this.stripesOf(a.id), this.stripesOf(b.id)];
      const shared = sharedInk(first, second, right, up);
      return shared && shared / Math.min(sharedInk(first, first, 0, 0), sharedInk(second, second, 0, 0));
    });
  }

  private stripesOf(glyph: number): Stripes {
    return memo(this.stripes, glyph, () => toStripes(toEdges(this.face.outlineOf(glyph).path), this.rowHeight));
  }
}

/** Left to right, from `pen`. */
export function placeGlyphs({ glyphs }: Shaped, pen: number = 0): PlacedGlyph[] {
  const placed: PlacedGlyph[] = [];
  for (let at = 0; at < glyphs.length; pen += glyphs[at + GLYPH.advance], at += GLYPH_FIELDS) {
    const [id, x, y] = [glyphs[at + GLYPH.id], pen + glyphs[at + GLYPH.x], glyphs[at + GLYPH.y]];
    const isMoved = x !== pen || y !== 0;
    placed.push({ id, x, y, isMark: glyphs[at + GLYPH.advance] === 0, isMoved, cluster: glyphs[at + GLYPH.cluster] });
  }
  return placed;
}

function sharedInk(first: Stripes, second: Stripes, right: number, up: number): number {
  let total = 0;
  for (const [row, ends] of second) {
    const others = first.get(row + up) ?? [];
    for (let i = 0; i < ends.length; i += 2)
      for (let j = 0; j < others.length; j += 2)
        total += Math.max(0, Math.min(ends[i + 1] + right, others[j + 1]) - Math.max(ends[i] + right, others[j]));
  }
  return total;
}

/** An SVG path of absolute commands as straight edges. */
function toEdges(path: string): [Point, Point][] {
  const edges: [Point, Point][] = [];
  let start: Point = [0, 0];
  let pen = start;
  for (const [, command, rest] of path.matchAll(/([MLQCZ])([^MLQCZ]*)/g)) {
    const numbers = rest.split(' ').map(Number);
    const controls = [pen];
    for (let at = 0; at + 1 < numbers.length; at += 2) controls.push([numbers[at], numbers[at + 1]]);
    if (command === 'Z') controls.push(start);
    if (command === 'M') pen = start = controls[1];
    else
      for (let step = 1; step <= STEPS_PER_CURVE; step++)
        edges.push([pen, (pen = along(controls, step / STEPS_PER_CURVE))]);
  }
  return edges;
}

/** De Casteljau's construction. */
function along(controls: readonly Point[], t: number): Point {
  if (controls.length === 1) return controls[0];
  const between = ([x, y]: Point, at: number): Point => [
    controls[at][0] * (1 - t) + x * t,
    controls[at][1] * (1 - t) + y * t,
  ];
  return along(controls.slice(1).map(between), t);
}

/** Fills by the nonzero rule, along the middle of each row. */
function toStripes(edges: readonly [Point, Point][], rowHeight: number): Stripes {
  const crossings = new Map<number, [x: number, turn: number][]>();
  for (const [[x0, y0], [x1, y1]] of edges) {
    const [from, to] = [y0 / rowHeight - 0.5, y1 / rowHeight - 0.5];
    // A damaged outline may reach anywhere; no mark stands two ems from the baseline.
    const top = Math.min(Math.max(from, to), 2 * ROWS_PER_EM);
    for (let row = Math.ceil(Math.max(Math.min(from, to), -2 * ROWS_PER_EM)); row < top; row++)
      memo(crossings, row, () => []).push([x0 + ((x1 - x0) * (row - from)) / (to - from), Math.sign(to - from)]);
  }
  const stripes: Stripes = new Map();
  for (const [row, list] of crossings) {
    let winding = 0;
    const ends = list.sort((a, b) => a[0] - b[0]).filter(([, turn]) => (winding += turn) === 0 || winding === turn);
    stripes.set(
      row,
      ends.map(([x]) => x),
    );
  }
  return stripes;
}
