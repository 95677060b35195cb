import { memo } from '../base/collections.js';
import { fail } from '../base/diagnostics.js';
import type { Host, LoadedFile } from '../base/host.js';
import type { Platform } from '../engine/typeset.js';
import { Resources } from '../shaping/fonts/resources.js';
import { assets } from './assets.js';

/** The files that a config may name, by path: fonts as bytes, and texts as bytes or strings. */
export type Files = Readonly<Record<string, Uint8Array | ArrayBuffer | string>>;

// Shared by all runs in the page or worker.
const resources: Resources = new Resources(assets);
const views: WeakMap<ArrayBuffer, Uint8Array> = new WeakMap();

export function browserPlatform(given: Files): Platform {
  const files = new Map(Object.entries(given).map(([path, data]) => [normalize(path), data]));
  const exists = (path: string): boolean =>
    files.has(path) || [...files.keys()].some((file) => file.startsWith(`${path}/`));
  const read = (path: string): LoadedFile => {
    const data = files.get(path) ?? fail('cannot-read', 'This is a folder.', 'Name a file.', { file: path });
    return { name: path, identity: path, folder: normalize(`${path}/..`), bytes: bytesOf(data, path) };
  };
  const host: Host = {
    ...assets,
    locate: (path, folder = '') => [`${folder}/${path}`, path].map(normalize).find(exists),
    read,
    installedFaces: async () => [],
  };
  return { host, resources };
}

function bytesOf(data: Files[string], file: string): Uint8Array {
  if (typeof data === 'string') return new TextEncoder().encode(data);
  if (data instanceof Uint8Array) return data;
  if (data instanceof ArrayBuffer) return memo(views, data, () => new Uint8Array(data));
  return fail('cannot-read', 'This file is neither bytes nor a string.', 'For a File, await arrayBuffer().', { file });
}

function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.normalize().split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}
