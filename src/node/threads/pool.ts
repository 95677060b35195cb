// Deals a long work's chapters out to threads, and gives their pages back in order.
import { Worker } from 'node:worker_threads';
import { diagnostic, TalmudifierError, type Warn } from '../../base/diagnostics.js';
import { isSame } from '../../base/memory.js';
import type { Loaded } from '../../engine/load.js';
import type { Pagination, Platform } from '../../engine/typeset.js';
import { afterSinglePages, FIRST_LEAF, type LeafCount, type Numbered } from '../../layout/book/leaves.js';
import type { PageResult } from '../../layout/book/paginate.js';
import type { Face } from '../../shaping/fonts/face.js';
import { FontList } from '../../shaping/fonts/font-list.js';
import type { FontRef } from '../../shaping/items.js';
import type { NodeHost } from '../platform.js';
import type { Answer, Batch, SetBatch } from './chapter-thread.js';
import { Unpacker } from './packing.js';

/** How a thread is started: its script must call `serveBatches`. */
export interface ThreadScript {
  path: string;
  argv: string[];
}

/** These hold wherever a chapter's pages fall, and a thread does not repeat them. */
const OF_SHAPING = ['missing-character', 'unplaced-marks', 'restricted-font'];

class Thread {
  readonly unpacker: Unpacker = new Unpacker();
  readonly fonts: FontRef[] = [];
  private readonly worker: Worker;
  private readonly waiting: ((answer: Answer) => void)[] = [];
  private death: Answer | undefined;

  constructor({ path, argv }: ThreadScript, loaded: Loaded) {
    this.worker = new Worker(path, { argv, workerData: loaded });
    const die = (cause: unknown): void => {
      const message = `A thread that was setting chapters has stopped (${String(cause)}).`;
      this.death ??= { errors: [diagnostic('thread-failed', message, 'Nothing was written. Try --threads 0.')] };
      for (const deliver of this.waiting.splice(0)) deliver(this.death);
    };
    this.worker.on('message', (answer: Answer) => this.waiting.shift()?.(answer));
    this.worker.on('error', die).on('messageerror', die).on('exit', die);
  }

  set(batch: Batch): Promise<Answer> {
    this.worker.postMessage(batch);
    return new Promise((deliver) => (this.death ? deliver(this.death) : this.waiting.push(deliver)));
  }

  stop(): void {
    void this.worker.terminate();
  }
}

/**
 * `cuts` are the chapters at which batches end. A batch needs the number of its first page. Where each chapter is
 * fitted to a page that is guessed, and the batch is set again if the guess was wrong; otherwise it waits its turn.
 */
export async function setInThreads(
  platform: Platform & { host: NodeHost },
  script: ThreadScript,
  loaded: Loaded,
  { count, cuts }: { count: number; cuts: readonly number[] },
  warn: Warn,
): Promise<Pagination> {
  const { book } = loaded.settings;
  const threads = Array.from({ length: book.fit ? Math.min(count, cuts.length) : 1 }, () => new Thread(script, loaded));
  const chapters = loaded.work.chapters.map(({ firstPage, isFacing }): Numbered => ({ firstPage, isFacing }));
  const fonts = new FontList();
  const batches = inOrder(platform, threads, fonts, cuts, warn, (start, from, to) =>
    book.fit ? afterSinglePages(start, book, chapters, from, to) : undefined,
  );
  const first = (await batches.next()).value as Received;
  async function* pages(): AsyncIterable<PageResult> {
    try {
      yield* first.pages;
      for await (const batch of batches) yield* batch.pages;
    } finally {
      await batches.return();
    }
  }
  return { head: { ...first.head, faces: fonts.faces }, pages: pages() };
}

type Received = Pick<SetBatch, 'head'> & { pages: Iterable<PageResult> };

async function* inOrder(
  { host, resources }: Platform & { host: NodeHost },
  threads: readonly Thread[],
  fonts: FontList,
  cuts: readonly number[],
  warn: Warn,
  guessAfter: (start: LeafCount, from: number, to: number) => LeafCount | undefined,
): AsyncGenerator<Received, void> {
  const queue: { batch: Batch; thread: Thread; answer: Promise<Answer> }[] = [];
  let [next, start, guess]: [number, LeafCount, LeafCount | undefined] = [0, FIRST_LEAF, FIRST_LEAF];
  const deal = (): void => {
    for (; guess && next < cuts.length && queue.length < 2 * threads.length; next++) {
      const [batch, thread]: [Batch, Thread] = [
        { from: cuts[next - 1] ?? 0, to: cuts[next], start: guess },
        threads[next % threads.length],
      ];
      queue.push({ batch, thread, answer: thread.set(batch) });
      guess = guessAfter(batch.start, batch.from, batch.to);
    }
  };
  /** Even a batch that began on the wrong page brings words and fonts that later ones use. */
  const receive = async ({ thread, answer }: (typeof queue)[number]): Promise<Answer> => {
    const set = await answer;
    if ('errors' in set) return set;
    const faces: Face[] = await Promise.all(set.fonts.map((bytes) => resources.face(bytes, { index: 0, axes: {} })));
    thread.fonts.push(...faces.map((face) => fonts.refOf(face)));
    thread.unpacker.learn(set.vocabulary, ({ id }) => thread.fonts[id]);
    return set;
  };
  try {
    for (deal(); queue.length > 0;) {
      const [dealt] = queue.splice(0, 1);
      const set = await receive(dealt);
      if ('errors' in set) throw new TalmudifierError(set.errors);
      for (const each of set.warnings) warn(...each);
      for (const path of set.inputs) host.inputs.add(path);
      start = set.end;
      if (!isSame(queue[0]?.batch.start, start)) {
        [next, guess] = [next - queue.length, start];
        for (const wrong of queue.splice(0)) {
          const unused = await receive(wrong);
          if ('warnings' in unused)
            for (const each of unused.warnings) if (OF_SHAPING.includes(each[0].code)) warn(...each);
        }
      }
      deal();
      yield { head: set.head, pages: unpacked(set, dealt.thread.unpacker) };
    }
  } finally {
    for (const thread of threads) thread.stop();
  }
}

function* unpacked({ pages }: SetBatch, unpacker: Unpacker): Iterable<PageResult> {
  for (let result; (result = pages.shift());) yield { ...result, page: unpacker.unpack(result.page) };
}
