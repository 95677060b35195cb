import { spanAt } from '../../shaping/itemized.js';
import { hasInk } from '../../text/clean.js';
import type { Span } from '../../text/model.js';
import type { HeadWords } from '../page/furniture.js';
import type { PlacedText } from '../page/stack.js';
import type { Part } from '../paragraph/part.js';
import type { Outline, PlacedHeading } from './outline.js';

/** A verse's number as it is typed in Markdown, raised before its first word. */
const VERSE_NUMBER = /^(?:\d{1,3}:)?\d{1,3}[a-z]?$|^[א-ת]{1,3}$/;

/** Follows one chapter from page to page, and tells the running head which headings and verses each page holds. */
export class GuideWords {
  private section: string | undefined;
  private heading: string | undefined;
  private verse: string | undefined;

  /** `verseText` names the text whose verses count, if any head asks for them. */
  constructor(
    private readonly outline: Outline,
    private readonly verseText: string | undefined,
  ) {}

  next(texts: readonly PlacedText[], headings: readonly PlacedHeading[]): Partial<HeadWords> {
    const parts = texts.flatMap(({ text, parts }) => (text.name === this.verseText ? parts : []));
    return { ...this.headingWords(headings), ...this.verseWords(parts), ...divisionWords(texts) };
  }

  private headingWords(headings: readonly PlacedHeading[]): Partial<HeadWords> {
    const { headedText, chapters } = this.outline;
    const own = headings.flatMap(({ entry, text }) => (text === headedText ? [entry] : []));
    const highest = own.filter(({ level }) => level === (chapters.length > 0 ? 2 : 1));
    const words = { heading: highest[0]?.title ?? this.section, first_heading: own[0]?.title ?? this.heading };
    this.section = highest.at(-1)?.title ?? this.section;
    this.heading = own.at(-1)?.title ?? this.heading;
    return { ...words, last_heading: this.heading };
  }

  private verseWords(parts: readonly Part[]): Partial<HeadWords> {
    let first: string | undefined;
    for (const { paragraph, from, to } of parts) {
      const { spans, offsets, source } = paragraph;
      if (spans.length === 0 || source.block?.kind === 'heading') continue;
      const end = to < offsets.length ? spanAt(paragraph, offsets[to] - 1) : spans.length - 1;
      for (let at = spanAt(paragraph, offsets[from]); at <= end; at++) {
        if (!hasInk(spans[at].text)) continue;
        this.verse = verseOf(spans[at], spans[at - 1]) ?? this.verse;
        first ??= this.verse;
      }
    }
    first ??= this.verse;
    return { first_verse: first, last_verse: this.verse, verses: first && verseRange(first, this.verse ?? first) };
  }
}

/** A page on which a chapter begins is headed by that chapter. */
function divisionWords(texts: readonly PlacedText[]): Partial<HeadWords> {
  for (const { paragraph, to } of texts.flatMap(({ parts }) => parts.slice(-1))) {
    const { spans, offsets } = paragraph;
    const end = to < offsets.length ? spanAt(paragraph, offsets[to] - 1) : spans.length - 1;
    const division = spans.findLast((each, at) => at <= end && each.division)?.division;
    if (division) return { chapter_name: division.name, chapter_number: division.number };
  }
  return {};
}

function verseOf({ verse, text, style }: Span, before: Span | undefined): string | undefined {
  if (verse !== undefined) return String(verse);
  const opensWord = !before || /\s$/.test(before.text);
  return style.raised && style.link === undefined && opensWord && VERSE_NUMBER.test(text.trim())
    ? text.trim()
    : undefined;
}

/** 1:3 to 1:7 is 1:3–7. */
function verseRange(first: string, end: string): string {
  if (first === end) return first;
  const chapter = /^.+:(?=.)/.exec(first)?.[0] ?? '';
  return `${first}–${end.startsWith(chapter) ? end.slice(chapter.length) : end}`;
}
