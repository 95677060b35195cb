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
}

export interface CommentPoint extends AnchorPoint {
  anchor: AnchorPoint;
  /** The index of the center's anchored word that it waits for. */
  word: number;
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
  /** For each text, in their order. */
  comments: CommentPoint[][];
}

export function indexAnchors(texts: readonly Text[]): AnchorIndex {
  const center = Math.max(
    0,
    texts.findIndex(({ place }) => place === 'center'),
  );
  const words: AnchoredWord[] = [];
  const anchors = new Map<string, Pick<CommentPoint, 'anchor' | 'word'>>();
  for (const anchor of pointsOf(texts, center, 'anchor')) {
    const previous = words.at(-1);
    if (previous && !isBefore(previous.start, anchor.wordStart)) previous.lastAnchor = anchor.at;
    else words.push({ start: anchor.wordStart, lastAnchor: anchor.at });
    anchors.set(anchor.id, { anchor, word: words.length - 1 });
  }
  const comments = texts.map((_text, index) =>
    pointsOf(texts, index, 'comment').flatMap((point) => {
      const found = anchors.get(point.id);
      return found ? [{ ...point, ...found }] : [];
    }),
  );
  return { center, words, comments };
}

function pointsOf(texts: readonly Text[], text: number, kind: AnchorEnd['kind']): AnchorPoint[] {
  return (texts[text]?.paragraphs ?? []).flatMap((each, paragraph) => {
    let [start, scanned] = [0, 0];
    return each.markers.flatMap(({ inline, offset }): AnchorPoint[] => {
      if (inline.kind !== kind) return [];
      const item = itemAt(each, offset);
      for (; scanned < item; scanned++) if (each.list.isWordBreak(scanned)) start = scanned + 1;
      const source = { file: each.source.file, line: inline.line };
      return [{ id: inline.id, text, at: { paragraph, item }, wordStart: { paragraph, item: start }, source }];
    });
  });
}
