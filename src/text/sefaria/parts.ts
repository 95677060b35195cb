import { isRecord } from '../../base/collections.js';
import { hebrewNumeral } from '../../base/numerals.js';
import { firstString, listOf } from './fields.js';
import type { Entry, Part } from './file.js';
import { BEGINNING, checkNesting, depthOf, originOf, walk } from './jagged.js';
import type { Version } from './versions.js';

interface Leaf {
  names: string[];
  heNames: string[];
  text: unknown;
}

/** The section and segment at which an address within a part is printed. */
export function placeIn({ first, isDivided }: Part, path: readonly number[]): Pick<Entry, 'section' | 'segment'> {
  return isDivided
    ? { section: first + (path[0] ?? 0), segment: path[1] ?? 0 }
    : { section: first, segment: path[0] ?? 0 };
}

/** The body keeps the numbers by which it is cited, and the named parts take those after it. */
export function readParts(
  root: Record<string, unknown>,
  { text }: Version,
  namedDepth: number,
  isCommentary: boolean,
  file: string,
): { parts: Part[]; namesIn: (isHebrew: boolean) => Map<number, string> } {
  const isWhole = isRecord(text);
  const leaves = isWhole ? leavesOf(text, root.schema, [], [], file) : [{ ...namesOfReply(root), text }];
  const parts = new Map<Leaf, Part>();
  let first = 0;
  for (const leaf of leaves.toSorted((a, b) => Math.sign(a.names.length) - Math.sign(b.names.length))) {
    const key = leaf.names.join(', ');
    const stated = isWhole ? 0 : namedDepth;
    const found = stated || listOf(root.sections).length + depthOf(leaf.text, file);
    const depth = stated || isWhole ? found : Math.max(found, 2);
    const isDivided = depth > (key && isCommentary ? 2 : 1);
    const part: Part = { key, heKey: leaf.heNames.join(', '), first, depth, isDivided, entries: [] };
    const origin = isWhole ? BEGINNING : originOf(root, leaf.text, depth, file);
    walk(leaf.text, origin, (html, path) => {
      if (typeof html !== 'string' || html.trim() === '') return;
      const { section, segment } = placeIn(part, path);
      part.entries.push({ section, segment, html, path });
    });
    if (isWhole && part.entries.length === 0) continue;
    parts.set(leaf, part);
    first = (part.entries.at(-1)?.section ?? first) + 1;
  }

  const namesIn = (isHebrew: boolean): Map<number, string> => {
    const names = new Map<number, string>();
    for (const [leaf, part] of parts) {
      if (part.key === '') continue;
      const name = (isHebrew ? leaf.heNames : leaf.names).join(', ');
      for (const { section } of part.entries) {
        const number = section - part.first + 1;
        names.set(section, part.isDivided ? `${name} ${isHebrew ? hebrewNumeral(number) : number}` : name);
      }
    }
    return names;
  };
  return { parts: leaves.flatMap((leaf) => parts.get(leaf) ?? []), namesIn };
}

/** The keys of an export's text are in no order; its schema has the order and the Hebrew names. */
function leavesOf(text: unknown, schema: unknown, names: string[], heNames: string[], file: string, above = 0): Leaf[] {
  checkNesting(above, file);
  if (!isRecord(text)) return [{ names, heNames, text }];
  const nodes = new Map(
    listOf(isRecord(schema) && schema.nodes)
      .filter(isRecord)
      .map((node) => [
        [node.enTitle, node.title, node.key].find((key) => typeof key === 'string' && Object.hasOwn(text, key)),
        node,
      ]),
  );
  return [...new Set([...nodes.keys(), ...Object.keys(text)])].flatMap((key) => {
    if (typeof key !== 'string') return [];
    const node = nodes.get(key);
    if (key === '' || key === 'default') return leavesOf(text[key], node, names, heNames, file, above + 1);
    return leavesOf(text[key], node, [...names, key], [...heNames, firstString(node?.heTitle) ?? key], file, above + 1);
  });
}

/** A reply for one named part has it after the work's title, as "Pesach Haggadah, Magid, Dayenu". */
function namesOfReply(root: Record<string, unknown>): Omit<Leaf, 'text'> {
  const after = (whole: unknown, work: unknown): string[] =>
    typeof whole === 'string' && typeof work === 'string' && whole.startsWith(`${work}, `)
      ? [whole.slice(work.length + 2)]
      : [];
  const names = after(root.book, root.indexTitle);
  const heNames = after(root.heBook ?? root.heTitle, root.heIndexTitle);
  return { names, heNames: heNames.length > 0 ? heNames : names };
}
