import type { KeyPath } from '../base/json.js';
import { LIMITS } from '../base/limits.js';
import { type Direction, isUsual, type Place } from '../base/places.js';
import type { Sp } from '../base/units.js';
import type { PageSettings } from './page-settings.js';
import { registerFont, resolveFont } from './resolve-fonts.js';
import type { Resolver } from './resolver.js';
import type { CheckedSubstitution } from './schema.js';
import type { Restyle, Substitution, TextSettings } from './settings.js';

type CheckedRestyle = Pick<CheckedSubstitution, 'font' | 'size' | 'color' | 'italic' | 'bold'>;

/** The usual size of a text in a place, in ems of the page's. */
const SIZES: Partial<Record<Place, number>> = { inner_margin: 0.73, outer_margin: 0.73, foot: 0.86 };
/** That of footnotes, in ems of their host's, or of the page's if that is less. */
const FOOTNOTE_SIZE = 0.82;
const FIRST_WORD_SCALE = 1.3;

/** `host` is the text whose footnotes this one holds. */
export function resolveText(
  resolver: Resolver,
  name: string,
  place: Place,
  page: PageSettings,
  host?: TextSettings,
): TextSettings {
  const column = resolver.config.columns?.[name] ?? {};
  const path = ['columns', name];
  const size = resolver.typeSize(
    [...path, 'size'],
    column.size,
    page.size,
    Math.round(host ? FOOTNOTE_SIZE * Math.min(host.size, page.size) : page.size * (SIZES[place] ?? 1)),
  );
  const proportionalLeading = Math.round((page.leading * size) / page.size);
  const marks = column.marks ?? {};
  const scaleOf = (key: 'reference_size' | 'first_word_size'): number | undefined =>
    column[key] ? resolver.typeSize([...path, key], column[key], size, size) / size : undefined;
  return {
    name,
    place,
    host,
    label: column.label?.trim() || undefined,
    color: column.color ?? undefined,
    bandColumns: column.band_columns ?? 1,
    rule: column.rule ?? host !== undefined,
    catchword: column.catchword ?? (!host && (resolver.config.book?.catchwords ?? false)),
    align: column.align ?? 'justify',
    paragraphSpacing: column.paragraph_spacing?.resolve(size) ?? 0,
    hangingIndent: column.hanging_indent?.resolve(size) ?? 0,
    headings: {
      ...resolveRestyle(resolver, column.headings ?? {}, [...path, 'headings'], size),
      align: column.headings?.align ?? undefined,
    },
    anchors: column.anchors ?? 'ids',
    font: resolveFont(resolver, resolver.config.fonts?.[name], ['fonts', name]) ?? host?.font,
    fallbackFonts:
      column.fallback_fonts?.flatMap(
        (font, index) => resolveFont(resolver, font, [...path, 'fallback_fonts', index]) ?? [],
      ) ??
      host?.fallbackFonts ??
      [],
    features: column.features ?? host?.features ?? [],
    size,
    leading: resolver.typeSize([...path, 'leading'], column.leading, size, proportionalLeading),
    leadingIsFixed: column.leading != null,
    direction: fixedDirection(column.direction ?? host?.direction),
    language: column.language ?? host?.language,
    lastLine: column.last_line ?? (host ? 'start' : 'auto'),
    isFine: resolver.config.justification !== 'spaces',
    paragraphIndent: column.paragraph_indent?.resolve(size) ?? 0,
    marksParagraphs:
      (column.paragraph_indent ?? column.paragraph_spacing ?? column.hanging_indent) != null ||
      Boolean(column.window || column.enlarge_first_word),
    hyphenate: column.hyphenate ?? host?.hyphenate ?? true,
    hyphenationExceptions: column.hyphenation_exceptions ?? host?.hyphenationExceptions ?? [],
    vowels: column.vowels ?? host?.vowels ?? true,
    cantillation: column.cantillation ?? host?.cantillation ?? true,
    openingWords: column.opening_words ?? false,
    commentStops: column.comment_stops ?? false,
    referenceScale: scaleOf('reference_size') ?? 1,
    hasFacingPage: column.facing_page ?? false,
    hasHadranLine: column.hadran_line ?? true,
    firstWordScale: scaleOf('first_word_size') ?? FIRST_WORD_SCALE,
    enlargeFirstWord: column.enlarge_first_word ?? false,
    window: column.window ?? false,
    runIn: column.comments ? column.comments === 'run_in' : !host,
    linesAsGiven: (column.lines ?? (isUsual(place) ? resolver.config.lines : undefined)) === 'as_given',
    marks: {
      kind: marks.style ?? (host ? 'numbers' : 'none'),
      raised: marks.raised ?? true,
      restart: marks.restart ?? 'chapter',
      // On the line and bare, Hebrew letters would read as a word of the text.
      brackets: marks.brackets ?? (marks.style === 'hebrew' && marks.raised === false ? 'round' : 'none'),
      bracketsAreFixed: marks.brackets != null,
      style: resolveRestyle(resolver, marks, [...path, 'marks'], size),
    },
    substitutions:
      column.substitutions?.map((each, index) =>
        resolveSubstitution(resolver, each, [...path, 'substitutions', index], size),
      ) ??
      host?.substitutions ??
      [],
  };
}

export function fixedDirection(direction: Direction | 'auto' | null | undefined): Direction | undefined {
  return direction === 'ltr' || direction === 'rtl' ? direction : undefined;
}

/** Has only the keys that were set, so that it can be spread over a span's own style. */
export function resolveRestyle(resolver: Resolver, given: CheckedRestyle, path: KeyPath, em: Sp): Restyle {
  const style = {
    font: registerFont(resolver, given.font, [...path, 'font']),
    scale: given.size && resolver.typeSize([...path, 'size'], given.size, em, em) / em,
    color: given.color,
    italic: given.italic,
    bold: given.bold,
  };
  return Object.fromEntries(Object.entries(style).filter(([, each]) => each != null));
}

function resolveSubstitution(resolver: Resolver, given: CheckedSubstitution, path: KeyPath, em: Sp): Substitution {
  if ((given.word == null) === (given.pattern == null)) {
    resolver.fault('bad-value', path, 'does not say what to find.', 'Give either "word" or "pattern".');
  } else if ((given.word ?? given.pattern ?? '').length > LIMITS.patternLength) {
    resolver.fault('bad-pattern', path, `looks for more than ${LIMITS.patternLength} characters.`, 'Divide it.');
  }
  return {
    word: given.word ?? undefined,
    pattern: given.pattern ?? undefined,
    text: given.text ?? undefined,
    in: given.in ?? (given.inline ? 'notes' : 'text'),
    inline: given.inline ?? false,
    style: resolveRestyle(resolver, given, path, em),
    origin: resolver.originOf(path),
  };
}
