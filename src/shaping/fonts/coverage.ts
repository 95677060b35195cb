import { memo } from '../../base/collections.js';
import { HEBREW_MARK } from '../../text/hebrew.js';
import type { Face } from './face.js';
import { placeGlyphs } from './ink.js';

const IGNORABLE = /\p{Default_Ignorable_Code_Point}/u;
const LATIN_MARK = /[\u0300-\u036f]/;
/** The wide and alternative letters, and marks on Hebrew letters that have a Hebrew twin. */
const VARIANT = /[\ufb20-\ufb28]|[\ufb1e\u0307\u0323](?<=[\u05d0-\u05f2\ufb1d-\ufb4f]\p{M}{1,8})/gu;
const MAY_VARY = /[\ufb1e-\ufb28\u0307\u0323]/;
/** Ladino's form of the rafe. */
const VARIKA = '\ufb1e';
const TWINS: Readonly<Record<string, string>> = { [VARIKA]: '\u05bf', '\u0307': '\u05c4', '\u0323': '\u05c5' };

/** Which characters one face can draw. */
export class Coverage {
  private readonly drawable: Map<string, boolean> = new Map();
  private placesHebrew: boolean | undefined;

  constructor(private readonly face: Face) {}

  covers(text: string): boolean {
    for (const character of this.respell(text)) {
      if (!memo(this.drawable, character, () => this.draws(character))) return false;
    }
    return true;
  }

  /** The text, at the same length, with a plain form for each variant that the face lacks. */
  respell(text: string): string {
    if (!MAY_VARY.test(text)) return text;
    return text.replace(VARIANT, (each) => (this.has(each) ? each : (TWINS[each] ?? each.normalize('NFKD'))));
  }

  /** It has a glyph for every character, whether or not it can put the marks where they belong. */
  has(text: string): boolean {
    return [...text].every((each) => this.face.has(each.codePointAt(0) as number) || IGNORABLE.test(each));
  }

  private draws(character: string): boolean {
    if (IGNORABLE.test(character)) return true;
    if (!this.has(character)) return this.builds(character);
    // Where a font does not place a mark, XeTeX guesses a place and our HarfBuzz does not.
    if (HEBREW_MARK.test(character) || character === VARIKA) return (this.placesHebrew ??= this.placesHebrewMarks());
    return this.face.hasPositioning || !LATIN_MARK.test(character);
  }

  /** HarfBuzz itself decomposes a letter that the font lacks. */
  private builds(character: string): boolean {
    const parts = character.normalize('NFD');
    if (parts === character || !this.covers(parts)) return false;
    if (!LATIN_MARK.test(parts)) return true;
    const shaped = this.face.shaper('latn', undefined, false, []).shape(character);
    return placeGlyphs(shaped).every(({ id, isMark, isMoved }) => id !== 0 && (!isMark || isMoved));
  }

  /** Tried rather than read from the tables, which may list Hebrew and yet only kern it. */
  private placesHebrewMarks(): boolean {
    const shaper = this.face.shaper('hebr', undefined, true, []);
    const isPlaced = (text: string): boolean =>
      placeGlyphs(shaper.shape(text)).some(({ isMark, isMoved }) => isMark && isMoved);
    return ['ב\u05b8', 'ו\u05b4', 'ש\u05b6', 'ר\u05b7'].some(isPlaced);
  }
}
