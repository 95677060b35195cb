import { opposite } from '../../base/places.js';
import { INCH, POINT } from '../../base/units.js';
import { paperScale } from '../../config/paper.js';
import { resolvePaper } from '../../config/resolve-page.js';
import type { CheckedConfig, Config } from '../../config/schema.js';
import { type Companion, type Edition, innerSide } from './edition.js';
import type { SefariaFile } from './file.js';

type Column = NonNullable<NonNullable<Config['columns']>['left']>;

/** The floors leave room for heavier tractates than Berakhot, and for more texts. */
const AMUD_FIT = { min: 0.6, max: 1 };
const FULLER_AMUD_FIT = { min: 0.5, max: 1 };

/** The center is 40.5% of the block of three and each side 26%. The block is 1.54 times as high as it is wide. */
const WIDTHS = { center_width: 0.438, column_separation: '1.5em' };
const BLOCK_HEIGHT = 1.54;
/** In inches on office paper: the edition's margins above and below together, and the least at the sides. */
const MARGINS = { vertical: 1.35, left: 0.6, right: 0.8 };
/** In ems of the page's size. */
const SIZES = { center: 1.12, side: 0.82, beside: 0.92, other: 0.75 };
/** In ems of each text. That of the sides is 0.9 of the center's. */
const LEADINGS = { center: '1.03em', side: '1.266em' };
const REFERENCES: Column = { reference_size: '0.8em' };
const RASHI: Column = { ...REFERENCES, comment_stops: true };
const TOSAFOT: Column = { comments: 'paragraphs' };
const HEAD = ['{chapter_name}', '{chapter_number}', '{title}'].join('\u2003\u2003');

/** In points. A translation that would be smaller gets the facing page. */
const LEAST_TRANSLATION = 8;
/** The share of the paper that an amud's type covers, and a character's area in square ems, both on the safe side. */
const COVERED = 0.62;
const CHARACTER_AREA = 0.53;

/** How a work that is divided by daf looks, under the user's own config. */
export function talmudStyle(edition: Edition, own: CheckedConfig): Config {
  const isVilna = own.book?.vilna_page ?? (own.style ?? 'vilna') === 'vilna';
  return isVilna ? vilnaPage(edition, own) : { book: plainBook(edition, edition.companions) };
}

/** `onPage` are the texts that share the amud's page. */
function plainBook({ text, byAmud }: Edition, onPage: readonly Companion[]): Config['book'] {
  const book = { running_head: '{title}', catchwords: byAmud, vilna_page: false };
  if (!byAmud) return book;
  const fit = onPage.some(({ isFurther }) => isFurther) ? FULLER_AMUD_FIT : AMUD_FIT;
  return { ...book, page_numbers: text.isHebrew ? 'hebrew_folio' : 'folio', fit };
}

function vilnaPage(edition: Edition, { page, columns: given }: CheckedConfig): Config {
  const { text, companions, byAmud } = edition;
  const isCramped = companions.some(isBeside) && translationSize(edition, page) < LEAST_TRANSLATION;
  const faces = (each: Companion): boolean =>
    byAmud && (given?.[each.name]?.facing_page ?? (isBeside(each) && isCramped));
  const onPage = companions.filter((each) => !faces(each));
  const columns: Record<string, Column> = {};
  for (const each of companions) columns[each.name] = faces(each) ? facingColumn(page) : columnFor(each, text, page);
  if (text.isHebrew) columns.center = { ...REFERENCES, ...typeOf(text, 'center', page) };
  return {
    page: {
      ...(onPage.some(isBeside) ? {} : WIDTHS),
      margins: byAmud && !companions.some(({ isFurther }) => isFurther) ? sideMargins(page) : undefined,
    },
    title: { ornament: true, first_word: text.isHebrew, size: '2.8em' },
    columns,
    book: { ...plainBook(edition, onPage), running_head: HEAD, head_scale: 1.3, vilna_page: true, flush_bottom: true },
  };
}

function isBeside({ place }: Companion): boolean {
  return place === 'beside';
}

function columnFor({ file, place, isFurther }: Companion, text: SefariaFile, page: CheckedConfig['page']): Column {
  if (!file.isHebrew || !file.isCommentary) return {};
  if (isFurther) return RASHI;
  const title = `${file.englishTitle} ${file.title}`;
  const isTosafot =
    /Tosafot|תוספות/.test(title) ||
    (place === opposite(innerSide(text)) && !/Rashi|Rashbam|רש["״]י|רשב["״]ם/.test(title));
  const opening = { enlarge_first_word: true, first_word_size: '1.4em', window: true };
  return { ...RASHI, ...opening, ...typeOf(file, 'side', page), ...(isTosafot && TOSAFOT) };
}

/** On small paper it starts larger than the amud's own type. */
function facingColumn(page: CheckedConfig['page']): Column {
  const { width, height } = resolvePaper(page);
  const size = paperScale(width, height) < 0.9 ? 9 : '1em';
  return {
    facing_page: true,
    place: 'foot',
    band_columns: 2,
    size,
    rule: false,
    last_line: 'start',
    paragraph_spacing: '0.5em',
  };
}

/** Points need the leading that is worked out for them, and the user's own leading holds for every text. */
function typeOf({ entries }: SefariaFile, kind: keyof typeof LEADINGS, page: CheckedConfig['page']): Column {
  const isFree = page?.font_metrics?.skip != null || entries.some(({ html }) => /[\u0591-\u05bd]/.test(html));
  return { size: `${SIZES[kind]}em`, leading: isFree ? undefined : LEADINGS[kind] };
}

/** Those that narrow the block to its proportions, on paper that is wider than it needs. */
function sideMargins(page: CheckedConfig['page']): NonNullable<Config['page']>['margins'] {
  if (page?.margins || page?.fit || page?.border) return undefined;
  const { width, height } = resolvePaper(page);
  const scale = paperScale(width, height);
  const block = (height / INCH - MARGINS.vertical * scale) / BLOCK_HEIGHT;
  const spare = (width / INCH - block - (MARGINS.left + MARGINS.right) * scale) / 2;
  if (spare <= 0 || width > height || scale < 0.9) return undefined;
  const length = (least: number): string => `${(least * scale + spare).toFixed(3)}in`;
  return { left: length(MARGINS.left), right: length(MARGINS.right) };
}

/** In points: about the size that a translation beside the center would have on the fullest amud. */
function translationSize({ text, companions, range }: Edition, page: CheckedConfig['page']): number {
  const sizeOf = ({ place, isFurther }: Companion): number =>
    place === 'beside' ? SIZES.beside : isFurther ? SIZES.other : SIZES.side;
  const areas = new Map<number, number>();
  for (const [file, size] of [
    [text, SIZES.center] as const,
    ...companions.map((each) => [each.file, sizeOf(each)] as const),
  ]) {
    for (const { section, html } of file.entries) {
      if (section < range.first || section > range.last) continue;
      const { length } = html.replace(/<[^<>]*>|\p{M}/gu, '');
      areas.set(section, (areas.get(section) ?? 0) + length * CHARACTER_AREA * size ** 2);
    }
  }
  const { width, height } = resolvePaper(page);
  const fitted = Math.sqrt((COVERED * width * height) / Math.max(...areas.values())) / POINT;
  return SIZES.beside * Math.min(fitted, 11 * paperScale(width, height));
}
