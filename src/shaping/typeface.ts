import { memo } from '../base/collections.js';
import type { FontStyle } from '../config/settings.js';
import type { SpanStyle } from '../text/model.js';
import { type BundledName, SQUARE, SQUARE_WITH_ACCENTS, WIDEST_COVERAGE } from './bundled.js';
import type { Face } from './face.js';
import type { Families, Family } from './families.js';
import type { Look } from './items.js';

export interface TypefaceOptions {
  own: Family | undefined;
  fallbacks: readonly Family[];
  latinDefault: BundledName;
  hebrewDefault: BundledName;
  /** Most of the text is right to left, so its size is that of the Hebrew letters. */
  isHebrew: boolean;
  features: readonly string[];
  language: string | undefined;
}

/** A face in a list of candidates. Only the fonts that the user chose keep their nominal size. */
export interface Candidate {
  load(): Promise<Face>;
  face?: Face;
  keepsSize: boolean;
}

/** Matching never changes a size by more than this: beyond it the weight would be wrong instead. */
const MATCH_BOUNDS = { least: 0.8, most: 1.2 };
const IGNORABLE = /\p{Default_Ignorable_Code_Point}/u;

/** The fonts of one column or title: which face draws a character, and at what size. */
export class Typeface {
  private readonly lists: Map<string, Promise<Candidate[]>> = new Map();
  private readonly looks: Map<string, Look> = new Map();
  private readonly faceNumbers: Map<Face, number> = new Map();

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
      const squareDefault = hebrewDefault === SQUARE_WITH_ACCENTS ? hebrewDefault : SQUARE;
      const defaults = hebrew
        ? [square ? squareDefault : hebrewDefault, SQUARE, SQUARE_WITH_ACCENTS, WIDEST_COVERAGE]
        : [own ? WIDEST_COVERAGE : latinDefault, WIDEST_COVERAGE, SQUARE, SQUARE_WITH_ACCENTS];
      const candidate = (family: Family, keepsSize: boolean): Candidate => ({
        load: () => family.face(fontStyle),
        keepsSize,
      });
      const isMain = (index: number): boolean =>
        index === 0 && !own && hebrew === this.options.isHebrew && !style.bold && !square;
      return [
        ...(style.font ? [candidate(await this.families.named(style.font), true)] : []),
        ...(own && (own.hasBold || !square) ? [candidate(own, true)] : []),
        ...fallbacks.map((family) => candidate(family, false)),
        ...[...new Set(defaults)].map((name, index) => candidate(this.families.bundled(name), isMain(index))),
      ];
    });
  }

  /** The first candidate that has every character. */
  async covering(candidates: readonly Candidate[], text: string): Promise<Candidate | undefined> {
    for (const candidate of candidates) {
      if (covers((candidate.face ??= await candidate.load()), text)) return candidate;
    }
    return undefined;
  }

  /** A face whose .notdef glyph is known to be a visible box. */
  async boxFace(): Promise<Candidate> {
    const load = (): Promise<Face> => this.families.bundled(WIDEST_COVERAGE).face('regular');
    return { load, face: await load(), keepsSize: true };
  }

  look(candidate: Candidate, style: SpanStyle, script: string, level: number): Look {
    const face = candidate.face as Face;
    const { color, link, target, scale = 1, underline = false, raised = false } = style;
    const isHebrew = script === 'hebr';
    const number = memo(this.faceNumbers, face, () => this.faceNumbers.size);
    const keepsSize = candidate.keepsSize || face === this.primary;
    const key = `${number} ${keepsSize} ${script} ${level} ${scale} ${color} ${underline} ${raised} ${target} ${link}`;
    return memo(this.looks, key, () => ({
      shaper: face.shaper(script, this.options.language, level % 2 === 1, this.options.features),
      scale: scale * (keepsSize ? 1 : this.match(face, isHebrew || this.options.isHebrew)),
      level,
      color,
      underline,
      raised,
      link,
      target,
    }));
  }

  private match(face: Face, asHebrew: boolean): number {
    const [wanted, own] = [this.primary.letterHeight(this.options.isHebrew), face.letterHeight(asHebrew)];
    if (!wanted || !own) return 1;
    const ratio = Math.min(Math.max(wanted / own, MATCH_BOUNDS.least), MATCH_BOUNDS.most);
    return Math.abs(ratio - 1) < 0.025 ? 1 : Math.round(ratio * 100) / 100;
  }
}

export function covers(face: Face, text: string): boolean {
  for (const character of text) {
    if (!face.has(character.codePointAt(0) as number) && !IGNORABLE.test(character)) return false;
  }
  return true;
}
