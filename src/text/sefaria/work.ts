import { firstIndex, last, memo } from '../../base/collections.js';
import { hebrewNumeral, pageLabel } from '../../base/numerals.js';
import type { Settings } from '../../config/settings.js';
import { hasInk } from '../clean.js';
import {
  type Chapter,
  type Inline,
  type Paragraph,
  plainText,
  SMALL_SCALE,
  span,
  type TextsByName,
  type Work,
} from '../model.js';
import { rewrite } from '../rewrite.js';
import type { Edition } from './edition.js';
import type { SefariaFile } from './file.js';
import { readHtml } from './html.js';

interface Segment {
  index: number;
  content: Inline[];
}

/** One amud or chapter of all the texts. */
interface Section {
  index: number;
  segments: Map<string, Segment[]>;
}

/** The formula that closes a chapter of the Talmud, and the words that open its Mishnah and Gemara. */
const CHAPTER_END = /^\s*הדרן עלך/;
const DIVISION = /(?<=^\s*)(?:מתני|גמ)['׳](?=\s|$)/;
const VERSE_NUMBER_SCALE = 0.62;

export function sefariaWork(edition: Edition, settings: Settings): Work {
  const { text, companions, byAmud } = edition;
  const sections = readSections(edition);
  const { title } = settings;
  const untitled = { ...title, text: undefined };
  const opensWork = sections[0].index <= text.entries[0].section;
  const credits = [text, ...companions.map(({ file }) => file)].flatMap(({ credit }) => credit ?? []);

  if (!text.isTalmud) {
    const chapters = sections.map((section): Chapter => {
      const number = section.index + 1;
      const name = text.isHebrew ? `פרק ${hebrewNumeral(number)}` : `Chapter ${number}`;
      return { title: { ...title, text: name }, texts: textsOf([section], edition, false) };
    });
    return { title: title.text, heading: opensWork ? title : undefined, credits, chapters };
  }
  const groups = byAmud ? sections.map((section) => [section]) : [sections];
  const chapters = groups.map((group, position): Chapter => {
    const isOpening = position === 0 && opensWork;
    const afterChapterEnd = CHAPTER_END.test(
      plainText(groups[position - 1]?.[0].segments.get('center')?.at(-1)?.content ?? []),
    );
    const chapter = {
      title: isOpening ? title : untitled,
      texts: textsOf(group, edition, !isOpening && !afterChapterEnd),
    };
    const firstPage = group[0].index + 1;
    return byAmud ? { ...chapter, firstPage, name: folioLabel(group[0], text), continues: true } : chapter;
  });
  return { title: title.text, credits, chapters };
}

function readSections({ text, companions, range }: Edition): Section[] {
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

function folioLabel(section: Section, text: SefariaFile): string {
  return pageLabel(section.index + 1, text.isHebrew ? 'hebrew_folio' : 'folio');
}

/** The Talmud is cited by its amud alone. */
function citation(section: Section, segment: Segment, text: SefariaFile): string {
  if (text.isTalmud) return folioLabel(section, text);
  return [section, segment].map(({ index }) => (text.isHebrew ? hebrewNumeral(index + 1) : index + 1)).join(':');
}

function verseNumber({ index }: Segment, file: SefariaFile): Inline[] {
  if (file.isTalmud || file.isCommentary || index === 0) return [];
  const number = file.isHebrew ? hebrewNumeral(index + 1) : String(index + 1);
  return [span(number, { scale: VERSE_NUMBER_SCALE, bold: true, raised: !file.isHebrew }), span('\u202f')];
}

/** Where many commentaries share a page, each says which verse it has come to. */
function verseHeading({ index }: Segment, file: SefariaFile): Inline[] {
  const number = file.isHebrew ? hebrewNumeral(index + 1) : String(index + 1);
  return [span(`(${number})`, { scale: SMALL_SCALE, square: true }), span('\u202f')];
}

function textsOf(sections: readonly Section[], edition: Edition, continued: boolean): TextsByName {
  const { text, companions, byAmud } = edition;
  const texts = new Map<string, Paragraph[]>();
  const textNamed = (name: string): Paragraph[] => memo(texts, name, () => []);
  const namesVerses = !text.isTalmud && companions.some(({ isFurther }) => isFurther);
  let endsParagraph = true;

  for (const section of sections) {
    const center = section.segments.get('center') ?? [];
    const anchors = center.map((): Inline[] => []);
    for (const { name, file } of companions) {
      section.segments.get(name)?.forEach((comment, count, all) => {
        const place = text.isTalmud ? pageLabel(section.index + 1, 'folio') : section.index + 1;
        const id = `${name}-${place}-${comment.index + 1}-${count + 1}`;
        // A comment on a segment that this version lacks is tied to the one before it.
        const holder = anchors[Math.max(0, firstIndex(center.length, (at) => center[at].index > comment.index) - 1)] as
          Inline[] | undefined;
        holder?.push({ kind: 'anchor', id });
        const opensVerse = namesVerses && file.isCommentary && all[count - 1]?.index !== comment.index;
        const content = numbered((opensVerse ? verseHeading : verseNumber)(comment, file), comment.content);
        const direction = file.isHebrew ? 'rtl' : 'ltr';
        textNamed(name).push({
          content: holder ? [{ kind: 'comment', id }, ...content] : content,
          file: file.file,
          direction,
        });
      });
    }

    center.forEach((segment, position) => {
      const closesChapter = text.isTalmud && CHAPTER_END.test(plainText(segment.content));
      if (endsParagraph || closesChapter) {
        const isContinued = closesChapter || (continued && textNamed('center').length === 0);
        textNamed('center').push({
          content: [],
          file: text.file,
          direction: text.isHebrew ? 'rtl' : 'ltr',
          continued: isContinued,
        });
      }
      const folio: Inline[] = text.isTalmud && !byAmud && position === 0 ? [folioNote(section, text)] : [];
      const words = closesChapter ? emphasize(segment.content, /.+/) : emphasize(segment.content, DIVISION);
      const verse = citation(section, segment, text);
      const cited = [...verseNumber(segment, text), ...words].map((each) =>
        each.kind === 'text' ? { ...each, verse } : each,
      );
      append(last(textNamed('center')), [...anchors[position], ...cited], folio);
      endsParagraph = closesChapter;
    });
  }
  return texts;
}

/** The number is tied to the first word. */
function numbered(number: readonly Inline[], [first, ...rest]: readonly Inline[]): Inline[] {
  return [
    ...number,
    number.length > 0 && first.kind === 'text' ? { ...first, text: first.text.trimStart() } : first,
    ...rest,
  ];
}

function folioNote(section: Section, text: SefariaFile): Inline {
  return { kind: 'note', content: [span(folioLabel(section, text), { bold: true })] };
}

/** Anchors and notes stand right before the segment's first word, with no space, and so belong to that word. */
function append(paragraph: Paragraph, segment: readonly Inline[], notes: readonly Inline[]): void {
  let trimmed = false;
  paragraph.content.push(span(' '), ...notes);
  for (const inline of segment) {
    paragraph.content.push(inline.kind === 'text' && !trimmed ? { ...inline, text: inline.text.trimStart() } : inline);
    trimmed ||= inline.kind === 'text' && hasInk(inline.text);
  }
}

function emphasize(content: Inline[], words: RegExp): Inline[] {
  const match = words.exec(plainText(content).slice(0, 100));
  return match
    ? rewrite(content, [{ start: match.index, end: match.index + match[0].length, style: { bold: true } }])
    : content;
}
