// Sets Berakhot so many times in a process of its own, and prints each round's stages: node THIS ROUNDS
import { BERAKHOT } from '../scripts/corpus.js';
import { loadBuilt } from './built.js';

/** Milliseconds for a page, by stage. */
export type Stages = Record<string, number>;

const { talmudifySefaria } = await loadBuilt();
const rounds: Stages[] = [];
while (rounds.length < Number(process.argv[2])) {
  const ends: Stages = {};
  let pageCount = 0;
  const start = performance.now();
  const daf = await talmudifySefaria(
    BERAKHOT,
    {},
    {
      transform: () => void (ends.reading = performance.now()),
      onProgress: ({ stage, pages }) => ([ends[stage], pageCount] = [performance.now(), pages]),
    },
  );
  ends.pdf = performance.now();
  if (daf.tex) ends.tex = performance.now();
  const times = [start, ...Object.values(ends)];
  rounds.push(
    Object.fromEntries(Object.keys(ends).map((stage, at) => [stage, (times[at + 1] - times[at]) / pageCount])),
  );
}
console.log(JSON.stringify(rounds));
