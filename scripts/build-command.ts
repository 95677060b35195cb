import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { licenceNotices, withoutUnusedModules } from './bundling.js';

const COMMON: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // jsonc-parser's main is a UMD module that cannot be bundled.
  mainFields: ['module', 'main'],
  lineLimit: 200,
  minifyWhitespace: true,
  minifySyntax: true,
  // A script run from a code cache cannot use import().
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'importMetaUrl' },
  banner: { js: '"use strict";const importMetaUrl=require("node:url").pathToFileURL(__filename).href;' },
};

/** One file loads several times faster than the hundreds it is made of. What few runs need stays outside it. */
export async function buildCommand(): Promise<void> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli/command.cjs',
    external: ['hyphen/patterns/*', 're2js', 'tex-linebreak', './woff2.cjs'],
    alias: { 'woff2-encoder/decompress': './woff2.cjs' },
    plugins: [withoutUnusedModules],
    metafile: true,
  });
  await build({
    ...COMMON,
    stdin: { contents: "module.exports = require('woff2-encoder/decompress').default", resolveDir: '.' },
    outfile: 'dist/cli/woff2.cjs',
  });
  await build({ ...COMMON, entryPoints: ['src/cli/launch.ts'], outfile: 'dist/cli/talmudify.cjs' });
  chmodSync('dist/cli/talmudify.cjs', 0o755);
  writeFileSync('dist/cli/LICENSES.txt', licenceNotices(metafile));
  recordCodeCache();
}

/** The bilingual example runs through nearly all the code that a page needs. */
function recordCodeCache(): void {
  const out = mkdtempSync(join(tmpdir(), 'talmudify-build-'));
  try {
    const words = ['dist/cli/talmudify.cjs', '-t', 'examples/bilingual/talmudifier.json', '-o', out];
    execFileSync(process.execPath, words, { env: { ...process.env, TALMUDIFY_RECORD_CACHE: '1' }, stdio: 'pipe' });
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}
