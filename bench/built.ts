import { pathToFileURL } from 'node:url';

/** The library as users get it. Run through tsx, the source carries helpers that slow it. */
export async function loadBuilt<Module = typeof import('../src/node/index.js')>(
  path: string = 'node/index.js',
): Promise<Module> {
  return (await import(pathToFileURL(`dist/lib/${path}`).href)) as Module;
}
