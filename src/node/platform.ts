import { closeSync, existsSync, openSync, readFileSync, readSync, realpathSync, type Stats, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import zlib from 'node:zlib';
import { BoundedCache, memo } from '../base/collections.js';
import { checkSourceSize } from '../base/decode.js';
import { fail } from '../base/diagnostics.js';
import type { Host, InstalledFace, LoadedFile, WasmName } from '../base/host.js';
import { LIMITS } from '../base/limits.js';
import type { Platform } from '../engine/typeset.js';
import { Resources } from '../shaping/fonts/resources.js';
import { failOnFile } from './file-errors.js';
import { packagePath } from './package.js';

/** A scan of the installed fonts serves this long, so that a server neither repeats it nor misses a new font. */
const SCAN_LIFETIME_MS = 30_000;

const assets: Pick<Host, 'wasm' | 'bundledFont'> = {
  bundledFont: async (file) => readFileSync(packagePath('fonts', file)),
  wasm: async (name: WasmName) => {
    // The built package has a copy, which is found sooner than a module can be resolved.
    const copy = packagePath('dist', 'web', `${name}.wasm`);
    const path = existsSync(copy) ? copy : createRequire(import.meta.url).resolve(`harfbuzzjs/dist/${name}.wasm`);
    return new WebAssembly.Module(readFileSync(path));
  },
};

// Shared by all runs in the process.
const resources: Resources = new Resources(assets);
const fontFiles: BoundedCache<string, Uint8Array> = new BoundedCache(16);
let installed: { at: number; faces: Promise<InstalledFace[]> } | undefined;

/** The files of one run. It remembers them, so that none is overwritten and all can be watched. */
export class NodeHost implements Host {
  /** Real paths of the files that were read. */
  readonly inputs: Set<string> = new Set();
  /** Told of every path that is looked for, found or not. */
  onLook: ((path: string) => void) | undefined;
  /** Told the size of each text before it is read. */
  onText: ((bytes: number) => void) | undefined;
  readonly bundledFont: Host['bundledFont'] = assets.bundledFont;
  readonly wasm: Host['wasm'] = assets.wasm;

  locate(path: string, folder: string | undefined): string | undefined {
    const spellings = [path, path.replaceAll('\\', '/'), path.normalize('NFD'), path.normalize('NFC')];
    const candidates = [folder ?? '.', '.'].flatMap((base) => spellings.map((each) => resolve(base, each)));
    return candidates.find((candidate) => {
      this.onLook?.(candidate);
      return existsSync(candidate);
    });
  }

  read(located: string, kind: 'text' | 'font'): LoadedFile {
    const name = displayPath(located);
    try {
      const stats = statSync(located);
      if (kind === 'text') checkSourceSize(stats.size, name);
      else if (stats.size > LIMITS.fontBytes) {
        fail('bad-font', `This font is larger than the limit of ${LIMITS.fontBytes / 2 ** 20} MB.`, 'Name another.', {
          file: name,
        });
      }
      const identity = stats.isFile() ? realpathSync.native(located) : located;
      this.inputs.add(identity);
      if (kind === 'text') this.onText?.(stats.size);
      const load = (): Uint8Array => (stats.isFile() ? readFileSync(located) : readStream(located, name));
      const bytes = kind === 'font' ? memo(fontFiles, versionOf(identity, stats), load) : load();
      return { name, identity, folder: dirname(located), bytes };
    } catch (error) {
      return failOnFile('read', name, error);
    }
  }

  installedFaces(): Promise<readonly InstalledFace[]> {
    if (!installed || Date.now() - installed.at > SCAN_LIFETIME_MS) {
      installed = {
        at: Date.now(),
        faces: import('./installed-fonts.js').then(({ scanInstalledFonts }) => scanInstalledFonts()),
      };
    }
    return installed.faces;
  }
}

export function nodePlatform(): Platform & { host: NodeHost } {
  return { host: new NodeHost(), resources, deflate };
}

/** In one piece, since each further piece would wait for the main thread. */
function deflate(bytes: Uint8Array): Promise<Uint8Array> {
  return new Promise((done, failed) =>
    zlib.deflate(bytes, { chunkSize: bytes.length + 1024 }, (error, packed) =>
      error ? failed(error) : done(new Uint8Array(packed)),
    ),
  );
}

/** Relative to the working folder, if it is inside it. */
export function displayPath(path: string): string {
  const inside = relative('.', path);
  return inside === '' ? '.' : inside.startsWith('..') || isAbsolute(inside) ? resolve(path) : inside;
}

function versionOf(path: string, { size, mtimeMs, ctimeMs, ino }: Stats): string {
  return `${size} ${mtimeMs} ${ctimeMs} ${ino} ${path}`;
}

/** A pipe or a device has no size to check beforehand. */
function readStream(path: string, name: string): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const bytes = Buffer.allocUnsafe(LIMITS.sourceBytes + 1);
    let length = 0;
    for (let count = 1; count > 0 && length < bytes.length; length += count)
      count = readSync(descriptor, bytes, length, bytes.length - length, null);
    checkSourceSize(length, name);
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}
