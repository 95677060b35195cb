import { memo } from './collections.js';
import type { Diagnostic, Warn } from './diagnostics.js';

type Shelves = Map<unknown, Map<string, unknown>>;

export interface Shelf<T> {
  get(key: string): T | undefined;
  set(key: string, value: T): void;
}

/**
 * What the runs of one document keep for each other, under keys that say all that it was made from. Only settings and
 * files other than texts are in no key: new settings empty it, and new files need a new one.
 */
export class Memory {
  /** Set for a draft, which stops at the page of this index and may guess at those before it. */
  lastWanted: number | undefined;
  /** The run has guessed or stopped early, so its result may not be that of a fresh run. */
  isDraft: boolean = false;
  private settings: unknown;
  private young: Shelves = new Map();
  private old: Shelves = new Map();

  /** `owner` is a name, or an object on which all that is on the shelf depends. */
  shelf<T>(owner: unknown): Shelf<T> {
    const young = memo(this.young, owner, () => new Map()) as Map<string, T>;
    const get = (key: string): T | undefined => {
      const recent = young.get(key);
      if (recent !== undefined) return recent;
      const older = this.old.get(owner)?.get(key) as T | undefined;
      if (older !== undefined) young.set(key, older);
      return older;
    };
    return { get, set: (key, value) => void young.set(key, value) };
  }

  /** The last result under this key, with its warnings, if it had equal inputs. */
  recall<T>(owner: unknown, key: string, inputs: unknown, warn: Warn, make: (warn: Warn) => T): T {
    const shelf = this.shelf<{ inputs: unknown; value: T; warnings: Diagnostic[] }>(owner);
    const kept = shelf.get(key);
    if (kept && isSame(kept.inputs, inputs)) {
      for (const each of kept.warnings) warn(each);
      return kept.value;
    }
    const warnings: Diagnostic[] = [];
    const value = make((each) => (warnings.push(each), warn(each)));
    shelf.set(key, { inputs, value, warnings });
    return value;
  }

  useSettings(settings: unknown): void {
    if (!isSame(settings, this.settings)) [this.young, this.old] = [new Map(), new Map()];
    this.settings = settings;
  }

  /** Forgets what was not used since the last call. */
  age(): void {
    [this.old, this.young] = [this.young, new Map()];
  }
}

/** Plain data is compared by value, and all else by identity. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || a.constructor !== b.constructor) return false;
  if (Array.isArray(a)) return a.length === (b as []).length && a.every((each, at) => isSame(each, (b as [])[at]));
  if (a instanceof Map || a instanceof Set) return isSame([...a], [...(b as typeof a)]);
  if (a.constructor !== Object) return false;
  let surplus = 0;
  for (const key in a) {
    if (!(key in b) || !isSame(a[key as keyof object], b[key as keyof object])) return false;
    surplus++;
  }
  return surplus === Object.keys(b).length;
}
