// npm run golden:record [-- NAME...]: has Tectonic compile the golden cases, and records its lines.
import { readdirSync, rmSync } from 'node:fs';
import { jobOf } from '../src/engine/load.js';
import { CASES } from './cases.js';
import { compileAll } from './compile.js';
import { hashOf, lineCountsOf, RECORDS, writeRecord } from './records.js';

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
await compileAll(
  names.map((name) => [name, jobOf(CASES[name])]),
  ({ name, document, tectonic }) =>
    writeRecord(name, { sha256: hashOf(document), lineCounts: lineCountsOf(tectonic), pages: tectonic }),
);
for (const file of readdirSync(RECORDS)) if (!(file.replace('.json', '') in CASES)) rmSync(`${RECORDS}/${file}`);
console.log(`Recorded ${names.length} cases.`);
