import { firstIndex, last, memo, recordOf } from '../../base/collections.js';
import { hebrewNumeral, pageLabel } from '../../base/numerals.js';
import { SIDES, USUAL_TEXTS, type UsualText } from '../../base/places.js';
import type { Settings } from '../../config/settings.js';
import { hasInk } from '../clean.js';
import {
  type Chapter,
  type Inline,
  type Paragraph,
  plainText,
  span,
  type Texts,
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

/** One amud or chapter of all three texts. */
interface Section {
  index: number;
  segments: Record<UsualText, Segment[]>;
}

/** The formula that closes a chapter of the Talmud, and the words that open its Mishnah and Gemara. */
const CHAPTER_END = /^\s*הדרן עלך/;
const DIVISION = /(?<=^\s*)(?:מתני|גמ)['׳](?=\s|$)/;
const VERSE_NUMBER_SCALE = 0.62;

export function sefariaWork(edition: Edition, settings: Settings): Work {
  const { text, commentaries, byAmud } = edition;
  const sections = readSections(edition);
  const { title } = settings;
  const untitled = { ...title, text: undefined };
  const opensWork = sections[0].index <= text.entries[0].section;
  const credits = [text, commentaries.right, commentaries.left].flatMap((file) => file?.credit ?? []);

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
      plainText(groups[position - 1]?.[0].segments.center.at(-1)?.content ?? []),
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

function readSections({ text, commentaries, range }: Edition): Section[] {
  const sections = new Map<number, Section>();
  for (const [column, file] of Object.entries({ ...commentaries, center: text })) {
    for (const { section: index, segment, html } of file?.entries ?? []) {
      if (index < range.first || index > range.last) continue;
      const content = readHtml(html, file.file);
      if (!hasInk(plainText(content)) && !content.some((inline) => inline.kind === 'note')) continue;
      const section = memo(sections, index, () => ({ index, segments: recordOf(USUAL_TEXTS, (): Segment[] => []) }));
      section.segments[column as UsualText].push({ index: segment, content });
    }
  }
  if (sections.size === 0) sections.set(range.first, { index: range.first, segments: recordOf(USUAL_TEXTS, () => []) });
  return [...sections.values()].sort((a, b) => a.index - b.index);
}

function folioLabel(section: Section, text: SefariaFile): string {
  return pageLabel(section.index + 1, text.isHebrew ? 'hebrew_folio' : 'folio');
}

function verseNumber({ index }: Segment, file: SefariaFile): Inline[] {
  if (file.isTalmud || file.isCommentary || index === 0) return [];
  const number = file.isHebrew ? hebrewNumeral(index + 1) : String(index + 1);
  return [span(number, { scale: VERSE_NUMBER_SCALE, bold: true, raised: !file.isHebrew }), span('\u202f')];
}

function textsOf(sections: readonly Section[], edition: Edition, continued: boolean): TextsByName {
  const { text, commentaries, byAmud } = edition;
  const texts: Texts = recordOf(USUAL_TEXTS, () => []);
  let endsParagraph = true;

  for (const section of sections) {
    const { center } = section.segments;
    const anchors = center.map((): Inline[] => []);
    for (const side of SIDES) {
      const file = commentaries[side];
      if (!file) continue;
      section.segments[side].forEach((comment, count) => {
        const place = text.isTalmud ? pageLabel(section.index + 1, 'folio') : section.index + 1;
        const id = `${side}-${place}-${comment.index + 1}-${count + 1}`;
        // A comment on a segment that this version lacks is tied to the one before it.
        const holder = anchors[Math.max(0, firstIndex(center.length, (at) => center[at].index > comment.index) - 1)] as
          Inline[] | undefined;
        holder?.push({ kind: 'anchor', id });
        const content = [...verseNumber(comment, file), ...comment.content];
        const direction = file.isHebrew ? 'rtl' : 'ltr';
        texts[side].push({
          content: holder ? [{ kind: 'comment', id }, ...content] : content,
          file: file.file,
          direction,
        });
      });
    }

    center.forEach((segment, position) => {
      const closesChapter = text.isTalmud && CHAPTER_END.test(plainText(segment.content));
      if (endsParagraph || closesChapter) {
        const isContinued = closesChapter || (continued && texts.center.length === 0);
        texts.center.push({
          content: [],
          file: text.file,
          direction: text.isHebrew ? 'rtl' : 'ltr',
          continued: isContinued,
        });
      }
      const folio: Inline[] = text.isTalmud && !byAmud && position === 0 ? [folioNote(section, text)] : [];
      const words = closesChapter ? emphasize(segment.content, /.+/) : emphasize(segment.content, DIVISION);
      append(last(texts.center), [...anchors[position], ...verseNumber(segment, text), ...words], folio);
      endsParagraph = closesChapter;
    });
  }
  return new Map(Object.entries(texts));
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
