import { last, memo } from '../../base/collections.js';
import { HEBREW_MARK } from '../../text/hebrew.js';
import type { SpanStyle } from '../../text/model.js';
import { CLUSTER } from '../fonts/crowding.js';
import type { Face } from '../fonts/face.js';
import { LONGEST_RUN } from '../fonts/harfbuzz.js';
import type { Candidate, Typeface } from '../fonts/typeface.js';
import { findOpportunities, type Hyphenation, type Opportunity } from '../hyphenation/opportunities.js';
import { type Box, isBoxed, type Item, type Look } from '../items.js';
import { isRightToLeftScript, scriptOf } from './scripts.js';
import { UNDRAWN } from './spaces.js';

/** The text between two spaces, with the style and bidi level at each offset. */
export interface WordInput {
  text: string;
  styleAt(offset: number): SpanStyle;
  levelAt(offset: number): number;
  inRtlParagraph: boolean;
}

export interface Word {
  items: readonly Item[];
  /** Where in the word each item begins. */
  offsets: readonly number[];
  /** Characters that no font has. */
  missing: readonly string[];
  /** A font of the user's that has its letters and marks, but was passed over since it cannot place them. */
  unplacedIn?: Face;
}

type Unfinished = { items: Item[]; offsets: number[]; missing: string[]; unplacedIn?: Face };

/** Letters of one script with their marks, or one other character: all of one style and level. */
interface Piece {
  text: string;
  offset: number;
  style: SpanStyle;
  level: number;
  /** Undefined for digits and punctuation, which take the script of their neighbors. */
  script: string | undefined;
  opportunity: Opportunity | undefined;
}

const ATTACHES = /[\p{M}\u200c\u200d]/u;
/** These end a run. EB Garamond would draw `^2` as a superscript, and all of `*second` or `^source` as one sign. */
export const ENDS_RUN = /[*^]$/;
/** The ʾ and ʿ of transliteration fall back singly, like the apostrophes that they resemble. */
export const LETTER = /(?![\u02b9-\u02bf])\p{L}/u;
const HEBREW_STAND_INS: Readonly<Record<string, string>> = { "'": '׳', '"': '״' };

/** Chooses fonts for a word, shapes it, and divides it where it may break. */
export class WordBuilder {
  private readonly scripts: Map<string, string> = new Map();

  constructor(
    private readonly typeface: Typeface,
    private readonly hyphenation: Hyphenation,
  ) {}

  async build(input: WordInput): Promise<Word> {
    const pieces = this.divide(input, findOpportunities(input.text, this.hyphenation));
    const word: Unfinished = { items: [], offsets: [], missing: [] };
    const wholeWord = new Map<readonly Candidate[], Map<string, Candidate | undefined>>();
    const builder = new RunJoiner(word, this.typeface);
    let neighbor = pieces.find((piece) => piece.script);

    for (const piece of pieces) {
      if (piece.script) neighbor = piece;
      const script = scriptFor(piece, neighbor);
      const isHebrew = piece.level % 2 === 1 || (input.inRtlParagraph && !(neighbor && neighbor.level % 2 === 0));
      const candidates = await this.typeface.candidates(piece.style, isHebrew);
      const byScript = memo(wholeWord, candidates, () => new Map<string, Candidate | undefined>());
      if (piece.script && !byScript.has(piece.script)) {
        const letters = pieces.filter((each) => each.script === piece.script).map(({ text }) => text);
        const found = await this.typeface.forLetters(candidates, letters);
        byScript.set(piece.script, found);
        word.unplacedIn ??= passedOver(candidates, found, letters.join(''));
      }
      if (piece.opportunity !== undefined) await this.addBreak(builder, piece, candidates);

      // Letters and marks fall back by the whole word, so that a word is never in two fonts if one will do.
      const whole = piece.script ? byScript.get(piece.script) : undefined;
      if (whole) this.addLetters(builder, piece, whole, script);
      else await this.addCharacters(builder, piece, candidates, script, word.missing);
    }
    builder.flush();
    return withoutUnsafeHyphens(word, this.typeface);
  }

  private divide({ text, styleAt, levelAt }: WordInput, opportunities: ReadonlyMap<number, Opportunity>): Piece[] {
    const pieces: Piece[] = [];
    let opportunity: Opportunity | undefined;
    let offset = 0;
    for (const character of text) {
      const at = offset;
      offset += character.length;
      opportunity ??= opportunities.get(at);
      if (UNDRAWN.test(character)) continue;
      const previous = pieces.at(-1);
      const hasRoom = previous !== undefined && previous.text.length + character.length <= LONGEST_RUN;
      // A mark stays with its letter, even where a style begins or a pattern divides between them.
      if (hasRoom && ATTACHES.test(character)) {
        previous.text += character;
        opportunity = undefined;
        continue;
      }
      const [style, level] = [styleAt(at), levelAt(at)];
      const script = LETTER.test(character) ? memo(this.scripts, character, () => scriptOf(character)) : undefined;
      const continues =
        hasRoom && script && script === previous.script && style === previous.style && level === previous.level;
      if (continues && opportunity === undefined) previous.text += character;
      else pieces.push({ text: character, offset: at, style, level, script, opportunity: previous && opportunity });
      opportunity = undefined;
    }
    return pieces;
  }

  private addLetters(builder: RunJoiner, piece: Piece, candidate: Candidate, script: string): void {
    const [{ text }, face] = [piece, candidate.face as Face];
    let start = 0;
    for (const drawn of this.typeface.runsOf(face, text) ?? [face.coverage.respell(text)]) {
      if (start > 0) builder.flush();
      this.addDrawn(builder, piece, candidate, script, drawn, start);
      start += drawn.length;
    }
  }

  /** `drawn` stands for as much of the piece from `start`. */
  private addDrawn(
    builder: RunJoiner,
    { text, offset, style, level }: Piece,
    candidate: Candidate,
    script: string,
    drawn: string,
    start: number,
  ): void {
    const add = (look: Look, shown: string, at: number): void =>
      builder.add(look, text.slice(at, at + shown.length), shown, offset + at);
    if (!style.smallCaps || level % 2 === 1)
      return add(this.typeface.look(candidate, style, script, level), drawn, start);
    for (const { 0: letter, index } of drawn.matchAll(CLUSTER)) {
      const capital = this.typeface.reducedCapital(candidate.face as Face, letter, script);
      add(
        this.typeface.look(candidate, style, script, level, capital ? 'reduced' : 'own'),
        capital ?? letter,
        start + index,
      );
    }
  }

  private async addCharacters(
    builder: RunJoiner,
    piece: Piece,
    candidates: readonly Candidate[],
    script: string,
    missing: string[],
  ): Promise<void> {
    const first = (candidates[0].face ??= await candidates[0].load());
    let start = 0;
    for (const cluster of piece.text.match(CLUSTER) ?? []) {
      const parts = (await this.typeface.covering(candidates, cluster)) ? [cluster] : [...cluster];
      for (const text of parts) {
        const drawn = standIn(text, piece.level, first);
        const found = await this.typeface.covering(candidates, drawn);
        if (!found) missing.push(text);
        const candidate = found ?? (await this.typeface.boxFace());
        this.addDrawn(builder, piece, candidate, script, found?.face?.coverage.respell(drawn) ?? drawn, start);
        start += text.length;
      }
    }
  }

  private async addBreak(
    builder: RunJoiner,
    { opportunity, offset, style }: Piece,
    candidates: readonly Candidate[],
  ): Promise<void> {
    let look = builder.look as Look;
    if (typeof opportunity === 'number') return builder.push({ kind: 'penalty', cost: opportunity }, offset);
    if (!this.typeface.faceOf(look).has(0x2d)) {
      const candidate = (await this.typeface.covering(candidates, '-')) as Candidate;
      look = this.typeface.look(candidate, style, look.plan.script, look.level);
    }
    builder.push(this.typeface.hyphen(look, opportunity === 'hyphen' ? '' : '\xad'), offset);
  }
}

/** Gathers neighboring text of one look into one box, as XeTeX gathers it into one word. */
class RunJoiner {
  look: Look | undefined;
  private text: string = '';
  private drawn: string = '';

  constructor(
    private readonly word: Unfinished,
    private readonly typeface: Typeface,
  ) {}

  add(look: Look, text: string, drawn: string, offset: number): void {
    const isFull = this.text.length + text.length > LONGEST_RUN;
    if (look !== this.look || isFull || ENDS_RUN.test(this.text)) this.flush();
    if (this.text === '') this.word.offsets.push(offset);
    this.look = look;
    this.text += text;
    this.drawn += drawn;
  }

  push(item: Item, offset: number): void {
    this.flush();
    this.word.items.push(item);
    this.word.offsets.push(offset);
  }

  flush(): void {
    if (this.text !== '') this.word.items.push(this.typeface.box(this.look as Look, this.text, this.drawn));
    this.text = this.drawn = '';
  }
}

function passedOver(candidates: readonly Candidate[], found: Candidate | undefined, letters: string): Face | undefined {
  if (!found || !HEBREW_MARK.test(letters)) return undefined;
  const earlier = candidates.slice(0, candidates.indexOf(found));
  return earlier.find(({ isChosen, face }) => isChosen && face?.coverage.has(letters))?.face;
}

/** XeTeX takes a run's direction from its script, so the two must agree. */
function scriptFor(piece: Piece, neighbor: Piece | undefined): string {
  const isRtl = piece.level % 2 === 1;
  const script = piece.script ?? neighbor?.script;
  if (script && isRightToLeftScript(script) === isRtl) return script;
  return isRtl ? 'hebr' : 'latn';
}

/** What to draw for a character, of the same length: typists' quotes are Hebrew's geresh and gershayim. */
export function standIn(text: string, level: number, face: Face): string {
  if ((text === '\u2010' || text === '\u2011') && !face.coverage.covers(text)) return '-';
  const hebrew = level % 2 === 1 ? HEBREW_STAND_INS[text] : undefined;
  return hebrew && (face.coverage.covers(hebrew) || !face.coverage.covers(text)) ? hebrew : text;
}

/** Boxed text is never joined again, so it is not divided where that would undo a ligature or a kern. */
function withoutUnsafeHyphens(word: Unfinished, typeface: Typeface): Word {
  if (!word.items.some((item) => item.kind === 'hyphen' && isBoxed(item.look))) return word;
  const safe: Unfinished = { ...word, items: [], offsets: [] };
  for (let index = 0; index < word.items.length; index++) {
    const item = word.items[index];
    const [before, after] = [last(safe.items) as Box, word.items[index + 1] as Box];
    const mayJoin = item.kind === 'hyphen' && item.text === '' && isBoxed(item.look) && before.look === after.look;
    if (mayJoin && before.text.length + after.text.length <= LONGEST_RUN) {
      const joined = typeface.box(before.look, before.text + after.text, before.drawn + after.drawn);
      if (joined.shaped.advance !== before.shaped.advance + after.shaped.advance) {
        safe.items[safe.items.length - 1] = joined;
        index++;
        continue;
      }
    }
    safe.items.push(item);
    safe.offsets.push(word.offsets[index]);
  }
  return safe;
}
