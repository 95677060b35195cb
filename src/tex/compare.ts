import { last } from '../base/collections.js';
import type { LineRecord, PageRecord, RuleRecord } from './records.js';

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
  /** Lines with the same glyphs in the same colors, each at the same place in its word. */
  equalInk: number;
  /** In PDF points. */
  largestShift: number;
  differences: Difference[];
}

const POSITION_TOLERANCE = 0.5;
const RULE_TOLERANCE = 0.01;
/** In thousandths. XeLaTeX's widths can differ by a scaled point, which may round a line's scale the other way. */
const EXPANSION_TOLERANCE = 1;
const SHAPES = { rules: 'a rule', pictures: 'a picture' } as const;
const INK: readonly (readonly [key: keyof LineRecord, problem: string])[] = [
  ['glyphs', 'has other glyphs, fonts or sizes'],
  ['offsets', 'has a letter or mark in another place within its word'],
  ['colors', 'has other colors'],
];

export function compareRecords(ours: readonly PageRecord[], theirs: readonly PageRecord[]): Comparison {
  const result: Comparison = {
    blocks: 0,
    equalCounts: 0,
    lines: 0,
    equalBreaks: 0,
    equalWidths: 0,
    equalInk: 0,
    largestShift: 0,
    differences: [],
  };
  for (let page = 0; page < Math.max(ours.length, theirs.length); page++) {
    for (const role of new Set([ours[page], theirs[page]].flatMap((record) => Object.keys(record?.lines ?? {})))) {
      const differ = (message: string, line?: number): number =>
        result.differences.push({ page: page + 1, role, line, message });
      const [expected, actual] = [ours[page]?.lines[role] ?? [], theirs[page]?.lines[role] ?? []];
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
        const ink = INK.filter(([key]) => line[key] !== other[key]).map(([, problem]) => problem);
        if (Math.abs((line.expansion ?? 0) - (other.expansion ?? 0)) > EXPANSION_TOLERANCE)
          ink.push('is scaled by another amount');
        if (ink.length === 0) result.equalInk++;
        for (const problem of ink) differ(`in TeX "${line.text}" ${problem}`, index + 1);
      });
    }
    for (const kind of ['rules', 'pictures'] as const) {
      for (const message of compareShapes(SHAPES[kind], ours[page]?.[kind] ?? [], theirs[page]?.[kind] ?? []))
        result.differences.push({ page: page + 1, role: kind, message });
    }
    const [ourBoxes, theirBoxes] = [ours[page], theirs[page]].map((record) => record?.boxes?.join(' ') ?? 'none');
    if (ourBoxes !== theirBoxes)
      result.differences.push({
        page: page + 1,
        role: 'page',
        message: `our trim and bleed boxes are ${ourBoxes}, TeX's ${theirBoxes}`,
      });
    for (const stray of new Set(theirs[page]?.strays))
      result.differences.push({ page: page + 1, role: 'page', message: `TeX also has ${stray}` });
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

function compareShapes(shape: string, ours: readonly RuleRecord[], theirs: readonly RuleRecord[]): string[] {
  const isSame = (a: RuleRecord, b: RuleRecord): boolean =>
    a.every((value, at) => value === b[at] || Math.abs(Number(value) - Number(b[at])) <= RULE_TOLERANCE);
  const onlyIn = (who: string, own: readonly RuleRecord[], other: readonly RuleRecord[]): string[] =>
    own
      .filter((rule) => !other.some((each) => isSame(rule, each)))
      .map(
        ([x, y, width, height, color]) => `only ${who} ${shape} of ${width} by ${height} pt in ${color} at ${x}, ${y}`,
      );
  return [...onlyIn('we have', ours, theirs), ...onlyIn('TeX has', theirs, ours)];
}
