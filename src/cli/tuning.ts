// V8's defaults suit a server. The command knows early whether its run is very short or very long.
import { setFlagsFromString } from 'node:v8';
import type { NodeHost } from '../node/platform.js';

/** Of source: a few pages, and some 250 Talmud pages. */
const BYTES = { few: 24_000, many: 4_000_000 };
/** All are on by default. In Node 22, turning them on again does not undo all that turning them off did. */
const OPTIMIZERS: readonly string[] = process.version.startsWith('v20.')
  ? ['opt', 'wasm-tier-up', 'wasm-dynamic-tiering']
  : [];

/**
 * A single page is done before optimized code could be of use, and compiling that code makes it a fifth slower.
 * So the optimizers wait, if `mayBeShort`, until the run proves longer or the function that is returned is called.
 * That must be before the process ends, since other flags would spoil a code cache that it records.
 */
export function tuneV8(host: NodeHost, mayBeShort: boolean): () => void {
  let [read, isOptimizing] = [0, true];
  const optimize = (wanted: boolean): void => {
    if (wanted === isOptimizing) return;
    isOptimizing = wanted;
    for (const name of OPTIMIZERS) setFlagsFromString(`--${wanted ? '' : 'no-'}${name}`);
  };
  optimize(!mayBeShort);
  host.onText = (bytes): void => {
    if ((read += bytes) >= BYTES.few) optimize(true);
    if (read < BYTES.many) return;
    // A heap may grow to four times what is in use, and in a long book that is mostly its source.
    setFlagsFromString('--heap-growing-percent=25');
    host.onText = undefined;
  };
  return () => optimize(true);
}
