import type { Picture } from './block.js';
import { readJpeg } from './jpeg.js';
import { readPng, unpackRows } from './png.js';

/** The most pixels of a picture, in all and along a side. */
export const MOST_PIXELS = { all: 64_000_000, side: 30_000 } as const;
/** In dots to the inch. Programs write 72 or 96 when they know nothing of a picture's size. */
const MEANT_RESOLUTION = { least: 99, most: 4800 } as const;

/** With its upright size. Undefined if the bytes are no PNG or JPEG file, or a damaged or too large one. */
export function readPicture(bytes: Uint8Array, alt: string): Picture | undefined {
  const [png, jpeg] = [readPng(bytes), readJpeg(bytes)];
  const file = png ?? jpeg;
  if (!file) return undefined;
  const [width, height] = jpeg && jpeg.orientation >= 5 ? [file.height, file.width] : [file.width, file.height];
  if (width * height === 0 || width * height > MOST_PIXELS.all || Math.max(width, height) > MOST_PIXELS.side)
    return undefined;
  if (png && !unpackRows(png)) return undefined;
  const resolution = Math.round(file.resolution ?? 0);
  const isMeant = resolution >= MEANT_RESOLUTION.least && resolution <= MEANT_RESOLUTION.most;
  const format = png ? 'png' : 'jpeg';
  return { bytes, format, width, height, alt, ...(isMeant && { printWidth: (72 * width) / resolution }) };
}
