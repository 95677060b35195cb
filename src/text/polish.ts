import { extended, last, mapValues } from '../base/collections.js';
import { diagnostic, type Warn } from '../base/diagnostics.js';
import type { Memory } from '../base/memory.js';
import type { Direction } from '../base/places.js';
import { withFootnotes } from '../config/resolve-footnotes.js';
import type { Settings, TextSettings, TitleSettings } from '../config/settings.js';
import { createFormChooser, type MarkForm } from './anchors/mark-forms.js';
import { isSetApart, isWordless } from './block.js';
import { withBlockWords } from './block-words.js';
import { cleanText, hasInk } from './clean.js';
import { runIn, spreadTexts, tieComments } from './comments.js';
import { replaceName } from './divine-name.js';
import { detectDirection, hideMarks } from './hebrew.js';
import { createMarkPrinter } from './marks.js';
import {
  type Inline,
  opensComment,
  type Paragraph,
  plainText,
  span,
  type Span,
  type TextsByName,
  withText,
} from './model.js';
import { endWithColon, enlargeFirstWord, markOpeningWords, scaleReferences } from './openings.js';
import { smartenPunctuation } from './punctuation.js';
import { createSubstituter, type Substituter } from './substitute.js';

const ISOLATE_OPENS = /^\P{L}{0,20}[\u2066-\u2068]/u;
const ISOLATED = /[\u2066-\u2068][^\u2066-\u2069]*\u2069/g;

export type Polisher = (texts: TextsByName, scope: string) => TextsByName;

/** Takes parsed texts to what is printed: every step that a column's settings ask of the words themselves. */
export async function createPolisher(declared: Settings, report: Warn, memory?: Memory): Promise<Polisher> {
  const settings = withFootnotes(declared);
  const chooseForm = createFormChooser(settings.texts.values());
  // The order in which texts first print a mark decides their forms. It is all that one chapter hands to the next.
  const marking = new Set<string>();
  const formOf = (text: TextSettings): MarkForm => (marking.add(text.name), chooseForm(text));
  const printMarks = createMarkPrinter(settings.texts, formOf);
  const substituters = new Map<string, Substituter>();
  for (const { name, substitutions } of settings.texts.values())
    substituters.set(name, await createSubstituter(substitutions));

  const polish = (parsed: TextsByName, scope: string, warn: Warn): TextsByName => {
    const tied = tieComments(parsed, settings, warn);
    const worded = mapValues(settings.texts, (column, name) => {
      const substitute = substituters.get(name) as Substituter;
      const substituted = (tied.get(name) ?? []).map((paragraph) => {
        const typed = substitute(mapText(paragraph.content, cleanText));
        const content = settings.divineName === undefined ? typed : replaceName(typed, cleanText(settings.divineName));
        const shown =
          column.vowels && column.cantillation ? content : mapText(content, (text) => hideMarks(text, column));
        return { ...paragraph, content: shown };
      });
      return finishWords(withoutBlankParagraphs(substituted, warn), column, settings.notes.show);
    });
    const marked = printMarks(worded, scope);
    const finished = mapValues(settings.texts, (column, name) => {
      const own = marked.get(name) ?? [];
      const paragraphs = (column.runIn ? runIn(own, column) : own).flatMap((each) =>
        withBlockWords(each, column.headings),
      );
      if (!column.enlargeFirstWord) return paragraphs;
      return paragraphs.map((paragraph) =>
        paragraph.continued || isSetApart(paragraph.block)
          ? paragraph
          : enlargeFirstWord(paragraph, column.firstWordScale),
      );
    });
    return spreadTexts(finished, settings);
  };
  if (!memory) return (parsed, scope) => polish(parsed, scope, report);
  return (parsed, scope) => {
    const { texts, order } = memory.recall('polished', scope, [parsed, [...marking]], report, (warn) => ({
      texts: polish(parsed, scope, warn),
      order: [...marking],
    }));
    for (const name of order) formOf(settings.texts.get(name) as TextSettings);
    return texts;
  };
}

/** A title, a running head or a page number: plain text, not Markdown. */
export function plainParagraph(text: string, look: Partial<TitleSettings>, usual: Direction): Paragraph {
  const direction = look.direction ?? detectDirection(text) ?? usual;
  const content = smartenPunctuation([span(cleanText(text), look.style, look.origin)], direction);
  return { content, direction, file: look.origin?.file, line: look.origin?.line };
}

function mapText(content: readonly Inline[], change: (text: string) => string): Inline[] {
  const changeSpan = (each: Span): Span => withText(each, change(each.text));
  return content.map((inline) => {
    if (inline.kind === 'text') return changeSpan(inline);
    return inline.kind === 'note' ? { ...inline, content: inline.content.map(changeSpan) } : inline;
  });
}

/** A paragraph with no words takes no line: its notes, anchors and page break go to a neighbor. */
function withoutBlankParagraphs(paragraphs: readonly Paragraph[], warn: Warn): Paragraph[] {
  const kept: Paragraph[] = [];
  let carried: Inline[] = [];
  let pageBreak = false;
  for (const paragraph of paragraphs) {
    pageBreak ||= paragraph.pageBreak === true;
    if (isWordless(paragraph.block) || paragraph.block?.marker || hasInk(plainText(paragraph.content))) {
      kept.push(extended(paragraph, { pageBreak, content: carried.concat(paragraph.content) }));
      [carried, pageBreak] = [[], false];
      continue;
    }
    const goesForward = kept.length === 0 || carried.length > 0 || opensComment(paragraph);
    for (const inline of paragraph.content) {
      if (inline.kind !== 'text') (goesForward ? carried : last(kept).content).push(inline);
    }
  }
  if (kept.length > 0) return [...kept.slice(0, -1), { ...last(kept), content: last(kept).content.concat(carried) }];

  const content = carried.flatMap((inline): Inline[] =>
    inline.kind === 'note' ? [...inline.content, span(' ')] : [inline],
  );
  if (!hasInk(plainText(content))) return [];
  const message = 'This text has only margin notes, and no line for them to stand beside; they are set as its text.';
  warn(diagnostic('only-notes', message, 'Remove the backticks, or add some text.', paragraphs[0]));
  return [{ ...paragraphs[0], content }];
}

/** A comment may open by quoting another language, in bold or italic. What follows that is its own. */
function directionOf({ content }: Paragraph, previous: Direction | undefined): Direction | undefined {
  const text = plainText(content);
  // What is isolated has a direction of its own, and no say in its paragraph's (UAX #9, P2).
  const outside = ISOLATE_OPENS.test(text) ? detectDirection(text.replace(ISOLATED, ''), previous) : undefined;
  if (outside) return outside;
  const body = content.findIndex(
    (inline) => inline.kind === 'text' && !inline.style.bold && !inline.style.italic && /\p{L}/u.test(inline.text),
  );
  const quoted = body > 0 ? detectDirection(plainText(content.slice(0, body))) : undefined;
  return detectDirection(plainText(quoted ? content.slice(body) : content), quoted ?? previous);
}

/** A list's numbers stand on one side: that of most of its items, or of its first. */
function listDirections(paragraphs: readonly Paragraph[]): Map<Paragraph, Direction> {
  const lists: Paragraph[][] = [];
  paragraphs.forEach((paragraph, at) => {
    const { listDepth, marker } = paragraph.block ?? {};
    if (!listDepth || marker === undefined) return;
    const beginsAgain = listDepth === 1 && /^[1aAא][.)]$/.test(marker);
    if (lists.length === 0 || !paragraphs[at - 1].block?.listDepth || beginsAgain || opensComment(paragraph))
      lists.push([]);
    last(lists).push(paragraph);
  });
  return new Map(
    lists.flatMap((items) => {
      const own = items.flatMap((item) => directionOf(item, undefined) ?? []);
      const agreeing = own.filter((each) => each === own[0]).length;
      const direction = 2 * agreeing >= own.length ? own[0] : own.find((each) => each !== own[0]);
      return direction ? items.map((item) => [item, direction] as const) : [];
    }),
  );
}

function finishWords(paragraphs: readonly Paragraph[], column: TextSettings, showNotes: boolean): Paragraph[] {
  const hasComments = paragraphs.some(opensComment);
  // A picture or rule that opens a text stands as its first words do.
  let previous = isWordless(paragraphs[0]?.block)
    ? directionOf(paragraphs.find(({ block }) => !isWordless(block)) ?? paragraphs[0], undefined)
    : undefined;
  const ofLists = listDirections(paragraphs);
  return paragraphs.map((paragraph, at) => {
    // A paragraph with no letters keeps the direction of the one before it.
    const direction =
      paragraph.direction ??
      column.direction ??
      ofLists.get(paragraph) ??
      directionOf(paragraph, previous) ??
      previous ??
      'ltr';
    previous = direction;
    const content = smartenPunctuation(paragraph.content, direction).flatMap((inline): Inline[] => {
      if (inline.kind !== 'note') return [inline];
      const text = plainText(inline.content);
      if (!showNotes || !hasInk(text)) return [];
      return [{ ...inline, content: smartenPunctuation<Span>(inline.content, detectDirection(text) ?? direction) }];
    });
    let finished: Paragraph = { ...paragraph, content, direction };
    const isComment = !isSetApart(paragraph.block) && (hasComments ? opensComment(paragraph) : !paragraph.continued);
    if (column.openingWords && isComment) finished = markOpeningWords(finished, column.commentStops);
    const next = paragraphs[at + 1] as Paragraph | undefined;
    // The last comment may go on in the next chapter, as from one amud to the next.
    const endsComment = next !== undefined && (!hasComments || opensComment(next));
    if (column.commentStops && endsComment && !isSetApart(paragraph.block)) finished = endWithColon(finished);
    return column.referenceScale === 1 ? finished : scaleReferences(finished, column.referenceScale);
  });
}
