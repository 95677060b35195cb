import { BoundedCache, memo } from '../../base/collections.js';
import {
  type Book,
  linesOf,
  type Page,
  type PlacedPicture,
  type PlacedRun,
  type Rule,
} from '../../layout/display-list.js';
import { factorOf } from '../../layout/paragraph/fine.js';
import type { Face } from '../../shaping/fonts/face.js';
import { GLYPH, GLYPH_FIELDS } from '../../shaping/fonts/harfbuzz.js';

/** A glyph's coverage at each fraction of a pixel, side by side. */
interface Mask {
  left: number;
  top: number;
  width: number;
  height: number;
  data: Uint8Array;
}

/** RGBA. Unlike an ImageData, it can be handed to another thread without a copy. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint32Array<ArrayBuffer>;
}

const OPAQUE = 0xff000000;
const SUBPIXELS = 4;
const SIZES_PER_FACE = 12;

const masks: WeakMap<Face, BoundedCache<number, Map<number, Mask>>> = new WeakMap();
let scratch: OffscreenCanvasRenderingContext2D | undefined;

/**
 * A page as pixels. Each glyph is rasterized once and then copied: a browser takes over 100 ms to lay out and fill
 * a page of SVG outlines, which is too slow for typing.
 */
export function paintPage(
  page: Page,
  faces: Book['faces'],
  width: number,
  pictures: ReadonlyMap<PlacedPicture, Pixels>,
): Pixels {
  const scale = width / page.width;
  const height = Math.max(1, Math.round(page.height * scale));
  const image = {
    width,
    height,
    data: new Uint32Array(width * height).fill(OPAQUE | colorNumber(page.background ?? '#ffffff')),
  };
  for (const rule of page.rules) paintRule(image, rule, scale);
  for (const [{ x, y }, pixels] of pictures) copyPicture(image, pixels, Math.round(x * scale), Math.round(y * scale));
  for (const { runs, underlines } of linesOf(page)) {
    for (const run of runs) paintRun(image, run, faces[run.run.look.font.id], scale);
    for (const rule of underlines) paintRule(image, rule, scale);
  }
  return image;
}

function paintRun(image: Pixels, placed: PlacedRun, face: Face, scale: number): void {
  const { run, x, baseline, size } = placed;
  const { glyphs } = run.shaped;
  const perUnit = (size * scale) / face.unitsPerEm;
  // Scaling moves the glyphs. It would widen one by less than a pixel, so their masks are shared.
  const across = perUnit * factorOf(placed);
  const sizes = memo(masks, face, () => new BoundedCache(SIZES_PER_FACE));
  const known = memo(sizes, perUnit, () => new Map<number, Mask>());
  const color = colorNumber(run.look.color);
  for (let at = 0, pen = 0; at < glyphs.length; pen += glyphs[at + GLYPH.advance], at += GLYPH_FIELDS) {
    const id = glyphs[at + GLYPH.id];
    const mask = known.get(id) ?? memo(known, id, () => rasterize(face, id, perUnit));
    const steps = Math.round((x * scale + (pen + glyphs[at + GLYPH.x]) * across) * SUBPIXELS);
    const y = Math.round(baseline * scale) - Math.round(glyphs[at + GLYPH.y] * perUnit);
    copyMask(image, mask, steps & (SUBPIXELS - 1), Math.floor(steps / SUBPIXELS) + mask.left, y + mask.top, color);
  }
}

function rasterize(face: Face, glyph: number, perUnit: number): Mask {
  const { path, box } = face.outlineOf(glyph);
  if (path === '') return { left: 0, top: 0, width: 0, height: 0, data: new Uint8Array() };
  const [left, top] = [Math.floor(box.minX * perUnit), Math.floor(-box.maxY * perUnit)];
  const [width, height] = [Math.ceil(box.maxX * perUnit) + 1 - left, Math.ceil(-box.minY * perUnit) + 1 - top];
  scratch ??= new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true }) ?? undefined;
  const context = scratch as OffscreenCanvasRenderingContext2D;
  // Setting the size also clears it.
  Object.assign(context.canvas, { width: width * SUBPIXELS, height });
  const outline = new Path2D(path);
  for (let step = 0; step < SUBPIXELS; step++) {
    context.setTransform(perUnit, 0, 0, -perUnit, step * width + step / SUBPIXELS - left, -top);
    context.fill(outline);
  }
  const { data } = context.getImageData(0, 0, width * SUBPIXELS, height);
  return { left, top, width, height, data: new Uint8Array(data.length / 4).map((_, at) => data[4 * at + 3]) };
}

function copyMask(image: Pixels, mask: Mask, step: number, x: number, y: number, color: number): void {
  const { data, width, height } = image;
  const first = Math.max(0, -x);
  const end = Math.min(mask.width, width - x);
  for (let row = Math.max(0, -y); row < Math.min(mask.height, height - y); row++) {
    const from = (row * SUBPIXELS + step) * mask.width;
    for (let column = first; column < end; column++) {
      const share = mask.data[from + column];
      if (share > 0) blend(data, (y + row) * width + x + column, color, share + 1);
    }
  }
}

function copyPicture({ data, width, height }: Pixels, picture: Pixels, x: number, y: number): void {
  for (let row = Math.max(0, -y); row < Math.min(picture.height, height - y); row++) {
    for (let column = Math.max(0, -x); column < Math.min(picture.width, width - x); column++) {
      const pixel = picture.data[row * picture.width + column];
      if (pixel >>> 24 > 0) blend(data, (y + row) * width + x + column, pixel, (pixel >>> 24) + 1);
    }
  }
}

function paintRule({ data, width, height }: Pixels, rule: Rule, scale: number): void {
  const [left, top] = [rule.x * scale, rule.y * scale];
  const [right, bottom] = [Math.min(width, left + rule.width * scale), Math.min(height, top + rule.height * scale)];
  const covered = (pixel: number, from: number, to: number): number => Math.min(pixel + 1, to) - Math.max(pixel, from);
  const color = colorNumber(rule.color);
  for (let y = Math.max(0, Math.floor(top)); y < bottom; y++) {
    for (let x = Math.max(0, Math.floor(left)); x < right; x++) {
      blend(data, y * width + x, color, Math.round(256 * covered(x, left, right) * covered(y, top, bottom)));
    }
  }
}

/** `share` is in 256ths. Red and blue are mixed in one multiplication. */
function blend(data: Uint32Array, at: number, color: number, share: number): void {
  const under = data[at];
  const redAndBlue = Math.imul(under & 0xff00ff, 256 - share) + Math.imul(color & 0xff00ff, share);
  const green = (under & 0xff00) * (256 - share) + (color & 0xff00) * share;
  data[at] = OPAQUE | ((redAndBlue >>> 8) & 0xff00ff) | ((green >>> 8) & 0xff00);
}

/** With red in the low byte, as every browser's processor stores a pixel. */
function colorNumber(color: string | undefined): number {
  return color ? parseInt(color.slice(5, 7) + color.slice(3, 5) + color.slice(1, 3), 16) : 0;
}
