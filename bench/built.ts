import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

/** The library as users get it. Run through tsx, the source carries helpers that slow it. */
export async function loadBuilt(): Promise<typeof import('../src/node/index.js')> {
  return import(pathToFileURL('dist/lib/node/index.js').href);
}

/** A script of ours as a file that plain Node can run, with no loader to wait for. */
export function plainScript(source: string): string {
  const outfile = `node_modules/.cache/${basename(source, '.ts')}.mjs`;
  buildSync({ entryPoints: [source], outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
  return outfile;
}
