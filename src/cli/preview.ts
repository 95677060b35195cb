import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { diagnosticsOf } from '../base/diagnostics.js';
import type { PreviewState } from '../engine/preview-state.js';
import { makePdf, type Platform, type Typeset } from '../engine/typeset.js';
import { send, serve, type ServerFlags } from '../node/preview-server.js';
import { runOnChange } from '../node/watcher.js';
import { writeSvg } from '../svg/write.js';
import { type BuildFlags, typesetAndReport } from './build.js';
import { hasInputs } from './inputs.js';
import { lineCountOf, now, report, say, summarize } from './terminal.js';

/** With no inputs it serves the editor; with inputs, their pages as they change. It writes no file. */
export async function preview(flags: BuildFlags & ServerFlags): Promise<void> {
  if (!hasInputs(flags)) return say(`The editor is at ${await serve(flags, 'index.html')}\nPress Ctrl+C to stop.`);
  const document = new LiveDocument(flags);
  const url = await serve(flags, 'viewer.html', (path, response) => document.answer(path, response));
  say(`The preview is at ${url}\nPress Ctrl+C to stop.`);
  await runOnChange((platform) => document.update(platform));
}

class LiveDocument {
  private readonly listeners: Set<ServerResponse> = new Set();
  private lastGood: Typeset | undefined;
  private state: PreviewState | undefined;

  constructor(private readonly flags: BuildFlags) {}

  async update(platform: Platform): Promise<void> {
    const started = now();
    try {
      const { book, warnings } = (this.lastGood = await typesetAndReport(platform, this.flags));
      const sizes = book.pages.map(({ width, height }) => ({ width, height }));
      this.state = { edition: randomUUID(), title: book.title, sizes, errors: [], warnings };
      say(`Set ${summarize(book.pages.map(lineCountOf), started)}.`);
    } catch (error) {
      const errors = diagnosticsOf(error);
      this.state = { edition: '', title: undefined, sizes: [], ...this.state, errors, warnings: [] };
      report('error', errors);
    }
    for (const listener of this.listeners) this.tell(listener);
  }

  async answer(path: string, response: ServerResponse): Promise<boolean> {
    if (path === 'events') {
      response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
      this.listeners.add(response.on('close', () => this.listeners.delete(response)));
      this.tell(response);
      return true;
    }
    const { lastGood } = this;
    if (!lastGood) return false;
    if (path === 'daf.pdf') return send(response, path, await makePdf(lastGood));
    const page = lastGood.book.pages[Number(/^page-(\d+)\.svg$/.exec(path)?.[1]) - 1];
    return page !== undefined && send(response, path, writeSvg(lastGood.book, page));
  }

  private tell(listener: ServerResponse): void {
    if (this.state) listener.write(`data: ${JSON.stringify(this.state)}\n\n`);
  }
}
