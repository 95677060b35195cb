import { concatBytes, memo } from '../base/collections.js';
import type { Face } from '../shaping/fonts/face.js';
import { hashStep } from '../shaping/words/word-table.js';
import { subsetCff } from './cff-subset.js';
import { type Drawing, isSameDrawing } from './drawing.js';
import { fingerprint } from './fingerprint.js';
import { subsetTrueType } from './truetype-subset.js';

interface Entry {
  code: string;
  drawing: Drawing;
  text: string;
  width: number;
}

/** PDF's limit on the entries of one CMap block. */
const BLOCK = 100;
/** A font holds 65,535 glyphs. The rest is room for the line in hand, and for the parts of composite glyphs. */
const MOST_CODES = 20_000;
/** PDFium reads a step of half the first space's width as a space, unless that width is over a third of an em. */
const FIRST_SPACE_WIDTH = 330;

const noEntries = (): Entry[] => [];

/** To pdfkit a primitive string is a name, and a String object is text. */
function pdfText(text: string): string {
  return new String(text) as string;
}

/**
 * A font subset in which a code stands for a drawing together with the text it copies as,
 * since one glyph may serve several characters, as a mirrored bracket or a geresh does.
 */
export class EmbeddedFont {
  readonly reference: PDFKit.PDFKitReference;
  readonly spaceGlyph: number;
  private readonly codes: Map<number, Entry[]> = new Map();
  private readonly widths: number[] = [];
  /** Code 0 is .notdef, which is never used: viewers draw nothing for it. */
  private readonly entries: Entry[] = [{ drawing: 0, text: '\ufffd', width: 0, code: hex4(0) }];

  constructor(
    private readonly document: PDFKit.PDFDocument,
    readonly face: Face,
    readonly number: number,
  ) {
    this.reference = document.ref({});
    this.spaceGlyph = face.blankGlyph();
    this.blank(' ', FIRST_SPACE_WIDTH);
  }

  get isFull(): boolean {
    return this.entries.length >= MOST_CODES;
  }

  /** Four hex digits. `width` is in thousandths of an em. */
  code(drawing: Drawing, text: string, width: number): string {
    let key = text.charCodeAt(0);
    if (typeof drawing === 'number') key = hashStep(key, drawing << 16);
    else for (const { glyph, x, y } of drawing) key = hashStep(hashStep(hashStep(key, glyph << 16), x), y);
    // Within 30 bits V8 keeps a number unboxed.
    const entries = memo(this.codes, (key ^ (key >>> 16)) & 0x3fffffff, noEntries);
    for (const entry of entries) {
      if (entry.width === width && entry.text === text && isSameDrawing(entry.drawing, drawing)) return entry.code;
    }
    const entry = { drawing, text, width, code: hex4(this.entries.length) };
    this.entries.push(entry);
    entries.push(entry);
    return entry.code;
  }

  /** In thousandths of an em. */
  widthOf(glyph: number): number {
    const { harfbuzz, unitsPerEm } = this.face;
    return (this.widths[glyph] ??= Math.round((harfbuzz.advanceOf(glyph) * 1e6) / unitsPerEm) / 1000);
  }

  /** A code that draws nothing. */
  blank(text: string, width: number): string {
    return this.code(this.spaceGlyph, text, width);
  }

  embed(): void {
    const { document, face } = this;
    const { ascent, descent } = face.extent();
    const stream = (data: Uint8Array | string, dictionary: object = {}): PDFKit.PDFKitReference => {
      const reference = document.ref(dictionary);
      reference.end(data);
      return reference;
    };
    const object = (dictionary: object): PDFKit.PDFKitReference => stream('', dictionary);
    const thousandths = (units: number | undefined): number => Math.round(((units || 0) * 1000) / face.unitsPerEm);
    const { program, box, italicAngle, capHeight } = this.readFont();
    const unicodeMap = this.toUnicode();
    const name = `${subsetTag(program, unicodeMap)}+${face.name}`;

    const descriptor = object({
      Type: 'FontDescriptor',
      FontName: name,
      Flags: italicAngle ? 68 : 4,
      FontBBox: box.map(thousandths),
      ItalicAngle: italicAngle,
      Ascent: thousandths(ascent),
      Descent: thousandths(descent),
      CapHeight: thousandths(capHeight || ascent),
      StemV: 0,
      ...(face.isCff
        ? { FontFile3: stream(program, { Subtype: 'CIDFontType0C' }) }
        : { FontFile2: stream(program, { Length1: program.length }) }),
    });
    const descendant = object({
      Type: 'Font',
      ...(face.isCff ? { Subtype: 'CIDFontType0' } : { Subtype: 'CIDFontType2', CIDToGIDMap: 'Identity' }),
      BaseFont: name,
      CIDSystemInfo: { Registry: pdfText('Adobe'), Ordering: pdfText('Identity'), Supplement: 0 },
      FontDescriptor: descriptor,
      W: [0, this.entries.map(({ width }) => width)],
    });
    const toUnicode = stream(unicodeMap);
    Object.assign(this.reference.data, {
      Type: 'Font',
      Subtype: 'Type0',
      BaseFont: name,
      Encoding: 'Identity-H',
      DescendantFonts: [descendant],
      ToUnicode: toUnicode,
    });
    this.reference.end('');
  }

  private readFont(): { program: Uint8Array; box: number[]; italicAngle: number; capHeight: number } {
    const { metadata, italicAngle, isCff, bytes, harfbuzz, unitsPerEm } = this.face;
    const drawings = this.entries.map(({ drawing }) => drawing);
    const advances = this.entries.map(({ width }) => Math.round((width * unitsPerEm) / 1000));
    try {
      const { minX, minY, maxX, maxY } = metadata.bbox;
      return {
        program: isCff ? subsetCff(metadata, drawings, advances) : subsetTrueType(bytes, drawings, advances),
        box: [minX, minY, maxX, maxY],
        italicAngle,
        capHeight: harfbuzz.inkOf(harfbuzz.glyphOf('H'.charCodeAt(0)))[0],
      };
    } catch {
      return this.face.failDamaged();
    }
  }

  private toUnicode(): string {
    const pairs = this.entries.map(({ text, code }) => `<${code}> <${utf16Hex(text)}>`);
    const blocks: string[] = [];
    for (let start = 0; start < pairs.length; start += BLOCK) {
      const block = pairs.slice(start, start + BLOCK);
      blocks.push(`${block.length} beginbfchar`, ...block, 'endbfchar');
    }
    return [
      '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
      '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
      '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
      '1 begincodespacerange <0000> <ffff> endcodespacerange',
      ...blocks,
      'endcmap CMapName currentdict /CMap defineresource pop end end',
    ].join('\n');
  }
}

export function utf16Hex(text: string): string {
  let hex = '';
  for (let at = 0; at < text.length; at++) hex += hex4(text.charCodeAt(at));
  return hex;
}

function hex4(value: number): string {
  return value.toString(16).padStart(4, '0');
}

/** Six capitals. A program that merges PDFs takes two subsets of one name for the same. */
function subsetTag(program: Uint8Array, unicodeMap: string): string {
  const print = fingerprint(concatBytes([program, new TextEncoder().encode(unicodeMap)]));
  return String.fromCharCode(...print.subarray(0, 6).map((byte) => 65 + (byte % 26)));
}
