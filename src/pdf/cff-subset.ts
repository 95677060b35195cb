import type { Font } from 'fontkit/core';
import { type Component, type Drawing, toCoordinate } from './drawing.js';

/** The parts of fontkit that it does not publish. */
interface CffSubset {
  /** Setting this list directly lets one glyph appear twice. */
  glyphs: number[];
  charstrings: Uint8Array[];
  cff: { privateDictForGlyph(glyph: number): { nominalWidthX?: number } | null };
  subsetCharstrings(): void;
  encode(): Uint8Array;
}

/** Type 2 charstring operators, and the bytes that begin a 16-bit and a 16.16 number. */
const OPERATOR = { moveTo: 21, lineTo: 5, bezierCurveTo: 8, end: 14, short: 28, fixed: 255 } as const;

/** A CFF font of only these glyphs, in this order. Throws if the font is damaged. */
export function subsetCff(font: Font, wanted: readonly Drawing[], advances: readonly number[]): Uint8Array {
  const subset = font.createSubset() as unknown as CffSubset;
  const copyCharstrings = subset.subsetCharstrings.bind(subset);
  subset.glyphs = wanted.map((drawing) => (typeof drawing === 'number' ? drawing : drawing[0].glyph));
  subset.subsetCharstrings = (): void => {
    copyCharstrings();
    wanted.forEach((drawing, index) => {
      if (typeof drawing === 'number') return;
      const nominal = subset.cff.privateDictForGlyph(drawing[0].glyph)?.nominalWidthX ?? 0;
      subset.charstrings[index] = charstringOf(font, drawing, advances[index] - nominal);
    });
  };
  return subset.encode();
}

/** CFF has no composite glyphs, so the outlines are written out. */
function charstringOf(font: Font, components: readonly Component[], width: number): Uint8Array {
  const bytes = numberBytes(width);
  const pen = [0, 0];
  for (const { glyph, x, y } of components) {
    for (const { command, args } of font.getGlyph(glyph).path.commands) {
      if (command === 'closePath' || command === 'quadraticCurveTo') continue;
      args.forEach((value, at) => {
        const step = toCoordinate(value + (at % 2 === 0 ? x : y) - pen[at % 2]);
        bytes.push(...numberBytes(step));
        pen[at % 2] += step;
      });
      bytes.push(OPERATOR[command]);
    }
  }
  return Uint8Array.from([...bytes, OPERATOR.end]);
}

function numberBytes(value: number): number[] {
  if (Number.isInteger(value)) return Math.abs(value) <= 107 ? [value + 139] : [OPERATOR.short, value >> 8, value];
  const fixed = Math.round(value * 0x10000);
  return [OPERATOR.fixed, fixed >> 24, fixed >> 16, fixed >> 8, fixed];
}
