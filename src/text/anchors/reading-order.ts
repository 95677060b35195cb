import { mapValues, memo, sum } from '../../base/collections.js';
import { checkSourceSize } from '../../base/decode.js';
import { fail } from '../../base/diagnostics.js';
import { type AnchorEnd, type Inline, type Paragraph, plainText, type TextsByName } from '../model.js';
import type { Comment } from './passages.js';
import { madeId, mapTies, tiesOf } from './ties.js';

/** A later anchor of a footnote. It prints the note's mark again, and has no part in the flow. */
interface RepeatedAnchor extends AnchorEnd {
  repeats: true;
}

/** A text as it is put together. It takes no comment while it is in the middle of something else. */
interface Shelf {
  paragraphs: Paragraph[];
  isBusy: boolean;
  waiting: Comment[];
}

/** Something that reading a text's body comes to, at a share of that text's length. */
interface Step {
  share: number;
  take(): void;
}

/**
 * Puts all comments in one order, the one in which a reader comes to them who follows each anchor at once. The
 * bodies are read side by side, each at the pace of its length. `isReprinted` texts set a note again for each anchor.
 */
export function inReadingOrder(
  bodies: TextsByName,
  comments: readonly Comment[],
  main: string,
  isReprinted: (text: string) => boolean,
): TextsByName {
  const byId = new Map(comments.map((comment) => [comment.opener.id, comment]));
  const unread = new Set(comments);
  const shelves = new Map<string, Shelf>();
  const shelfOf = (text: string): Shelf => memo(shelves, text, () => ({ paragraphs: [], isBusy: false, waiting: [] }));
  const repeats = new Map<AnchorEnd, AnchorEnd | RepeatedAnchor>();
  let reprinted = 0;

  const release = (shelf: Shelf): void => {
    shelf.isBusy = true;
    // The list grows while it is read, so that a long chain of notes needs no deep stack.
    for (const { paragraphs } of shelf.waiting) {
      for (const paragraph of paragraphs) shelf.paragraphs.push(paragraph);
      for (const { tie } of tiesOf(paragraphs, 'anchor')) follow(tie);
    }
    shelf.isBusy = false;
    shelf.waiting = [];
  };
  const follow = (anchor: AnchorEnd): void => {
    let comment = byId.get(anchor.id);
    if (!comment) return;
    if (!unread.delete(comment)) {
      if (!isReprinted(comment.text)) return void repeats.set(anchor, { ...anchor, repeats: true });
      checkSourceSize((reprinted += lengthOf(comment.paragraphs)), comment.paragraphs[0].file);
      comment = copyOf(comment, madeId(anchor.id, `again ${repeats.size}`));
      repeats.set(anchor, { ...anchor, id: comment.opener.id });
    }
    const shelf = shelfOf(comment.text);
    shelf.waiting.push(comment);
    if (!shelf.isBusy) release(shelf);
  };

  const steps = [main, ...[...bodies.keys()].filter((text) => text !== main)].flatMap((text): Step[] => {
    const [body, shelf] = [bodies.get(text) ?? [], shelfOf(text)];
    const isPaced = text !== main && tiesOf(body, 'anchor').length > 0;
    const own = isPaced ? comments.filter((comment) => comment.text === text) : [];
    const length = lengthOf(body) + sum(own, ({ paragraphs }) => lengthOf(paragraphs)) || 1;
    const ownSteps: Step[] = [];
    let read = 0;
    const add = (take: Step['take']): number => ownSteps.push({ share: read / length, take });
    for (const paragraph of body) {
      if (text !== main) shelf.paragraphs.push(paragraph);
      else {
        // The center's own comments stand between its paragraphs; any other text's follow its whole body.
        add(() => {
          if (!paragraph.continued) release(shelf);
          shelf.paragraphs.push(paragraph);
          shelf.isBusy = true;
        });
      }
      for (const inline of paragraph.content) {
        if (inline.kind === 'text') read += inline.text.length;
        else if (inline.kind === 'anchor') add(() => follow(inline));
      }
    }
    shelf.isBusy = ownSteps.length > 0;
    if (shelf.isBusy) add(() => release(shelf));
    return ownSteps;
  });
  for (const { take } of steps.sort((a, b) => a.share - b.share)) take();
  if (unread.size > 0) failCycle(unread);

  return mapValues(shelves, ({ paragraphs }) =>
    repeats.size === 0 ? paragraphs : paragraphs.map((each) => mapTies(each, (tie) => repeats.get(tie) ?? tie)),
  );
}

export function isRepeat(inline: Inline): boolean {
  return 'repeats' in inline;
}

function lengthOf(paragraphs: readonly Paragraph[]): number {
  return sum(paragraphs, ({ content }) => plainText(content).length);
}

/** Its own notes are not set again. */
function copyOf(comment: Comment, id: string): Comment {
  const opener = { ...comment.opener, id };
  const paragraphs = comment.paragraphs.map((each) => mapTies(each, (tie) => (tie === comment.opener ? opener : [])));
  return { ...comment, opener, paragraphs };
}

/** Each of these has its anchor in another of them, so going from comment to anchor comes round. */
function failCycle(unread: ReadonlySet<Comment>): never {
  const hostOf = new Map<string, Comment>();
  for (const comment of unread) for (const { tie } of tiesOf(comment.paragraphs, 'anchor')) hostOf.set(tie.id, comment);
  const passed = new Set<Comment>();
  let [comment] = unread;
  for (; !passed.has(comment); comment = hostOf.get(comment.opener.id) ?? comment) passed.add(comment);
  const { opener, paragraphs } = comment;
  const host = hostOf.get(opener.id) ?? comment;
  const where = host === comment ? 'in itself' : `in [^${host.opener.id}]:, which leads back to it`;
  const message = `The comment [^${opener.id}]: has its anchor ${where}, so it has no place to begin.`;
  const place = { file: paragraphs[0].file, line: opener.line, column: opener.column };
  return fail('anchor-cycle', message, 'Move its anchor to a text outside that circle.', place);
}
