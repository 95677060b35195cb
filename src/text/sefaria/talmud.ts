import { last, memo } from '../../base/collections.js';
import { pageLabel } from '../../base/numerals.js';
import type { Settings } from '../../config/settings.js';
import { type Chapter, type Inline, type Paragraph, plainText, span, type TextsByName } from '../model.js';
import { rewrite } from '../rewrite.js';
import type { Edition } from './edition.js';
import type { SefariaFile } from './file.js';
import { addCompanions, append, cited, type Section } from './sections.js';

/** The formula that closes a chapter of the Talmud, and the words that open its Mishnah and Gemara. */
const CHAPTER_END = /^\s*הדרן עלך/;
const DIVISION = /(?<=^\s*)(?:מתני|גמ)['׳](?=\s|$)/;

/** The chapters of a work that is divided by daf: one for each amud, or one in all when it flows. */
export function talmudChapters(sections: readonly Section[], edition: Edition, settings: Settings): Chapter[] {
  const { text, byAmud } = edition;
  const { title } = settings;
  const untitled = { ...title, text: undefined };
  const opensWork = sections[0].index <= text.entries[0].section;
  const groups = byAmud ? sections.map((section) => [section]) : [sections];
  return groups.map((group, position): Chapter => {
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
}

function folioLabel(section: Section, text: SefariaFile): string {
  return pageLabel(section.index + 1, text.isHebrew ? 'hebrew_folio' : 'folio');
}

function textsOf(sections: readonly Section[], edition: Edition, continued: boolean): TextsByName {
  const { text, companions, byAmud } = edition;
  const texts = new Map<string, Paragraph[]>();
  let endsParagraph = true;

  for (const section of sections) {
    const place = pageLabel(section.index + 1, 'folio');
    const anchors = addCompanions(texts, section, place, companions, ({ content }) => content);
    section.segments.get('center')?.forEach((segment, position) => {
      const center = memo(texts, 'center', () => []);
      const closesChapter = CHAPTER_END.test(plainText(segment.content));
      if (endsParagraph || closesChapter) {
        center.push({
          content: [],
          file: text.file,
          direction: text.isHebrew ? 'rtl' : 'ltr',
          continued: closesChapter || (continued && center.length === 0),
        });
      }
      const folio: Inline[] = !byAmud && position === 0 ? [folioNote(section, text)] : [];
      const words = emphasize(segment.content, closesChapter ? /.+/ : DIVISION);
      append(last(center), [...anchors[position], ...cited(words, folioLabel(section, text))], folio);
      endsParagraph = closesChapter;
    });
  }
  return texts;
}

function folioNote(section: Section, text: SefariaFile): Inline {
  return { kind: 'note', content: [span(folioLabel(section, text), { bold: true })] };
}

function emphasize(content: Inline[], words: RegExp): Inline[] {
  const match = words.exec(plainText(content).slice(0, 100));
  return match
    ? rewrite(content, [{ start: match.index, end: match.index + match[0].length, style: { bold: true } }])
    : content;
}
