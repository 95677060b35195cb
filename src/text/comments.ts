import { last, mapValues } from '../base/collections.js';
import {
  diagnostic,
  type Diagnostic,
  failIfAny,
  formatPlace,
  type SourcePosition,
  type Warn,
} from '../base/diagnostics.js';
import { type AnchorEnd, opensComment, type Paragraph, span, type TextsByName } from './model.js';

interface Found {
  tie: AnchorEnd;
  place: SourcePosition;
}

/** Checks that anchors and comments pair up, and puts the comments in the order of their anchors. */
export function tieComments(texts: TextsByName, main: string, warn: Warn): TextsByName {
  const center = texts.get(main) ?? [];
  const faults: Diagnostic[] = [];
  const index = (paragraphs: readonly Paragraph[], kind: AnchorEnd['kind']): Map<string, Found> => {
    const byId = new Map<string, Found>();
    for (const found of tiesOf(paragraphs, kind)) {
      const first = byId.get(found.tie.id);
      if (!first) byId.set(found.tie.id, found);
      else {
        const message = `A second ${kind} has the id [^${found.tie.id}]; the first is at ${formatPlace(first.place).slice(0, -2)}.`;
        faults.push(
          diagnostic('doubled-id', message, 'Give each comment an id and an anchor of its own.', found.place),
        );
      }
    }
    return byId;
  };
  const anchors = index(center, 'anchor');
  const comments = index(
    [...texts].flatMap(([name, paragraphs]) => (name === main ? [] : paragraphs)),
    'comment',
  );
  const missing = (place: SourcePosition, message: string, hint: string): number =>
    faults.push(diagnostic('missing-id', message, hint, place));
  for (const { tie, place } of tiesOf(center, 'comment')) {
    missing(place, `The comment [^${tie.id}]: stands in the center.`, 'Move it to the left or right text.');
  }
  for (const [id, { place }] of anchors) {
    if (comments.has(id)) continue;
    missing(
      place,
      `The anchor [^${id}] has no comment.`,
      `Begin a paragraph of left or right with [^${id}]: or write \\[ to print it.`,
    );
  }
  for (const [id, { place }] of comments) {
    if (!anchors.has(id))
      missing(place, `The comment [^${id}]: has no anchor.`, `Put [^${id}] at its place in the center.`);
  }
  failIfAny(faults.slice(0, 100));

  const order = new Map([...anchors.keys()].map((id, position) => [id, position]));
  return mapValues(texts, (paragraphs, name) =>
    name === main
      ? paragraphs
      : inAnchorOrder(
          paragraphs.map((each) => printStrayAnchors(each, warn)),
          order,
        ),
  );
}

/** Joins each comment to the paragraph before it, where the two can share lines. */
export function runIn(paragraphs: readonly Paragraph[]): Paragraph[] {
  const joined: Paragraph[] = [];
  let afterComment = false;
  for (const paragraph of paragraphs) {
    const previous = last(joined) as Paragraph | undefined;
    if (
      afterComment &&
      opensComment(paragraph) &&
      !paragraph.pageBreak &&
      paragraph.direction === previous?.direction
    ) {
      previous?.content.push(span(' '));
      for (const inline of paragraph.content) previous?.content.push(inline);
    } else joined.push({ ...paragraph, content: [...paragraph.content] });
    afterComment ||= opensComment(paragraph);
  }
  return joined;
}

export function tiesOf(paragraphs: readonly Paragraph[], kind: AnchorEnd['kind']): Found[] {
  const found: Found[] = [];
  for (const { content, file } of paragraphs) {
    for (const inline of content) {
      if (inline.kind === kind) found.push({ tie: inline, place: { file, line: inline.line, column: inline.column } });
    }
  }
  return found;
}

function printStrayAnchors(paragraph: Paragraph, warn: Warn): Paragraph {
  const content = paragraph.content.map((inline) => {
    if (inline.kind !== 'anchor') return inline;
    const message = `[^${inline.id}] is printed as typed, since anchors belong in the center.`;
    const hint = `To begin a comment, start a line with [^${inline.id}]: and a space.`;
    warn(diagnostic('stray-anchor', message, hint, { ...inline, file: paragraph.file }));
    return span(`[^${inline.id}]`, {}, inline);
  });
  return { ...paragraph, content };
}

/** A paragraph with no id of its own belongs to the comment before it. */
function inAnchorOrder(paragraphs: readonly Paragraph[], order: ReadonlyMap<string, number>): Paragraph[] {
  let position = -1;
  const ranked = paragraphs.map((paragraph) => {
    const [first] = paragraph.content;
    if (first?.kind === 'comment') position = order.get(first.id) ?? position;
    return { paragraph, position };
  });
  return ranked.sort((a, b) => a.position - b.position).map(({ paragraph }) => paragraph);
}
