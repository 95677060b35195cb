import { last } from '../base/collections.js';
import { INCH, POINT, type Sp } from '../base/units.js';

/** A word, or a part of one in another font, where it stands on the page. */
export interface PrintedRun {
  text: string;
  x: Sp;
  baseline: Sp;
  /** Before it was scaled. */
  width: Sp;
  /** By which its line was made wider. */
  factor: number;
  /** The path of its file, and anything done to its glyphs. */
  font: string;
  size: Sp;
  color: string;
  /** For each glyph its id, and its place from the run's origin with y downward. */
  glyphs: [id: number, x: Sp, y: Sp][];
}

export interface PrintedParagraph {
  role: string;
  isRtl: boolean;
  lines: PrintedRun[][];
}

export interface PrintedRule {
  x: Sp;
  y: Sp;
  width: Sp;
  height: Sp;
  color: string;
}

/** The box that it covers once it is turned. */
export interface PrintedPicture extends Omit<PrintedRule, 'color'> {
  file: string;
  /** `a b c d`, with y downward. */
  turn: string;
}

export interface PrintedPage {
  paragraphs: PrintedParagraph[];
  rules: PrintedRule[];
  pictures: PrintedPicture[];
  /** Its TrimBox and BleedBox in PDF points. Positions count from the corner of the first. */
  boxes?: number[];
  /** What may put ink on the page and is none of the above. */
  strays: string[];
}

export const BLACK = '#000000';

const MARKER = /^pdf:literal direct \/daf-(\S+)-([LR]) MP$/;
const BOXES = /^pdf:put @thispage <<\/TrimBox\[([\d. ]+)\]\/BleedBox\[([\d. ]+)\]>>$/;
const TURN = /^pdf:btrans matrix (\S+ \S+ \S+ \S+) 0 0$/;
const SCALE = /^pdf:btrans xscale ([\d.]+)$/;
const IMAGE = /^pdf:image width ([\d.]+)pt height ([\d.]+)pt \((.*)\)$/;
const WITHOUT_INK = /^(pdf:(ann|dest|outline|docinfo|put @catalog|pagesize|majorversion|minorversion)\b|papersize)/;
/** The .tex moves TeX's origin to the corner of the paper; XDV still counts from an inch inside it. */
const ORIGIN: Sp = 4_736_286;
const UNSCALED = { h: 0, factor: 1 };
const FONT_FLAGS = { color: 0x200, extend: 0x1000, slant: 0x2000, embolden: 0x4000 } as const;

/** Put before a .tex, this makes XeTeX keep each word's text beside its glyphs. It changes no width. */
export const KEEP_TEXT = '\\XeTeXgenerateactualtext=1 ';

/** What XeTeX printed, page by page, read from its output: DVI (TeX82 §585-§590) with XeTeX's opcodes 252-254. */
export function readXdv(bytes: Uint8Array): PrintedPage[] {
  const pages: PrintedPage[] = [];
  const stack: number[][] = [];
  const fonts = new Map<number, { font: string; size: Sp; color?: string }>();
  const colors = [BLACK];
  let at = 0;
  let [h, v, font] = [0, 0, 0];
  let spacing = [0, 0, 0, 0];
  let open: { paragraph: PrintedParagraph; depth: number } | undefined;
  let turned: { h: Sp; v: Sp; matrix: number[] } | undefined;
  let scaled = UNSCALED;
  let corner = { h: 0, v: 0 };

  const unsigned = (size: number): number => {
    let value = 0;
    while (size-- > 0) value = value * 256 + bytes[at++];
    return value;
  };
  const signed = (size: number): number => (unsigned(size) << (32 - 8 * size)) >> (32 - 8 * size);
  const skip = (size: number): void => void (at += size);
  const string = (length: number): string => new TextDecoder().decode(bytes.subarray(at, (at += length)));
  /** w, x, y and z: repeat the register, or set it and move. */
  const move = (register: number, size: number): number =>
    size === 0 ? spacing[register] : (spacing[register] = signed(size));

  const printedX = (): Sp => Math.round(scaled.h + (h - scaled.h) * scaled.factor) - corner.h;
  const readBoxes = (boxes: number[]): void => {
    last(pages).boxes = boxes;
    corner = { h: Math.round((boxes[0] * INCH) / 72), v: Math.round(((boxes[7] - boxes[3]) * INCH) / 72) };
  };
  const readPicture = (width: Sp, height: Sp, file: string): void => {
    const {
      matrix: [a, upB, upC, d],
      ...pivot
    } = turned ?? { h, v, matrix: [1, 0, 0, 1] };
    const [b, c] = [-upB, -upC];
    const [across, down] = [h + width / 2 - pivot.h, v - height / 2 - pivot.v];
    const seen = { width: Math.abs(a * width + c * height), height: Math.abs(b * width + d * height) };
    const x = pivot.h + a * across + c * down - seen.width / 2 - corner.h;
    const y = pivot.v + b * across + d * down - seen.height / 2 - corner.v;
    last(pages).pictures.push({ x, y, ...seen, file, turn: [a, b, c, d].join(' ') });
  };
  const readSpecial = (special: string): void => {
    const [marker, boxes, turn, scale, image] = [MARKER, BOXES, TURN, SCALE, IMAGE].map((pattern) =>
      pattern.exec(special),
    );
    if (marker) {
      open = { paragraph: { role: readRoleName(marker[1]), isRtl: marker[2] === 'R', lines: [] }, depth: stack.length };
      last(pages).paragraphs.push(open.paragraph);
    } else if (boxes) readBoxes(`${boxes[1]} ${boxes[2]}`.split(' ').map(Number));
    else if (turn && !turned) turned = { h, v, matrix: turn[1].split(' ').map(Number) };
    else if (scale && scaled === UNSCALED) scaled = { h, factor: Number(scale[1]) };
    else if (special === 'pdf:etrans') [turned, scaled] = [undefined, UNSCALED];
    else if (image) readPicture(Number(image[1]) * POINT, Number(image[2]) * POINT, image[3]);
    else if (special.startsWith('color push ')) colors.push(colorOf(special.slice('color push '.length)));
    else if (special === 'color pop') colors.pop();
    else if (!WITHOUT_INK.test(special)) last(pages).strays.push(`\\special{${special}}`);
  };
  const defineFont = (): void => {
    const [number, size, flags] = [unsigned(4), unsigned(4), unsigned(2)];
    const path = string(unsigned(1)).replace(/^.*?(?=fonts\/[^/]*$)/, '');
    skip(4);
    const color = flags & FONT_FLAGS.color ? `#${unsigned(4).toString(16).padStart(8, '0')}` : undefined;
    const effects = (['extend', 'slant', 'embolden'] as const).filter((name) => flags & FONT_FLAGS[name]);
    skip(4 * effects.length);
    fonts.set(number, { font: [path, ...effects].join(' '), size, color: color?.replace(/ff$/, '') });
  };
  const readRun = (text: string): void => {
    const [width, count] = [signed(4), unsigned(2)];
    const places = Array.from({ length: count }, () => [signed(4), signed(4)] as const);
    const glyphs = places.map((place): PrintedRun['glyphs'][number] => [unsigned(2), ...place]);
    const { color = last(colors), ...face } = fonts.get(font) ?? { font: '', size: 0 };
    const line = open?.paragraph.lines.at(-1);
    if (line && !turned)
      line.push({ text, x: printedX(), baseline: v - corner.v, width, factor: scaled.factor, ...face, color, glyphs });
    else last(pages).strays.push(`the words "${text}"`);
    h += width;
  };

  while (at < bytes.length) {
    const code = unsigned(1);
    if (code === 248) break;
    if (code === 132 || code === 137) {
      const [height, width] = [signed(4), signed(4)];
      if (height > 0 && width > 0)
        last(pages).rules.push({
          x: printedX(),
          y: v - height - corner.v,
          width: width * scaled.factor,
          height,
          color: last(colors),
        });
      if (code === 132) h += width;
    } else if (code <= 136) {
      skip(code < 128 ? 0 : (code - 127) % 5);
      last(pages).strays.push("a letter in one of TeX's own fonts");
    } else if (code === 139) {
      skip(44);
      pages.push({ paragraphs: [], rules: [], pictures: [], strays: [] });
      corner = { h: 0, v: 0 };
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
    else if (code >= 171 && code <= 238) font = code < 235 ? code - 171 : unsigned(code - 234);
    else if (code >= 239 && code <= 242) readSpecial(string(unsigned(code - 238)));
    else if (code >= 243 && code <= 246) {
      skip(code - 242 + 12);
      skip(unsigned(1) + unsigned(1));
    } else if (code === 247) {
      skip(13);
      skip(unsigned(1));
    } else if (code === 252) defineFont();
    else if (code === 253) readRun('');
    else if (code === 254) readRun(String.fromCharCode(...Array.from({ length: unsigned(2) }, () => unsigned(2))));
  }
  return pages;
}

/** The .tex gives colors as `rgb r g b`. Any other form stays as it is, and so equals none of ours. */
function colorOf(specification: string): string {
  const [model, ...channels] = specification.trim().split(/\s+/);
  const hex = (channel: string): string =>
    Math.round(255 * Number(channel))
      .toString(16)
      .padStart(2, '0');
  return model === 'rgb' ? `#${channels.map(hex).join('')}` : specification;
}

/** A text's name in letters that mean nothing to TeX or PDF. */
export function roleName(name: string): string {
  return name.replace(/[^a-z\d]/gi, (unit) => `+${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function readRoleName(name: string): string {
  return name.replace(/\+([\da-f]{4})/g, (_all, code: string) => String.fromCharCode(parseInt(code, 16)));
}
