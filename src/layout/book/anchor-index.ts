import { extended } from '../../base/collections.js';
import type { SourcePosition } from '../../base/diagnostics.js';
import type { AnchorEnd } from '../../text/model.js';
import { type Cursor, isBefore, type Text } from '../page/portion.js';
import { itemAt } from '../paragraph/measure.js';

/** An anchor, or the beginning of a comment, in a measured text. */
export interface AnchorPoint {
  id: string;
  /** The index of its text. */
  text: number;
  /** The item it belongs to, and the start of that item's word. */
  at: Cursor;
  wordStart: Cursor;
  source: SourcePosition;
  implied: boolean;
}

export interface CommentPoint extends AnchorPoint {
  /** The index of the center's anchored word that it waits for. */
  word: number;
}

export interface NestedComment extends AnchorPoint {
  anchor: AnchorPoint;
}

/** A word of the center that has anchors. A page takes all of its comments or none. */
export interface AnchoredWord {
  start: Cursor;
  lastAnchor: Cursor;
}

/** Where a chapter's anchors and comments stand. */
export interface AnchorIndex {
  /** The index of the text that leads the others. */
  center: number;
  words: AnchoredWord[];
  /** For each text, in their order: the comments whose anchors are in the center. */
  comments: CommentPoint[][];
  /** The counts of anchored words at which the center and the texts beside it are level; none if nothing is beside it. */
  levelCounts: number[];
  /** The comments whose anchors are in any other text: by the text that they are in, and by that of their anchors. */
  nested: { byComment: NestedComment[][]; byAnchor: NestedComment[][] };
}

export function indexAnchors(texts: readonly Text[]): AnchorIndex {
  const center = Math.max(
    0,
    texts.findIndex(({ place, paragraphs }) => place === 'center' && paragraphs.length > 0),
  );
  const [anchors, starts] = (['anchor', 'comment'] as const).map((kind) =>
    texts.map((_text, index) => pointsOf(texts, index, kind)),
  );
  const startOf = new Map(starts.flat().map((start) => [start.id, start]));
  const words: AnchoredWord[] = [];
  const wordOf = new Map<string, number>();
  const nestedOf = new Map<string, NestedComment>();
  for (const anchor of anchors.flat()) {
    const start = startOf.get(anchor.id);
    if (!start) continue;
    if (anchor.text !== center || start.text === center) {
      nestedOf.set(anchor.id, extended(start, { anchor }));
      continue;
    }
    const previous = words.at(-1);
    if (previous && !isBefore(previous.start, anchor.wordStart)) previous.lastAnchor = anchor.at;
    else words.push({ start: anchor.wordStart, lastAnchor: anchor.at });
    wordOf.set(anchor.id, words.length - 1);
  }
  const comments = starts.map((own) =>
    own.flatMap((start) => (wordOf.has(start.id) ? extended(start, { word: wordOf.get(start.id) as number }) : [])),
  );
  const [byComment, byAnchor] = [starts, anchors].map((points) =>
    points.map((own) => own.flatMap(({ id }) => nestedOf.get(id) ?? [])),
  );
  const beside = comments.find((own, index) => texts[index].place === 'beside' && own.length > 0);
  const levelCounts = beside ? [...new Set(beside.map(({ word }) => word)), words.length] : [];
  return { center, words, comments, levelCounts, nested: { byComment, byAnchor } };
}

export function pointsOf(texts: readonly Text[], text: number, kind: AnchorEnd['kind']): AnchorPoint[] {
  return texts[text].paragraphs.flatMap((each, paragraph) => {
    let [start, scanned] = [0, 0];
    return each.markers.flatMap(({ inline, offset }): AnchorPoint[] => {
      if (inline.kind !== kind) return [];
      const item = itemAt(each, offset);
      for (; scanned < item; scanned++) if (each.list.isWordBreak(scanned)) start = scanned + 1;
      const source = { file: each.source.file, line: inline.line };
      return [
        {
          id: inline.id,
          text,
          at: { paragraph, item },
          wordStart: { paragraph, item: start },
          source,
          implied: inline.implied === true,
        },
      ];
    });
  });
}
