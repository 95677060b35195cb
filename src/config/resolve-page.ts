import type { KeyPath } from '../base/json.js';
import { LIMITS } from '../base/limits.js';
import type { Place } from '../base/places.js';
import { describeLength, INCH, POINT, type Sp } from '../base/units.js';
import { type BorderSettings, type PageSettings, SAFE_EDGE } from './page-settings.js';
import { paperScale, paperSize, type Proportions, proportionsFor } from './paper.js';
import { resolveBorder } from './resolve-border.js';
import type { Resolver } from './resolver.js';
import type { CheckedConfig } from './schema.js';
import type { TextSettings } from './settings.js';
import type { Length } from './values.js';

/** PDF's largest page, which is also within TeX's largest length. */
const LARGEST_PAPER: number = 200 * INCH;
/** In ems: room for the widest letter and a hyphen. */
export const NARROWEST_COLUMN = 2.5;

const FILLING_TYPE = { least: 2 * POINT, most: 200 * POINT };
const MOST_BLEED: number = 2 * INCH;
/** From a border's padding to the text above and below, on office paper. */
const INSIDE_BORDER: number = 0.35 * INCH;

/** The trimmed sheet, turned as the config asks. */
export function resolvePaper(page: CheckedConfig['page']): { width: Sp; height: Sp } {
  const paper = page?.paper_size ?? 'Letter';
  const em = page?.font_metrics?.size?.resolve(11 * POINT) ?? 11 * POINT;
  const { width, height } =
    typeof paper === 'string'
      ? paperSize(paper)
      : { width: paper.width?.resolve(em) ?? 0, height: paper.height?.resolve(em) ?? 0 };
  const isTurned = page?.orientation === (width < height ? 'landscape' : 'portrait');
  return isTurned ? { width: height, height: width } : { width, height };
}

/** With both side margins given, the page is laid out by hand, and the rest does not change with the paper. */
export function isLaidOutByHand(page: CheckedConfig['page']): boolean {
  return page?.margins?.left != null && page.margins.right != null;
}

export function resolvePage(resolver: Resolver, places: ReadonlySet<Place>): PageSettings {
  const { margins, font_metrics: metrics, ...page } = resolver.config.page ?? {};
  const { width, height } = resolvePaper(resolver.config.page);
  const office = isLaidOutByHand(resolver.config.page) ? paperSize('Letter') : undefined;
  const suited = proportionsFor(office?.width ?? width, office?.height ?? height);
  const size = resolver.typeSize(['page', 'font_metrics', 'size'], metrics?.size, 11 * POINT, suited.size);
  const leading = resolver.typeSize(
    ['page', 'font_metrics', 'skip'],
    metrics?.skip,
    size,
    Math.round((size * 13) / 11),
  );
  const length = (given: Length | null | undefined, usual: number): Sp => given?.resolve(size) ?? Math.round(usual);

  const scale = paperScale(width, height);
  const border = resolveBorder(resolver, scale, size);
  const fills = page.fit ?? false;
  const usual = border || (fills && !resolver.config.chapters) ? centered(suited, border, scale) : suited;
  const innerMargin = length(margins?.left, usual.inner) + length(margins?.binding_offset, usual.binding);
  const outerMargin = length(margins?.right, usual.outer);
  const columnSeparation = length(page.column_separation, usual.separation);
  const textWidth = width - innerMargin - outerMargin;
  const shared = textWidth - 2 * columnSeparation;
  const center = page.center_width ?? (places.has('beside') ? 0.54 : 1 / 3);
  const centerWidth = typeof center === 'number' ? center * shared : center.resolve(size);

  return {
    width,
    height,
    bleed: length(page.bleed, 0),
    color: page.color ?? undefined,
    border,
    fills,
    innerMargin,
    outerMargin,
    topMargin: length(margins?.top, usual.vertical),
    bottomMargin: length(margins?.bottom, usual.vertical),
    footSkip: length(margins?.foot_skip, INCH / 4),
    noteWidth: length(margins?.margin_paragraph_width, 5 * size),
    columnSeparation,
    textWidth,
    sideWidth: Math.round((shared - centerWidth) / 2),
    marginColumnWidth: length(page.margin_column_width, usualMarginColumn(textWidth, size)),
    openingLines: page.opening_lines ?? 4,
    size,
    leading,
  };
}

/** A sheet for a frame has no spine. Inside a border, notes keep the room that they have without one. */
function centered(suited: Proportions, border: BorderSettings | undefined, scale: number): Proportions {
  const side = suited.outer + (border ? Math.max(0, border.clearance - SAFE_EDGE * Math.max(1, scale)) : 0);
  const vertical = border ? border.clearance + INSIDE_BORDER * scale : suited.vertical;
  return { ...suited, inner: side, outer: side, binding: 0, vertical };
}

/** The scales between which type may fill a sheet: as far as sizes and the number of lines may go. */
export function fillBounds(page: PageSettings, texts: readonly TextSettings[]): { min: number; max: number } {
  const least = (key: 'size' | 'leading'): Sp => Math.min(...texts.map((text) => text[key]));
  const min = Math.max(FILLING_TYPE.least / least('size'), page.height / (LIMITS.linesPerPage * least('leading')));
  return { min, max: Math.max(min, FILLING_TYPE.most / Math.max(...texts.map(({ size }) => size))) };
}

/** An eighth of the text's width, as in the Vilna edition, but where it can be wide enough for a long word. */
function usualMarginColumn(textWidth: Sp, size: Sp): number {
  return Math.min(Math.max(textWidth / 8, 6 * size), textWidth / 5);
}

/** Names the values that clash, if the page has no room for its columns or its opening. */
export function checkGeometry(
  resolver: Resolver,
  page: PageSettings,
  texts: readonly TextSettings[],
  fit: { min: number; max: number } = { min: 1, max: 1 },
): void {
  const pt = describeLength;
  const clash = (path: KeyPath, problem: string, hint: string): void =>
    resolver.fault('impossible-geometry', ['page', ...path], problem, hint);
  if ([page.width, page.height].some((side) => side <= 0 || side > LARGEST_PAPER)) {
    clash(['paper_size'], `is ${pt(page.width)} by ${pt(page.height)}.`, 'Give a width and a height of up to 200 in.');
    return;
  }
  if (page.bleed > MOST_BLEED || Math.max(page.width, page.height) + 2 * page.bleed > LARGEST_PAPER + 1) {
    clash(
      ['bleed'],
      `is ${pt(page.bleed)}.`,
      'Give up to 2 in, on a sheet of up to 200 in. Most printers ask for 0.125 in or 3 mm.',
    );
  }
  // Type that fills a sheet is made as small as the sheet needs.
  const most = page.fills ? fillBounds(page, texts).min : fit.max;

  const widthOf = ({ place }: TextSettings): Sp => {
    if (place === 'left' || place === 'right') return page.sideWidth;
    return place === 'center' ? page.textWidth - 2 * (page.sideWidth + page.columnSeparation) : page.textWidth;
  };
  const narrow = texts.find((text) => widthOf(text) < NARROWEST_COLUMN * text.size * most);
  if (narrow) {
    clash(
      ['margins'],
      `and the paper clash: ${pt(page.width)} of paper_size, less margins.left and binding_offset (${pt(page.innerMargin)}), ` +
        `margins.right (${pt(page.outerMargin)}) and twice column_separation (${pt(page.columnSeparation)}), ` +
        `leave the ${narrow.name} column ${pt(Math.max(0, widthOf(narrow)))} for type of size ${pt(narrow.size * most)}.`,
      'Use smaller margins, separation or type, wider paper, or another center_width.',
    );
  }

  const textHeight = page.height - page.topMargin - page.bottomMargin;
  const leadings = texts.map(({ leading }) => leading);
  const needed = (page.openingLines + 2) * Math.max(...leadings) * most;
  if (textHeight < needed) {
    clash(
      ['margins'],
      `and the paper clash: ${pt(page.height)} of paper_size, less margins.top (${pt(page.topMargin)}) and margins.bottom ` +
        `(${pt(page.bottomMargin)}), leave ${pt(Math.max(0, textHeight))}, but opening_lines (${page.openingLines}), ` +
        `a gap row and one line of the center need ${pt(needed)}.`,
      'Use smaller margins or leading, fewer opening lines, or taller paper.',
    );
  } else if (!page.fills && textHeight > LIMITS.linesPerPage * Math.min(...leadings) * fit.min) {
    clash(['paper_size'], `holds more than ${LIMITS.linesPerPage} lines.`, 'Use shorter paper or more leading.');
  }
}
