import type { Workspace } from '../documents/workspace.js';
import type { Facts } from '../pages/protocol.js';

/** What all the panels work on. */
export interface Bench {
  readonly workspace: Workspace;
  /** Of the last pages that could be set. */
  readonly facts: Facts | undefined;
  /** Opens files, or pasted HTML. `name` is the text that they were given to. */
  open(given: readonly File[] | string, name?: string): Promise<void>;
}
