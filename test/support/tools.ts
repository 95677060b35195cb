import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { folderWith, run } from './files.js';

export function succeed(program, words, cwd = undefined, env = {}) {
  const { status, stdout, stderr } = run(program, words, cwd, env);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** Without the embedding marks that poppler itself puts round right-to-left text. */
export const popplerText = (pdf) =>
  succeed('pdftotext', ['a.pdf', '-'], folderWith({ 'a.pdf': pdf }))
    .replace(/[\u202a-\u202c]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** A first page in color, at 144 dots to the inch. */
export function rasterOf(pdf) {
  const folder = folderWith({ 'a.pdf': pdf });
  succeed('pdftoppm', ['-r', '144', '-singlefile', 'a.pdf', 'a'], folder);
  const bytes = readFileSync(`${folder}/a.ppm`);
  const [header, width, height] = /^P6\s(\d+) (\d+)\s255\s/.exec(bytes.toString('latin1', 0, 30));
  return { width: Number(width), height: Number(height), rgb: bytes.subarray(header.length) };
}

const depthAt = ({ rgb }, at) => 255 - Math.min(rgb[3 * at], rgb[3 * at + 1], rgb[3 * at + 2]);

/** The same for a pixel that ink covers wholly or in part. */
const hueAt = (raster, at) => [0, 1, 2].map((channel) => (255 - raster.rgb[3 * at + channel]) / depthAt(raster, at));

/**
 * The share of deeply inked pixels, in either image, that have no ink of their hue within a pixel in the other.
 * Rasterizers differ by that much.
 */
export function strayInk(a, b) {
  let [inked, stray] = [0, 0];
  for (const [one, other] of [
    [a, b],
    [b, a],
  ]) {
    for (let at = 0; at < one.width * one.height; at++) {
      if (depthAt(one, at) <= 155) continue;
      const [x, y, hue] = [at % one.width, Math.floor(at / one.width), hueAt(one, at)];
      const matches = (near) =>
        depthAt(other, near) > 40 &&
        hueAt(other, near).every((share, channel) => Math.abs(share - hue[channel]) < 0.15);
      inked++;
      if (![-1, 0, 1].some((down) => [-1, 0, 1].some((across) => matches((y + down) * other.width + x + across))))
        stray++;
    }
  }
  expect(inked).toBeGreaterThan(200);
  return stray / inked;
}
