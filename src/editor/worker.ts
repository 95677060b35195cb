// Typesets and paints off the main thread, so that typing never waits.
import { type Diagnostic, diagnosticsOf, type SourcePosition } from '../base/diagnostics.js';
import { browserPlatform } from '../browser/platform.js';
import { type Job, jobOf } from '../engine/load.js';
import { Retypesetter } from '../engine/retypeset.js';
import { type Platform, typeset, type Typeset } from '../engine/typeset.js';
import type { Book } from '../layout/display-list.js';
import { toLayout } from '../layout/json.js';
import type { OpenedFiles } from './documents/draft.js';
import { factsOf, pageHolding } from './pages/facts.js';
import { fill } from './pages/orders.js';
import { paintPage } from './pages/painter.js';
import { decodePictures } from './pages/picture-pixels.js';
import type { DrawnPage, Message, Order, PageSize, Reply, Request } from './pages/protocol.js';

let files: OpenedFiles = {};
let project: Request['project'];
let setter: Retypesetter = new Retypesetter();
let lastGood: Typeset | undefined;
let errors: readonly Diagnostic[] = [];
/** Those two are not yet of the present project. */
let isBehind: boolean = false;
/** A draft's caret, which the finished pages follow too. */
let caret: SourcePosition | undefined;
let interruption: AbortController = new AbortController();

function inputs(): [Platform, Job] {
  return [browserPlatform({ ...files, ...project?.texts }), jobOf(project?.config)];
}

/** Returns a draft's reply, if it did not get as far as the finished book. */
async function update(request: Request): Promise<Reply | undefined> {
  const { signal } = interruption;
  try {
    const result = await (request.mayDraft
      ? setter.draft(...inputs(), lastWanted(request))
      : setter.finish(...inputs(), signal));
    if (setter.isDraft) return { ...draftReply(result.book), ...(await draw(result.book, request)) };
    [lastGood, errors] = [result, []];
  } catch (error) {
    if (setter.isDraft || (signal.aborted && !request.mayDraft)) return draftReply();
    errors = diagnosticsOf(error);
  }
  isBehind = false;
  return undefined;
}

/** The caret is taken to be about where it would have been in the last finished book. */
function lastWanted({ pages }: Request): number {
  return Math.max(...pages, (caret && pageHolding(lastGood?.book.pages ?? [], caret)) ?? 0);
}

/** Until the pages are counted again, there are no fewer than before. */
function draftReply(book?: Book): Reply {
  const count = Math.max(book?.pages.length ?? 0, lastGood?.book.pages.length ?? 0);
  const shown = book ?? lastGood?.book;
  return { isDraft: true, sizes: shown ? sizesOf(shown, count) : [], pages: [], errors: [], warnings: [] };
}

function sizesOf({ pages }: Book, count: number = pages.length): PageSize[] {
  return Array<PageSize>(count).fill(pages.flatMap(({ width, height }) => ({ width, height }))[0]);
}

async function draw({ pages, faces }: Book, request: Request): Promise<Pick<Reply, 'pages' | 'caretPage'>> {
  const caretPage = caret && pageHolding(pages, caret);
  const wanted = caretPage !== undefined && !request.pages.includes(caretPage) ? [caretPage] : request.pages;
  const drawn: DrawnPage[] = [];
  for (const index of new Set(wanted.map((each) => Math.min(each, pages.length - 1)))) {
    const page = pages[index];
    if (!page) continue;
    const image = paintPage(page, faces, request.width, await decodePictures(page, request.width));
    drawn.push({ index, layout: toLayout([page]).pages[0], image });
  }
  return { pages: drawn, caretPage };
}

/** Fonts are numbered as they are met, so only a fresh run gives the very files that the command would. */
async function make(order: Order, finished: Typeset): Promise<OpenedFiles> {
  return fill(order, 'pages' in order ? finished : await typeset(...inputs()));
}

async function answer(request: Request): Promise<Reply> {
  if (request.files) [files, setter] = [request.files, new Retypesetter()];
  if (request.project) [project, isBehind] = [request.project, true];
  if (request.mayDraft || request.caret) ({ caret } = request);
  const draft = isBehind ? await update(request) : undefined;
  if (draft) return draft;

  const reply: Reply = { sizes: [], pages: [], errors, warnings: [] };
  if (!lastGood) return reply;
  reply.sizes = sizesOf(lastGood.book);
  reply.facts = factsOf(lastGood);
  if (errors.length === 0) reply.warnings = lastGood.warnings;
  try {
    Object.assign(reply, await draw(lastGood.book, request));
    if (errors.length === 0 && request.order) reply.made = await make(request.order, lastGood);
  } catch (error) {
    reply.errors = diagnosticsOf(error);
  }
  caret = undefined;
  return reply;
}

addEventListener('message', async ({ data }: MessageEvent<Message>) => {
  if (data === 'interrupt') return interruption.abort();
  interruption = new AbortController();
  const reply = await answer(data);
  postMessage(reply, { transfer: reply.pages.map(({ image }) => image.data.buffer) });
});
