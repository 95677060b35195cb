// Decides whether a work is long enough to be set on other threads. Nothing more is loaded for one that is not.
import { realpathSync } from 'node:fs';
import { sum } from '../base/collections.js';
import type { Platform } from '../engine/typeset.js';
import type { NodeHost } from '../node/platform.js';
import type { Chapter } from '../text/model.js';

/** The command, started with this word, is such a thread. */
export const THREAD_WORD = '--as-chapter-thread';

/** In characters: about 16 Talmud pages, and the length from which a thread earns its start. */
const BATCH = 120_000;
const LONG = 1_600_000;
/** The main thread writes the files, and cannot keep up with more. */
const MOST_THREADS = 3;

/** One for the main thread, and one for the collector, the compiler and compression. */
const BUSY_CORES = 2;

function lengthOf({ texts }: Chapter): number {
  return sum([...texts.values()].flat(), ({ content }) =>
    sum(content, (each) => (each.kind === 'text' ? each.text.length : 0)),
  );
}

/** `wanted` is the user's number of threads, which holds for a work of any length. */
export function inThreads(platform: Platform & { host: NodeHost }, wanted: number | undefined): Platform['inThreads'] {
  return async (loaded, warn) => {
    const { chapters } = loaded.work;
    const lengths = chapters.map(lengthOf);
    const whole = sum(lengths, (length) => length);
    // The contents are finished last, from what all the chapters have found.
    if (chapters.length < 2 || loaded.settings.book.contents) return undefined;
    const spareCores = async (): Promise<number> => (await import('node:os')).availableParallelism() - BUSY_CORES;
    const count = wanted ?? (whole < LONG ? 0 : Math.min(MOST_THREADS, await spareCores()));
    if (count <= 0) return undefined;

    const cuts: number[] = [];
    let held = 0;
    lengths.forEach((length, at) => {
      if ((held += length) < Math.min(BATCH, whole / (2 * count)) && at < lengths.length - 1) return;
      cuts.push(at + 1);
      held = 0;
    });
    const script = { path: realpathSync(process.argv[1]), argv: [THREAD_WORD] };
    return (await import('../node/threads/pool.js')).setInThreads(platform, script, loaded, { count, cuts }, warn);
  };
}
