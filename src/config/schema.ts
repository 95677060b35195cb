import * as z from 'zod/mini';
import * as v from './values.js';
import { PLACES, type UsualText } from '../base/places.js';
import { bookSchema } from './book-schema.js';
import { pageSchema } from './page-schema.js';
import { about, type Nullish, section } from './schema-parts.js';
import { ALIGNMENTS } from './settings.js';

// Each schema's type is inferred from its definition here, and `Config` from those.

/** Gives a type that is used in many places one definition in the JSON Schema. */
function named<T extends z.ZodMiniType>(id: string, type: T): T {
  return type.check(z.meta({ id }));
}

/** A value for each of the usual texts, and for any further one by its name. */
function byText<T extends z.ZodMiniType>(
  type: T,
): z.ZodMiniObject<Nullish<Record<UsualText, T>>, z.core.$catchall<Nullish<{ any: T }>['any']>> {
  return z.catchall(section({ left: type, center: type, right: type }), z.nullish(type));
}

const direction = about('Taken from each paragraph if "auto".', v.oneOf(['auto', 'ltr', 'rtl']));
const align = v.oneOf(ALIGNMENTS);
const language = about('A BCP 47 tag or a polyglossia name; selects shaping and hyphenation.', v.language);

const fontFile = named(
  'fontFile',
  z.union([
    v.name,
    section({
      file: v.name,
      index: about('Which font of a collection, from 0.', v.numberIn(0, 1000, true)),
      weight: about('For a variable font.', v.numberIn(1, 1000)),
      axes: about('For a variable font, such as { "wdth": 90 }.', z.record(z.string(), v.numberIn(-1e4, 1e4))),
    }),
  ]),
);

const font = named(
  'font',
  about(
    'A font file, an installed or bundled family, or a file for each style.',
    z.union([
      v.name,
      section({
        family: v.name,
        directory: v.name,
        regular: fontFile,
        italic: fontFile,
        bold: fontFile,
        bold_italic: fontFile,
      }),
    ]),
  ),
);

const title = z.union([
  v.text,
  section({
    title: v.text,
    language,
    direction,
    font,
    size: v.typeSize,
    color: v.color,
    bold: v.flag,
    frame: about('A ruled frame around the title.', v.flag),
    ornament: about('A patterned band in the frame.', v.flag),
    first_word: about("Sets a tractate's first word in place of its name.", v.flag),
    position: about('In the center column, or above the page.', v.oneOf(['center', 'above'])),
  }),
]);

const substitution = section({
  word: about('Text to find; it does not match inside a longer word.', v.name),
  pattern: about('A regular expression in RE2 syntax.', v.name),
  text: about('What to print instead; $1 is a group of the pattern.', v.text),
  in: v.oneOf(['text', 'notes', 'both']),
  inline: about('Moves a note that matches into the text.', v.flag),
  font,
  size: v.typeSize,
  color: v.color,
  italic: v.flag,
  bold: v.flag,
});

const column = section({
  place: about('Where on the page it stands. This declares a further text.', v.oneOf(PLACES)),
  label: about('Its heading on each page.', v.text),
  color: v.color,
  band_columns: about('Columns at the foot.', v.numberIn(1, 3, true)),
  rule: about('A rule above it at the foot.', v.flag),
  catchword: about('Overrules book.catchwords.', v.flag),
  align,
  paragraph_spacing: v.length,
  hanging_indent: about('For every line of a paragraph but its first.', v.length),
  headings: section({ font, size: v.typeSize, color: v.color, bold: v.flag, italic: v.flag, align }),
  anchors: about('How comments with no id are tied to the center.', v.oneOf(['ids', 'lemma', 'spread'])),
  size: about('In points, or in ems of page.font_metrics.size.', v.typeSize),
  leading: about("In points, or in ems of this column's size.", v.typeSize),
  direction,
  language,
  last_line: v.oneOf(['auto', 'start', 'center', 'justify']),
  paragraph_indent: v.length,
  hyphenate: v.flag,
  hyphenation_exceptions: about('Words with a hyphen at each allowed break.', z.array(v.name)),
  fallback_fonts: z.array(font),
  features: z.array(v.feature),
  vowels: about('False hides Hebrew vowels.', v.flag),
  cantillation: about('False hides Hebrew cantillation.', v.flag),
  opening_words: about("Sets a comment's opening quotation in bold square letters.", v.flag),
  comment_stops: about('Ends opening words with a full stop for their dash, and a comment with a colon.', v.flag),
  reference_size: about("Of short passages in parentheses, in points or in ems of this column's size.", v.typeSize),
  hadran_line: about("False leaves the formula that closes a tractate's chapter in the running text.", v.flag),
  facing_page: about('Sets it on a page of its own, opposite its amud.', v.flag),
  enlarge_first_word: v.flag,
  first_word_size: about("In points, or in ems of this column's size.", v.typeSize),
  window: about('Indents the line under an enlarged first word.', v.flag),
  comments: v.oneOf(['run_in', 'paragraphs']),
  lines: about('Overrules "lines" for this text.', v.oneOf(['free', 'as_given'])),
  marks: about(
    "How this commentary's anchors are printed, at both ends.",
    section({
      style: v.oneOf(['none', 'numbers', 'hebrew', 'symbols']),
      font,
      size: v.typeSize,
      color: v.color,
      raised: v.flag,
      restart: about('Where the count begins again.', v.oneOf(['chapter', 'page'])),
      brackets: v.oneOf(['none', 'round', 'square', 'closing']),
    }),
  ),
  substitutions: z.array(substitution),
});

const sourceText = about(
  'One of Files, Text and File.',
  section({
    Files: byText(v.name),
    Text: byText(v.text),
    File: v.name,
  }),
);

const paths = z.union([v.name, z.array(v.name)]);

const sefaria = about(
  'Saved Sefaria files, in place of source_text.',
  section({
    text: v.name,
    inner: v.name,
    outer: v.name,
    add: about('Further texts, which go where the kind of work suggests.', paths),
    beside: paths,
    foot: paths,
    margin: paths,
    range: about('Such as "2a-10b" or "1-3".', z.union([v.name, v.numberIn(1, 1e5, true)])),
    flow: about('The Talmud runs on from page to page.', v.flag),
  }),
);

export const configSchema = section({
  $schema: v.text,
  extends: about('Another config, whose settings this one starts from.', v.name),
  style: v.oneOf(['talmudifier', 'vilna']),
  page: pageSchema,
  fonts: byText(font),
  source_text: sourceText,
  sefaria,
  title,
  author: about('For the title page, the running head and the metadata of the PDF.', v.text),
  columns: byText(named('column', column)),
  notes: section({ show: v.flag, size: v.typeSize }),
  book: bookSchema,
  chapters: z.array(
    section({
      title,
      source_text: sourceText,
      first_page: v.pageNumber,
      front_matter: about('It is numbered with the pages before the body, as a preface is.', v.flag),
    }),
  ),
  lines: about('With "as_given", each line of the source is a line of the page.', v.oneOf(['free', 'as_given'])),
  justification: about('With "spaces", only word spaces stretch and shrink.', v.oneOf(['fine', 'spaces'])),
  divine_name: about('What to print in place of the four-letter name.', v.name),
  breaker: v.oneOf(['tex', 'tex-linebreak']),
  encoding: about('For texts that are not in Unicode.', v.encoding),
  log: about('Records each round of the fill loop.', v.flag),
});

/** The same object as talmudifier.json. */
export type Config = AlsoUsual<z.input<typeof configSchema>>;
/** An interface has no index signature, so a map of texts must also take a type with just the usual names. */
type AlsoUsual<Value> = Value extends object
  ? string extends keyof Value
    ? Value | { [Name in UsualText]?: Value[Name & keyof Value] }
    : {
        [Key in keyof Value]: Key extends HoldsTexts
          ? AlsoUsual<Value[Key]>
          : Value extends unknown[]
            ? AlsoUsual<Value[Key]>
            : Value[Key];
      }
  : Value;
type HoldsTexts = 'fonts' | 'columns' | 'chapters' | 'source_text' | 'Files' | 'Text';
export type CheckedConfig = z.output<typeof configSchema>;
export type CheckedFont = z.output<typeof font>;
export type CheckedFontFile = z.output<typeof fontFile>;
export type CheckedTitle = Exclude<z.output<typeof title>, string>;
export type CheckedSubstitution = z.output<typeof substitution>;
export type CheckedSource = z.output<typeof sourceText>;
