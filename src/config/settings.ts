import type { FrontNumberStyle, PageNumberStyle } from '../base/numerals.js';
import type { Direction, Place, Side } from '../base/places.js';
import type { Sp } from '../base/units.js';
import type { Origin } from './layers.js';
import type { PageSettings } from './page-settings.js';

export const FONT_STYLES = ['regular', 'italic', 'bold', 'bold_italic'] as const;
export type FontStyle = (typeof FONT_STYLES)[number];

export interface FontFileRequest {
  path: string;
  index: number;
  axes: Readonly<Record<string, number>>;
  origin: Origin;
}

export type FontRequest =
  | { family: string; origin: Origin }
  | { files: Partial<Record<FontStyle, FontFileRequest>> & { regular: FontFileRequest } };

export const ALIGNMENTS = ['justify', 'start', 'center', 'end'] as const;
export type Alignment = (typeof ALIGNMENTS)[number];
export type LastLine = 'auto' | 'start' | 'center' | 'justify';

/** What a setting does to the text it applies to. `font` is a key of `Settings.namedFonts`. */
export interface Restyle {
  font?: string;
  scale?: number;
  color?: string;
  italic?: boolean;
  bold?: boolean;
}

export interface Substitution {
  word?: string;
  pattern?: string;
  text?: string;
  in: 'text' | 'notes' | 'both';
  inline: boolean;
  style: Restyle;
  origin: Origin;
}

export interface MarkSettings {
  kind: 'none' | 'numbers' | 'hebrew' | 'symbols';
  raised: boolean;
  restart: 'chapter' | 'page';
  brackets: 'none' | 'round' | 'square' | 'closing';
  /** The user chose them, so they stay even if another text's marks look the same. */
  bracketsAreFixed: boolean;
  style: Restyle;
}

export interface TextSettings {
  name: string;
  place: Place;
  /** The text whose footnotes it holds. */
  host?: TextSettings;
  label?: string;
  color?: string;
  bandColumns: number;
  rule: boolean;
  catchword: boolean;
  align: Alignment;
  paragraphSpacing: Sp;
  hangingIndent: Sp;
  /** `scale` is of each level's usual size. */
  headings: Restyle & { align?: Alignment };
  anchors: 'ids' | 'lemma' | 'spread';
  font?: FontRequest;
  fallbackFonts: readonly FontRequest[];
  features: readonly string[];
  size: Sp;
  leading: Sp;
  /** The user set this column's own leading, so it is not opened up for pointed Hebrew. */
  leadingIsFixed: boolean;
  direction?: Direction;
  language?: string;
  lastLine: LastLine;
  /** It is justified by scaling glyphs and hanging punctuation too, and not by spaces alone. */
  isFine: boolean;
  paragraphIndent: Sp;
  /** The config says how a paragraph begins, so a Word or HTML file does not. */
  marksParagraphs: boolean;
  hyphenate: boolean;
  hyphenationExceptions: readonly string[];
  vowels: boolean;
  cantillation: boolean;
  openingWords: boolean;
  commentStops: boolean;
  referenceScale: number;
  hasFacingPage: boolean;
  hasHadranLine: boolean;
  enlargeFirstWord: boolean;
  firstWordScale: number;
  window: boolean;
  runIn: boolean;
  linesAsGiven: boolean;
  marks: MarkSettings;
  substitutions: readonly Substitution[];
}

export interface TitleSettings {
  text?: string;
  language?: string;
  direction?: Direction;
  size: Sp;
  style: Restyle;
  frame: boolean;
  ornament: boolean;
  isFirstWord: boolean;
  position: 'center' | 'above';
  origin: Origin;
}

export interface TitlePageSettings {
  subtitle?: string;
  publisher?: string;
  verso?: string;
  origin: Origin;
}

export interface ContentsSettings {
  title?: string;
  depth: number;
  origin: Origin;
}

export interface BookSettings {
  author?: string;
  titlePage?: TitlePageSettings;
  contents?: ContentsSettings;
  /** So many of the first chapters are front matter. */
  frontChapters: number;
  frontPageNumbers?: FrontNumberStyle;
  startsOnRecto: boolean;
  /** Blank pages are added so that every odd page is a recto of the file. */
  keepsSides: boolean;
  hasOpeningHead: boolean;
  binding?: Side;
  inner?: Side;
  runningHead?: { recto: string; verso: string };
  headScale: number;
  isVilnaPage: boolean;
  pageNumbers: PageNumberStyle;
  pageNumberPosition: 'foot' | 'head';
  firstPage: number;
  /** Full pages end on one baseline. */
  flushBottom: boolean;
  fit?: { min: number; max: number };
}

export type TextRequest = { path: string; origin: Origin } | { markdown: string; name: string; folder?: string };
export type SourceRequest = { whole: TextRequest } | { parts: ReadonlyMap<string, TextRequest> };

export interface ChapterSettings {
  title: TitleSettings;
  source: SourceRequest;
  firstPage?: number;
}

/** Everything the later stages need to know of the config: checked, with defaults, in scaled points. */
export interface Settings {
  page: PageSettings;
  /** By name, in the order given. */
  texts: ReadonlyMap<string, TextSettings>;
  /** The first text of the center, whose type also serves the title, heads and page numbers. */
  main: TextSettings;
  /** The text that takes each text's footnotes, by the latter's name. */
  footnotes: ReadonlyMap<string, TextSettings>;
  namedFonts: ReadonlyMap<string, FontRequest>;
  notes: { show: boolean; size: Sp };
  title: TitleSettings;
  book: BookSettings;
  /** Set for a single text; a book has `chapters`. */
  source?: SourceRequest;
  chapters: readonly ChapterSettings[];
  /** Each line of the source is a line of the page. */
  /** Printed in place of the four-letter name. */
  divineName?: string;
  breaker: 'tex' | 'tex-linebreak';
  encoding?: string;
  log: boolean;
}
