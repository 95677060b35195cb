import { toDaf } from '../engine/daf.js';
import type { Talmudify, TalmudifySefaria } from '../engine/entry.js';
import { jobOf } from '../engine/load.js';
import type { RunOptions } from '../engine/options.js';
import { typeset } from '../engine/typeset.js';
import { browserPlatform, type Files } from './platform.js';

export * from '../engine/public.js';

export interface Options<Further extends string = never> extends RunOptions<Further> {
  /** What the config's paths lead to. Pass the same font bytes again, and they are not parsed again. */
  files?: Files;
}

/** Typesets what a config describes. A fault in the input is a TalmudifierError. */
export const talmudify: Talmudify<Options> = async (config, options = {}) =>
  toDaf(await typeset(browserPlatform(options.files ?? {}), jobOf(config), options));

/** Typesets saved Sefaria JSON from `options.files`. `config` overrules the defaults for such a work. */
export const talmudifySefaria: TalmudifySefaria<Options> = async (request, config = {}, options = {}) =>
  toDaf(await typeset(browserPlatform(options.files ?? {}), jobOf(config, { ...request }), options));
