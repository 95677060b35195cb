import { availableParallelism } from 'node:os';
import type { Job } from '../src/engine/load.js';
import { typeset } from '../src/engine/typeset.js';
import { nodePlatform } from '../src/node/platform.js';
import { findEngine, recordWithEngine } from '../src/node/tex-engine.js';
import { type PageRecord, recordOurs } from '../src/tex/records.js';
import { type TexDocument, writeTex } from '../src/tex/write.js';

export interface Compiled {
  name: string;
  document: TexDocument;
  ours: PageRecord[];
  tectonic: PageRecord[];
}

/** Typesets each job and has Tectonic compile its .tex, one at a time for each core. */
export async function compileAll(jobs: readonly [string, Job][], take: (compiled: Compiled) => void): Promise<void> {
  const engine = findEngine();
  if (engine.kind !== 'tectonic') throw new Error('This needs Tectonic. Put it on the PATH, or set TECTONIC.');
  const waiting = jobs.values();
  const work = async (): Promise<void> => {
    for (const [name, job] of waiting) {
      try {
        const { book } = await typeset(nodePlatform(), job);
        const document = writeTex(book);
        take({ name, document, ours: recordOurs(book), tectonic: await recordWithEngine(engine, document) });
      } catch (cause) {
        throw new Error(`${name} could not be compiled.`, { cause });
      }
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}
