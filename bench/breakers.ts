import { deepStrictEqual } from 'node:assert';
import library from 'tex-linebreak';
import { BERAKHOT, pythonPage } from '../scripts/corpus.js';
import { type Job, jobOf } from '../src/engine/load.js';
import { typeset } from '../src/engine/typeset.js';
import type { Breaks, BreakTask } from '../src/linebreak/breaker.js';
import { ItemList } from '../src/linebreak/items.js';
import { breakLikeTex } from '../src/linebreak/tex.js';
import { LIBRARY_OPTIONS, toLibraryInput } from '../src/linebreak/tex-linebreak.js';
import { nodePlatform } from '../src/node/platform.js';
import { table } from './report.js';
import { median, timed } from './timing.js';

/** The library starts again whenever its limit on stretch proves too low, and slows as the limit rises. 1 is its default. */
const STRETCH_LIMITS: readonly number[] = [0.5, 1, 1.5, 2.5, 5];
const ROUNDS = 15;

/** The paragraphs that layout asks for, less those that use what the library has no setting for. */
async function tasksOf(job: Job): Promise<BreakTask[]> {
  const tasks: BreakTask[] = [];
  const breaker = (task: BreakTask): Breaks | undefined => {
    if (task.looseness === 0 && task.mostEmergency === undefined && task.lineStretch === 0) tasks.push(task);
    return breakLikeTex(task);
  };
  await typeset(nodePlatform(), job, {}, { breaker });
  return tasks;
}

/** The library's call for a paragraph, with whichever limit is quickest for it. */
async function quickestCall(task: BreakTask): Promise<() => unknown> {
  const { items, widths } = toLibraryInput(task);
  const trials: { call: () => unknown; ms: number }[] = [];
  for (const initialMaxAdjustmentRatio of STRETCH_LIMITS) {
    const options = { ...LIBRARY_OPTIONS, initialMaxAdjustmentRatio };
    const call = (): unknown => library.breakLines(items, widths, options);
    trials.push({ call, ms: Math.min(await timed(call), await timed(call), await timed(call)) });
  }
  return trials.reduce((a, b) => (b.ms < a.ms ? b : a)).call;
}

/** The library adds up its items' widths in every call, so ours is charged for that too. */
function withNewSums(task: BreakTask): BreakTask {
  const { list: old, from, to } = task;
  const list = new ItemList(to - from + 1);
  for (let at = from; at <= to && at < old.length; at++) {
    if (old.isGlue[at]) list.glue(old.widthOf(at), old.stretch(at, at + 1), old.shrink(at, at + 1), old.cost[at]);
    else if (old.widthOf(at) !== 0) list.box(old.widthOf(at));
    else list.penalty(old.cost[at], old.hyphenWidth[at]);
  }
  return { ...task, list, from: 0, to: to - from };
}

export async function breakers(): Promise<void> {
  // The library can neither scale glyphs nor hang a stop.
  const justification = 'spaces';
  const jobs = {
    'Berakhot 2a to 11b': jobOf({ justification }, { ...BERAKHOT, range: '2a-11b' }),
    "The Python Talmudifier's test page": jobOf({ ...pythonPage(), justification }),
  };
  const rows: (string | number)[][] = [];
  for (const [name, job] of Object.entries(jobs)) {
    const tasks = await tasksOf(job);
    const calls: (() => unknown)[] = [];
    for (const task of tasks) {
      deepStrictEqual(
        breakLikeTex(withNewSums(task))?.ends.map((end) => end + task.from),
        breakLikeTex(task)?.ends,
      );
      calls.push(await quickestCall(task));
    }
    const [ours, theirs]: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(await timed(() => tasks.map((task) => breakLikeTex(withNewSums(task)))));
      theirs.push(await timed(() => calls.map((call) => call())));
    }
    rows.push([name, tasks.length, median(ours), median(theirs), median(theirs) / median(ours)]);
  }
  table('Line breaking', [['', 'Paragraphs', 'Ours, ms', 'tex-linebreak, ms', 'Ratio'], ...rows]);
}
