import { basename } from 'node:path';
import { plural } from '../base/plural.js';
import { nodePlatform } from '../node/platform.js';
import { findEngine, recordWithEngine } from '../node/tex-engine.js';
import { compareRecords } from '../tex/compare.js';
import { recordOurs } from '../tex/records.js';
import { writeTex } from '../tex/write.js';
import { type BuildFlags, typesetAndReport } from './build.js';
import { say } from './terminal.js';

const MOST_LISTED = 20;

/** True if TeX prints the same lines, glyphs, colors and rules. It writes nothing outside a temporary folder. */
export async function verify(flags: BuildFlags): Promise<boolean> {
  const { book } = await typesetAndReport(nodePlatform(), flags);
  const engine = findEngine();
  const result = compareRecords(recordOurs(book), await recordWithEngine(engine, writeTex(book)));
  const { differences, lines, equalInk, largestShift } = result;
  for (const { page, role, line, message } of differences.slice(0, MOST_LISTED)) {
    say(`page ${page}, ${role}${line ? `, line ${line}` : ''}: ${message}`);
  }
  const verdict = differences.length === 0 ? 'agrees' : `differs in ${plural(differences.length, 'place')}`;
  const figures = `${equalInk} of ${plural(lines, 'line')} equal on ${plural(book.pages.length, 'page')}`;
  say(`${basename(engine.path)} ${verdict}: ${figures}, their words within ${largestShift.toFixed(3)} pt.`);
  return differences.length === 0;
}
