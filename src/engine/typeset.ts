import type { Diagnostic } from '../base/diagnostics.js';
import type { Host } from '../base/host.js';
import type { Memory } from '../base/memory.js';
import type { Settings } from '../config/settings.js';
import { bindingOf } from '../layout/book/leaves.js';
import { paginate } from '../layout/book/paginate.js';
import { prepareWork } from '../layout/book/prepare.js';
import { recallingBreaker } from '../layout/book/recall.js';
import type { Book, Page } from '../layout/display-list.js';
import type { Breaker } from '../linebreak/breaker.js';
import { breakLikeTex } from '../linebreak/tex.js';
import { Families } from '../shaping/fonts/families.js';
import type { Resources } from '../shaping/fonts/resources.js';
import { ItemizerFactory } from '../shaping/itemizer-factory.js';
import { cleanText } from '../text/clean.js';
import { type Job, loadJob } from './load.js';
import { Monitor } from './monitor.js';
import type { RunOptions } from './options.js';

/** Where a run gets its files, and what it shares with other runs. */
export interface Platform {
  host: Host;
  resources: Resources;
  /** Of earlier runs of the same document. */
  memory?: Memory;
}

/** A run with a memory gives way to the next key this soon. */
const TYPING_SLICE_MS = 10;

export interface Typeset {
  book: Book;
  settings: Settings;
  warnings: Diagnostic[];
  /** For each page the rounds of its fill loop, if the config asks for a log. */
  log: string[];
  monitor: Monitor;
}

/** From configs and texts to positioned pages: read, shape, lay out. `breaker` overrules the config's. */
export async function typeset(
  { host, resources, memory }: Platform,
  job: Job,
  options: RunOptions = {},
  breaker?: Breaker,
): Promise<Typeset> {
  const monitor = new Monitor(options, memory && TYPING_SLICE_MS);
  const { warn } = monitor;
  await monitor.checkpoint();
  const { settings, work: source } = await loadJob(host, job, options, warn, memory);

  await monitor.checkpoint({ stage: 'shaping', fraction: 0, pages: 0 });
  const factory = new ItemizerFactory(new Families(host, resources, settings.namedFonts), resources, warn, memory);
  const afterChapter = (done: number): Promise<void> =>
    monitor.checkpoint({ stage: 'shaping', fraction: done / source.chapters.length, pages: 0 });
  const work = await prepareWork(
    source,
    settings,
    factory,
    warn,
    afterChapter,
    job.sefaria ? undefined : options.chapter,
  );

  breaker ??=
    settings.breaker === 'tex' ? breakLikeTex : (await import('../linebreak/tex-linebreak.js')).breakWithLibrary;
  const context = { settings, work, breaker: memory ? recallingBreaker(memory, breaker) : breaker, warn, memory };
  const [pages, log]: [Page[], string[]] = [[], []];
  let count = 0;
  for await (const { page, index, log: rounds, progress } of paginate(context)) {
    pages[index] = page;
    if (settings.log) log[index] = rounds.map((round, at) => `Round ${at + 1}: ${round}\n`).join('');
    await monitor.checkpoint({ stage: 'layout', fraction: progress, pages: ++count });
    if (memory && index >= (memory.lastWanted ?? Infinity) && progress < 1) {
      memory.isDraft = true;
      break;
    }
  }

  const title = source.title && cleanText(source.title);
  const book = {
    pages,
    faces: factory.faces,
    author: settings.book.author && cleanText(settings.book.author),
    title,
    language: work.language,
    credits: source.credits.map(cleanText),
    binding: bindingOf(context),
  };
  return { book, settings, warnings: monitor.warnings, log, monitor };
}

export async function makePdf({ book, monitor }: Typeset): Promise<Uint8Array> {
  const { PdfWriter } = await import('../pdf/writer.js');
  const writer = new PdfWriter(book);
  for (const [index, page] of book.pages.entries()) {
    writer.addPage(page);
    await monitor.checkpoint({ stage: 'pdf', fraction: (index + 1) / book.pages.length, pages: book.pages.length });
  }
  return writer.finish();
}
