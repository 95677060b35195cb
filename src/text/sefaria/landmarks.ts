import { isRecord } from '../../base/collections.js';
import { stringsOf } from './fields.js';
import type { Landmark, Part } from './file.js';
import { originOf, walk } from './jagged.js';
import { placeIn } from './parts.js';
import type { Version } from './versions.js';

/** A reply's "alts" are shaped like its text. The first name of one that is "whole" opens a chapter or a parashah. */
export function landmarksOf(root: Record<string, unknown>, { text }: Version, body: Part, file: string): Landmark[] {
  if (!Array.isArray(root.alts) || isRecord(text)) return [];
  const isTorah = stringsOf(root.categories).includes('Torah');
  const landmarks: Landmark[] = [];
  const opened = new Set<string>();
  walk(root.alts, originOf(root, text, body.depth, file), (alt, path) => {
    if (!isRecord(alt)) return;
    stringsOf(alt.en).forEach((name, at) => {
      const isWhole = alt.whole === true && at === 0;
      const kind = /^Chapter \d/.test(name) ? 'chapter' : isWhole && isTorah ? 'parashah' : 'other';
      if (kind !== 'other' && opened.has(name)) return;
      opened.add(name);
      landmarks.push({ ...placeIn(body, path), name, heName: stringsOf(alt.he)[at] ?? name, kind });
    });
  });
  return landmarks;
}
