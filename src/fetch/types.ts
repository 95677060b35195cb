import type { Diagnostic } from '../base/diagnostics.js';

export interface FetchOptions {
  /** Commentaries, targumim, languages or versions of the text. `Rashi=English` chooses a version of one. */
  with?: string | readonly string[];
  /** The version of the text itself: a title, a part of one, or a language. */
  edition?: string;
  /** Where the replies and the config go; the working folder by default. */
  directory?: string;
  /** Only says what is on offer, and writes nothing. */
  list?: boolean;
  /** Asks again for replies that an earlier run saved. */
  refresh?: boolean;
  /** The server's address. */
  api?: string;
  /** Seconds that the server may stay silent. */
  timeout?: number;
  /** Further tries of a request that failed for a passing reason. */
  retries?: number;
  signal?: AbortSignal;
  onProgress?: (progress: FetchProgress) => void;
}

export interface FetchProgress {
  stage: 'asking' | 'waiting' | 'received' | 'reused';
  subject: string;
  /** For `waiting`: what went wrong, and how long until the next try. */
  reason?: string;
  seconds?: number;
}

export interface SefariaVersion {
  title: string;
  language: string;
  license: string | undefined;
}

export interface SefariaCommentary {
  name: string;
  hebrewName: string | undefined;
  /** False if it has chapters or pages of its own, so that it cannot be set by the text. */
  followsText: boolean;
}

export interface FetchedText {
  file: string;
  reference: string;
  version: SefariaVersion;
}

export interface Fetched {
  /** As Sefaria spells it. */
  reference: string;
  versions: SefariaVersion[];
  /** Only with `list`. */
  commentaries?: SefariaCommentary[];
  /** The path of the config that builds the texts. With `list` there is none, and no texts. */
  config?: string;
  texts: FetchedText[];
  warnings: Diagnostic[];
}

/** What differs between Node and a browser. */
export interface Surroundings {
  /** Keeps replies from one run to the next. */
  store?: {
    recall(url: string): Uint8Array | undefined;
    remember(url: string, data: Uint8Array): Promise<void>;
  };
  /** In a browser, a header of our own would need the server's leave. */
  headers?: Record<string, string>;
}

/** What has been fetched, before it is saved: each `file` is a bare name, by which the config knows it. */
export interface Project extends Omit<Fetched, 'config' | 'texts'> {
  config?: { sefaria: { text: string; add?: string[]; range?: string } };
  texts: (FetchedText & { bytes: Uint8Array })[];
}
