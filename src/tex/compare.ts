import { last, memo } from '../base/collections.js';
import { roundedPdfPoints } from '../base/units.js';
import type { Page } from '../layout/model.js';
import type { PrintedParagraph, PrintedRun } from './xdv.js';

/** A line as either program printed it. Lengths are in PDF points, but for `runWidths`. */
export interface LineRecord {
  /** Its runs in the order they stand, from the side where the line begins, with a space at each gap. */
  text: string;
  /** The left edge and baseline of each run, in the same order. */
  x: number[];
  baseline: number[];
  /** The sum of its runs' widths, in scaled points. */
  runWidths: number;
}

/** For each page, the lines of each column, and of its notes, titles and furniture. */
export type PageRecord = Record<string, LineRecord[]>;

export interface Difference {
  page: number;
  role: string;
  line?: number;
  message: string;
}

export interface Comparison {
  /** Columns, titles and so on, counted on each page. */
  blocks: number;
  equalCounts: number;
  lines: number;
  equalBreaks: number;
  /** Lines whose words have the same total width to the scaled point. */
  equalWidths: number;
  /** In PDF points. */
  largestShift: number;
  differences: Difference[];
}

const POSITION_TOLERANCE = 0.5;
/** Rounding leaves a few scaled points between runs that touch; the narrowest space is thousands. */
const GAP = 200;

export function recordPrinted(pages: readonly (readonly PrintedParagraph[])[]): PageRecord[] {
  return pages.map((paragraphs) => {
    const roles = new Map<string, LineRecord[]>();
    for (const { role, isRtl, lines } of paragraphs)
      memo(roles, role, () => []).push(...lines.map((runs) => recordLine(runs, isRtl)));
    return Object.fromEntries(roles);
  });
}

export function recordOurs(pages: readonly Page[]): PageRecord[] {
  const printed = pages.map(({ blocks }) =>
    blocks.flatMap(({ role, parts }) =>
      parts.map(({ paragraph, lines }) => ({
        role,
        isRtl: paragraph.direction === 'rtl',
        lines: lines.map(({ runs }) =>
          runs.map(({ run, x, baseline, width }) => ({ text: run.drawn, x, baseline, width })),
        ),
      })),
    ),
  );
  return recordPrinted(printed);
}

function recordLine(runs: readonly PrintedRun[], isRtl: boolean): LineRecord {
  const ordered = runs.filter((run) => run.width !== 0).sort((a, b) => (isRtl ? b.x - a.x : a.x - b.x));
  const text = ordered.map((run, index) => {
    const before = ordered[index - 1] as PrintedRun | undefined;
    const gap = before ? (isRtl ? before.x - run.x - run.width : run.x - before.x - before.width) : 0;
    return gap > GAP ? ` ${run.text}` : run.text;
  });
  return {
    text: text.join(''),
    x: ordered.map((run) => roundedPdfPoints(run.x)),
    baseline: ordered.map((run) => roundedPdfPoints(run.baseline)),
    runWidths: ordered.reduce((sum, run) => sum + run.width, 0),
  };
}

export function compareRecords(ours: readonly PageRecord[], theirs: readonly PageRecord[]): Comparison {
  const result: Comparison = {
    blocks: 0,
    equalCounts: 0,
    lines: 0,
    equalBreaks: 0,
    equalWidths: 0,
    largestShift: 0,
    differences: [],
  };
  for (let page = 0; page < Math.max(ours.length, theirs.length); page++) {
    for (const role of new Set([ours[page], theirs[page]].flatMap((record) => Object.keys(record ?? {})))) {
      const differ = (message: string, line?: number): number =>
        result.differences.push({ page: page + 1, role, line, message });
      const [expected, actual] = [ours[page]?.[role] ?? [], theirs[page]?.[role] ?? []];
      result.blocks++;
      if (expected.length === actual.length) result.equalCounts++;
      else differ(`we set ${expected.length} lines, TeX ${actual.length}`);

      expected.forEach((line, index) => {
        const other = actual[index] as LineRecord | undefined;
        result.lines++;
        if (other?.text !== line.text)
          return void differ(`we have "${line.text}", TeX "${other?.text ?? ''}"`, index + 1);
        result.equalBreaks++;
        if (line.runWidths === other.runWidths) result.equalWidths++;
        const shift = largestShift(line, other);
        result.largestShift = Math.max(result.largestShift, shift);
        if (shift > POSITION_TOLERANCE)
          differ(`a word of "${line.text}" stands ${shift.toFixed(2)} pt from its place`, index + 1);
      });
    }
  }
  return result;
}

/** If the two divide a word into runs differently, some run has no counterpart near it. */
function largestShift(a: LineRecord, b: LineRecord): number {
  const [longer, shorter] = a.x.length >= b.x.length ? [a, b] : [b, a];
  const shifts = longer.x.map((x, index) =>
    Math.max(
      Math.abs(x - (shorter.x[index] ?? last(shorter.x))),
      Math.abs(longer.baseline[index] - (shorter.baseline[index] ?? last(shorter.baseline))),
    ),
  );
  return Math.max(0, ...shifts);
}
