import { memo } from '../../base/collections.js';
import type { Warn } from '../../base/diagnostics.js';
import { hebrewNumeral } from '../../base/numerals.js';
import type { Direction } from '../../base/places.js';
import type { Settings } from '../../config/settings.js';
import { type Chapter, type Inline, type Paragraph, SMALL_SCALE, span, type TextsByName, type Work } from '../model.js';
import type { Edition } from './edition.js';
import type { SefariaFile } from './file.js';
import { addCompanions, append, cited, readSections, type Section, type Segment } from './sections.js';
import { talmudChapters } from './talmud.js';

const VERSE_NUMBER_SCALE = 0.62;

export function sefariaWork(edition: Edition, settings: Settings, _warn: Warn): Work {
  const { text, companions } = edition;
  const sections = readSections(edition);
  const { title } = settings;
  const credits = [text, ...companions.map(({ file }) => file)].flatMap(({ credit }) => credit ?? []);
  if (text.isTalmud) return { title: title.text, credits, chapters: talmudChapters(sections, edition, settings) };

  const chapters = sections.map((section): Chapter => {
    const number = section.index + 1;
    const name = text.isHebrew ? `פרק ${hebrewNumeral(number)}` : `Chapter ${number}`;
    return { title: { ...title, text: name }, texts: textsOf(section, edition) };
  });
  const opensWork = sections[0].index <= text.entries[0].section;
  return { title: title.text, heading: opensWork ? title : undefined, credits, chapters };
}

function citation(section: Section, segment: Segment, text: SefariaFile): string {
  return [section, segment].map(({ index }) => (text.isHebrew ? hebrewNumeral(index + 1) : index + 1)).join(':');
}

function verseNumber({ index }: Segment, file: SefariaFile): Inline[] {
  if (file.isCommentary || index === 0) return [];
  const number = file.isHebrew ? hebrewNumeral(index + 1) : String(index + 1);
  return [span(number, { scale: VERSE_NUMBER_SCALE, bold: true, raised: !file.isHebrew }), span('\u202f')];
}

/** Where many commentaries share a page, each says which verse it has come to. */
function verseHeading({ index }: Segment, file: SefariaFile): Inline[] {
  const number = file.isHebrew ? hebrewNumeral(index + 1) : String(index + 1);
  return [span(`(${number})`, { scale: SMALL_SCALE, square: true }), span('\u202f')];
}

function textsOf(section: Section, { text, companions }: Edition): TextsByName {
  const texts = new Map<string, Paragraph[]>();
  const namesVerses = companions.some(({ isFurther }) => isFurther);
  const anchors = addCompanions(texts, section, section.index + 1, companions, (comment, { file }, previous) => {
    const opensVerse = namesVerses && file.isCommentary && previous?.index !== comment.index;
    return numbered((opensVerse ? verseHeading : verseNumber)(comment, file), comment.content);
  });
  section.segments.get('center')?.forEach((segment, position) => {
    const direction: Direction = text.isHebrew ? 'rtl' : 'ltr';
    const [paragraph] = memo(texts, 'center', () => [{ content: [], file: text.file, direction, continued: false }]);
    const words = cited([...verseNumber(segment, text), ...segment.content], citation(section, segment, text));
    append(paragraph, [...anchors[position], ...words], []);
  });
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
