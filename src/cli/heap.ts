import { createRequire } from 'node:module';
import type { NodeHost } from '../node/platform.js';

/** Some 250 Talmud pages. */
const MANY_BYTES = 4_000_000;

/**
 * V8 lets a heap grow to four times what is in use, and in a long book what is in use is mostly its source, which
 * stays. A short run is left alone, since a change of flags would spoil the code cache that it may record.
 */
export function limitHeapGrowth(host: NodeHost): void {
  let read = 0;
  host.onText = (bytes): void => {
    if ((read += bytes) < MANY_BYTES) return;
    const v8 = createRequire(import.meta.url)('node:v8') as typeof import('node:v8');
    v8.setFlagsFromString('--heap-growing-percent=25');
    host.onText = undefined;
  };
}
