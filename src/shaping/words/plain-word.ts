import type { SpanStyle } from '../../text/model.js';
import { mayBeCrowded } from '../fonts/crowding.js';
import { LONGEST_RUN } from '../fonts/harfbuzz.js';
import type { Typeface } from '../fonts/typeface.js';
import { findOpportunities, type Hyphenation } from '../hyphenation/opportunities.js';
import { isBoxed, type Item, type Look } from '../items.js';
import { scriptOf } from './scripts.js';
import { ENDS_RUN, LETTER, standIn, type Word } from './word.js';

interface Character {
  look: Look;
  kind: 'letter' | 'mark' | 'other';
  /** Set where another character is drawn for it. */
  standIn: string | undefined;
}

/** Letters, marks, digits, punctuation and symbols, in one UTF-16 unit. */
const ORDINARY = /[\p{L}\p{M}\p{N}\p{P}\p{S}]/u;
const LETTERS = /[\p{L}\p{M}]+/gu;
const AT_START: readonly number[] = [0];
const NONE: readonly never[] = [];

/**
 * A short cut past WordBuilder, to the same result, for nearly all words: those in one style, in their paragraph's
 * direction, whose Latin or Hebrew letters all come from one font. Each character's font is then chosen only once.
 */
export class PlainWords {
  /** By code; null for a character that needs WordBuilder. */
  private readonly characters: Map<number, Character | null> = new Map();
  private readonly script: string;

  constructor(
    private readonly typeface: Typeface,
    private readonly hyphenation: Hyphenation,
    private readonly style: SpanStyle,
    private readonly level: number,
  ) {
    this.script = level === 1 ? 'hebr' : 'latn';
  }

  /** Chooses fonts for a word's new characters, which may load one. */
  async learn(text: string): Promise<void> {
    for (let at = 0; at < Math.min(text.length, LONGEST_RUN); at++) {
      const code = text.charCodeAt(at);
      if (!this.characters.has(code)) this.characters.set(code, await this.describe(text[at]));
    }
  }

  /** Undefined if the word is not plain, or has a character that has not been learnt. */
  build(text: string): Word | undefined {
    const sole = this.soleLook(text);
    if (!sole || (mayBeCrowded(text) && this.isCrowded(text))) return undefined;
    const opportunities = findOpportunities(text, this.hyphenation);
    if (opportunities.size === 0 && sole !== 'several')
      return { items: [this.typeface.box(sole, text)], offsets: AT_START, missing: NONE };
    const items: Item[] = [];
    const offsets: number[] = [];
    for (let start = 0, end = 1; start < text.length; start = end++) {
      const { look } = this.at(text, start);
      let hasStandIn = this.at(text, start).standIn !== undefined;
      for (; end < text.length && this.at(text, end).look === look && !opportunities.has(end); end++) {
        hasStandIn ||= this.at(text, end).standIn !== undefined;
      }
      const run = text.slice(start, end);
      const box = this.typeface.box(
        look,
        run,
        hasStandIn ? run.replace(/./gs, (each) => this.at(each, 0).standIn ?? each) : run,
      );
      items.push(box);
      offsets.push(start);
      const opportunity = opportunities.get(end);
      if (opportunity === undefined || end === text.length) continue;
      if (this.at(text, end).kind === 'mark') return undefined;
      if (typeof opportunity === 'number') items.push({ kind: 'penalty', cost: opportunity });
      else if (this.typeface.faceOf(look).has(0x2d) && !isBoxed(look)) items.push(this.typeface.hyphen(look, ''));
      else return undefined;
      offsets.push(end);
    }
    return { items, offsets, missing: NONE };
  }

  private isCrowded(text: string): boolean {
    const isWhole = (letters: string): boolean =>
      this.typeface.runsOf(this.typeface.faceOf(this.at(letters, 0).look), letters)?.length === 1;
    return !(text.match(LETTERS) ?? []).every(isWhole);
  }

  private at(text: string, offset: number): Character {
    return this.characters.get(text.charCodeAt(offset)) as Character;
  }

  /** `several` if its punctuation needs another font or a stand-in; undefined if the word is not plain. */
  private soleLook(text: string): Look | 'several' | undefined {
    if (text.length > LONGEST_RUN) return undefined;
    let sole: Look | 'several' | undefined;
    let letterLook: Look | undefined;
    let afterLetter = false;
    for (let at = 0; at < text.length; at++) {
      const character = this.characters.get(text.charCodeAt(at));
      if (!character || (character.kind === 'mark' && !afterLetter)) return undefined;
      afterLetter = character.kind !== 'other';
      if (afterLetter && character.look !== (letterLook ??= character.look)) return undefined;
      if (character.standIn || character.look !== (sole ??= character.look)) sole = 'several';
    }
    return sole;
  }

  private async describe(text: string): Promise<Character | null> {
    const { typeface, style, script, level } = this;
    const kind = LETTER.test(text) ? 'letter' : /\p{M}/u.test(text) ? 'mark' : 'other';
    if (!ORDINARY.test(text) || ENDS_RUN.test(text) || (kind === 'letter' && scriptOf(text) !== script)) return null;
    const candidates = await typeface.candidates(style, level === 1);
    const drawn = standIn(text, level, (candidates[0].face ??= await candidates[0].load()));
    const found = await typeface.covering(candidates, drawn);
    if (found?.face?.coverage.respell(drawn) !== drawn) return null;
    return { look: typeface.look(found, style, script, level), kind, standIn: drawn === text ? undefined : drawn };
  }
}
