import { toDaf } from '../engine/daf.js';
import type { Talmudify, TalmudifySefaria } from '../engine/entry.js';
import { jobOf } from '../engine/load.js';
import type { RunOptions } from '../engine/options.js';
import { typeset } from '../engine/typeset.js';
import type { Fetched, FetchOptions } from '../fetch/types.js';
import { nodePlatform } from './platform.js';

export * from '../engine/public.js';
export type { Fetched, FetchOptions, FetchProgress } from '../fetch/types.js';

export interface Options<Further extends string = never> extends RunOptions<Further> {
  /** Relative paths are tried from here, then from the working folder. */
  directory?: string;
}

/** Typesets what a config describes. It writes no file and prints nothing; a fault in the input is a TalmudifierError. */
export const talmudify: Talmudify<Options> = async (config, options = {}) =>
  toDaf(await typeset(nodePlatform(), jobOf(config, undefined, options.directory), options));

/** Typesets saved Sefaria JSON. `config` overrules the defaults for such a work. */
export const talmudifySefaria: TalmudifySefaria<Options> = async (request, config = {}, options = {}) =>
  toDaf(await typeset(nodePlatform(), jobOf(config, { ...request }, options.directory), options));

/** Saves a text and its commentaries from Sefaria, with a config. Nothing else here uses the network or writes files. */
export async function fetchSefaria(reference: string, options: FetchOptions = {}): Promise<Fetched> {
  return (await import('./fetch.js')).fetchToFolder(reference, options);
}
