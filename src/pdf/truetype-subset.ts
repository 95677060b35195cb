import { memo } from '../base/collections.js';
import { buildSfnt, inMemory, readDirectory } from '../shaping/fonts/sfnt.js';
import { type Component, type Drawing, toCoordinate } from './drawing.js';

/** Copied whole, since the glyphs' hinting instructions use them. */
const HINTING_TABLES: readonly string[] = ['cvt ', 'fpgm', 'prep'];
const COMPONENT = { wordOffsets: 0x1, offsets: 0x2, scale: 0x8, more: 0x20, twoScales: 0x40, matrix: 0x80 } as const;
/** Where maxp gives the most that a glyph may have of each. */
const MOST = { points: 6, contours: 8, compositePoints: 10, compositeContours: 12, components: 28, depth: 30 } as const;

interface Glyph {
  outline: Uint8Array;
  advance: number;
  bearing: number;
}

/**
 * A TrueType font of only these glyphs, in this order, with the tables that PDF asks for. Outlines are copied as
 * they are: fontkit's subsetter decodes each, which was a tenth of the time for a page. Throws if the font is damaged.
 */
export function subsetTrueType(
  font: Uint8Array,
  wanted: readonly Drawing[],
  advances: readonly number[] = [],
): Uint8Array {
  const tables = new Map(
    readDirectory(inMemory(font), 0).map(({ tag, offset, length }) => [tag, font.subarray(offset, offset + length)]),
  );
  const table = (tag: string): Uint8Array => tables.get(tag) ?? new Uint8Array();
  const [head, hhea, maxp] = ['head', 'hhea', 'maxp'].map((tag) => new Uint8Array(table(tag)));
  const [loca, hmtx, glyf] = [viewOf(table('loca')), viewOf(table('hmtx')), table('glyf')];
  const isLong = viewOf(head).getUint16(50) === 1;
  const startOf = (glyph: number): number => (isLong ? loca.getUint32(4 * glyph) : 2 * loca.getUint16(2 * glyph));

  // Past this many glyphs, hmtx repeats its last advance and lists only side bearings.
  const full = viewOf(hhea).getUint16(34);
  const read = (glyph: number): Glyph => {
    const [start, end] = [startOf(glyph), startOf(glyph + 1)];
    if (end < start || end > glyf.length) throw new Error('a glyph lies outside its table');
    const bearingAt = glyph < full ? 4 * glyph + 2 : 2 * (full + glyph);
    return {
      outline: glyf.subarray(start, end),
      advance: hmtx.getUint16(4 * Math.min(glyph, full - 1)),
      bearing: bearingAt < hmtx.byteLength ? hmtx.getInt16(bearingAt) : 0,
    };
  };

  const numbers = new Map<number, number>();
  const glyphs = wanted.map((drawing, index): Glyph => {
    if (typeof drawing === 'number') numbers.set(drawing, index);
    const glyph = typeof drawing === 'number' ? read(drawing) : compose(drawing, read);
    return { ...glyph, advance: advances[index] ?? glyph.advance };
  });
  // The parts of composite glyphs join the list as it is walked.
  const numberOf = (glyph: number): number => memo(numbers, glyph, () => glyphs.push(read(glyph)) - 1);
  for (const glyph of glyphs) {
    if (glyph.outline.length === 0 || viewOf(glyph.outline).getInt16(0) >= 0) continue;
    glyph.outline = new Uint8Array(glyph.outline);
    renumberComponents(viewOf(glyph.outline), numberOf);
  }

  const padded = ({ length }: Uint8Array): number => (length + 3) & ~3;
  const newGlyf = new Uint8Array(glyphs.reduce((sum, { outline }) => sum + padded(outline), 0));
  const [newLoca, newHmtx] = [new Uint8Array(4 * glyphs.length + 4), new Uint8Array(4 * glyphs.length)];
  const [locations, metrics] = [viewOf(newLoca), viewOf(newHmtx)];
  glyphs.forEach(({ outline, advance, bearing }, index) => {
    const start = locations.getUint32(4 * index);
    newGlyf.set(outline, start);
    locations.setUint32(4 * index + 4, start + padded(outline));
    metrics.setUint16(4 * index, advance);
    metrics.setInt16(4 * index + 2, bearing);
  });
  const components = wanted.reduce<number>(
    (most, drawing) => Math.max(most, typeof drawing === 'number' ? 0 : drawing.length),
    0,
  );
  if (components > 0 && maxp.length >= MOST.depth + 2) allowComposites(viewOf(maxp), components);
  viewOf(head).setUint16(50, 1);
  viewOf(hhea).setUint16(34, glyphs.length);
  viewOf(maxp).setUint16(4, glyphs.length);
  const made = Object.entries({ glyf: newGlyf, head, hhea, hmtx: newHmtx, loca: newLoca, maxp });
  const copied = [...tables].filter(([tag]) => HINTING_TABLES.includes(tag));
  return buildSfnt([...made, ...copied].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** A composite glyph, whose parts still have their numbers in the whole font. */
function compose(components: readonly Component[], read: (glyph: number) => Glyph): Glyph {
  const fields: number[] = [];
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { glyph, x, y } of components) {
    const { outline, bearing } = read(glyph);
    if (outline.length === 0) continue;
    const header = viewOf(outline);
    // A glyph that stands alone is moved to its side bearing; a part is not.
    const across = x + bearing - header.getInt16(2);
    [left, bottom] = [Math.min(left, header.getInt16(2) + across), Math.min(bottom, header.getInt16(4) + y)];
    [right, top] = [Math.max(right, header.getInt16(6) + across), Math.max(top, header.getInt16(8) + y)];
    fields.push(
      COMPONENT.wordOffsets | COMPONENT.offsets | COMPONENT.more,
      glyph,
      toCoordinate(across),
      toCoordinate(y),
    );
  }
  if (fields.length === 0) return { outline: new Uint8Array(), advance: 0, bearing: 0 };
  fields[fields.length - 4] &= ~COMPONENT.more;
  const words = [-1, ...[left, bottom, right, top].map(toCoordinate), ...fields];
  const view = new DataView(new ArrayBuffer(2 * words.length));
  words.forEach((word, at) => view.setInt16(2 * at, word));
  return { outline: new Uint8Array(view.buffer), advance: 0, bearing: toCoordinate(left) };
}

/** Some rasterizers set aside only as much memory as maxp asks for. */
function allowComposites(maxp: DataView, components: number): void {
  const raise = (at: number, value: number): void =>
    maxp.setUint16(at, Math.min(0xffff, Math.max(maxp.getUint16(at), value)));
  const larger = (a: number, b: number): number => Math.max(maxp.getUint16(a), maxp.getUint16(b));
  raise(MOST.compositePoints, components * larger(MOST.points, MOST.compositePoints));
  raise(MOST.compositeContours, components * larger(MOST.contours, MOST.compositeContours));
  raise(MOST.components, components);
  raise(MOST.depth, maxp.getUint16(MOST.depth) + 1);
}

function renumberComponents(outline: DataView, numberOf: (glyph: number) => number): void {
  for (let at = 10, flags: number = COMPONENT.more; flags & COMPONENT.more;) {
    flags = outline.getUint16(at);
    outline.setUint16(at + 2, numberOf(outline.getUint16(at + 2)));
    at += flags & COMPONENT.wordOffsets ? 8 : 6;
    if (flags & COMPONENT.scale) at += 2;
    else if (flags & COMPONENT.twoScales) at += 4;
    else if (flags & COMPONENT.matrix) at += 8;
  }
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
