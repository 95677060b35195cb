import { BoundedCache, memo } from '../base/collections.js';
import { linesOf, type Page, type PlacedRun, type Rule } from '../layout/model.js';
import type { Face } from '../shaping/face.js';
import { GLYPH, GLYPH_FIELDS } from '../shaping/harfbuzz.js';

/** A glyph's coverage at each fraction of a pixel, side by side, as RGBA. */
interface Mask {
  left: number;
  top: number;
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

const SUBPIXELS = 4;
const SIZES_PER_FACE = 12;

const masks: WeakMap<Face, BoundedCache<number, Map<number, Mask>>> = new WeakMap();
let scratch: OffscreenCanvasRenderingContext2D | undefined;

/**
 * A page as pixels. Each glyph is rasterized once and then copied: a browser takes over 100 ms to lay out and fill
 * a page of SVG outlines, which is too slow for typing.
 */
export function paintPage(page: Page, width: number): ImageData {
  const scale = width / page.width;
  const image = new ImageData(width, Math.max(1, Math.round(page.height * scale)));
  image.data.fill(255);
  for (const rule of page.rules) paintRule(image, rule, scale);
  for (const { runs, underlines } of linesOf(page)) {
    for (const run of runs) paintRun(image, run, scale);
    for (const rule of underlines) paintRule(image, rule, scale);
  }
  return image;
}

function paintRun(image: ImageData, { run, x, baseline, size }: PlacedRun, scale: number): void {
  const { face } = run.look.shaper;
  const { glyphs } = run.shaped;
  const perUnit = (size * scale) / face.unitsPerEm;
  const sizes = memo(masks, face, () => new BoundedCache(SIZES_PER_FACE));
  const known = memo(sizes, perUnit, () => new Map<number, Mask>());
  const color = colorNumber(run.look.color);
  for (let at = 0, pen = 0; at < glyphs.length; pen += glyphs[at + GLYPH.advance], at += GLYPH_FIELDS) {
    const id = glyphs[at + GLYPH.id];
    const mask = known.get(id) ?? memo(known, id, () => rasterize(face, id, perUnit));
    const steps = Math.round((x * scale + (pen + glyphs[at + GLYPH.x]) * perUnit) * SUBPIXELS);
    const y = Math.round(baseline * scale) - Math.round(glyphs[at + GLYPH.y] * perUnit);
    copyMask(image, mask, steps & (SUBPIXELS - 1), Math.floor(steps / SUBPIXELS) + mask.left, y + mask.top, color);
  }
}

function rasterize(face: Face, glyph: number, perUnit: number): Mask {
  const { path, box } = face.outlineOf(glyph);
  if (path === '') return { left: 0, top: 0, width: 0, height: 0, data: new Uint8ClampedArray() };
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
  return { left, top, width, height, data: context.getImageData(0, 0, width * SUBPIXELS, height).data };
}

function copyMask(image: ImageData, mask: Mask, step: number, x: number, y: number, color: number): void {
  const { data, width, height } = image;
  const [first, end] = [Math.max(0, -x), Math.min(mask.width, width - x)];
  for (let row = Math.max(0, -y); row < Math.min(mask.height, height - y); row++) {
    let from = 4 * ((row * SUBPIXELS + step) * mask.width + first) + 3;
    for (let column = first; column < end; column++, from += 4) {
      if (mask.data[from] > 0) blend(data, 4 * ((y + row) * width + x + column), color, mask.data[from] / 255);
    }
  }
}

function paintRule({ data, width, height }: ImageData, rule: Rule, scale: number): void {
  const [left, top] = [rule.x * scale, rule.y * scale];
  const [right, bottom] = [Math.min(width, left + rule.width * scale), Math.min(height, top + rule.height * scale)];
  const covered = (pixel: number, from: number, to: number): number => Math.min(pixel + 1, to) - Math.max(pixel, from);
  const color = colorNumber(rule.color);
  for (let y = Math.floor(top); y < bottom; y++) {
    for (let x = Math.floor(left); x < right; x++) {
      blend(data, 4 * (y * width + x), color, covered(x, left, right) * covered(y, top, bottom));
    }
  }
}

function blend(data: Uint8ClampedArray, at: number, color: number, share: number): void {
  data[at] += ((color >> 16) - data[at]) * share;
  data[at + 1] += (((color >> 8) & 255) - data[at + 1]) * share;
  data[at + 2] += ((color & 255) - data[at + 2]) * share;
}

function colorNumber(color: string | undefined): number {
  return color ? parseInt(color.slice(1), 16) : 0;
}
