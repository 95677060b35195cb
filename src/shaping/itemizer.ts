import { diagnostic, quote, type SourcePosition, type Warn } from '../base/diagnostics.js';
import { HEBREW_MARK } from '../text/hebrew.js';
import type { Paragraph } from '../text/model.js';
import { UNSPACED } from '../text/unspaced.js';
import type { Face } from './fonts/face.js';
import type { Typeface } from './fonts/typeface.js';
import { type Hyphenation, preparePatterns } from './hyphenation/opportunities.js';
import { flatten, type ItemizedParagraph, placeAt } from './itemized.js';
import type { Item } from './items.js';
import { isMixed, loadBidi } from './words/bidi.js';
import { findJoints } from './words/joints.js';
import { Lexicon } from './words/lexicon.js';
import { Scan } from './words/scan.js';

/** How far Hebrew letters and their marks stand above and below the baseline, in ems. */
export interface Reach {
  above: number;
  below: number;
}

/** Turns the paragraphs of one typeface into items. */
export class Itemizer {
  private readonly reported: Set<string | Face> = new Set();
  private bidi: Awaited<ReturnType<typeof loadBidi>> | undefined;
  readonly lexicon: Lexicon;
  /** The characters and words that its fonts have failed at, reported or not. */
  protected readonly faults: string[] = [];
  /** It has met a Hebrew vowel or accent. */
  isPointed: boolean = false;

  constructor(
    readonly typeface: Typeface,
    private readonly hyphenation: Hyphenation,
    private readonly warn: Warn,
  ) {
    this.lexicon = new Lexicon(typeface, hyphenation);
  }

  get reach(): Reach {
    return reachOf(this.lexicon.boxes(), this.typeface);
  }

  async itemize(source: Paragraph): Promise<ItemizedParagraph> {
    const { paragraph, text } = flatten(source, this.typeface);
    const { direction } = paragraph;
    const levels = isMixed(text, direction) ? (this.bidi ??= await loadBidi())(text, direction) : undefined;
    this.isPointed ||= HEBREW_MARK.test(text);
    await preparePatterns(text, this.hyphenation);
    const joints = UNSPACED.test(text) ? await findJoints(paragraph, text) : undefined;
    const scan = new Scan(paragraph, text, levels, joints, this.lexicon);
    while (!scan.addPlainWords()) {
      const word = await scan.buildWord();
      for (const character of word.missing) {
        this.reportMissing(character, placeAt(paragraph, scan.start + word.text.indexOf(character)));
      }
      if (word.unplacedIn) this.reportUnplaced(word.unplacedIn, word.text, placeAt(paragraph, scan.start));
      scan.add(word);
    }
    return paragraph;
  }

  private reportUnplaced(face: Face, word: string, place: SourcePosition): void {
    this.faults.push(word);
    if (this.reported.has(face)) return;
    this.reported.add(face);
    const message = `The font ${quote(face.name)} cannot place the marks of ${quote(word)}; such words are set in another font.`;
    const hint =
      'Name a font made for pointed Hebrew, such as "Ezra SIL", or set "vowels" and "cantillation" to false.';
    this.warn(diagnostic('unplaced-marks', message, hint, place), face.name);
  }

  private reportMissing(character: string, place: SourcePosition): void {
    if (this.reported.has(character)) return;
    this.reported.add(character);
    this.faults.push(character);
    const codePoint = `U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}`;
    const message = `No font has "${character}" (${codePoint}); a box is printed for it.`;
    this.warn(
      diagnostic('missing-character', message, 'Add a font that has it to the column\'s "fallback_fonts".', place),
      character,
    );
  }
}

export function reachOf(items: Iterable<Item>, typeface: Typeface): Reach {
  let [above, below] = [0, 0];
  for (const item of items) {
    if (item.kind !== 'box' || item.look.plan.script !== 'hebr') continue;
    const reach = typeface.faceOf(item.look).reach(item.shaped);
    // An enlarged first word has the window under it, or the paragraph's end above.
    const scale = Math.min(item.look.scale, 1.2);
    above = Math.max(above, reach[0] * scale);
    below = Math.max(below, reach[1] * scale);
  }
  return { above, below };
}
