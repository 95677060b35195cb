import { diagnostic, type Diagnostic } from '../base/diagnostics.js';
import type { Host } from '../base/host.js';
import type { KeyPath } from '../base/json.js';
import { describeLength, POINT, type Sp } from '../base/units.js';
import type { MergedConfig, Origin } from './layers.js';
import type { CheckedConfig } from './schema.js';
import type { FontRequest } from './settings.js';
import { formatKeyPath } from './validate.js';
import type { Length } from './values.js';

const SMALLEST_TYPE: Sp = POINT;
const LARGEST_TYPE: Sp = 400 * POINT;

/** What the steps of resolving a config share: its values, their origins, and the faults found so far. */
export class Resolver {
  readonly config: CheckedConfig;
  readonly originOf: (path: KeyPath) => Origin;
  readonly places: MergedConfig['places'];
  readonly faults: Diagnostic[] = [];
  readonly namedFonts: Map<string, FontRequest> = new Map();

  constructor(
    readonly host: Host,
    merged: MergedConfig,
  ) {
    this.config = merged.config;
    this.places = merged.places;
    this.originOf = merged.originOf;
  }

  fault(code: string, path: KeyPath, problem: string, hint: string): void {
    this.faults.push(diagnostic(code, `${formatKeyPath(path)} ${problem}`, hint, this.originOf(path)));
  }

  typeSize(path: KeyPath, given: Length | null | undefined, em: Sp, usual: Sp): Sp {
    const size = given?.resolve(em) ?? usual;
    if (size >= SMALLEST_TYPE && size <= LARGEST_TYPE) return size;
    const bounds = `from ${describeLength(SMALLEST_TYPE)} to ${describeLength(LARGEST_TYPE)}`;
    if (given) this.fault('bad-value', path, `comes to ${describeLength(size)}.`, `Write a size ${bounds}.`);
    return Math.min(Math.max(usual, SMALLEST_TYPE), LARGEST_TYPE);
  }
}
