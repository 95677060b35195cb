import type { Picture } from '../text/block.js';
import { readJpeg } from '../text/jpeg.js';
import type { Page, Rule } from './display-list.js';

/** The page's color, to the edge of the bleed, and then its rules. */
export function rulesWithBackground({ width, height, bleed, background, rules }: Page): Rule[] {
  if (background === undefined) return rules;
  return [{ x: -bleed, y: -bleed, width: width + 2 * bleed, height: height + 2 * bleed, color: background }, ...rules];
}

/** `a b c d`, with y downward: the stored point (x, y) is seen at (ax + cy, bx + dy) from the picture's middle. */
export type Turn = readonly [number, number, number, number];

/** By EXIF orientation, from 1. */
const TURNS: readonly Turn[] = [
  [1, 0, 0, 1],
  [-1, 0, 0, 1],
  [-1, 0, 0, -1],
  [1, 0, 0, -1],
  [0, 1, 1, 0],
  [0, 1, -1, 0],
  [0, -1, -1, 0],
  [0, -1, 1, 0],
];

export function turnOf({ bytes }: Picture): Turn {
  return TURNS[(readJpeg(bytes)?.orientation ?? 1) - 1];
}
