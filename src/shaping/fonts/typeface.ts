import { memo } from '../../base/collections.js';
import type { FontStyle } from '../../config/settings.js';
import type { SpanStyle } from '../../text/model.js';
import type { Box, FontRef, Hyphen, Look } from '../items.js';
import {
  type BundledName,
  LIGHT_SQUARE,
  PLACES_ALL_MARKS,
  RASHI,
  SQUARE,
  SQUARE_WITH_ACCENTS,
  WIDEST_COVERAGE,
} from './bundled.js';
import { mayBeCrowded, uncrowd } from './crowding.js';
import type { Face, Shaper } from './face.js';
import type { Families, Family } from './families.js';

export interface TypefaceOptions {
  own: Family | undefined;
  fallbacks: readonly Family[];
  latinDefault: BundledName;
  hebrewDefault: BundledName;
  /** Most of the text is right to left, so its size is that of the Hebrew letters. */
  isHebrew: boolean;
  /** Of text that has none of its own. */
  color: string | undefined;
  features: readonly string[];
  language: string | undefined;
  /** Makes a face that draws something one of the document's. */
  register(face: Face): FontRef;
}

/** A face in a list of candidates. Only the fonts that the user chose keep their nominal size. */
export interface Candidate {
  load(): Promise<Face>;
  face?: Face;
  keepsSize: boolean;
  /** The user named it. */
  isChosen?: boolean;
  /** Text that it leaves to later candidates. */
  skips?: RegExp;
}

/** Matching never changes a size by more than this: beyond it the weight would be wrong instead. */
const MATCH_BOUNDS = { least: 0.8, most: 1.2 };
/** Capitals at this size stand a little above the x-height, as drawn small capitals do. */
const REDUCED_CAPITALS = 0.78;

/** The fonts of one column or title: which face draws a character, and at what size. */
export class Typeface {
  private readonly lists: Map<string, Promise<Candidate[]>> = new Map();
  private readonly looks: Map<string, Look> = new Map();
  private readonly shapers: Map<Look, Shaper> = new Map();

  private constructor(
    private readonly families: Families,
    private readonly options: TypefaceOptions,
    readonly primary: Face,
  ) {}

  static async create(families: Families, options: TypefaceOptions): Promise<Typeface> {
    const main = options.own ?? families.bundled(options.isHebrew ? options.hebrewDefault : options.latinDefault);
    return new Typeface(families, options, await main.face('regular'));
  }

  get isHebrew(): boolean {
    return this.options.isHebrew;
  }

  /** The faces to try for a style, in order. */
  candidates(style: SpanStyle, hebrew: boolean): Promise<Candidate[]> {
    const fontStyle: FontStyle = style.bold
      ? style.italic
        ? 'bold_italic'
        : 'bold'
      : style.italic
        ? 'italic'
        : 'regular';
    const square = hebrew && style.square === true;
    return memo(this.lists, `${fontStyle} ${hebrew} ${square} ${style.font ?? ''}`, async () => {
      const { own, fallbacks, latinDefault, hebrewDefault } = this.options;
      const squareDefault = hebrewDefault === RASHI ? SQUARE : hebrewDefault;
      const defaults = hebrew
        ? [square ? squareDefault : hebrewDefault, SQUARE, SQUARE_WITH_ACCENTS, LIGHT_SQUARE, WIDEST_COVERAGE]
        : [own ? WIDEST_COVERAGE : latinDefault, WIDEST_COVERAGE, SQUARE, LIGHT_SQUARE];
      const candidate = (family: Family, keepsSize: boolean, inStyle: FontStyle = fontStyle): Candidate => ({
        load: () => family.face(inStyle),
        keepsSize,
      });
      const isMain = (index: number): boolean =>
        index === 0 && !own && hebrew === this.options.isHebrew && !style.bold && !square;
      const chosen = [
        ...(style.font ? [candidate(await this.families.named(style.font), true)] : []),
        ...(own && (own.hasBold || !square) ? [candidate(own, true)] : []),
        ...fallbacks.map((family) => candidate(family, false)),
      ];
      const bundled = [...new Set(defaults)].map((name, index) =>
        candidate(this.families.bundled(name), isMain(index)),
      );
      const { nearest } = own ?? this.families.bundled(defaults[0]);
      if (nearest) bundled.splice(own ? 0 : 1, 0, { ...candidate(nearest.family, false), skips: nearest.skips });
      // No bold font has a place for every mark, and the marks matter more.
      if (hebrew && style.bold) bundled.push(candidate(this.families.bundled(SQUARE_WITH_ACCENTS), false, 'regular'));
      return [
        ...chosen.map((each) => ({ ...each, isChosen: true })),
        ...bundled,
        ...this.families.symbols().map((family) => candidate(family, true)),
      ];
    });
  }

  /** The first candidate that can draw every character. */
  async covering(candidates: readonly Candidate[], text: string): Promise<Candidate | undefined> {
    for (const candidate of candidates) {
      if (!candidate.skips?.test(text) && (candidate.face ??= await candidate.load()).coverage.covers(text))
        return candidate;
    }
    return undefined;
  }

  /** The first that can draw all the letters of a word with each mark in a place of its own, or else at all. */
  async forLetters(candidates: readonly Candidate[], pieces: readonly string[]): Promise<Candidate | undefined> {
    const letters = pieces.join('');
    const first = await this.covering(candidates, letters);
    let found = first;
    while (found && !pieces.every((piece) => this.runsOf(found?.face as Face, piece))) {
      found = await this.covering(candidates.slice(candidates.indexOf(found) + 1), letters);
    }
    return found ?? first;
  }

  /** What is drawn for letters, in runs that are shaped apart; undefined if their marks would collide. */
  runsOf(face: Face, letters: string): string[] | undefined {
    const drawn = face.coverage.respell(letters);
    if (face.name === PLACES_ALL_MARKS || !mayBeCrowded(drawn)) return [drawn];
    return uncrowd(face.shaper('hebr', this.options.language, true, this.options.features), drawn);
  }

  /** A face whose .notdef glyph is known to be a visible box. */
  async boxFace(): Promise<Candidate> {
    const load = (): Promise<Face> => this.families.bundled(WIDEST_COVERAGE).face('regular');
    return { load, face: await load(), keepsSize: true };
  }

  /** `capitals` asks for the font's own small capitals, or for a size at which its capitals pass for them. */
  look(candidate: Candidate, style: SpanStyle, script: string, level: number, capitals?: 'own' | 'reduced'): Look {
    const face = candidate.face as Face;
    const { color = this.options.color, link, target, highlight, scale = 1 } = style;
    const { underline = false, struck = false, raised = false } = style;
    const isHebrew = script === 'hebr';
    const font = this.options.register(face);
    const keepsSize = candidate.keepsSize || face === this.primary;
    const key = `${font.id} ${keepsSize} ${script} ${level} ${scale} ${color} ${underline} ${struck} ${highlight} ${capitals} ${raised} ${target} ${link}`;
    return memo(this.looks, key, () => {
      const shaper = this.shaperOf(face, script, level, capitals === 'own');
      const matched = scale * (keepsSize ? 1 : this.match(face, isHebrew || this.options.isHebrew));
      const look = {
        font,
        plan: shaper.plan,
        scale: matched * (capitals === 'reduced' ? REDUCED_CAPITALS : 1),
        level,
        color,
        underline,
        struck,
        highlight,
        raised,
        link,
        target,
      };
      this.shapers.set(look, shaper);
      return look;
    });
  }

  /** What to draw at a reduced size for a small letter, of the same length; undefined if the face needs no such help. */
  reducedCapital(face: Face, letter: string, script: string): string | undefined {
    if (letter === letter.toUpperCase()) return undefined;
    const glyphs = (smallCaps: boolean): string =>
      this.shaperOf(face, script, 0, smallCaps).shape(letter).glyphs.join();
    if (glyphs(true) !== glyphs(false)) return undefined;
    const capital = (/^(tr|az)\b/i.test(this.options.language ?? '') ? letter.replace('i', 'İ') : letter)
      .replace('ß', 'ẞ')
      .toUpperCase();
    return capital.length === letter.length && face.coverage.covers(capital) ? capital : letter;
  }

  private shaperOf(face: Face, script: string, level: number, smallCaps: boolean): Shaper {
    const { language, features } = this.options;
    return face.shaper(script, language, level % 2 === 1, smallCaps ? [...features, '+smcp'] : features);
  }

  faceOf(look: Look): Face {
    return (this.shapers.get(look) as Shaper).face;
  }

  box(look: Look, text: string, drawn: string = text): Box {
    const shaped = (this.shapers.get(look) as Shaper).shape(drawn);
    return { kind: 'box', look, text, drawn, shaped, advance: shaped.advance };
  }

  /** `text` is the soft hyphen that the author typed, if any. */
  hyphen(look: Look, text: string): Hyphen {
    const { shaped, advance } = this.box(look, text, '-');
    return { kind: 'hyphen', look, text, drawn: '-', shaped, advance };
  }

  private match(face: Face, asHebrew: boolean): number {
    const [wanted, own] = [this.primary.letterHeight(this.options.isHebrew), face.letterHeight(asHebrew)];
    if (!wanted || !own) return 1;
    const ratio = Math.min(Math.max(wanted / own, MATCH_BOUNDS.least), MATCH_BOUNDS.most);
    return Math.abs(ratio - 1) < 0.025 ? 1 : Math.round(ratio * 100) / 100;
  }
}
