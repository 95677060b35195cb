import type { Leaf } from '../book/leaves.js';
import type { Group, Role, Rule } from '../display-list.js';
import type { Dress } from '../page/furniture.js';
import { positionLines } from '../paragraph/lines.js';
import type { Part } from '../paragraph/part.js';

/** A page that holds none of the texts, without its head and number. */
export interface FrontPage {
  leaf: Leaf;
  dress: Dress;
  /** What the running head calls it, in place of a chapter. */
  name?: string;
  groups: Group[];
  rules: Rule[];
}

export function groupOf(role: Role, parts: readonly Part[]): Group {
  return { role, parts: parts.map(positionLines) };
}
