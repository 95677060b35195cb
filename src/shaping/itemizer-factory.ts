import { memo } from '../base/collections.js';
import { diagnostic, quote, type Warn } from '../base/diagnostics.js';
import type { Memory } from '../base/memory.js';
import type { TextSettings } from '../config/settings.js';
import { ACCENT } from '../text/hebrew.js';
import { type Paragraph, plainText } from '../text/model.js';
import { LATIN_DEFAULTS, LIGHT_SQUARE, RASHI, SQUARE, SQUARE_WITH_ACCENTS, WIDEST_COVERAGE } from './fonts/bundled.js';
import type { Face } from './fonts/face.js';
import type { Families } from './fonts/families.js';
import { FontList } from './fonts/font-list.js';
import type { Resources } from './fonts/resources.js';
import { Typeface, type TypefaceOptions } from './fonts/typeface.js';
import { type PatternHyphenator, patternsFor } from './hyphenation/hyphenator.js';
import { type Hyphenation, readExceptions } from './hyphenation/opportunities.js';
import { Itemizer } from './itemizer.js';
import type { FontRef } from './items.js';
import { RecallingItemizer } from './recalling-itemizer.js';

/** Languages that do not divide words. Latin words inside them are taken for English. */
const UNHYPHENATED = /^(he|yi|arc|lad|jpa|tmr|ar|fa|ur|syr|ug|dv|zh|ja|ko|vi|th|lo|km)\b/;

const ACCENTED_WORD = /[\u0591-\u05af]\S*/g;
/** From its first accent on, a word of the Bible is a third of its text. Far less than that is only a quotation. */
const BIBLICAL_SHARE = 0.1;

export interface ItemizerRequest {
  settings: TextSettings;
  /** All that will be set in it, from which the default fonts are chosen. */
  paragraphs: readonly Paragraph[];
}

/** Gives out an itemizer, with its fonts and hyphenation, for each kind of text in a document. */
export class ItemizerFactory {
  private readonly hyphenators: Map<string, Promise<PatternHyphenator>> = new Map();
  private readonly fonts: FontList;
  private readonly restricted: Set<string> = new Set();

  constructor(
    private readonly families: Families,
    private readonly resources: Resources,
    private readonly warn: Warn,
    private readonly memory?: Memory,
  ) {
    // Remembered items name their fonts by id.
    this.fonts = memory ? memo(memory.shelf<FontList>('fonts'), '', () => new FontList()) : new FontList();
  }

  async itemizer({ settings, paragraphs }: ItemizerRequest): Promise<Itemizer> {
    const { place } = (settings.place === 'foot' && settings.host) || settings;
    let rtlSurplus = 0;
    let [accented, hebrew] = [0, 0];
    for (const { content, direction } of paragraphs) {
      const text = plainText(content);
      rtlSurplus += direction === 'rtl' ? text.length : -text.length;
      if (direction === 'rtl') hebrew += text.length;
      if (ACCENT.test(text)) accented += text.length - text.replace(ACCENTED_WORD, '').length;
    }
    const hasHebrewParagraph = paragraphs.some(({ direction }) => direction === 'rtl');
    const inRashiScript = place !== 'center' && place !== 'beside' && hasHebrewParagraph;
    const fallbacks = [];
    for (const request of settings.fallbackFonts) fallbacks.push(await this.families.resolve(request));
    const options: TypefaceOptions = {
      own: settings.font && (await this.families.resolve(settings.font)),
      fallbacks,
      latinDefault: LATIN_DEFAULTS[place] ?? WIDEST_COVERAGE,
      // One font must draw all of an accented text, or its few words without an accent would stand out.
      hebrewDefault: inRashiScript
        ? RASHI
        : accented === 0
          ? SQUARE
          : accented > BIBLICAL_SHARE * hebrew
            ? SQUARE_WITH_ACCENTS
            : LIGHT_SQUARE,
      isHebrew: rtlSurplus > 0,
      color: settings.color,
      features: settings.features,
      language: settings.language,
      register: (face) => this.register(face),
    };
    // Each text has fonts of its own to mend.
    const warn: Warn = (warning, subject) => this.warn(warning, `${settings.name} ${subject}`);
    const usual = [await Typeface.create(this.families, options), this.hyphenation(settings), warn] as const;
    if (!this.memory) return new Itemizer(...usual);
    const kind = `items ${JSON.stringify([settings, options.hebrewDefault, options.isHebrew])}`;
    return new RecallingItemizer(this.memory.shelf(kind), () => this.restricted.size === 0, ...usual);
  }

  /** Those that have drawn something, by their ids. */
  get faces(): Face[] {
    return this.fonts.faces;
  }

  private register(face: Face): FontRef {
    this.checkLicence(face);
    return this.fonts.refOf(face);
  }

  private checkLicence({ forbidsEmbedding, name }: Face): void {
    if (!forbidsEmbedding || this.restricted.has(name)) return;
    this.restricted.add(name);
    const message = `The font ${quote(name)} is marked as not to be embedded, but the output holds a copy of it.`;
    this.warn(
      diagnostic('restricted-font', message, 'Check its licence before you share the output, or name another font.'),
      name,
    );
  }

  private hyphenation({ hyphenate, language, hyphenationExceptions }: TextSettings): Hyphenation {
    const isImplied = language === undefined || UNHYPHENATED.test(language);
    const name = patternsFor(isImplied ? 'en' : language);
    if (hyphenate && !name) {
      const message = `There are no hyphenation patterns for the language "${language}"; its words are not divided.`;
      this.warn(diagnostic('no-patterns', message, 'Check the tag, or set "hyphenate" to false for the column.'));
    }
    const load = (): Promise<PatternHyphenator> =>
      memo(this.hyphenators, name ?? '', async () => (name ? this.resources.hyphenator(name) : (): number[] => []));
    return {
      load: hyphenate ? load : undefined,
      asciiOnly: isImplied,
      exceptions: readExceptions(hyphenationExceptions),
    };
  }
}

/** The least leading, in ems, at which no Hebrew vowel or accent touches the next line; 0 for unpointed text. */
export function pointedLeading(itemizer: Itemizer): number {
  if (!itemizer.isPointed) return 0;
  const { above, below } = itemizer.reach;
  return above + below;
}
