import library from 'tex-linebreak';
import { BERAKHOT, pythonPage } from '../scripts/corpus.js';
import { type Job, jobOf } from '../src/engine/load.js';
import { typeset } from '../src/engine/typeset.js';
import type { BreakTask } from '../src/linebreak/breaker.js';
import { breakLikeTex } from '../src/linebreak/tex.js';
import { LIBRARY_OPTIONS, toLibraryInput } from '../src/linebreak/tex-linebreak.js';
import { nodePlatform } from '../src/node/platform.js';
import { table, target } from './report.js';
import { median, timed } from './timing.js';

/** The paragraphs that layout asks for, less those that use what the library has no setting for. */
async function tasksOf(job: Job): Promise<BreakTask[]> {
  const tasks: BreakTask[] = [];
  await typeset(nodePlatform(), job, {}, (task) => {
    if (task.looseness === 0 && task.mostEmergency === undefined && task.lineStretch === 0) tasks.push(task);
    return breakLikeTex(task);
  });
  return tasks;
}

export async function breakers(): Promise<void> {
  const jobs = {
    'Berakhot 2a-11b': jobOf({}, { ...BERAKHOT, range: '2a-11b' }),
    'Python test page': jobOf(pythonPage()),
  };
  const rows: [string, number, number, number][] = [];
  for (const [name, job] of Object.entries(jobs)) {
    const tasks = await tasksOf(job);
    const inputs = tasks.map(toLibraryInput);
    const [ours, theirs]: number[][] = [[], []];
    for (let round = 0; round < 15; round++) {
      ours.push(await timed(() => tasks.map(breakLikeTex)));
      theirs.push(
        await timed(() => inputs.map(({ items, widths }) => library.breakLines(items, widths, LIBRARY_OPTIONS))),
      );
    }
    rows.push([name, tasks.length, median(ours), median(theirs)]);
  }
  table('Line breaking of the same items, median ms', [['', 'paragraphs', 'ours', 'tex-linebreak'], ...rows]);
  for (const [name, , ours, theirs] of rows) target(`${name}, times faster`, theirs / ours, 'at least', 10);
}
