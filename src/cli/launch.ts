#!/usr/bin/env node
// Starts the bundled command from V8's code cache, which saves parsing and compiling it on every run.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { cacheKey, readCache, userCachePath, writeCache } from './code-cache.js';

const filename: string = fileURLToPath(new URL('command.cjs', import.meta.url));
const source: Buffer = readFileSync(filename);
const key: string = cacheKey(source);
const shipped: string = `${filename}.cache`;
const own: string | undefined = userCachePath();
const cachedData: Buffer | undefined = readCache(shipped, key) ?? (own ? readCache(own, key, 'private') : undefined);
const script: Script = new Script(`(function(require,__filename){${source.toString('latin1')}\n})`, {
  filename,
  cachedData,
});

// A cache holds only the functions that have run, so it is recorded after a run that made pages.
const makesPages: boolean = !process.argv.some((word) =>
  /^(init|fetch|-h|(--)?help|--version|--as-chapter-thread)$/.test(word),
);
const needsOwn: boolean = makesPages && (!cachedData || script.cachedDataRejected === true);
if (process.env.TALMUDIFY_RECORD_CACHE) process.on('exit', () => writeCache(shipped, key, script));
else if (own && needsOwn) process.on('exit', (status) => status === 0 && writeCache(own, key, script, 'private'));

(script.runInThisContext() as (load: NodeJS.Require, file: string) => void)(createRequire(filename), filename);
