import { roundedPdfPoints, type Sp } from '../base/units.js';
import type { Page, PlacedPicture } from '../layout/display-list.js';
import { turnOf } from '../layout/sheet.js';
import { dimension } from './dimensions.js';
import type { Registry } from './registry.js';
import { hexText } from './running-text.js';

/** The TrimBox and then the BleedBox, in PDF points; undefined without a bleed. */
export function boxesOf({ width, height, bleed }: Page): number[] | undefined {
  if (bleed === 0) return undefined;
  return [bleed, bleed, width + bleed, height + bleed, 0, 0, width + 2 * bleed, height + 2 * bleed].map(
    roundedPdfPoints,
  );
}

export function writeBoxes(page: Page): string[] {
  const boxes = boxesOf(page);
  if (!boxes) return [];
  return [
    `\\special{pdf:put @thispage <</TrimBox[${boxes.slice(0, 4).join(' ')}]/BleedBox[${boxes.slice(4).join(' ')}]>>}`,
  ];
}

/** In a PDF each bookmark is at most one level under the one before it. */
export class BookmarkWriter {
  private open: number[] = [];

  write({ bookmarks, height, bleed }: Page): string[] {
    return bookmarks.map(({ title, level, y }) => {
      this.open = [...this.open.filter((each) => each < level), level];
      const view = y === 0 ? '/Fit' : `/XYZ null ${roundedPdfPoints(height + bleed - y)} null`;
      return `\\special{pdf:outline ${this.open.length} <</Title<${hexText(title)}>/Dest[@thispage${view}]>>}`;
    });
  }
}

export function writePicture({ x, y, width, height, picture }: PlacedPicture, registry: Registry): string {
  const [a, b, c, d] = turnOf(picture);
  const stored: Sp[] = a === 0 ? [height, width] : [width, height];
  const lengths = [x + Math.round(width / 2), y + Math.round(height / 2), ...stored].map(dimension);
  // A PDF's y goes upward.
  return `\\dafpicture${[...lengths, [a, -b, -c, d].join(' '), registry.picture(picture)].map((each) => `{${each}}`).join('')}`;
}
