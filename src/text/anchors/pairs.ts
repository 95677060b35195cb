import { mapValues } from '../../base/collections.js';
import { diagnostic, type Diagnostic, failIfAny, formatPlace, type Warn } from '../../base/diagnostics.js';
import { type AnchorEnd, type Inline, span, type TextsByName } from '../model.js';
import { type FoundTie, madeId, mapTies, openerOf, tiesOf } from './ties.js';

export interface Paired {
  /** Every id in them has one comment. Only a footnote may have more than one anchor. */
  texts: TextsByName;
  footnotes: ReadonlySet<string>;
}

interface TieInText extends FoundTie {
  text: string;
}

const MOST_FAULTS = 100;

/** Finds each anchor's comment: in its own text, which makes it a footnote, or else in any other. */
export function pairUp(texts: TextsByName, main: string, warn: Warn): Paired {
  const [anchors, comments] = (['anchor', 'comment'] as const).map((kind) =>
    mapValues(texts, (paragraphs) => tiesOf(paragraphs, kind)),
  );
  const own = footnotesByText(texts, anchors, main);
  const isFootnote = (text: string, { id }: AnchorEnd): boolean => own.get(text)?.has(id) === true;

  const faults: Diagnostic[] = [];
  const enter = (byId: Map<string, TieInText>, { tie, place }: FoundTie, text: string): void => {
    const { id, kind } = tie;
    const first = byId.get(id);
    if (!first) return void byId.set(id, { tie, place, text });
    const message = `A second ${kind} has the id [^${id}]; the first is at ${formatPlace(first.place).slice(0, -2)}.`;
    faults.push(diagnostic('doubled-id', message, 'Give each comment an id and an anchor of its own.', place));
  };
  const [anchorOf, commentOf] = [0, 1].map(() => new Map<string, TieInText>());
  for (const found of anchors.get(main) ?? []) {
    if (!isFootnote(main, found.tie)) enter(anchorOf, found, main);
  }
  for (const [text, all] of comments) {
    const footnotes = new Map<string, TieInText>();
    for (const found of all) enter(isFootnote(text, found.tie) ? footnotes : commentOf, found, text);
  }
  const strays = new Set<AnchorEnd>();
  for (const [text, all] of anchors) {
    for (const found of text === main ? [] : all) {
      if (isFootnote(text, found.tie)) continue;
      const { id } = found.tie;
      const isFree = (commentOf.get(id)?.text ?? text) !== text && anchorOf.get(id)?.text !== main;
      if (isFree) enter(anchorOf, found, text);
      else strays.add(found.tie);
    }
  }
  for (const [id, { place, text }] of anchorOf) {
    if ((commentOf.get(id)?.text ?? text) !== text) continue;
    const hint = `Begin a paragraph of any text with [^${id}]: or write \\[ to print it.`;
    faults.push(diagnostic('missing-id', `The anchor [^${id}] has no comment.`, hint, place));
  }
  for (const [id, { place }] of commentOf) {
    if (anchorOf.has(id)) continue;
    const hint = `Put [^${id}] after the words that it explains.`;
    faults.push(diagnostic('missing-id', `The comment [^${id}]: has no anchor.`, hint, place));
  }
  failIfAny(faults.slice(0, MOST_FAULTS));

  const footnotes = new Set<string>();
  const settled = mapValues(texts, (paragraphs, text) => {
    const ids = new Map<string, string>();
    for (const id of own.get(text) ?? [])
      ids.set(id, commentOf.has(id) || footnotes.has(id) ? madeId(text, `^${id}`) : id);
    for (const id of ids.values()) footnotes.add(id);
    if (ids.size === 0 && strays.size === 0) return paragraphs;
    return paragraphs.map((paragraph) =>
      mapTies(paragraph, (tie): Inline => {
        if (!strays.has(tie)) return { ...tie, id: ids.get(tie.id) ?? tie.id };
        const reason = commentOf.has(tie.id) ? 'its comment has an anchor elsewhere' : 'it has no comment';
        const message = `[^${tie.id}] is printed as typed, since ${reason}.`;
        const hint = `To begin a comment, start a line with [^${tie.id}]: and a space.`;
        warn(diagnostic('stray-anchor', message, hint, { ...tie, file: paragraph.file }));
        return span(`[^${tie.id}]`, {}, tie);
      }),
    );
  });
  return { texts: settled, footnotes };
}

/** The ids that each text both anchors and answers, less those for which the center has no other answer. */
function footnotesByText(
  texts: TextsByName,
  anchors: ReadonlyMap<string, FoundTie[]>,
  main: string,
): Map<string, Set<string>> {
  const anchored = mapValues(anchors, (all) => new Set(all.map(({ tie }) => tie.id)));
  const answered = mapValues(texts, (paragraphs) => paragraphs.flatMap((each) => openerOf(each)?.id ?? []));
  const unanswered = new Set(anchored.get(main));
  for (const [text, ids] of answered) {
    for (const id of ids) if (text === main || !anchored.get(text)?.has(id)) unanswered.delete(id);
  }
  return mapValues(
    answered,
    (ids, text) => new Set(ids.filter((id) => anchored.get(text)?.has(id) && !unanswered.has(id))),
  );
}
