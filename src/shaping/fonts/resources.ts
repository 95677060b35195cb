import { BoundedCache, memo } from '../../base/collections.js';
import type { Host, WasmName } from '../../base/host.js';
import { loadPatterns, type PatternHyphenator } from '../hyphenation/hyphenator.js';
import { Face } from './face.js';
import { instantiate } from './harfbuzz.js';
import { readMetadata } from './metadata.js';
import { unwrapFont } from './sfnt.js';

export interface FaceChoice {
  index: number;
  /** Asked for by the user; an axis that the font lacks is an error. */
  axes: Readonly<Record<string, number>>;
  /** Used if the font happens to vary in weight. */
  weight?: number;
}

/** What is slow to load and the same for every document: WebAssembly, parsed fonts, patterns. All of it is bounded. */
export class Resources {
  private readonly modules: Map<WasmName, Promise<WebAssembly.Module>> = new Map();
  private readonly bundled: Map<string, Promise<Face>> = new Map();
  private readonly faces: WeakMap<Uint8Array, BoundedCache<string, Promise<Face>>> = new WeakMap();
  private readonly hyphenators: BoundedCache<string, Promise<PatternHyphenator>> = new BoundedCache(8);

  constructor(private readonly host: Pick<Host, 'wasm' | 'bundledFont'>) {}

  bundledFace(file: string): Promise<Face> {
    return retryable(this.bundled, file, async () => {
      const [module, bytes] = await Promise.all([this.module('harfbuzz'), this.host.bundledFont(file)]);
      return new Face(module, bytes);
    });
  }

  face(bytes: Uint8Array, choice: FaceChoice): Promise<Face> {
    const known = memo(this.faces, bytes, () => new BoundedCache(8));
    return memo(known, JSON.stringify(choice), async () => {
      const plain = await unwrapFont(bytes, choice.index);
      const offered = readMetadata(plain).variationAxes;
      const unknown = Object.keys(choice.axes).find((tag) => !Object.hasOwn(offered, tag));
      if (unknown) throw new Error(`it does not vary in "${unknown}"`);
      if (Object.keys(offered).length === 0) {
        return choice.weight === undefined
          ? new Face(await this.module('harfbuzz'), plain)
          : this.face(bytes, { ...choice, weight: undefined });
      }
      const axes = { ...(offered.wght && choice.weight !== undefined && { wght: choice.weight }), ...choice.axes };
      return new Face(await this.module('harfbuzz'), instantiate(await this.module('harfbuzz-subset'), plain, axes));
    });
  }

  hyphenator(patterns: string): Promise<PatternHyphenator> {
    return memo(this.hyphenators, patterns, () => loadPatterns(patterns));
  }

  private module(name: WasmName): Promise<WebAssembly.Module> {
    return retryable(this.modules, name, () => this.host.wasm(name));
  }
}

/** A download that failed is not remembered. */
function retryable<K, V>(store: Map<K, Promise<V>>, key: K, load: () => Promise<V>): Promise<V> {
  return memo(store, key, () =>
    load().catch((error: unknown) => {
      store.delete(key);
      throw error;
    }),
  );
}
