import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { licenceNotices, withEnglishPatterns, withLessToLoad, withoutUnusedModules } from './bundling.js';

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
    external: ['@resvg/resvg-wasm', 're2js', 'tex-linebreak', './woff2.cjs', './markup.cjs'],
    alias: { 'woff2-encoder/decompress': './woff2.cjs', htmlparser2: './markup.cjs' },
    plugins: [withoutUnusedModules, withEnglishPatterns, withLessToLoad],
    metafile: true,
  });
  await build({
    ...COMMON,
    stdin: { contents: "module.exports = require('woff2-encoder/decompress').default", resolveDir: '.' },
    outfile: 'dist/cli/woff2.cjs',
  });
  const markup = await build({
    ...COMMON,
    stdin: { contents: "export { Parser } from 'htmlparser2'", resolveDir: '.' },
    outfile: 'dist/cli/markup.cjs',
    metafile: true,
  });
  Object.assign(metafile.inputs, markup.metafile.inputs);
  await build({ ...COMMON, entryPoints: ['src/cli/launch.ts'], outfile: 'dist/cli/talmudify.cjs' });
  // esbuild escapes strings but not patterns. In ASCII the file is read with no decoding, and takes half the memory.
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync('dist/cli/command.cjs', readFileSync('dist/cli/command.cjs', 'utf8').replace(/[^\0-\x7f]/g, escape));
  chmodSync('dist/cli/talmudify.cjs', 0o755);
  writeFileSync('dist/cli/LICENSES.txt', licenceNotices(metafile));
  recordCodeCache();
}

/** Between them these run through nearly all the code that a page needs. Each adds to the cache of the one before. */
const RUNS: readonly string[] = [
  '-t examples/bilingual/talmudifier.json',
  'sefaria --text golden/editions/tractate.json --add golden/editions/tractate-inner.json --add golden/editions/tractate-outer.json',
];

function recordCodeCache(): void {
  const out = mkdtempSync(join(tmpdir(), 'talmudify-build-'));
  try {
    const env = { ...process.env, TALMUDIFY_RECORD_CACHE: '1' };
    for (const run of RUNS)
      execFileSync(process.execPath, ['dist/cli/talmudify.cjs', ...run.split(' '), '-o', out], { env, stdio: 'pipe' });
    if (!existsSync('dist/cli/command.cjs.cache')) throw new Error('The command recorded no code cache.');
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}
