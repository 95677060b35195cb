/** A glyph of the whole font, moved by so many font units. */
export interface Component {
  glyph: number;
  x: number;
  y: number;
}

/** A glyph of a subset: one of the font's as it is, or several drawn as one, such as a letter with its marks. */
export type Drawing = number | readonly Component[];

/** Both font formats hold a coordinate in 16 bits. Only a tower of marks far off the page needs more. */
export function toCoordinate(value: number): number {
  return Math.max(-0x7fff, Math.min(0x7fff, value));
}

export function isSameDrawing(a: Drawing, b: Drawing): boolean {
  if (typeof a === 'number' || typeof b === 'number') return a === b;
  return (
    a.length === b.length && a.every(({ glyph, x, y }, at) => glyph === b[at].glyph && x === b[at].x && y === b[at].y)
  );
}
