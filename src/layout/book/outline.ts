import { last } from '../../base/collections.js';
import type { Sp } from '../../base/units.js';
import type { Block } from '../../text/block.js';
import { hasInk } from '../../text/clean.js';
import { type Chapter, FORCED_BREAK, type Paragraph, plainText, span, type Span } from '../../text/model.js';
import { plainParagraph } from '../../text/polish.js';
import { rewrite } from '../../text/rewrite.js';
import type { PlacedText } from '../page/stack.js';

/** A chapter or heading, as the bookmarks, the contents and the running heads know it. */
export interface Entry {
  title: string;
  content: Span[];
  /** From 1. */
  level: number;
  /** The name of its first word, if the contents lead to it. */
  target?: string;
}

export interface Outline {
  /** One for each chapter, or none where a lone chapter is the whole document. */
  chapters: Entry[];
  /** By the block of each heading's paragraph. */
  headings: ReadonlyMap<Block | undefined, Entry>;
  /** The text whose headings rank highest. */
  headedText: string | undefined;
  /** What the contents list, in order. */
  listed: ReadonlySet<Entry>;
}

/**
 * `names` are the texts, the leading one first. Only the levels that a text uses count, so that its highest headings
 * stand right under their chapter, and other texts' headings stand under all of the first's. `depth` is 0 for no contents.
 */
export function planOutline(
  chapters: readonly Chapter[],
  names: readonly string[],
  isBook: boolean,
  depth: number,
): Outline {
  const headingsOf = ({ texts }: Chapter, name: string): Paragraph[] =>
    (texts.get(name) ?? []).filter((each) => each.block?.kind === 'heading' && hasInk(plainText(wordsOf(each))));
  const levelOf = ({ block }: Paragraph): number => block?.level ?? 1;
  const levels = names.map((name) =>
    [...new Set(chapters.flatMap((chapter) => headingsOf(chapter, name).map(levelOf)))].sort((a, b) => a - b),
  );
  const headed = levels.findIndex((used) => used.length > 0);
  const hasChapters = chapters.length > 1 || (depth > 0 && (isBook || headed < 0));

  const [own, all, headings]: [Entry[], Entry[], Map<Block | undefined, Entry>] = [[], [], new Map()];
  const add = (content: Span[], level: number): Entry => {
    all.push({ title: plainText(content).replace(/\s+/g, ' ').trim(), content, level });
    return last(all);
  };
  for (const [index, chapter] of chapters.entries()) {
    const title = [chapter.name, chapter.title.text].find((each) => hasInk(each ?? '')) ?? String(index + 1);
    if (hasChapters) own.push(add(plainParagraph(title, {}, 'ltr').content as Span[], 1));
    for (const [text, name] of names.entries()) {
      const highest = (hasChapters ? 2 : 1) + (text > headed ? levels[headed]?.length : 0);
      for (const each of headingsOf(chapter, name))
        headings.set(each.block, add(wordsOf(each), highest + levels[text].indexOf(levelOf(each))));
    }
  }
  return {
    chapters: own,
    headings,
    headedText: names[headed],
    listed: new Set(all.filter(({ level }) => level <= depth)),
  };
}

/** A heading's words, without the marks of its anchors or the look that it has in its text. */
function wordsOf({ content }: Paragraph): Span[] {
  const spans = content.filter((inline): inline is Span => inline.kind === 'text' && !isMark(inline));
  const isAllItalic = spans.every(({ style }) => style.italic);
  return spans.map(({ text, style: { italic, raised, scale }, line, column }) =>
    span(
      text.replaceAll(FORCED_BREAK, ' '),
      { italic: italic && !isAllItalic, ...(raised && { raised, scale }) },
      { line, column },
    ),
  );
}

function isMark({ style: { link, target, raised } }: Span): boolean {
  return link?.[0] === '#' && (target !== undefined || raised === true);
}

/** Names a paragraph's first word, so that the contents can lead to it, and tells the entry that name. */
export function withTarget(paragraph: Paragraph, entry: Entry, name: string): Paragraph {
  const { content } = paragraph;
  const inked = content.filter((inline): inline is Span => inline.kind === 'text' && hasInk(inline.text));
  const free = inked.find(({ style }) => style.target === undefined);
  entry.target = free ? name : inked[0]?.style.target;
  if (!free) return paragraph;
  const { 0: word, index } = /\S+/.exec(free.text) as RegExpExecArray;
  const named = rewrite([free], [{ start: index, end: index + word.length, style: { target: name } }]);
  return { ...paragraph, content: content.toSpliced(content.indexOf(free), 1, ...named) };
}

export interface PlacedHeading {
  entry: Entry;
  text: string;
  y: Sp;
}

/** The headings that begin on a page, those that rank highest first. */
export function headingsOn(texts: readonly PlacedText[], { headings, headedText }: Outline): PlacedHeading[] {
  if (headings.size === 0) return [];
  const found = texts.flatMap(({ text, parts }) =>
    parts.flatMap(({ paragraph, from, top }) => {
      const entry = from === 0 ? headings.get(paragraph.source.block) : undefined;
      return entry ? [{ entry, text: text.name, y: top }] : [];
    }),
  );
  return found.sort((a, b) => Number(b.text === headedText) - Number(a.text === headedText));
}
