import type { Diagnostic, Warn } from '../base/diagnostics.js';
import type { Host } from '../base/host.js';
import type { Memory } from '../base/memory.js';
import type { Settings } from '../config/settings.js';
import type { LayoutContext } from '../layout/book/chapter.js';
import { bindingOf } from '../layout/book/leaves.js';
import { type PageResult, paginate } from '../layout/book/paginate.js';
import { prepareWork } from '../layout/book/prepare.js';
import { recallingBreaker } from '../layout/book/recall.js';
import type { Book, BookHead, Page } from '../layout/display-list.js';
import type { Breaker } from '../linebreak/breaker.js';
import { breakLikeTex } from '../linebreak/tex.js';
import type { Deflate } from '../pdf/deflate.js';
import { Families } from '../shaping/fonts/families.js';
import type { Resources } from '../shaping/fonts/resources.js';
import { ItemizerFactory } from '../shaping/itemizer-factory.js';
import { cleanText } from '../text/clean.js';
import { type Job, type Loaded, loadJob } from './load.js';
import { Monitor } from './monitor.js';
import type { RunOptions } from './options.js';

/** Where a run gets its files, and what it shares with other runs. */
export interface Platform {
  host: Host;
  resources: Resources;
  /** Of earlier runs of the same document. */
  memory?: Memory;
  /** Compresses off this thread. */
  deflate?: Deflate;
  /** Sets a work's chapters on other threads. Undefined where that would not pay. */
  inThreads?(loaded: Loaded, warn: Warn): Promise<Pagination | undefined>;
}

export interface Pagination {
  head: BookHead;
  pages: AsyncIterable<PageResult>;
}

/** What only our own callers may ask for. */
interface InnerOptions {
  /** It overrules the config's. */
  breaker?: Breaker;
  /** Is given the pages in their order, as soon as each can be. The book then keeps none. */
  takePage?(page: Page, head: BookHead): Promise<void>;
}

/** A run with a memory gives way to the next key this soon. */
const TYPING_SLICE_MS = 10;

export interface Typeset {
  book: Book;
  settings: Settings;
  isTalmud: boolean;
  warnings: Diagnostic[];
  /** For each page the rounds of its fill loop, if the config asks for a log. */
  log: string[];
  monitor: Monitor;
  deflate?: Deflate;
}

/** From configs and texts to positioned pages: read, shape, lay out. */
export async function typeset(
  platform: Platform,
  job: Job,
  options: RunOptions = {},
  { breaker, takePage }: InnerOptions = {},
): Promise<Typeset> {
  const { memory, deflate } = platform;
  const monitor = new Monitor(options, memory && TYPING_SLICE_MS);
  const { settings, work, head, pages: results } = await begin(platform, job, options, monitor, breaker);

  const [pages, log]: [Page[], string[]] = [[], []];
  let [count, taken] = [0, 0];
  for await (const { page, index, log: rounds, progress } of results) {
    pages[index] = page;
    if (settings.log) log[index] = rounds.map((round, at) => `Round ${at + 1}: ${round}\n`).join('');
    for (; takePage && pages[taken]; delete pages[taken++]) await takePage(pages[taken], head);
    await monitor.checkpoint({ stage: 'layout', fraction: progress, pages: ++count });
    if (memory && index >= (memory.lastWanted ?? Infinity) && progress < 1) {
      memory.isDraft = true;
      break;
    }
  }
  return {
    book: { ...head, pages: takePage ? [] : pages },
    settings,
    isTalmud: work.isTalmud === true,
    warnings: monitor.warnings,
    log,
    monitor,
    deflate,
  };
}

async function begin(
  platform: Platform,
  job: Job,
  options: RunOptions,
  monitor: Monitor,
  breaker: Breaker | undefined,
): Promise<Pagination & Loaded> {
  const { warn } = monitor;
  await monitor.checkpoint();
  const loaded = await loadJob(platform.host, job, options, warn, platform.memory);
  const progress = (fraction: number): Promise<void> => monitor.checkpoint({ stage: 'shaping', fraction, pages: 0 });
  await progress(0);
  const only = job.sefaria ? undefined : options.chapter;
  const elsewhere = only === undefined ? await platform.inThreads?.(loaded, warn) : undefined;
  if (elsewhere) return { ...loaded, ...elsewhere };
  const { context, head } = await prepare(platform, loaded, warn, { only, progress, breaker });
  return { ...loaded, head, pages: paginate(context) };
}

/** Chooses a work's fonts, so that any of its chapters can be set. */
export async function prepare(
  { host, resources, memory }: Platform,
  { settings, work: source }: Loaded,
  warn: Warn,
  { only, progress, breaker }: { only?: number; progress?(fraction: number): Promise<void>; breaker?: Breaker } = {},
): Promise<{ context: LayoutContext; head: BookHead }> {
  const factory = new ItemizerFactory(new Families(host, resources, settings.namedFonts), resources, warn, memory);
  const work = await prepareWork(source, settings, factory, warn, { only, progress, keepsAll: memory !== undefined });
  breaker ??=
    settings.breaker === 'tex' ? breakLikeTex : (await import('../linebreak/tex-linebreak.js')).breakWithLibrary;
  const context = { settings, work, breaker: memory ? recallingBreaker(memory, breaker) : breaker, warn, memory };
  const head = {
    faces: factory.faces,
    author: settings.book.author && cleanText(settings.book.author),
    title: source.title && cleanText(source.title),
    language: work.language,
    credits: source.credits.map(cleanText),
    binding: bindingOf(context),
  };
  return { context, head };
}

export async function makePdf({
  book,
  monitor,
  deflate,
}: Pick<Typeset, 'book' | 'monitor' | 'deflate'>): Promise<Uint8Array> {
  const { PdfWriter } = await import('../pdf/writer.js');
  const writer = new PdfWriter(book, deflate);
  for (const [index, page] of book.pages.entries()) {
    await writer.addPage(page);
    await monitor.checkpoint({ stage: 'pdf', fraction: (index + 1) / book.pages.length, pages: book.pages.length });
  }
  return writer.finish();
}
