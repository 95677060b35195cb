// A thread that sets runs of a work's chapters, one after another.
import { parentPort, workerData } from 'node:worker_threads';
import { type Diagnostic, diagnosticsOf, type Warn } from '../../base/diagnostics.js';
import type { Loaded } from '../../engine/load.js';
import { prepare } from '../../engine/typeset.js';
import { type LeafCount, Leaves } from '../../layout/book/leaves.js';
import { type PageResult, paginate } from '../../layout/book/paginate.js';
import type { BookHead } from '../../layout/display-list.js';
import { nodePlatform } from '../platform.js';
import { type PackedPage, Packer, type Vocabulary } from './packing.js';

/** Chapters [from, to), and where their first page falls. */
export interface Batch {
  from: number;
  to: number;
  start: LeafCount;
}

export interface SetBatch {
  head: Omit<BookHead, 'faces'>;
  pages: (Omit<PageResult, 'page'> & { page: PackedPage })[];
  end: LeafCount;
  /** The files of the fonts that it was the first to use, in the order of their ids. */
  fonts: Uint8Array[];
  vocabulary: Vocabulary;
  /** Real paths of the files that were read. */
  inputs: string[];
  warnings: Parameters<Warn>[];
}

export type Answer = SetBatch | { errors: readonly Diagnostic[] };

export function serveBatches(): void {
  const platform = nodePlatform();
  const [packer, warnings]: [Packer, SetBatch['warnings']] = [new Packer(), []];
  const prepared = prepare(platform, workerData as Loaded, (...each) => warnings.push(each));
  let fontsSent = 0;

  const set = async ({ from, to, start }: Batch): Promise<SetBatch> => {
    const {
      context,
      head: { faces, ...head },
    } = await prepared;
    const leaves = new Leaves(context, start);
    const pages: SetBatch['pages'] = [];
    for await (const result of paginate(context, { leaves, from, to }))
      pages.push({ ...result, page: packer.pack(result.page) });
    const fonts = faces.slice(fontsSent).map(({ bytes }) => bytes);
    fontsSent = faces.length;
    const [vocabulary, inputs] = [packer.takeVocabulary(), [...platform.host.inputs]];
    return { head, pages, end: leaves.count, fonts, vocabulary, inputs, warnings: warnings.splice(0) };
  };
  let latest: Promise<unknown> = prepared.catch(() => undefined);
  parentPort?.on('message', (batch: Batch) => {
    latest = latest
      .then(() => set(batch))
      .catch((error: unknown): Answer => ({ errors: diagnosticsOf(error) }))
      .then((answer: Answer) => {
        const moved = 'pages' in answer ? answer.pages.map(({ page }) => page.numbers.buffer) : [];
        parentPort?.postMessage(answer, moved);
      });
  });
}
