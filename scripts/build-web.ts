import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { recordOf } from '../src/base/collections.js';
import { USUAL_TEXTS } from '../src/base/places.js';
import type { Draft } from '../src/editor/documents/draft.js';
import { licenceNotices, withoutUnusedModules } from './bundling.js';

const OUT = 'dist/web';

/** One folder of static files: the editor, the preview's page and the browser library, which share their chunks. */
export async function buildWeb(): Promise<void> {
  const starters = Object.fromEntries(['english', 'hebrew', 'bilingual'].map((name) => [name, starter(name)]));
  const { metafile } = await build({
    entryPoints: {
      talmudifier: 'src/browser/index.ts',
      editor: 'src/editor/editor.ts',
      worker: 'src/editor/worker.ts',
      viewer: 'src/editor/viewer.ts',
    },
    outdir: OUT,
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    charset: 'utf8',
    define: { STARTERS: JSON.stringify(starters) },
    plugins: [withoutUnusedModules],
    metafile: true,
  });
  writeFileSync(`${OUT}/LICENSES.txt`, licenceNotices(metafile));
  cpSync('src/editor/static', OUT, { recursive: true });
  cpSync('fonts', `${OUT}/fonts`, { recursive: true });
  for (const name of ['harfbuzz.wasm', 'harfbuzz-subset.wasm']) {
    cpSync(createRequire(import.meta.url).resolve(`harfbuzzjs/dist/${name}`), `${OUT}/${name}`);
  }
}

function starter(name: string): Draft {
  const read = (file: string): string => readFileSync(`examples/${name}/${file}`, 'utf8');
  const { $schema, source_text, ...config } = JSON.parse(read('talmudifier.json')) as Draft['config'];
  return { version: 1, config, texts: recordOf(USUAL_TEXTS, (column) => read(`${column}.md`)) };
}
