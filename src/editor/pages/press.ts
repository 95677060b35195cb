import { diagnostic } from '../../base/diagnostics.js';
import type { Order, Reply, Request } from './protocol.js';

export interface PressClient {
  /** What to ask for now. */
  request(): Request;
  receive(reply: Reply): void;
  setBusy(isBusy: boolean): void;
}

interface Waiting {
  order: Order;
  deliver(reply: Reply): void;
}

/** Talks to the worker, one request at a time. Changes made meanwhile are sent together, so none queue up. */
export class Press {
  private readonly worker: Worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  private readonly waiting: Waiting[] = [];
  private inFlight: { waiting: Waiting | undefined } | undefined;
  private isStale: boolean = false;

  constructor(private readonly client: PressClient) {
    this.worker.onmessage = ({ data }: MessageEvent<Reply>): void => this.finish(data);
    this.worker.onerror = (): void => {
      const error = diagnostic('missing-asset', 'The typesetter could not start.', 'Reload the page.');
      this.finish({ sizes: [], pages: [], errors: [error], warnings: [] });
    };
  }

  run(): void {
    this.isStale = true;
    this.client.setBusy(true);
    if (!this.inFlight) this.send();
  }

  order(order: Order): Promise<Reply> {
    return new Promise((deliver) => {
      this.waiting.push({ order, deliver });
      if (!this.inFlight) this.send();
    });
  }

  close(): void {
    this.worker.terminate();
  }

  private send(): void {
    const request = this.client.request();
    this.inFlight = { waiting: this.waiting.shift() };
    this.worker.postMessage({ ...request, ...(!this.isStale && { pages: [] }), order: this.inFlight.waiting?.order });
    this.isStale = false;
  }

  private finish(reply: Reply): void {
    this.client.receive(reply);
    this.inFlight?.waiting?.deliver(reply);
    this.inFlight = undefined;
    if (!this.isStale) this.client.setBusy(false);
    if (this.isStale || this.waiting.length > 0) this.send();
  }
}
