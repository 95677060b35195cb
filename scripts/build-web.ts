import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { licenceNotices, withoutUnusedModules } from './bundling.js';

const OUT = 'dist/web';

/** One folder of static files: the editor, the preview's page and the browser library, which share their chunks. */
export async function buildWeb(): Promise<void> {
  const examples = Object.fromEntries(readdirSync('examples').map((name) => [name, example(name)]));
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
    define: { EXAMPLES: JSON.stringify(examples) },
    plugins: [withoutUnusedModules],
    metafile: true,
  });
  writeFileSync(`${OUT}/LICENSES.txt`, licenceNotices(metafile));
  const styles = { entryPoints: ['src/editor/styles/editor.css'], external: ['fonts/*'] };
  await build({
    ...styles,
    outdir: OUT,
    bundle: true,
    minify: true,
    target: ['chrome111', 'firefox115', 'safari16.4'],
  });
  cpSync('src/editor/static', OUT, { recursive: true });
  cpSync('fonts', `${OUT}/fonts`, { recursive: true });
  for (const name of ['harfbuzz.wasm', 'harfbuzz-subset.wasm']) {
    cpSync(createRequire(import.meta.url).resolve(`harfbuzzjs/dist/${name}`), `${OUT}/${name}`);
  }
}

function example(name: string): Record<string, string> {
  const folder = `examples/${name}`;
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(files.map((file) => [file.name, readFileSync(`${folder}/${file.name}`, 'base64')]));
}
