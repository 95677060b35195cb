// npm run golden:live [-- SEED]: runs Tectonic on the golden cases, random pages and whole books, and compares.
import { BERAKHOT, FULLER_BERAKHOT, GENESIS, hasCorpus, MIKRAOT_GEDOLOT } from '../scripts/corpus.js';
import { type Job, jobOf } from '../src/engine/load.js';
import { compareRecords } from '../src/tex/compare.js';
import { CASES } from './cases.js';
import { compileAll } from './compile.js';
import { ownBooks } from './own-books.js';
import { randomDocuments } from './random-documents.js';
import { randomEditions } from './random-editions.js';
import { randomPages } from './random-pages.js';

const seed = Number(process.argv[2] ?? 1);
const GROUPS: Readonly<Record<string, [string, Job][]>> = {
  'Golden cases': Object.entries(CASES).map(([name, config]) => [name, jobOf(config)]),
  'Random pages': randomPages(200, seed).map((config, index) => [`page ${index} of seed ${seed}`, jobOf(config)]),
  'Random editions': randomEditions(40, seed).map((config, index) => [
    `edition ${index} of seed ${seed}`,
    jobOf(config),
  ]),
  'Random documents': randomDocuments(40, seed).map((config, index) => [
    `document ${index} of seed ${seed}`,
    jobOf(config),
  ]),
  ...(hasCorpus ? corpusBooks() : { 'Books from the examples': ownBooks(seed) }),
};
if (!hasCorpus) console.log('There is no corpus, so pages and books are made from the examples.');

function corpusBooks(): Record<string, [string, Job][]> {
  return {
    Berakhot: [['Berakhot', jobOf({}, BERAKHOT)]],
    'Berakhot --flow': [['Berakhot --flow', jobOf({}, { ...BERAKHOT, flow: true })]],
    Genesis: [['Genesis', jobOf({}, GENESIS)]],
    'Editions with further texts': [
      ['Genesis 1-12', jobOf({}, { ...MIKRAOT_GEDOLOT, range: '1-12' })],
      ['Berakhot 2a-20b', jobOf({}, { ...FULLER_BERAKHOT, range: '2a-20b' })],
    ],
  };
}

for (const [group, jobs] of Object.entries(GROUPS)) {
  const sum = { blocks: 0, equalCounts: 0, lines: 0, equalBreaks: 0, equalWidths: 0, equalInk: 0 };
  let [pages, shift] = [0, 0];
  await compileAll(jobs, ({ name, ours, tectonic }) => {
    const result = compareRecords(ours, tectonic);
    for (const key of Object.keys(sum) as (keyof typeof sum)[]) sum[key] += result[key];
    [pages, shift] = [pages + ours.length, Math.max(shift, result.largestShift)];
    for (const { page, role, line = 0, message } of result.differences.slice(0, 3)) {
      console.error(`${name}: page ${page}, ${role}, line ${line}: ${message}`);
    }
    if (result.differences.length > 0) process.exitCode = 1;
  });
  console.log(
    `${group} (${jobs.length}, ${pages} pages): line counts ${sum.equalCounts}/${sum.blocks}, ` +
      `breaks ${sum.equalBreaks}/${sum.lines}, exact widths ${sum.equalWidths}/${sum.lines}, ` +
      `ink ${sum.equalInk}/${sum.lines}, words within ${shift.toFixed(3)} pt`,
  );
}
