import { firstIndex, memo } from '../../base/collections.js';
import { hasInk } from '../clean.js';
import { type Inline, type Paragraph, plainText, span } from '../model.js';
import type { Companion, Edition } from './edition.js';
import { readHtml } from './html.js';

export interface Segment {
  index: number;
  content: Inline[];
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
    for (const { section, segment, html } of file.entries) {
      if (section < range.first || section > range.last) continue;
      const content = readHtml(html, file.file);
      if (!hasInk(plainText(content)) && !content.some((inline) => inline.kind === 'note')) continue;
      memo(sectionAt(section).segments, name, () => []).push({ index: segment, content });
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
      const id = `${name}-${place}-${comment.index + 1}-${count + 1}`;
      // A comment on a segment that this version lacks is tied to the one before it.
      const holder = anchors[Math.max(0, firstIndex(center.length, (at) => center[at].index > comment.index) - 1)] as
        Inline[] | undefined;
      holder?.push({ kind: 'anchor', id });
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

/** The words, as running heads cite them. */
export function cited(content: readonly Inline[], verse: string): Inline[] {
  return content.map((each) => (each.kind === 'text' ? { ...each, verse } : each));
}

/** Anchors and notes stand right before the segment's first word, with no space, and so belong to that word. */
export function append(paragraph: Paragraph, segment: readonly Inline[], notes: readonly Inline[]): void {
  let trimmed = false;
  paragraph.content.push(span(' '), ...notes);
  for (const inline of segment) {
    paragraph.content.push(inline.kind === 'text' && !trimmed ? { ...inline, text: inline.text.trimStart() } : inline);
    trimmed ||= inline.kind === 'text' && hasInk(inline.text);
  }
}
