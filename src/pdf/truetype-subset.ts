import { buildSfnt, inMemory, readDirectory } from '../shaping/sfnt.js';

/** Copied whole, since the glyphs' hinting instructions use them. */
const HINTING_TABLES: readonly string[] = ['cvt ', 'fpgm', 'prep'];
const COMPONENT = { wordOffsets: 0x1, scale: 0x8, more: 0x20, twoScales: 0x40, matrix: 0x80 } as const;

/**
 * A TrueType font of only these glyphs, in this order, with the tables that PDF asks for. Outlines are copied as
 * they are: fontkit's subsetter decodes each, which was a tenth of the time for a page. Throws if the font is damaged.
 */
export function subsetTrueType(font: Uint8Array, wanted: readonly number[]): Uint8Array {
  const tables = new Map(
    readDirectory(inMemory(font), 0).map(({ tag, offset, length }) => [tag, font.subarray(offset, offset + length)]),
  );
  const table = (tag: string): Uint8Array => tables.get(tag) ?? new Uint8Array();
  const [head, hhea, maxp] = ['head', 'hhea', 'maxp'].map((tag) => new Uint8Array(table(tag)));
  const [loca, hmtx, glyf] = [viewOf(table('loca')), viewOf(table('hmtx')), table('glyf')];
  const isLong = viewOf(head).getUint16(50) === 1;
  const startOf = (glyph: number): number => (isLong ? loca.getUint32(4 * glyph) : 2 * loca.getUint16(2 * glyph));

  const glyphs = [...wanted];
  const outlines: Uint8Array[] = [];
  // The parts of composite glyphs join the list as it is walked.
  const numberOf = (glyph: number): number => (glyphs.includes(glyph) ? glyphs.indexOf(glyph) : glyphs.push(glyph) - 1);
  for (const glyph of glyphs) {
    const [start, end] = [startOf(glyph), startOf(glyph + 1)];
    if (end < start || end > glyf.length) throw new Error('a glyph lies outside its table');
    const outline = new Uint8Array(glyf.subarray(start, end));
    if (outline.length > 0 && viewOf(outline).getInt16(0) < 0) renumberComponents(viewOf(outline), numberOf);
    outlines.push(outline);
  }

  const padded = ({ length }: Uint8Array): number => (length + 3) & ~3;
  const newGlyf = new Uint8Array(outlines.reduce((sum, outline) => sum + padded(outline), 0));
  const [newLoca, newHmtx] = [new Uint8Array(4 * glyphs.length + 4), new Uint8Array(4 * glyphs.length)];
  const [locations, metrics] = [viewOf(newLoca), viewOf(newHmtx)];
  // Past this many glyphs, hmtx repeats its last advance and lists only side bearings.
  const full = viewOf(hhea).getUint16(34);
  glyphs.forEach((glyph, index) => {
    const start = locations.getUint32(4 * index);
    newGlyf.set(outlines[index], start);
    locations.setUint32(4 * index + 4, start + padded(outlines[index]));
    const bearingAt = glyph < full ? 4 * glyph + 2 : 2 * (full + glyph);
    metrics.setUint16(4 * index, hmtx.getUint16(4 * Math.min(glyph, full - 1)));
    metrics.setInt16(4 * index + 2, bearingAt < hmtx.byteLength ? hmtx.getInt16(bearingAt) : 0);
  });
  viewOf(head).setUint16(50, 1);
  viewOf(hhea).setUint16(34, glyphs.length);
  viewOf(maxp).setUint16(4, glyphs.length);
  const made = Object.entries({ glyf: newGlyf, head, hhea, hmtx: newHmtx, loca: newLoca, maxp });
  const copied = [...tables].filter(([tag]) => HINTING_TABLES.includes(tag));
  return buildSfnt([...made, ...copied].sort(([a], [b]) => (a < b ? -1 : 1)));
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
