// Builds dist/: the library, the command as one fast-starting bundle, and the editor's static files.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildCommand } from './build-command.js';
import { buildWeb } from './build-web.js';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });
// The editor reaches users only as a bundle.
rmSync('dist/lib/editor', { recursive: true });
await buildWeb();
await buildCommand();
