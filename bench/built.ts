import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

/** The library as users get it. Run through tsx, the source carries helpers that slow it. */
export async function loadBuilt<Module = typeof import('../src/node/index.js')>(
  path: string = 'node/index.js',
): Promise<Module> {
  return import(pathToFileURL(`dist/lib/${path}`).href);
}

/** A script of ours as a file that plain Node can run, with no loader to wait for. */
export function plainScript(source: string): string {
  const outfile = `node_modules/.cache/${basename(source, '.ts')}.mjs`;
  buildSync({ entryPoints: [source], outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
  return outfile;
}
