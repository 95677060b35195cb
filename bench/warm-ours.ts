// Sets Berakhot again and again in a process of its own, and prints each round's stages: node THIS ROUNDS
import { BERAKHOT } from '../scripts/corpus.js';
import { loadBuilt } from './built.js';

/** Milliseconds for a page, by stage. */
export type Stages = Record<string, number>;

const { typeset, makePdf } = await loadBuilt<typeof import('../src/engine/typeset.js')>('engine/typeset.js');
const { jobOf } = await loadBuilt<typeof import('../src/engine/load.js')>('engine/load.js');
const { nodePlatform } = await loadBuilt<typeof import('../src/node/platform.js')>('node/platform.js');
const { Resources } = await loadBuilt<typeof import('../src/shaping/fonts/resources.js')>('shaping/fonts/resources.js');

const rounds: Stages[] = [];
while (rounds.length < Number(process.argv[2])) {
  const ends: Stages = {};
  const start = performance.now();
  // With the last round's cache, no word would need shaping.
  const { host } = nodePlatform();
  const result = await typeset({ host, resources: new Resources(host) }, jobOf({}, BERAKHOT), {
    onProgress: ({ stage, fraction }) => (ends[fraction === 0 ? 'reading' : stage] = performance.now()),
  });
  await makePdf(result);
  ends.pdf = performance.now();
  const times = [start, ...Object.values(ends)];
  const perPage = (at: number): number => (times[at + 1] - times[at]) / result.book.pages.length;
  rounds.push(Object.fromEntries(Object.keys(ends).map((stage, at) => [stage, perPage(at)])));
}
console.log(JSON.stringify(rounds));
