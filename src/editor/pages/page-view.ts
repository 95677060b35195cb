import { last } from '../../base/collections.js';
import type { Diagnostic, SourcePosition } from '../../base/diagnostics.js';
import type { LayoutLine, LayoutPage, LayoutText } from '../../layout/json.js';
import { element, find } from '../ui/dom.js';
import { t } from '../ui/language.js';
import type { DrawnPage, Reply } from './protocol.js';
import { Sheets } from './sheets.js';

const WIDEST_IMAGE = 3000;
/** From a baseline up to the top of its row, in leadings. */
const ROW_ASCENT = 0.78;

/** Shows painted pages. Over each line lies its text, unseen, for screen readers, clicks and warnings. */
export class PageView {
  readonly sheets: Sheets;
  private readonly resizing: ResizeObserver;
  /** Reading it at each key would make the browser lay out the page before the worker has begun. */
  private sheetWidth: number | undefined;
  private readonly sources: WeakMap<Element, SourcePosition> = new WeakMap();

  constructor(
    private readonly desk: HTMLElement,
    onNeedsPages: () => void,
    onPick: (place: SourcePosition) => void,
  ) {
    this.sheets = new Sheets(desk, onNeedsPages, (number) => t('Page {0}', number));
    this.resizing = new ResizeObserver((entries) => {
      // A sheet that was taken away is reported first, with no width.
      this.sheetWidth = last(entries).contentRect.width;
      onNeedsPages();
    });
    const pick = (row: EventTarget | null): void => {
      const place = this.sources.get(row as Element);
      if (place) onPick(place);
    };
    desk.addEventListener('click', ({ target }) => pick(target));
    desk.addEventListener('keydown', (event) => {
      if (event.key === 'Enter') pick(event.target);
      else if (!this.moveFocus(event.target as Element, { ArrowDown: 1, ArrowUp: -1 }[event.key])) return;
      event.preventDefault();
    });
  }

  get wanted(): { pages: number[]; width: number } {
    const width = Math.round((this.sheetWidth ?? this.desk.clientWidth) * devicePixelRatio);
    const { visible } = this.sheets;
    return { pages: visible.length > 0 ? visible : [0], width: Math.min(Math.max(width, 100), WIDEST_IMAGE) };
  }

  show({ sizes, pages, warnings, caretPage }: Reply): void {
    const wasEmpty = !this.sheets.at(0);
    this.sheets.resize(sizes);
    if (wasEmpty && sizes.length > 0) this.resizing.observe(this.sheets.at(0) as HTMLElement);
    if (caretPage !== undefined && !this.sheets.visible.includes(caretPage))
      this.sheets.at(caretPage)?.scrollIntoView();
    if (pages.length > 0) this.sheets.clearUnseen();
    for (const page of pages) this.draw(this.sheets.at(page.index) as HTMLElement, page, warnings);
  }

  private moveFocus(from: Element, step: number | undefined): boolean {
    if (step === undefined) return false;
    const rows = [...this.desk.querySelectorAll<HTMLElement>('.row.line')];
    const next = rows[rows.indexOf(from as HTMLElement) + step] as HTMLElement | undefined;
    next?.focus();
    return next !== undefined;
  }

  private draw(sheet: HTMLElement, { image, layout }: DrawnPage, warnings: readonly Diagnostic[]): void {
    if (!sheet.firstChild) sheet.append(element('canvas', { ariaHidden: 'true' }), element('div'));
    showPixels(find('canvas', sheet), image);

    const holder = find('div', sheet);
    const texts = [...layout.lines, ...layout.notes.flatMap((note) => note.lines), ...layout.furniture];
    const flags = new Set(warnings.map((warning) => lineOf(warning, layout.lines)));
    while (holder.children.length > texts.length) holder.lastChild?.remove();
    texts.forEach((text, index) => {
      const row = (holder.children[index] ?? holder.appendChild(element('p', { tabIndex: -1 }))) as HTMLElement;
      const line = layout.lines[index] as LayoutLine<string> | undefined;
      const flag = line && flags.has(line);
      const properties = {
        className: `row${line ? ' line' : ''}${flag ? ' flagged' : ''}`,
        dir: text.direction,
        textContent: text.text,
      };
      // Writing only what differs keeps the browser from laying out the whole page again.
      for (const [name, value] of Object.entries(properties)) {
        if (Reflect.get(row, name) !== value) Reflect.set(row, name, value);
      }
      const place = placeRow(text, layout);
      if (row.dataset.place !== place) row.style.cssText = row.dataset.place = place;
      this.sources.set(row, line?.source ?? {});
    });
  }
}

export function showPixels(canvas: HTMLCanvasElement, { width, height, data }: DrawnPage['image']): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  canvas
    .getContext('2d', { alpha: false })
    ?.putImageData(new ImageData(new Uint8ClampedArray(data.buffer), width), 0, 0);
}

function placeRow({ x, baseline, width, leading }: LayoutText, page: LayoutPage<string>): string {
  const share = (length: number, whole: number): string => `${((100 * length) / whole).toFixed(2)}%`;
  const top = share(baseline - ROW_ASCENT * leading, page.height);
  return `left:${share(x, page.width)};top:${top};width:${share(width, page.width)};height:${share(leading, page.height)}`;
}

/** The line of this page that holds a place in the source, if one does. */
function lineOf(
  { file, line, column = 1 }: SourcePosition,
  lines: readonly LayoutLine<string>[],
): LayoutLine<string> | undefined {
  return lines.find(({ source, text }, index) => {
    if (line === undefined || source.file !== file || source.line !== line) return false;
    const [start, next] = [source.column ?? 1, lines[index + 1]?.source];
    const end = next?.file === file && next?.line === line ? (next.column ?? 1) : start + 2 * text.length;
    return column >= start && column < end;
  });
}
