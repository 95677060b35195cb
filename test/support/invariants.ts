import { expect } from 'vitest';
import { roundedPdfPoints } from '../../src/base/units.js';

const HAIR = 0.01;

const rowOf = ({ x, width, baseline, size, text }) => ({
  text,
  left: x,
  right: x + width,
  top: baseline - 0.75 * size,
  bottom: baseline + 0.15 * size,
});

/** No two lines, notes or titles overlap, and nothing leaves the paper. */
export function expectSoundPages({ pages }) {
  const problems = [];
  for (const page of pages) {
    const rows = [...page.lines, ...page.notes.flatMap((note) => note.lines), ...page.furniture].map(rowOf);
    rows.forEach((a, index) => {
      const isInside = a.left >= 0 && a.top >= 0 && a.right <= page.width + HAIR && a.bottom <= page.height;
      if (!isInside) problems.push(`page ${page.label}: "${a.text}" leaves the paper`);
      for (const b of rows.slice(0, index)) {
        const overlaps = a.left < b.right - HAIR && b.left < a.right - HAIR && a.top < b.bottom && b.top < a.bottom;
        if (overlaps) problems.push(`page ${page.label}: "${a.text}" overlaps "${b.text}"`);
      }
    });
  }
  expect(problems).toEqual([]);
}

/** How far past its span a line is to end: 0.13 em if it is finely justified and its last sign is one that hangs. */
function hangOf({ style: { metrics }, direction }, { runs }) {
  const { drawn, look } = runs.at(-1).run;
  const isPlain = !look.underline && !look.link && !look.struck && !look.highlight && look.scale >= 0.75;
  const isAtEdge = look.level === (direction === 'rtl' ? 1 : 0);
  return metrics.isFine && isPlain && isAtEdge && /[-.,:;\u2010\u05be\u05c3]$/.test(drawn) ? 0.13 * metrics.size : 0;
}

/** Every line keeps within its span and its hang, and every full line of two words or more reaches both ends. */
export function expectFlush({ pages }) {
  const rounding = 50;
  const problems = [];
  for (const { parts } of pages.flatMap((page) => page.groups)) {
    for (const part of parts) {
      for (const line of part.lines.filter(({ runs }) => runs.length > 0)) {
        const { runs, x, width, wordSpace, to } = line;
        const left = Math.min(...runs.map((run) => run.x)) - x;
        const right = x + width - Math.max(...runs.map((run) => run.x + run.width));
        const hang = (hangOf(part, line) * (1000 + runs[0].expansion)) / 1000;
        const [before, after] = part.direction === 'rtl' ? [right, left + hang] : [left, right + hang];
        const isFull = part.style.align === 'justify' && wordSpace > 0 && (to < part.to || part.finish === 'flush');
        if (Math.min(before, after) < -rounding || (isFull && Math.max(before, after) > rounding)) {
          problems.push(`${runs.map(({ run }) => run.text).join(' ')} (${before}, ${Math.round(after)})`);
        }
      }
    }
  }
  expect(problems).toEqual([]);
}

/** No rule above a band crosses a line, or leaves the paper. */
export function expectClearRules({ pages }, layout) {
  const problems = pages.flatMap(({ rules }, at) => {
    const { lines, furniture, label, height } = layout.pages[at];
    const rows = [...lines, ...furniture].map(rowOf);
    return rules.flatMap((rule) => {
      const [x, y, width, weight] = [rule.x, rule.y, rule.width, rule.height].map(roundedPdfPoints);
      if (y < 0 || y + weight > height) return [`page ${label}: a rule leaves the paper`];
      return rows
        .filter((row) => x < row.right && row.left < x + width && y < row.bottom && row.top < y + weight)
        .map(({ text }) => `page ${label}: a rule crosses "${text}"`);
    });
  });
  expect(problems).toEqual([]);
}
