import { concatBytes, memo, sum } from '../base/collections.js';
import { crc32 } from '../base/crc32.js';
import { inflate } from '../base/inflate.js';

/** A PNG file's critical chunks, with the two others that bear on how it is set. */
export interface Png {
  width: number;
  height: number;
  /** Bits to a sample. */
  depth: number;
  /** Samples to a pixel, with alpha. An index into the palette is one. */
  channels: number;
  isInterlaced: boolean;
  /** Only of an indexed picture. */
  palette: Uint8Array | undefined;
  /** The palette's alphas, or the one color that is clear. */
  transparency: Uint8Array | undefined;
  /** In dots to the inch, across. */
  resolution: number | undefined;
  /** One zlib stream, in pieces. */
  data: Uint8Array[];
}

/** A filtered row, which holds the pixels of row `y` from `x` on, `step` apart. Its length counts the filter's byte. */
export interface Row {
  x: number;
  y: number;
  step: number;
  length: number;
  beginsPass: boolean;
}

const SIGNATURE: readonly number[] = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const INDEXED = 3;
const COLOR_TYPES: Readonly<Record<number, { channels: number; depths: number[] } | undefined>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};
/** Each pass's first column and row, and its steps across and down. */
const ADAM7: readonly (readonly number[])[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
const LAST_FILTER = 4;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Undefined if it is no PNG file, or a critical chunk is missing or damaged. */
export function readPng(bytes: Uint8Array): Png | undefined {
  const chunks = SIGNATURE.every((byte, at) => bytes[at] === byte) ? chunksOf(bytes) : undefined;
  const [header, palette, transparency, density] = ['IHDR', 'PLTE', 'tRNS', 'pHYs'].map((tag) => chunks?.get(tag)?.[0]);
  const data = chunks?.get('IDAT');
  if (header?.length !== 13 || !data) return undefined;
  const [depth, colorType, compression, filtering, interlacing] = header.subarray(8);
  const type = COLOR_TYPES[colorType];
  if (!type?.depths.includes(depth) || compression + filtering > 0 || interlacing > 1) return undefined;
  const isIndexed = colorType === INDEXED;
  if (isIndexed && !(palette?.length && palette.length % 3 === 0 && palette.length <= 3 * 256)) return undefined;
  const { channels } = type;
  return {
    width: viewOf(header).getUint32(0),
    height: viewOf(header).getUint32(4),
    depth,
    channels,
    isInterlaced: interlacing === 1,
    palette: isIndexed ? palette : undefined,
    transparency: isIndexed || (channels % 2 === 1 && transparency?.length === 2 * channels) ? transparency : undefined,
    resolution: density?.length === 9 && density[8] === 1 ? viewOf(density).getUint32(0) * 0.0254 : undefined,
    data,
  };
}

function chunksOf(bytes: Uint8Array): Map<string, Uint8Array[]> | undefined {
  const view = viewOf(bytes);
  const chunks = new Map<string, Uint8Array[]>();
  for (let at = SIGNATURE.length; at + 12 <= bytes.length;) {
    const end = at + 8 + view.getUint32(at);
    const tag = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (end + 4 > bytes.length || (chunks.size === 0 && tag !== 'IHDR')) return undefined;
    if (tag === 'IEND') return chunks;
    const isSound = crc32(bytes.subarray(at + 4, end)) === view.getUint32(end);
    // A chunk whose name begins with a small letter can be done without.
    if (!/^[a-z][a-zA-Z]{3}$/.test(tag) && !(isSound && /^(IHDR|PLTE|IDAT)$/.test(tag))) return undefined;
    if (isSound) memo(chunks, tag, () => []).push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  return undefined;
}

function* rowsOf({ width, height, depth, channels, isInterlaced }: Png): Iterable<Row> {
  for (const [x, top, step, down] of isInterlaced ? ADAM7 : [[0, 0, 1, 1]]) {
    const length = 1 + Math.ceil((Math.ceil((width - x) / step) * channels * depth) / 8);
    for (let y = top; y < height && x < width; y += down) yield { x, y, step, length, beginsPass: y === top };
  }
}

/** Hands over each row as it is filtered. False if the data is damaged or ends too soon. */
export function unpackRows(png: Png, take?: (row: Row, filtered: Uint8Array) => void): boolean {
  const rows = [...rowsOf(png)];
  const data = inflate(
    concatBytes(png.data),
    sum(rows, ({ length }) => length),
  );
  let at = 0;
  for (const row of rows) {
    if (!data || data[at] > LAST_FILTER) return false;
    take?.(row, data.subarray(at, at + row.length));
    at += row.length;
  }
  return true;
}
