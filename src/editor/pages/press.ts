import { diagnostic } from '../../base/diagnostics.js';
import type { Download, Reply, Request } from './protocol.js';

export interface PressClient {
  /** What to ask for now. */
  request(): Request;
  receive(reply: Reply, download: Download | undefined): void;
  setBusy(isBusy: boolean): void;
}

/** Talks to the worker, one request at a time. Changes made meanwhile are sent together, so none queue up. */
export class Press {
  private readonly worker: Worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  private readonly downloads: Download[] = [];
  private inFlight: Request | undefined;
  private isStale: boolean = false;

  constructor(private readonly client: PressClient) {
    this.worker.onmessage = ({ data }: MessageEvent<Reply>): void => this.finish(data);
    this.worker.onerror = (): void => {
      const error = diagnostic('missing-asset', 'The typesetter could not start.', 'Reload the page.');
      this.finish({ sizes: [], pages: [], errors: [error], warnings: [] });
    };
  }

  run(download?: Download): void {
    if (download) this.downloads.push(download);
    this.isStale = true;
    this.client.setBusy(true);
    if (!this.inFlight) this.send();
  }

  private send(): void {
    this.isStale = false;
    this.inFlight = { ...this.client.request(), download: this.downloads.shift() };
    this.worker.postMessage(this.inFlight);
  }

  private finish(reply: Reply): void {
    this.client.receive(reply, this.inFlight?.download);
    this.inFlight = undefined;
    if (this.isStale || this.downloads.length > 0) this.send();
    else this.client.setBusy(false);
  }
}
