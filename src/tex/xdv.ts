import { last } from '../base/collections.js';
import type { Sp } from '../base/units.js';

/** A word, or a part of one in another font, where it stands on the page. */
export interface PrintedRun {
  text: string;
  x: Sp;
  baseline: Sp;
  width: Sp;
}

export interface PrintedParagraph {
  role: string;
  isRtl: boolean;
  lines: PrintedRun[][];
}

const MARKER = /\/daf-(\w+)-([LR]) MP$/;
/** The .tex moves TeX's origin to the corner of the paper; XDV still counts from an inch inside it. */
const ORIGIN: Sp = 4_736_286;

/** Put before a .tex, this makes XeTeX keep each word's text beside its glyphs. It changes no width. */
export const KEEP_TEXT = '\\XeTeXgenerateactualtext=1 ';

/** The lines that XeTeX set, page by page, read from its output: DVI (TeX82 §585-§590) with XeTeX's opcodes 252-254. */
export function readXdv(bytes: Uint8Array): PrintedParagraph[][] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pages: PrintedParagraph[][] = [];
  const stack: number[][] = [];
  let at = 0;
  let [h, v] = [0, 0];
  let spacing = [0, 0, 0, 0];
  let open: { paragraph: PrintedParagraph; depth: number } | undefined;

  const unsigned = (size: number): number =>
    bytes.subarray(at, (at += size)).reduce((sum, byte) => sum * 256 + byte, 0);
  const signed = (size: number): number => (unsigned(size) << (32 - 8 * size)) >> (32 - 8 * size);
  const skip = (size: number): void => void (at += size);
  /** w, x, y and z: repeat the register, or set it and move. */
  const move = (register: number, size: number): number =>
    size === 0 ? spacing[register] : (spacing[register] = signed(size));

  while (at < bytes.length) {
    const code = view.getUint8(at++);
    if (code === 248) break;
    if (code === 132 || code === 137) {
      skip(4);
      const width = signed(4);
      if (code === 132) h += width;
    } else if (code === 139) {
      skip(44);
      pages.push([]);
      [h, v, spacing] = [ORIGIN, ORIGIN, [0, 0, 0, 0]];
    } else if (code === 141) {
      if (stack.length === open?.depth) open.paragraph.lines.push([]);
      stack.push([h, v, ...spacing]);
    } else if (code === 142) {
      [h, v, ...spacing] = stack.pop() as number[];
      if (open && stack.length < open.depth) open = undefined;
    } else if (code >= 143 && code <= 146) h += signed(code - 142);
    else if (code >= 147 && code <= 156) h += move(code < 152 ? 0 : 1, (code - 147) % 5);
    else if (code >= 157 && code <= 160) v += signed(code - 156);
    else if (code >= 161 && code <= 170) v += move(code < 166 ? 2 : 3, (code - 161) % 5);
    else if (code >= 235 && code <= 238) skip(code - 234);
    else if (code >= 239 && code <= 242) {
      const length = unsigned(code - 238);
      const marker = MARKER.exec(new TextDecoder().decode(bytes.subarray(at, (at += length))));
      if (marker) open = { paragraph: { role: marker[1], isRtl: marker[2] === 'R', lines: [] }, depth: stack.length };
      if (marker && open) last(pages).push(open.paragraph);
    } else if (code >= 243 && code <= 246) {
      skip(code - 242 + 12);
      skip(unsigned(1) + unsigned(1));
    } else if (code === 247) {
      skip(13);
      skip(unsigned(1));
    } else if (code === 252) {
      skip(8);
      const flags = unsigned(2);
      skip(unsigned(1) + 4);
      // Color, extend, slant and embolden each add four bytes.
      skip(4 * [0x200, 0x1000, 0x2000, 0x4000].filter((flag) => flags & flag).length);
    } else if (code === 253 || code === 254) {
      const text = code === 254 ? String.fromCharCode(...Array.from({ length: unsigned(2) }, () => unsigned(2))) : '';
      const width = signed(4);
      skip(10 * unsigned(2));
      open?.paragraph.lines.at(-1)?.push({ text, x: h, baseline: v, width });
      h += width;
    } else if (code >= 128 && code <= 136) skip((code - 127) % 5);
  }
  return pages;
}
