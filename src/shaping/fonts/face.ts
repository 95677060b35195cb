import type { Font } from 'fontkit/core';
import { BoundedCache, memo } from '../../base/collections.js';
import { fail, quote } from '../../base/diagnostics.js';
import { Coverage } from './coverage.js';
import { GLYPH, GLYPH_FIELDS, HarfBuzzFont, type Shaped, type ShapingPlan } from './harfbuzz.js';
import { Ink } from './ink.js';
import { LegacyKerning, type PositioningTable } from './legacy-kerning.js';
import { readMetadata } from './metadata.js';
import { inMemory, readDirectory } from './sfnt.js';

/** Words kept for each font and plan. A tractate has about 20,000 different ones in a column. */
const CACHED_WORDS = 30_000;
const REQUIRED_TABLES: readonly string[] = ['cmap', 'head', 'hhea', 'hmtx', 'maxp'];

/** OpenType's `fsType`. Where several of the usage bits are set, the least strict holds. */
function isRestricted(fsType: number): boolean {
  const [usage, restricted, bitmapsOnly] = [0xe, 0x2, 0x200];
  return (fsType & usage) === restricted || (fsType & bitmapsOnly) !== 0;
}

/** A glyph's SVG path and a box around it, in font units with y upward. */
export interface Outline {
  path: string;
  box: { minX: number; minY: number; maxX: number; maxY: number };
}

/** A font with a script, language, direction and features. XeTeX shapes word by word, so its cache is exact. */
export class Shaper {
  private readonly cache: BoundedCache<string, Shaped> = new BoundedCache(CACHED_WORDS);

  constructor(
    readonly face: Face,
    readonly plan: ShapingPlan,
    private readonly run: (text: string) => Shaped,
  ) {}

  shape(text: string): Shaped {
    // A long slice keeps its whole paragraph in memory, so the key is cut from a string of its own.
    return this.cache.get(text) ?? this.cache.set(text.length > 12 ? ` ${text}`.slice(1) : text, this.run(text));
  }
}

/** One static TTF or OTF. Throws a plain Error, saying what is wrong, if the bytes are not one. */
export class Face {
  readonly metadata: Font;
  readonly unitsPerEm: number;
  /** Safe as a file name, a TeX name and a PDF name. */
  readonly name: string;
  readonly isCff: boolean;
  readonly italicAngle: number;
  /** It has a GPOS table. */
  readonly hasPositioning: boolean;
  /** By the licence flags of its OS/2 table. */
  readonly forbidsEmbedding: boolean;
  readonly harfbuzz: HarfBuzzFont;
  readonly coverage: Coverage = new Coverage(this);
  readonly ink: Ink;
  private readonly kerning: LegacyKerning | undefined;
  private readonly shapers: Map<string, Shaper> = new Map();
  private readonly languages: Map<string, string> = new Map();
  private readonly characters: Map<number, boolean> = new Map();
  private readonly outlines: Map<number, Outline> = new Map();
  private readonly inks: Map<number, [number, number]> = new Map();

  constructor(
    module: WebAssembly.Module,
    readonly bytes: Uint8Array,
  ) {
    const tables = readDirectory(inMemory(bytes), 0);
    const tags = tables.map(({ tag }) => tag);
    const lacking = REQUIRED_TABLES.find((tag) => !tags.includes(tag));
    if (lacking) throw new Error(`it has no ${lacking} table`);
    this.isCff = tags.includes('CFF ');
    if (!this.isCff && !(tags.includes('glyf') && tags.includes('loca'))) throw new Error('it has no outlines');
    this.metadata = readMetadata(bytes);
    this.unitsPerEm = this.metadata.unitsPerEm;
    if (!(this.unitsPerEm >= 16 && this.metadata.numGlyphs > 0)) throw new Error('its header is damaged');
    this.name =
      String(this.metadata.postscriptName ?? '')
        .replace(/[^A-Za-z\d-]/g, '')
        .replace(/^-+/, '')
        .slice(0, 60) || 'Font';
    this.harfbuzz = new HarfBuzzFont(module, bytes);
    this.ink = new Ink(this);
    this.hasPositioning = tags.includes('GPOS');
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    const os2 = tables.find(({ tag, length }) => tag === 'OS/2' && length >= 10);
    this.forbidsEmbedding = os2 !== undefined && isRestricted(view.getUint16(os2.offset + 8));
    // fontkit would decode every glyph's name to reach this one number.
    const post = tables.find(({ tag, length }) => tag === 'post' && length >= 8);
    this.italicAngle = post ? view.getInt32(post.offset + 4) / 65_536 : 0;
    const kern = tables.find(({ tag }) => tag === 'kern');
    this.kerning = kern && new LegacyKerning(bytes.subarray(kern.offset, kern.offset + kern.length));
  }

  has(codePoint: number): boolean {
    return memo(this.characters, codePoint, () => this.harfbuzz.glyphOf(codePoint) !== 0);
  }

  shaper(script: string, bcp47: string | undefined, rightToLeft: boolean, features: readonly string[]): Shaper {
    const language =
      (bcp47 && memo(this.languages, bcp47, () => this.harfbuzz.openTypeLanguage(bcp47) ?? '')) || undefined;
    return memo(this.shapers, `${script} ${language} ${rightToLeft} ${features.join()}`, () => {
      const plan = { script, language, rightToLeft, features };
      const shape = this.harfbuzz.shaperFor(plan);
      const { kerning } = this;
      const isKerned = kerning && LegacyKerning.appliesTo(plan, (this.metadata as { GPOS?: PositioningTable }).GPOS);
      return new Shaper(this, plan, isKerned ? (text): Shaped => kerning.apply(shape(text)) : shape);
    });
  }

  /** The space, or in a font of ornaments that has none, any glyph with no ink. */
  blankGlyph(): number {
    const space = this.harfbuzz.glyphOf(32);
    for (let glyph = 1; space === 0 && glyph < this.metadata.numGlyphs; glyph++) {
      if (this.inkOf(glyph).every((edge) => edge === 0)) return glyph;
    }
    return space;
  }

  /** Above and below the baseline, in font units. For these too fontkit would decode every glyph's name. */
  extent(): { ascent: number; descent: number } {
    const { hhea, 'OS/2': os2 } = this.metadata as Pick<Font, 'hhea'> & Partial<Pick<Font, 'OS/2'>>;
    const [ascent, descent] = os2?.fsSelection.useTypoMetrics
      ? [os2.typoAscender, os2.typoDescender]
      : [hhea.ascent, hhea.descent];
    return { ascent: Math.abs(ascent), descent: -Math.abs(descent) };
  }

  spaceInEms(): number {
    return this.harfbuzz.advanceOf(this.harfbuzz.glyphOf(32)) / this.unitsPerEm;
  }

  /** How large its letters look, in ems: a Hebrew letter's height, or midway between x-height and capitals. */
  letterHeight(preferHebrew: boolean): number | undefined {
    const top = (letter: string): number => {
      const glyph = this.harfbuzz.glyphOf(letter.charCodeAt(0));
      return glyph === 0 ? NaN : this.inkOf(glyph)[0] / this.unitsPerEm;
    };
    const [hebrew, latin] = [top('ה'), (top('x') + top('H')) / 2];
    return (preferHebrew ? hebrew || latin : latin || hebrew) || undefined;
  }

  /** How far a run's ink reaches above and below the baseline, in ems. */
  reach({ glyphs }: Shaped): [above: number, below: number] {
    let [above, below] = [0, 0];
    for (let at = 0; at < glyphs.length; at += GLYPH_FIELDS) {
      const [top, bottom] = this.inkOf(glyphs[at + GLYPH.id]);
      above = Math.max(above, top + glyphs[at + GLYPH.y]);
      below = Math.max(below, -bottom - glyphs[at + GLYPH.y]);
    }
    return [above / this.unitsPerEm, below / this.unitsPerEm];
  }

  /** Decoded once, since that is slow and a preview draws the same glyphs again and again. */
  outlineOf(glyph: number): Outline {
    return memo(this.outlines, glyph, () => {
      try {
        const { path } = this.metadata.getGlyph(glyph);
        return { path: path.toSVG(), box: path.cbox };
      } catch {
        return this.failDamaged();
      }
    });
  }

  /** Outlines are decoded only when they are drawn, so damage inside them shows late. */
  failDamaged(): never {
    const message = `The font ${quote(this.name)} cannot be drawn: its outlines are damaged.`;
    return fail('bad-font', message, 'Get a whole copy of the font, or name another.');
  }

  private inkOf(glyph: number): [number, number] {
    return memo(this.inks, glyph, () => this.harfbuzz.inkOf(glyph));
  }
}
