import { memo } from '../../base/collections.js';
import { factsOf } from './known-works.js';

/** One string of a file that lists its strings, where JSON nests them. */
export interface Row {
  /** The named part that it is in, or "" for the body. */
  key: string;
  path: number[];
  html: string;
}

/** The rows as the `text` of an export. Strings at one address are joined. */
export function nest(rows: readonly Row[]): Record<string, unknown[]> {
  const depths = new Map<string, number>();
  for (const { key, path } of rows) depths.set(key, Math.max(depths.get(key) ?? 1, path.length));
  const parts = new Map<string, unknown[]>();
  for (const { key, path, html } of rows) {
    const address = Array.from({ length: depths.get(key) ?? 1 }, (_, level) => path[level] ?? 0);
    const index = address.pop() ?? 0;
    const list = address.reduce(
      (outer: unknown[], at) => (outer[at] ??= []) as unknown[],
      memo(parts, key, () => []),
    );
    list[index] = list[index] ? `${list[index] as string} ${html}` : html;
  }
  return Object.fromEntries(parts);
}

/** What a JSON export of the same rows would hold beside its text. */
export function outlineOf(
  rows: readonly Row[],
  { title, heTitle, sectionNames = [] }: { title?: string; heTitle?: string; sectionNames?: string[] },
): Record<string, unknown> {
  const known = factsOf(title, heTitle);
  return {
    title: title || known?.title,
    heTitle: heTitle || known?.heTitle,
    categories: known?.categories,
    sectionNames: sectionNames.length > 0 ? sectionNames : known?.sectionNames,
    schema: { nodes: [...new Set(rows.map(({ key }) => key))].map((key) => ({ key })) },
  };
}
