import fc from 'fast-check';
import library from 'tex-linebreak';
import { expect, test } from 'vitest';
import { assess } from '../src/linebreak/assess.js';
import { COSTS, lineWidth } from '../src/linebreak/breaker.js';
import { ItemList } from '../src/linebreak/items.js';
import { breakLikeTex } from '../src/linebreak/tex.js';
import { breakWithLibrary, toLibraryInput } from '../src/linebreak/tex-linebreak.js';
import { badness } from '../src/linebreak/tex-pass.js';

const PT = 65_536;

function taskOf(words, widths, rest = {}) {
  const list = new ItemList(2 * words.length);
  words.forEach((width, index) => {
    if (index > 0) list.glue(3 * PT, 3 * PT, PT);
    list.box(width * PT);
  });
  const usual = { lineStretch: 0, shortLastLine: true, looseness: 0, emergencyStep: 2 * PT };
  return { list, from: 0, to: list.length, widths: widths.map((width) => width * PT), ...usual, ...rest };
}

const words = (least, most) =>
  fc.array(fc.integer({ min: 4, max: 40 }), { minLength: least, maxLength: most, size: 'max' });
const widths = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 1, maxLength: 6 });

test("badness is TeX's", () => {
  expect([0, 0.5, 1, 2, 5].map((ratio) => badness(ratio * 10 * PT, 10 * PT))).toEqual([0, 12, 100, 800, 10_000]);
});

test('there is always a result, with no line too wide', () => {
  const holds = (sizes, shape, breaker) => {
    const task = taskOf(sizes, shape);
    const { ends } = breaker(task);
    expect(ends.at(-1)).toBe(task.to);
    expect(assess(task, ends).isOverfull).toBe(false);
  };
  fc.assert(fc.property(words(1, 120), widths(40, 300), fc.constantFrom(breakLikeTex, breakWithLibrary), holds), {
    seed: 2,
    numRuns: 300,
  });
});

test('no other choice of breaks has fewer demerits', () => {
  const costs = { ...COSTS, pretolerance: 9000, adjDemerits: 0 };
  const holds = (sizes, shape) => {
    const task = taskOf(sizes, shape, { costs });
    const cost = (start, end, line) => {
      const spare = lineWidth(task.widths, line) - task.list.width(start, end);
      if (-spare > task.list.shrink(start, end)) return Infinity;
      const loose = end === task.to ? 0 : badness(spare, task.list.stretch(start, end));
      const bad = spare < 0 ? badness(-spare, task.list.shrink(start, end)) : loose;
      return bad > 9000 ? Infinity : (costs.linePenalty + bad) ** 2;
    };
    const least = (start, line) => {
      let best = cost(start, task.to, line);
      for (let end = start + 1; end < task.to; end += 2) {
        if (cost(start, end, line) < Infinity) best = Math.min(best, cost(start, end, line) + least(end + 1, line + 1));
      }
      return best;
    };
    fc.pre(least(0, 0) < Infinity);
    const { ends } = breakLikeTex(task);
    expect(ends.reduce((sum, end, line) => sum + cost((ends[line - 1] ?? -1) + 1, end, line), 0)).toBe(least(0, 0));
  };
  fc.assert(fc.property(words(10, 40), widths(120, 220), holds), { seed: 3, numRuns: 150 });
});

test("given the 1981 paper's costs, it mostly agrees with tex-linebreak", () => {
  const costs = { ...COSTS, pretolerance: 9000, linePenalty: 1, adjDemerits: 0 };
  const tasks = fc
    .sample(fc.tuple(words(40, 120), widths(200, 400)), { seed: 4, numRuns: 200, unbiased: true })
    .map(([sizes, shape]) => taskOf(sizes, shape, { costs }));
  const agreeing = tasks.filter((task) => {
    const { items, widths: shape, origins } = toLibraryInput(task);
    const theirs = library
      .breakLines(items, shape)
      .slice(1)
      .map((index) => origins[index]);
    return String(theirs) === String(breakLikeTex(task).ends);
  });
  // The rest differ by TeX's whole-number badness.
  expect(agreeing.length).toBeGreaterThan(170);
});

test('looseness gives a line more', () => {
  const sizes = Array.from({ length: 150 }, (_, index) => 8 + ((index * 7) % 23));
  const lines = (looseness) => breakLikeTex(taskOf(sizes, [200], { looseness })).ends.length;
  expect(lines(1)).toBe(lines(0) + 1);
});
