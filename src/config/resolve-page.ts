import type { KeyPath } from '../base/json.js';
import { LIMITS } from '../base/limits.js';
import type { Place } from '../base/places.js';
import { describeLength, INCH, POINT, type Sp } from '../base/units.js';
import type { PageSettings } from './page-settings.js';
import { paperSize } from './paper.js';
import type { Resolver } from './resolver.js';
import type { TextSettings } from './settings.js';
import type { Length } from './values.js';

/** PDF's largest page, which is also within TeX's largest length. */
const LARGEST_PAPER: number = 200 * INCH;
/** In ems: room for the widest letter and a hyphen. */
export const NARROWEST_COLUMN = 2.5;

export function resolvePage(resolver: Resolver, places: ReadonlySet<Place>): PageSettings {
  const { margins, font_metrics: metrics, ...page } = resolver.config.page ?? {};
  const size = resolver.typeSize(['page', 'font_metrics', 'size'], metrics?.size, 11 * POINT, 11 * POINT);
  const leading = resolver.typeSize(
    ['page', 'font_metrics', 'skip'],
    metrics?.skip,
    size,
    Math.round((size * 13) / 11),
  );
  const length = (given: Length | null | undefined, usual: number): Sp => given?.resolve(size) ?? Math.round(usual);

  const paper = page.paper_size ?? 'Letter';
  const { width, height } =
    typeof paper === 'string' ? paperSize(paper) : { width: length(paper.width, 0), height: length(paper.height, 0) };
  const innerMargin = length(margins?.left, INCH) + length(margins?.binding_offset, 0.21 * INCH);
  const outerMargin = length(margins?.right, INCH);
  const columnSeparation = length(page.column_separation, INCH / 4);
  const textWidth = width - innerMargin - outerMargin;
  const shared = textWidth - 2 * columnSeparation;
  const center = page.center_width ?? (places.has('beside') ? 0.54 : 1 / 3);
  const centerWidth = typeof center === 'number' ? center * shared : center.resolve(size);

  return {
    width,
    height,
    innerMargin,
    outerMargin,
    topMargin: length(margins?.top, INCH / 2),
    bottomMargin: length(margins?.bottom, INCH / 2),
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

  const widthOf = ({ place }: TextSettings): Sp => {
    if (place === 'left' || place === 'right') return page.sideWidth;
    return place === 'center' ? page.textWidth - 2 * (page.sideWidth + page.columnSeparation) : page.textWidth;
  };
  const narrow = texts.find((text) => widthOf(text) < NARROWEST_COLUMN * text.size * fit.max);
  if (narrow) {
    clash(
      ['margins'],
      `and the paper clash: ${pt(page.width)} of paper_size, less margins.left and binding_offset (${pt(page.innerMargin)}), ` +
        `margins.right (${pt(page.outerMargin)}) and twice column_separation (${pt(page.columnSeparation)}), ` +
        `leave the ${narrow.name} column ${pt(Math.max(0, widthOf(narrow)))} for type of size ${pt(narrow.size * fit.max)}.`,
      'Use smaller margins, separation or type, wider paper, or another center_width.',
    );
  }

  const textHeight = page.height - page.topMargin - page.bottomMargin;
  const leadings = texts.map(({ leading }) => leading);
  const needed = (page.openingLines + 2) * Math.max(...leadings) * fit.max;
  if (textHeight < needed) {
    clash(
      ['margins'],
      `and the paper clash: ${pt(page.height)} of paper_size, less margins.top (${pt(page.topMargin)}) and margins.bottom ` +
        `(${pt(page.bottomMargin)}), leave ${pt(Math.max(0, textHeight))}, but opening_lines (${page.openingLines}), ` +
        `a gap row and one line of the center need ${pt(needed)}.`,
      'Use smaller margins or leading, fewer opening lines, or taller paper.',
    );
  } else if (textHeight > LIMITS.linesPerPage * Math.min(...leadings) * fit.min) {
    clash(['paper_size'], `holds more than ${LIMITS.linesPerPage} lines.`, 'Use shorter paper or more leading.');
  }
}
