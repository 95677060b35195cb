import type { Layout } from '../src/engine/public.js';

export interface FlowFigures {
  pages: number;
  comments: number;
  /** Comments that begin on their anchor's page, and those that begin before it. */
  onPage: number;
  early: number;
  /** The mean share of the text height that is used, over pages other than a chapter's last. */
  fill: number;
}

/** `margins` are those above and below the text, in PDF points. A chapter begins where a page has a title. */
export function flowFigures({ pages }: Layout, margins: { top: number; bottom: number }): FlowFigures {
  const anchors = new Map<string, number>();
  const comments: [id: string, page: number][] = [];
  pages.forEach((page, index) => {
    for (const { id, kind } of page.anchors) {
      if (kind === 'anchor') anchors.set(id, index);
      else comments.push([id, index]);
    }
  });
  const delays = comments.map(([id, page]) => page - (anchors.get(id) ?? NaN));
  const fills = pages
    .filter((_, index) => pages[index + 1]?.furniture.every(({ role }) => role !== 'title'))
    .map(({ lines, height }) => {
      const foot = Math.max(...lines.map(({ baseline, leading }) => baseline + (2 / 13) * leading));
      return (foot - margins.top) / (height - margins.top - margins.bottom);
    });
  return {
    pages: pages.length,
    comments: comments.length,
    onPage: delays.filter((delay) => delay === 0).length,
    early: delays.filter((delay) => delay < 0).length,
    fill: fills.reduce((sum, fill) => sum + fill, 0) / fills.length,
  };
}

/** Those of a Sefaria edition. */
export const EDITION_MARGINS = { top: 0.8 * 72, bottom: 0.55 * 72 } as const;
