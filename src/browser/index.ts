import type { Config } from '../config/schema.js';
import { type Daf, toDaf } from '../engine/daf.js';
import { jobOf } from '../engine/load.js';
import type { RunOptions, SefariaRequest } from '../engine/options.js';
import { typeset } from '../engine/typeset.js';
import { browserPlatform, type Files } from './platform.js';

export * from '../engine/public.js';

export interface Options extends RunOptions {
  /** What the config's paths lead to. Pass the same font bytes again, and they are not parsed again. */
  files?: Files;
}

/** Typesets what a config describes. A fault in the input is a TalmudifierError. */
export async function talmudify(config: Config, options: Options = {}): Promise<Daf> {
  return toDaf(await typeset(browserPlatform(options.files ?? {}), jobOf(config), options));
}

/** Typesets saved Sefaria JSON from `options.files`. `config` overrules the defaults for such a work. */
export async function talmudifySefaria(
  request: SefariaRequest,
  config: Config = {},
  options: Options = {},
): Promise<Daf> {
  return toDaf(await typeset(browserPlatform(options.files ?? {}), jobOf(config, { ...request }), options));
}
