import { last, mapValues } from '../base/collections.js';
import type { Warn } from '../base/diagnostics.js';
import type { Settings, TextSettings } from '../config/settings.js';
import { tieByLemma, tieByParagraph, type Tied, tieEvenly } from './anchors/implied.js';
import { pairUp } from './anchors/pairs.js';
import { type Comment, type Divided, hasWords, takeComments, takeNotes } from './anchors/passages.js';
import { inReadingOrder } from './anchors/reading-order.js';
import { openerOf, tiesOf } from './anchors/ties.js';
import { isSetApart } from './block.js';
import { type AnchorEnd, opensComment, type Paragraph, span, type TextsByName } from './model.js';

/** Pairs anchors with comments, moves footnotes to their own texts, and puts all comments in reading order. */
export function tieComments(given: TextsByName, settings: Settings, warn: Warn): TextsByName {
  const main = settings.main.name;
  const { texts, footnotes } = pairUp(given, main, warn);
  const comments: Comment[] = [];
  const bodyOf = (divided: Divided): Paragraph[] => {
    for (const comment of divided.comments) comments.push(comment);
    return divided.body;
  };
  const bodies = mapValues(texts, (paragraphs, name) =>
    bodyOf(takeNotes(paragraphs, ({ id }) => (footnotes.has(id) ? settings.footnotes.get(name)?.name : undefined))),
  );

  // A center with words of its own goes on after a comment, as any text does after a footnote.
  const whole = bodies.get(main) ?? [];
  const opening = whole.find((each) => opensComment(each) || hasWords(each));
  let center = bodyOf(
    opening && opensComment(opening) ? takeComments(whole, main, () => true) : takeNotes(whole, () => main),
  );
  for (const [name, body] of bodies) {
    if (name === main) continue;
    const tied = tieWithoutIds({ center, text: body }, settings.texts.get(name), warn);
    center = tied.center;
    const made = new Set(tied.text === body ? [] : tiesOf(center, 'anchor').map(({ tie }) => tie.id));
    const isAnchored = ({ id, implied }: AnchorEnd): boolean => !implied || tied.text === body || made.has(id);
    bodies.set(name, bodyOf(takeComments(tied.text, name, isAnchored)));
  }
  // A number that begins again on each page cannot point to a note on another.
  const restarting = [...settings.footnotes.values()].filter(({ marks }) => marks.restart === 'page');
  return inReadingOrder(bodies.set(main, center), comments, main, (text) =>
    restarting.some(({ name }) => name === text),
  );
}

function tieWithoutIds(texts: Tied, settings: TextSettings | undefined, warn: Warn): Tied {
  if (settings?.anchors === 'lemma') return tieByLemma(texts, settings.name, warn);
  const isTranslation = settings?.place === 'beside' && settings.anchors === 'ids' && !texts.text.some(opensComment);
  return isTranslation ? tieByParagraph(texts, settings.name) : texts;
}

/** Keeps the texts that ask for it in step with the center. Their words must be final, since they are counted. */
export function spreadTexts(texts: TextsByName, settings: Settings): TextsByName {
  const spread = new Map(texts);
  const main = settings.main.name;
  for (const { name, anchors } of settings.texts.values()) {
    if (anchors !== 'spread' || name === main) continue;
    const [center, text] = [main, name].map((each) => spread.get(each) ?? []);
    // Where the center waits for comments' anchors, nothing can in turn wait for the center.
    if (tiesOf([...center, ...text], 'comment').length > 0) continue;
    const tied = tieEvenly({ center, text }, name);
    spread.set(main, tied.center).set(name, tied.text);
  }
  return spread;
}

/** Joins each comment to the paragraph before it, where the two can share lines. */
export function runIn(paragraphs: readonly Paragraph[], { place, anchors }: TextSettings): Paragraph[] {
  const joined: Paragraph[] = [];
  let afterComment = false;
  for (const paragraph of paragraphs) {
    const previous = last(joined) as Paragraph | undefined;
    const opener = openerOf(paragraph);
    const isComment = opener !== undefined && (!opener.implied || anchors === 'lemma');
    const isApart =
      paragraph.pageBreak || paragraph.continued || isSetApart(paragraph.block) || isSetApart(previous?.block);
    if (afterComment && isComment && !isApart && paragraph.direction === previous?.direction) {
      previous?.content.push(span(' '));
      for (const inline of paragraph.content) previous?.content.push(inline);
    } else joined.push({ ...paragraph, content: [...paragraph.content] });
    // In the center, what follows a comment is the main text again.
    afterComment = isComment || (afterComment && place !== 'center');
  }
  return joined;
}
