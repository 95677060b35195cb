import { diagnostic } from '../../base/diagnostics.js';
import type { Message, Order, Reply, Request } from './protocol.js';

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

/** After a draft, the next key has this long to come before the worker goes on to the rest of the pages. */
const PAUSE_MS = 150;

/**
 * Talks to the worker, one request at a time. Changes made meanwhile are sent together, so none queue up.
 * A change is answered first, if need be by a draft. Finishing the pages comes next, and orders last.
 */
export class Press {
  private readonly worker: Worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  private readonly waiting: Waiting[] = [];
  private inFlight: { waiting: Waiting | undefined } | undefined;
  private isStale: boolean = false;
  private isUnfinished: boolean = false;
  private pause: ReturnType<typeof setTimeout> | undefined;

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
    if (this.inFlight) this.worker.postMessage('interrupt' satisfies Message);
    else this.send();
  }

  order(order: Order): Promise<Reply> {
    return new Promise((deliver) => {
      this.waiting.push({ order, deliver });
      if (!this.inFlight) this.send();
    });
  }

  close(): void {
    clearTimeout(this.pause);
    this.worker.terminate();
  }

  private send(): void {
    clearTimeout(this.pause);
    const request = this.client.request();
    const waiting = this.isStale || this.isUnfinished ? undefined : this.waiting.shift();
    this.inFlight = { waiting };
    const message = waiting ? { ...request, pages: [], order: waiting.order } : { ...request, mayDraft: this.isStale };
    this.worker.postMessage(message satisfies Message);
    this.isStale = false;
  }

  private finish(reply: Reply): void {
    this.client.receive(reply);
    this.inFlight?.waiting?.deliver(reply);
    this.inFlight = undefined;
    this.isUnfinished = reply.isDraft === true;
    if (!this.isStale && !this.isUnfinished) this.client.setBusy(false);
    if (this.isStale || this.waiting.length > 0) this.send();
    else if (this.isUnfinished) this.pause = setTimeout(() => this.send(), PAUSE_MS);
  }
}
