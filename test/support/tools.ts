import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { folderWith, run } from './files.js';
import { withoutInvisibles } from './pdf.js';

export function succeed(program, words, cwd = undefined, env = {}) {
  const { status, stdout, stderr } = run(program, words, cwd, env);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

export const popplerText = (pdf) =>
  withoutInvisibles(succeed('pdftotext', ['a.pdf', '-'], folderWith({ 'a.pdf': pdf })));

/** A first page in gray, at 144 dots to the inch. */
export function rasterOf(pdf) {
  const folder = folderWith({ 'a.pdf': pdf });
  succeed('pdftoppm', ['-r', '144', '-gray', '-singlefile', 'a.pdf', 'a'], folder);
  const bytes = readFileSync(`${folder}/a.pgm`);
  const [header, width, height] = /^P5\s(\d+) (\d+)\s255\s/.exec(bytes.toString('latin1', 0, 30));
  return { width: Number(width), height: Number(height), gray: bytes.subarray(header.length) };
}

/** The share of dark pixels, in either image, that have no ink within a pixel in the other. Rasterizers differ by that much. */
export function strayInk(a, b) {
  let [dark, stray] = [0, 0];
  for (const [one, other] of [
    [a, b],
    [b, a],
  ]) {
    const isInked = (x, y) => other.gray[y * other.width + x] < 215;
    one.gray.forEach((value, at) => {
      if (value >= 100) return;
      const [x, y] = [at % one.width, Math.floor(at / one.width)];
      dark++;
      if (![-1, 0, 1].some((down) => [-1, 0, 1].some((across) => isInked(x + across, y + down)))) stray++;
    });
  }
  expect(dark).toBeGreaterThan(200);
  return stray / dark;
}
