import { isRecord } from '../base/collections.js';
import { fail } from '../base/diagnostics.js';
import { apiAddress, DEFAULT_API } from './address.js';
import type { FetchOptions, Surroundings } from './types.js';

const DEFAULTS = { api: DEFAULT_API, timeout: 60, retries: 4 };
const AT_ONCE = 3;
const FIRST_WAIT_SECONDS = 0.5;
const LONGEST_WAIT_SECONDS = 120;
const MOST_MEGABYTES = 128;
const RESUME_HINT = 'Run it again later; what has arrived is not asked for twice.';

export interface Reply {
  bytes: Uint8Array;
  value: unknown;
}

/** The server understood the request, and has no such thing. */
export interface Refusal {
  refusal: string;
}

/** A failure that may pass. */
interface Setback {
  reason: string;
  retryAfter?: number;
}

export interface Question {
  path: string;
  /** What is asked for, in a user's words. */
  subject: string;
  /** Only a reply that passes is kept for later runs. */
  isUsable: (value: unknown) => boolean;
}

/** Asks one server, a few requests at a time, and never twice for the same thing. */
export class Client {
  private readonly api: string;
  private readonly timeout: number;
  private readonly retries: number;
  private readonly answers: Map<string, Promise<Reply | Refusal>> = new Map();
  private readonly queue: (() => void)[] = [];
  private running: number = 0;
  /** When the server asks for a pause, every request keeps it. */
  private quietUntil: number = 0;

  constructor(
    private readonly options: FetchOptions,
    private readonly surroundings: Surroundings,
  ) {
    const { api = DEFAULTS.api, timeout = DEFAULTS.timeout, retries = DEFAULTS.retries } = options;
    if (!(timeout > 0 && timeout <= 3600))
      fail('bad-option', 'The timeout is out of range.', 'Give seconds, above 0 and up to 3600.');
    if (!(Number.isInteger(retries) && retries >= 0 && retries <= 20))
      fail('bad-option', 'The number of retries is out of range.', 'Give a whole number from 0 to 20.');
    this.api = apiAddress(api);
    this.timeout = timeout;
    this.retries = retries;
  }

  get(question: Question): Promise<Reply | Refusal> {
    const answer = this.answers.get(question.path) ?? this.answer(question);
    this.answers.set(question.path, answer);
    return answer;
  }

  stopIfCancelled(): void {
    if (this.options.signal?.aborted) fail('cancelled', 'The run was cancelled.', 'What has arrived is kept.');
  }

  private async answer({ path, subject, isUsable }: Question): Promise<Reply | Refusal> {
    this.stopIfCancelled();
    const url = `${this.api}/api/${path}`;
    const bytes = this.options.refresh ? undefined : this.surroundings.store?.recall(url);
    const value = bytes && parse(bytes);
    if (bytes && isUsable(value)) {
      this.options.onProgress?.({ stage: 'reused', subject });
      return { bytes, value };
    }
    const answer = await this.inTurn(() => this.persist(url, subject));
    if ('refusal' in answer) return answer;
    if (isUsable(answer.value)) await this.surroundings.store?.remember(url, answer.bytes);
    this.options.onProgress?.({ stage: 'received', subject });
    return answer;
  }

  private async inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.running < AT_ONCE) this.running++;
    else await new Promise<void>((start) => this.queue.push(start));
    try {
      return await work();
    } finally {
      const next = this.queue.shift();
      if (next) next();
      else this.running--;
    }
  }

  private async persist(url: string, subject: string): Promise<Reply | Refusal> {
    const giveUp = (reason: string): never => fail('fetch-failed', `Cannot get ${subject}: ${reason}.`, RESUME_HINT);
    for (let tries = 1; ; tries++) {
      for (let left; (left = (this.quietUntil - Date.now()) / 1000) > 0;) {
        if (left > LONGEST_WAIT_SECONDS) giveUp(`the server asks for a pause of ${Math.ceil(left / 60)} minutes`);
        await this.pause(left);
      }
      this.stopIfCancelled();
      this.options.onProgress?.({ stage: 'asking', subject });
      const outcome = await this.request(url, subject);
      if (!('reason' in outcome)) return outcome;
      this.stopIfCancelled();
      const { reason, retryAfter = 0 } = outcome;
      this.quietUntil = Math.max(this.quietUntil, Date.now() + 1000 * retryAfter);
      if (tries > this.retries) giveUp(tries > 1 ? `${reason}, after ${tries} tries` : reason);
      if (retryAfter > LONGEST_WAIT_SECONDS) continue;
      // The random part keeps requests that failed together from returning together.
      const backoff = Math.min(30, FIRST_WAIT_SECONDS * 2 ** (tries - 1)) * (1 + Math.random() / 4);
      const seconds = Math.max(retryAfter, backoff);
      this.options.onProgress?.({ stage: 'waiting', subject, reason, seconds });
      await this.pause(seconds);
    }
  }

  private async pause(seconds: number): Promise<void> {
    this.stopIfCancelled();
    const { signal } = this.options;
    await new Promise<void>((resume) => {
      const end = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', end);
        resume();
      };
      const timer = setTimeout(end, seconds * 1000);
      signal?.addEventListener('abort', end);
    });
    this.stopIfCancelled();
  }

  private async request(url: string, subject: string): Promise<Reply | Refusal | Setback> {
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    let silence = setTimeout(abort, this.timeout * 1000);
    const { signal } = this.options;
    signal?.addEventListener('abort', abort);
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    let response: Response | undefined;
    try {
      const headers = { accept: 'application/json', ...this.surroundings.headers };
      if (signal?.aborted) abort();
      response = await fetch(url, { headers, signal: controller.signal });
      const reader = response.body?.getReader();
      for (let part; size <= MOST_MEGABYTES * 2 ** 20 && (part = await reader?.read())?.value;) {
        clearTimeout(silence);
        silence = setTimeout(abort, this.timeout * 1000);
        chunks.push(part.value);
        size += part.value.length;
      }
    } catch (error) {
      if (controller.signal.aborted) return { reason: `the server was silent for ${this.timeout} s` };
      const { code, message } = ((error as Error).cause ?? error) as Error & { code?: string };
      return { reason: response ? CUT : `${new URL(url).host} cannot be reached (${code ?? message})` };
    } finally {
      clearTimeout(silence);
      signal?.removeEventListener('abort', abort);
      abort();
    }
    if (size > MOST_MEGABYTES * 2 ** 20)
      fail('fetch-failed', `Cannot get ${subject}: it is over ${MOST_MEGABYTES} MB.`, 'Ask for a shorter passage.');
    return judge(response, new Uint8Array(await new Blob(chunks).arrayBuffer()), subject);
  }
}

const CUT = 'the reply was cut short, or is not JSON';

function judge({ status, ok, headers }: Response, bytes: Uint8Array, subject: string): Reply | Refusal | Setback {
  const reason = `the server answered with status ${status}`;
  if (status === 408 || status === 429 || status >= 500)
    return { reason, retryAfter: secondsOf(headers.get('retry-after')) };
  const value = parse(bytes);
  // The older calls send their errors with status 200.
  if (isRecord(value) && value.error != null)
    return { refusal: typeof value.error === 'string' ? value.error : JSON.stringify(value.error) };
  if (status === 404) return { refusal: 'Not found (status 404)' };
  if (!ok) fail('fetch-failed', `Cannot get ${subject}: ${reason}.`, "Check the server's address, and your network.");
  return value === undefined ? { reason: CUT } : { bytes, value };
}

/** Retry-After holds seconds or a date. */
function secondsOf(header: string | null): number | undefined {
  if (!header) return undefined;
  const seconds = /^[\d.]+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return seconds > 0 ? seconds : undefined;
}

function parse(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}
