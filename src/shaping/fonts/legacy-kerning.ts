import { firstIndex } from '../../base/collections.js';
import { GLYPH, GLYPH_FIELDS, type Shaped, type ShapingPlan } from './harfbuzz.js';

interface LanguageSystem {
  featureIndexes: number[];
}

/** As fontkit decodes it. */
export interface PositioningTable {
  scriptList?: {
    tag: string;
    script: { defaultLangSys?: LanguageSystem; langSysRecords: { tag: string; langSys: LanguageSystem }[] };
  }[];
  featureList?: { tag: string }[];
}

const PAIR_BYTES = 6;

/**
 * Kerning from the old `kern` table, which XeTeX's HarfBuzz applies and harfbuzzjs is built without.
 * Reads format 0, the only one that Windows knows and so the only one in common use.
 */
export class LegacyKerning {
  private readonly view: DataView;
  private readonly subtables: { start: number; count: number }[] = [];

  constructor(table: Uint8Array) {
    const view = (this.view = new DataView(table.buffer, table.byteOffset, table.length));
    const isApple = table.length >= 8 && view.getUint32(0) === 0x10000;
    const header = isApple ? 8 : 6;
    let remaining = table.length < 8 ? 0 : isApple ? view.getUint32(4) : view.getUint16(2);
    for (let at = isApple ? 8 : 4; remaining-- > 0 && at + header + 8 <= table.length;) {
      const coverage = view.getUint16(at + 4);
      const isPlainHorizontal = isApple ? (coverage & 0xe0ff) === 0 : (coverage & 0xff05) === 1;
      const start = at + header + 8;
      const count = Math.min(view.getUint16(at + header), Math.floor((table.length - start) / PAIR_BYTES));
      if (isPlainHorizontal) this.subtables.push({ start, count });
      at += Math.max(header, isApple ? view.getUint32(at) : view.getUint16(at + 2));
    }
  }

  /** HarfBuzz turns to the table only where GPOS has no kerning for the script and language. */
  static appliesTo({ script, language, features }: ShapingPlan, gpos: PositioningTable | undefined): boolean {
    if (features.findLast((feature) => feature.slice(1) === 'kern')?.startsWith('-')) return false;
    const [record] = [script, 'DFLT', 'dflt', 'latn'].flatMap(
      (tag) => gpos?.scriptList?.find((each) => each.tag === tag) ?? [],
    );
    const system =
      record?.script.langSysRecords.find(({ tag }) => tag.trim() === language)?.langSys ??
      record?.script.defaultLangSys;
    return !system?.featureIndexes.some((index) => gpos?.featureList?.[index]?.tag === 'kern');
  }

  apply(shaped: Shaped): Shaped {
    const glyphs = [...shaped.glyphs];
    let { advance } = shaped;
    let left = -1;
    for (let right = 0; right < glyphs.length; right += GLYPH_FIELDS) {
      // Marks are passed over, and stay with the glyph whose far edge they hang from.
      if (glyphs[right + GLYPH.advance] === 0) continue;
      const kern = left < 0 ? 0 : this.kern(glyphs[left + GLYPH.id], glyphs[right + GLYPH.id]);
      if (kern !== 0) {
        glyphs[left + GLYPH.advance] += kern >> 1;
        glyphs[right + GLYPH.advance] += kern - (kern >> 1);
        glyphs[right + GLYPH.x] += kern - (kern >> 1);
        advance += kern;
      }
      left = right;
    }
    return { glyphs, advance };
  }

  private kern(left: number, right: number): number {
    const key = left * 0x10000 + right;
    let total = 0;
    for (const { start, count } of this.subtables) {
      const index = firstIndex(count, (each) => this.view.getUint32(start + each * PAIR_BYTES) >= key);
      const at = start + index * PAIR_BYTES;
      if (index < count && this.view.getUint32(at) === key) total += this.view.getInt16(at + 4);
    }
    return total;
  }
}
