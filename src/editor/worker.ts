// Typesets and paints off the main thread, so that typing never waits.
import { type Diagnostic, diagnosticsOf } from '../base/diagnostics.js';
import { browserPlatform } from '../browser/platform.js';
import { jobOf } from '../engine/load.js';
import { typeset, type Typeset } from '../engine/typeset.js';
import { toLayout } from '../layout/json.js';
import type { OpenedFiles } from './documents/draft.js';
import { factsOf, pageHolding } from './pages/facts.js';
import { fill } from './pages/orders.js';
import { paintPage } from './pages/painter.js';
import { decodePictures } from './pages/picture-pixels.js';
import type { Reply, Request } from './pages/protocol.js';

let files: OpenedFiles = {};
let lastGood: Typeset | undefined;
let errors: readonly Diagnostic[] = [];

async function update({ config, texts }: NonNullable<Request['project']>): Promise<void> {
  try {
    lastGood = await typeset(browserPlatform({ ...files, ...texts }), jobOf(config));
    errors = [];
  } catch (error) {
    errors = diagnosticsOf(error);
  }
}

async function answer(request: Request): Promise<Reply> {
  files = request.files ?? files;
  if (request.project) await update(request.project);
  const reply: Reply = { sizes: [], pages: [], errors, warnings: [] };
  if (!lastGood) return reply;
  const { pages, faces } = lastGood.book;
  reply.sizes = pages.map(({ width, height }) => ({ width, height }));
  reply.facts = factsOf(lastGood);
  reply.caretPage = request.caret && pageHolding(pages, request.caret);
  if (errors.length === 0) reply.warnings = lastGood.warnings;
  try {
    const isElsewhere = reply.caretPage !== undefined && !request.pages.includes(reply.caretPage);
    const wanted = isElsewhere ? [reply.caretPage as number] : request.pages;
    for (const index of new Set(wanted.map((each) => Math.min(each, pages.length - 1)))) {
      const page = pages[index];
      const image = paintPage(page, faces, request.width, await decodePictures(page, request.width));
      reply.pages.push({ index, layout: toLayout([page]).pages[0], image });
    }
    if (errors.length === 0 && request.order) reply.made = await fill(request.order, lastGood);
  } catch (error) {
    reply.errors = diagnosticsOf(error);
  }
  return reply;
}

addEventListener('message', async ({ data }: MessageEvent<Request>) => {
  const reply = await answer(data);
  postMessage(reply, { transfer: reply.pages.map(({ image }) => image.data.buffer) });
});
