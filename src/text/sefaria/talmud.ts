import { extended, last, memo } from '../../base/collections.js';
import { pageLabel } from '../../base/numerals.js';
import type { Settings, TextSettings } from '../../config/settings.js';
import { hasInk } from '../clean.js';
import { hideMarks } from '../hebrew.js';
import { type Chapter, type Inline, type Paragraph, plainText, span, type SpanStyle } from '../model.js';
import { openingWordsOf } from '../openings.js';
import { rewrite } from '../rewrite.js';
import type { Companion, Edition } from './edition.js';
import type { SefariaFile } from './file.js';
import { addCompanions, append, cited, type Section } from './sections.js';
import { findHadran, opensTractate, pointed, type TractateChapter, tractateChapters } from './talmud-chapters.js';

/** The signs that open a Mishnah and its Gemara. Written out, they are also ordinary words, unless a colon follows. */
const SHORT_SIGN = `(?:${pointed('מתני|גמ')})['׳’]`;
const SIGN = new RegExp(
  `(?<=^\\s*|:\\s+)${SHORT_SIGN}:?(?=\\s|$)|(?<=^\\s*)(?:${pointed('מתניתין|גמרא')}):(?=\\s|$)`,
  'gu',
);
/** A chapter's first word, after the sign of its Mishnah if it has one. */
const OPENING = new RegExp(`^(\\s*(?:(?:${SHORT_SIGN}|${pointed('מתניתין')}):?\\s+)?)(\\S+)\\s*`, 'u');
const ENGLISH_SIGN = /^\s*(?:MISHNAH?|GEMARA)\b/;
const HADRAN_STYLE: SpanStyle = { bold: true, square: true, scale: 1.15 };

/** What the amudim of one edition share. */
interface Tractate {
  edition: Edition;
  settings: Settings;
  chapters: readonly TractateChapter[];
}

/** The chapters of a work that is divided by daf: one for each amud and each facing page, or one in all when it flows. */
export function talmudChapters(sections: readonly Section[], edition: Edition, settings: Settings): Chapter[] {
  const { text, byAmud, companions } = edition;
  const { title } = settings;
  const facing = companions.filter(({ name }) => byAmud && settings.texts.get(name)?.hasFacingPage);
  const around = companions.filter((each) => !facing.includes(each));
  const tractate = { edition: { ...edition, companions: around }, settings, chapters: tractateChapters(text) };
  const untitled = { ...title, text: undefined };
  const opensWork = sections[0].index <= text.entries[0].section;
  const closed = new Set<string>(opensWork && opensTractate(text) ? around.map(({ name }) => name) : []);

  return (byAmud ? sections.map((section) => [section]) : [sections]).flatMap((group, position): Chapter[] => {
    const texts = textsOf(group, tractate, closed);
    const own = position === 0 && opensWork ? { ...title, text: openingTitle(texts, tractate) } : untitled;
    if (!byAmud) return [{ title: own, name: own.text && title.text, texts }];
    const [section] = group;
    const leaf = { firstPage: section.index + 1, name: folioLabel(section, text), continues: true };
    const opposite = facingTexts(section, facing, tractate);
    const pages = [
      ...(texts.size > 0 || opposite.size === 0 ? [{ ...leaf, title: own, texts }] : []),
      ...(opposite.size > 0 ? [{ ...leaf, title: untitled, texts: opposite, isFacing: true }] : []),
    ];
    // Side a is a recto, so the page that faces it comes before it.
    return section.index % 2 === 0 ? pages.reverse() : pages;
  });
}

function folioLabel(section: Section, text: SefariaFile): string {
  return pageLabel(section.index + 1, text.isHebrew ? 'hebrew_folio' : 'folio');
}

/** Takes the tractate's first word out of the center, unless the user has a title of their own. */
function openingTitle(texts: Map<string, Paragraph[]>, { edition: { text }, settings }: Tractate): string | undefined {
  const { title, main } = settings;
  const first = texts.get('center')?.[0];
  if (!first || !title.isFirstWord || title.text !== text.title || !opensTractate(text)) return title.text;
  const words = plainText(first.content);
  const match = OPENING.exec(words);
  if (!match || match[0].length === words.length) return title.text;
  first.content = rewrite(first.content, [{ start: 0, end: match[0].length, text: '' }]);
  first.continued = true;
  return hideMarks(match[2], main);
}

/** `closed` holds the commentaries whose next comment opens a chapter, and is kept up to date. */
function textsOf(sections: readonly Section[], tractate: Tractate, closed: Set<string>): Map<string, Paragraph[]> {
  const { edition, settings } = tractate;
  const { text, companions, byAmud } = edition;
  const texts = new Map<string, Paragraph[]>();
  const large = largeWord(settings);

  for (const section of sections) {
    const place = pageLabel(section.index + 1, 'folio');
    const verse = folioLabel(section, text);
    const anchors = addCompanions(texts, section, place, companions, ({ content }) => content);
    section.segments.get('center')?.forEach((segment, position) => {
      const center = memo(texts, 'center', () => []);
      const division = chapterAt(tractate, section.index, segment.index);
      const begins = division?.section === section.index && division.segment === segment.index;
      const words = cited(segment.content, { verse, division });
      const folio: Inline[] = !byAmud && position === 0 ? [folioNote(section, text)] : [];
      partAtHadran([...anchors[position], ...words], settings.main).forEach(({ content, isHadran }, at) => {
        const opens = !isHadran && ((begins && at === 0) || center.at(-1)?.block !== undefined);
        if (opens || isHadran || center.length === 0) {
          const paragraph = extended(emptyParagraph(text), { continued: !opens });
          center.push(isHadran ? asHadran(paragraph) : paragraph);
        }
        append(last(center), isHadran ? content : withSigns(content, opens, large), at === 0 ? folio : []);
      });
    });
  }
  for (const { name } of companions) {
    const [comments, column] = [texts.get(name), settings.texts.get(name)];
    if (comments && column) texts.set(name, commentary(comments, column, closed));
  }
  return texts;
}

/** Each hadran gets a line of its own. Where comments run in, only a chapter's first has a first word to enlarge. */
function commentary(comments: readonly Paragraph[], column: TextSettings, closed: Set<string>): Paragraph[] {
  const { name, runIn } = column;
  return comments.flatMap((comment, count) =>
    partAtHadran(comment.content, column).map(({ content, isHadran }): Paragraph => {
      const paragraph = { ...comment, content };
      const opensChapter = closed.delete(name);
      if (isHadran) closed.add(name);
      if (isHadran) return asHadran(paragraph);
      const goesOn = count === 0 && !opensChapter && (runIn || !openingWordsOf(paragraph));
      return goesOn ? extended(paragraph, { continued: true }) : paragraph;
    }),
  );
}

function facingTexts(section: Section, facing: readonly Companion[], tractate: Tractate): Map<string, Paragraph[]> {
  const texts = new Map<string, Paragraph[]>();
  const division = chapterAt(tractate, section.index, Infinity);
  for (const { name, file } of facing) {
    for (const { content } of section.segments.get(name) ?? []) {
      const paragraphs = memo(texts, name, () => []);
      if (paragraphs.length === 0 || file.isCommentary || ENGLISH_SIGN.test(plainText(content)))
        paragraphs.push(emptyParagraph(file));
      append(last(paragraphs), cited(content, { division }), []);
    }
  }
  return texts;
}

function chapterAt({ chapters }: Tractate, section: number, segment: number): TractateChapter | undefined {
  return chapters.findLast((each) => each.section < section || (each.section === section && each.segment <= segment));
}

function emptyParagraph({ file, isHebrew }: SefariaFile): Paragraph {
  return { content: [], file, direction: isHebrew ? 'rtl' : 'ltr' };
}

function asHadran(paragraph: Paragraph): Paragraph {
  return { ...paragraph, continued: false, block: { kind: 'verse', align: 'center' } };
}

/** What stands before a hadran, the hadran, and what follows it. Anchors and notes stay with the words they are at. */
function partAtHadran(content: Inline[], { hasHadranLine }: TextSettings): { content: Inline[]; isHadran: boolean }[] {
  const text = plainText(content);
  const hadran = hasHadranLine && findHadran(text);
  if (!hadran) return [{ content, isHadran: false }];
  const start = hasInk(text.slice(0, hadran.start)) ? hadran.start : 0;
  const end = hasInk(text.slice(hadran.end)) ? hadran.end : Infinity;
  const parts: Inline[][] = [[], [], []];
  let offset = 0;
  for (const inline of rewrite(content, [{ start, end, style: HADRAN_STYLE }])) {
    parts[offset < start ? 0 : offset < end ? 1 : 2].push(inline);
    if (inline.kind === 'text') offset += inline.text.length;
  }
  return parts.flatMap((part, at) => (part.length > 0 ? [{ content: part, isHadran: at === 1 }] : []));
}

function largeWord({ main, book }: Settings): SpanStyle {
  return book.isVilnaPage && main.enlargeFirstWord ? { bold: true, scale: main.firstWordScale } : { bold: true };
}

/** A chapter's first word is enlarged together with the sign before it. */
function withSigns(content: Inline[], opensChapter: boolean, style: SpanStyle): Inline[] {
  const text = plainText(content);
  const [words = '', sign = ''] = (opensChapter && style.scale ? OPENING.exec(text) : null) ?? [];
  // With no sign it is the paragraph's first word, which is enlarged as any is.
  const opening = hasInk(sign) ? words.trimEnd().length : 0;
  const signs = Array.from(text.matchAll(SIGN), ({ 0: sign, index }) => ({
    start: index,
    end: index + sign.length,
    style,
  }));
  const first = opening > 0 ? [{ start: 0, end: opening, style }] : [];
  return rewrite(content, [...first, ...signs.filter(({ start }) => start >= opening)]);
}

function folioNote(section: Section, text: SefariaFile): Inline {
  return { kind: 'note', content: [span(folioLabel(section, text), { bold: true })] };
}
