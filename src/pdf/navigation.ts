import { roundedPdfPoints as points, type Sp } from '../base/units.js';
import { last } from '../base/collections.js';
import { linesOf, type Page } from '../layout/display-list.js';

// The parts of pdfkit that its published types leave out.

interface Label {
  prefix?: string;
  style?: 'decimal' | 'lowerRoman' | 'upperRoman';
  start?: number;
}

interface Labeled {
  addPageLabel(index: number, label: Label): void;
}

interface OutlineItem {
  addItem(title: string): OutlineItem;
  outlineData: { Dest?: unknown[]; Count?: number };
}

const ROMAN = /^(?=.)m{0,3}(c[md]|d?c{0,3})(x[cl]|l?x{0,3})(i[xv]|v?i{0,3})$/;
const ROMAN_DIGITS: Readonly<Record<string, number>> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };

/** The ways to a place in a document: bookmarks, the targets of links, and page labels. */
export class Navigation {
  private readonly targets: Set<string> = new Set();
  /** The outline's root, and the latest bookmark with those that it is under. */
  private readonly path: { level: number; item: OutlineItem }[];
  private lastLabel: Label = { style: 'decimal', start: 0 };

  constructor(private readonly document: PDFKit.PDFDocument) {
    this.path = [{ level: -Infinity, item: document.outline as unknown as OutlineItem }];
  }

  /** For the page that the document is on. */
  addPage(page: Page, index: number): void {
    this.addTargets(page);
    this.addBookmarks(page);
    const label = labelOf(page.label);
    const { style, start = NaN } = this.lastLabel;
    if (label.style !== style || label.start !== start + 1)
      (this.document as unknown as Labeled).addPageLabel(index, label);
    this.lastLabel = label;
  }

  /** A link leads to the first word of its target. */
  private addTargets(page: Page): void {
    const onSheet = (length: Sp): number => points(page.bleed + length);
    for (const { runs } of linesOf(page)) {
      for (const { run, x, baseline, size } of runs) {
        const { target } = run.look;
        if (target === undefined || this.targets.has(target)) continue;
        this.targets.add(target);
        this.document.addNamedDestination(target, 'XYZ', onSheet(x), onSheet(baseline - size), null);
      }
    }
  }

  private addBookmarks({ bookmarks, height, bleed }: Page): void {
    const { path, document } = this;
    for (const { title, level, y } of bookmarks) {
      while (last(path).level >= level) path.pop();
      const parent = last(path).item;
      const item = parent.addItem(title);
      item.outlineData.Dest = [document.page.dictionary, 'XYZ', null, points(bleed + height - y), null];
      // A count below 0 says that a bookmark is folded.
      parent.outlineData.Count = (parent.outlineData.Count ?? 0) + (path.length > 1 ? -1 : 1);
      path.push({ level, item });
    }
  }
}

function labelOf(text: string): Label {
  if (/^[1-9]\d{0,8}$/.test(text)) return { style: 'decimal', start: Number(text) };
  const small = text.toLowerCase();
  if (!ROMAN.test(small) || (text !== small && text !== text.toUpperCase())) return { prefix: text };
  const digits = [...small].map((letter) => ROMAN_DIGITS[letter]);
  const start = digits.reduce((total, digit, at) => total + (digit < digits[at + 1] ? -digit : digit), 0);
  return { style: text === small ? 'lowerRoman' : 'upperRoman', start };
}
