// Typesets and paints off the main thread, so that typing never waits.
import { type Diagnostic, diagnosticsOf } from '../base/diagnostics.js';
import { browserPlatform } from '../browser/platform.js';
import { jobOf } from '../engine/load.js';
import { makePdf, typeset, type Typeset } from '../engine/typeset.js';
import { toLayout } from '../layout/json.js';
import type { OpenedFiles, Project } from './documents/draft.js';
import { paintPage } from './pages/painter.js';
import { decodePictures } from './pages/picture-pixels.js';
import type { Reply, Request } from './pages/protocol.js';

let files: OpenedFiles = {};
let lastGood: { project: Project; result: Typeset } | undefined;
let errors: readonly Diagnostic[] = [];

async function update(project: Project): Promise<void> {
  try {
    const platform = browserPlatform({ ...files, ...project.texts });
    lastGood = { project, result: await typeset(platform, jobOf(project.config, project.sefaria)) };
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
  const { project, result } = lastGood;
  const { pages } = result.book;
  reply.sizes = pages.map(({ width, height }) => ({ width, height }));
  if (errors.length === 0) reply.warnings = result.warnings;
  try {
    const shown = request.pages.filter((index) => index < pages.length);
    for (const index of shown.length > 0 ? shown : [0]) {
      const page = pages[index];
      const image = paintPage(page, result.book.faces, request.width, await decodePictures(page, request.width));
      reply.pages.push({ index, layout: toLayout([page]).pages[0], image });
    }
    if (errors.length > 0 || !request.download) return reply;
    reply.download = await makePdf(result);
    if (request.download === 'pdf') return reply;
    const [{ writeArchive }, { writeTex }] = await Promise.all([
      import('./files/archive.js'),
      import('../tex/write.js'),
    ]);
    reply.download = writeArchive(project, files, reply.download, writeTex(result.book));
  } catch (error) {
    reply.errors = diagnosticsOf(error);
  }
  return reply;
}

addEventListener('message', async ({ data }: MessageEvent<Request>) => {
  const reply = await answer(data);
  postMessage(reply, { transfer: reply.pages.map(({ image }) => image.data.buffer) });
});
