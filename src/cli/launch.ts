#!/usr/bin/env node
// Starts the bundled command from V8's code cache, which saves parsing and compiling it on every run.
// V8 refuses a cache made by another version of Node, and then simply compiles.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const filename: string = fileURLToPath(new URL('command.cjs', import.meta.url));
const cache: string = `${filename}.cache`;
const script: Script = new Script(`(function(require,__filename){${readFileSync(filename).toString('latin1')}\n})`, {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.TALMUDIFY_RECORD_CACHE) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
(script.runInThisContext() as (load: NodeJS.Require, file: string) => void)(createRequire(filename), filename);
