import { isRecord } from '../../base/collections.js';
import { fail, quote } from '../../base/diagnostics.js';
import { LIMITS } from '../../base/limits.js';
import { pageOfFolio } from '../../base/numerals.js';
import { listOf, WHERE_FROM } from './fields.js';

/** Where nested lists stand in their work. */
export interface Origin {
  /** The address of the first string, from 0, as far as the ref gives it. */
  start: readonly number[];
  /** How many of those numbers all the strings share, so that no list stands for them. */
  shared: number;
  /** For each depth, from 1, the numbers after which its lists begin, where a work counts on through its sections. */
  offsets?: Record<string, unknown>;
}

export const BEGINNING: Origin = { start: [], shared: 0 };

export function originOf(root: Record<string, unknown>, text: unknown, depth: number, file: string): Origin {
  const start = listOf(root.sections).map((each) => indexOf(each, file));
  const nesting = depthOf(text, file);
  const shared = Math.min(start.length, Math.max(0, depth - nesting));
  const offsets = isRecord(root.index_offsets_by_depth) ? root.index_offsets_by_depth : undefined;
  if (root.he === undefined) return { start, shared, offsets };

  // Unless told otherwise, API v1 sends the whole sections around the segments that were asked for.
  if (start.length === depth && nesting > 0) {
    const end = Number(listOf(root.toSections).at(-1) ?? start[depth - 1] + 1);
    const asked = nesting > 1 ? end : end - start[depth - 1];
    const lengths = [root.he, root.text].map((each) => lastList(each, nesting).length);
    if (Math.max(...lengths) !== asked || (nesting === 1 && asked === 1)) start.pop();
  }
  // Its "sections" also leave out the offsets.
  const counted = start.map((index, level) => index + offsetAt(offsets, Array<number>(level).fill(0)));
  return { start: counted, shared, offsets };
}

function lastList(node: unknown, nesting: number): unknown[] {
  return nesting > 1 ? lastList(listOf(node).at(-1), nesting - 1) : listOf(node);
}

function offsetAt(offsets: Origin['offsets'], positions: readonly number[]): number {
  const offset = positions.reduce(
    (node, at) => (Array.isArray(node) ? listOf(node)[at] : node),
    offsets?.[positions.length + 1],
  );
  return typeof offset === 'number' && Number.isInteger(offset) && offset > 0 ? offset : 0;
}

/** Visits all that is not a list. Only the first list at each level starts where the ref does. */
export function walk(lists: unknown, origin: Origin, visit: (leaf: unknown, path: number[]) => void): void {
  const { start, shared, offsets } = origin;
  const descend = (node: unknown, path: number[], positions: number[], isFirst: boolean): void => {
    if (!Array.isArray(node) || path.length > LIMITS.nesting) return visit(node, path);
    const first = (isFirst ? start[path.length] : undefined) ?? (offsets ? offsetAt(offsets, positions) : 0);
    node.forEach((child, index) =>
      descend(child, [...path, first + index], offsets ? [...positions, index] : positions, isFirst && index === 0),
    );
  };
  descend(lists, start.slice(0, shared), Array<number>(shared).fill(0), true);
}

function indexOf(section: unknown, file: string): number {
  const number = (typeof section === 'string' ? pageOfFolio(section) : undefined) ?? Number(section);
  if (Number.isInteger(number) && number >= 1) return number - 1;
  return fail('not-sefaria', `"sections" holds ${quote(JSON.stringify(section))}, which is no section.`, WHERE_FROM, {
    file,
  });
}

export function checkNesting(depth: number, file: string): void {
  if (depth > LIMITS.nesting)
    fail('too-deep', `Brackets are nested more than ${LIMITS.nesting} deep.`, WHERE_FROM, { file });
}

export function depthOf(node: unknown, file: string, above: number = 0): number {
  checkNesting(above, file);
  if (isRecord(node)) fail('not-sefaria', '"text" holds an object where a string belongs.', WHERE_FROM, { file });
  if (!Array.isArray(node)) return 0;
  return 1 + node.reduce((deepest: number, child) => Math.max(deepest, depthOf(child, file, above + 1)), 0);
}
