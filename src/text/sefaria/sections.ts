import { extended, firstIndex, memo } from '../../base/collections.js';
import { hasInk } from '../clean.js';
import { type Inline, type Paragraph, plainText, span, type Span, withText } from '../model.js';
import type { Companion, Edition } from './edition.js';
import { readHtml } from './html.js';
import { type Key, readMarkup } from './markup.js';

export interface Segment {
  index: number;
  content: Inline[];
  /** Its place within the segment, where the text has a third level. */
  part?: number;
  keys?: Key[];
  /** Of a comment whose anchor is in the center already, and the letter printed there. */
  id?: string;
  label?: Inline;
}

/** One amud or chapter of all the texts. */
export interface Section {
  index: number;
  segments: Map<string, Segment[]>;
}

export function readSections({ text, companions, range }: Edition): Section[] {
  const sections = new Map<number, Section>();
  const sectionAt = (index: number): Section => memo(sections, index, () => ({ index, segments: new Map() }));
  for (const { name, file } of [...companions, { name: 'center', file: text }]) {
    for (const { section, segment, html, path } of file.entries) {
      if (section < range.first || section > range.last) continue;
      const { content, keys } = text.isTalmud
        ? { content: readHtml(html, file.file), keys: undefined }
        : readMarkup(html, file, name === 'center');
      if (!hasInk(plainText(content)) && !content.some((inline) => inline.kind === 'note')) continue;
      const part =
        !text.isTalmud && text.isCommentary && file.sectionNames[2] === text.sectionNames[2] ? path?.[2] : undefined;
      memo(sectionAt(section).segments, name, () => []).push({ index: segment, content, part, keys });
    }
  }
  if (sections.size === 0) sectionAt(range.first);
  return [...sections.values()].sort((a, b) => a.index - b.index);
}

/**
 * Adds a section's comments and translations to `texts`, each as `dress` gives it, and returns the anchors of every
 * segment of the center. `place` names the section in their ids.
 */
export function addCompanions(
  texts: Map<string, Paragraph[]>,
  section: Section,
  place: string | number,
  companions: readonly Companion[],
  dress: (comment: Segment, companion: Companion, previous: Segment | undefined) => Inline[],
): Inline[][] {
  const center = section.segments.get('center') ?? [];
  const anchors = center.map((): Inline[] => []);
  for (const companion of companions) {
    const { name, file } = companion;
    section.segments.get(name)?.forEach((comment, count, all) => {
      const id = comment.id ?? `${name}-${place}-${comment.index + 1}-${count + 1}`;
      // A comment on a segment that this version lacks is tied to the one before it.
      const holder = anchors[Math.max(0, firstIndex(center.length, (at) => isAfter(center[at], comment)) - 1)] as
        Inline[] | undefined;
      if (!comment.id) holder?.push({ kind: 'anchor', id });
      const content = dress(comment, companion, all[count - 1]);
      memo(texts, name, () => []).push({
        content: holder ? [{ kind: 'comment', id }, ...content] : content,
        file: file.file,
        direction: file.isHebrew ? 'rtl' : 'ltr',
      });
    });
  }
  return anchors;
}

function isAfter(one: Segment, other: Segment): boolean {
  return (one.index - other.index || (one.part ?? 0) - (other.part ?? 0)) > 0;
}

/** The words, as running heads cite them. */
export function cited(content: readonly Inline[], citation: Pick<Span, 'verse' | 'division'>): Inline[] {
  return content.map((each) => (each.kind === 'text' ? extended(each, citation) : each));
}

/** Anchors and notes stand right before the segment's first word, with no space, and so belong to that word. */
export function append(paragraph: Paragraph, segment: readonly Inline[], notes: readonly Inline[]): void {
  let trimmed = false;
  paragraph.content.push(span(' '), ...notes);
  for (const inline of segment) {
    paragraph.content.push(inline.kind === 'text' && !trimmed ? withText(inline, inline.text.trimStart()) : inline);
    trimmed ||= inline.kind === 'text' && hasInk(inline.text);
  }
}
