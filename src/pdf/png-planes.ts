import { type Png, unpackRows } from '../text/png.js';

/** Rows of 8-bit samples: greys, indexes into the palette, or red, green and blue. No `alpha` if all is opaque. */
export interface Planes {
  color: Uint8Array;
  alpha: Uint8Array | undefined;
}

export function colorsOf({ channels }: Png): number {
  return channels < 3 ? 1 : 3;
}

/** PDF knows no interlacing, and keeps alpha in a picture of its own. */
export function planesOf(png: Png): Planes {
  const { width, height, depth, channels, palette, transparency } = png;
  const colors = colorsOf(png);
  const color = new Uint8Array(width * height * colors);
  const alpha = new Uint8Array(width * height);
  const most = 2 ** depth - 1;
  const scale = palette ? 1 : 255 / most;
  const clear = Array.from({ length: colors }, (_, at) =>
    transparency && !palette ? sampleAt(transparency, at, 16) & most : -1,
  );
  let above: Uint8Array;
  unpackRows(png, ({ x: left, y, step, length, beginsPass }, filtered) => {
    const row = filtered.slice(1);
    unfilter(filtered[0], row, beginsPass ? new Uint8Array(length) : above, Math.ceil((channels * depth) / 8));
    above = row;
    for (let pixel = y * width + left, at = 0; pixel < (y + 1) * width; pixel += step, at += channels) {
      let isClear = true;
      for (let channel = 0; channel < colors; channel++) {
        const sample = sampleAt(row, at + channel, depth);
        color[pixel * colors + channel] = sample * scale + 0.5;
        isClear &&= sample === clear[channel];
      }
      if (channels > colors) alpha[pixel] = sampleAt(row, at + colors, depth) * scale + 0.5;
      else alpha[pixel] = palette ? (transparency?.[color[pixel]] ?? 255) : isClear ? 0 : 255;
    }
  });
  return { color, alpha: alpha.some((value) => value < 255) ? alpha : undefined };
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 8) return row[index];
  if (depth === 16) return (row[2 * index] << 8) | row[2 * index + 1];
  const bit = index * depth;
  return (row[bit >> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

/** `reach` is the number of bytes back to the pixel on the left. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, reach: number): void {
  for (let at = 0; filter > 0 && at < row.length; at++) {
    const left = at < reach ? 0 : row[at - reach];
    if (filter === 1) row[at] += left;
    else if (filter === 2) row[at] += above[at];
    else if (filter === 3) row[at] += (left + above[at]) >> 1;
    else row[at] += paeth(left, above[at], at < reach ? 0 : above[at - reach]);
  }
}

function paeth(left: number, up: number, corner: number): number {
  const toLeft = Math.abs(up - corner);
  const toUp = Math.abs(left - corner);
  const toCorner = Math.abs(left + up - 2 * corner);
  return toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
}
