import { extended, last, memo } from '../../base/collections.js';
import { hasInk } from '../clean.js';
import { type Inline, type Paragraph, plainText, SMALL_SCALE, span, type TextsByName, withText } from '../model.js';
import type { QuotingParagraph } from '../openings.js';
import type { Companion, Edition } from './edition.js';
import type { SefariaFile } from './file.js';
import { type Genre, genreOf, numeral, sectionTitle } from './genre.js';
import { linesOf } from './markup.js';
import { addCompanions, append, cited, type Section, type Segment } from './sections.js';

const VERSE_NUMBER_SCALE = 0.62;
const TIE = span('\u202f');

/** The texts of one chapter of the book. Where it holds several sections, each stands under a heading. */
export function chapterTexts(sections: readonly Section[], { text, companions }: Edition): TextsByName {
  const texts = new Map<string, Paragraph[]>();
  const genre = genreOf(text);
  const isShared = sections.length > 1;
  for (const section of sections) {
    const own = new Map<string, Paragraph[]>();
    const anchors = addCompanions(own, section, section.index + 1, companions, (comment, companion, previous) => {
      const opens = previous?.index !== comment.index;
      const chapter = isShared && !previous ? section.index : undefined;
      return numbered(numberOf(comment, companion, genre, opens, chapter), comment.content);
    });
    const center = section.segments.get('center') ?? [];
    const words = new Map<number, string>();
    for (const { index, content } of center) words.set(index, `${words.get(index) ?? ''} ${plainText(content)}`);
    for (const { name, file, role } of companions) {
      const [comments, all] = [section.segments.get(name) ?? [], own.get(name) ?? []];
      if (isShared && role === 'translation' && all.length > 0)
        memo(texts, name, () => []).push(headingOf(section, file));
      all.forEach((paragraph, at) => {
        const quotes = file.isHebrew === text.isHebrew ? words.get(comments[at].index) : undefined;
        const continued = role === 'translation' && genre === 'verses' && goesOnInLines(comments, at);
        addLines(
          memo(texts, name, () => []),
          extended(paragraph, continued ? { quotes, continued } : { quotes }),
        );
      });
    }
    if (center.length === 0) continue;
    const paragraphs = memo(texts, 'center', () => []);
    if (isShared) paragraphs.push(headingOf(section, text));
    addCenter(paragraphs, section, anchors, text, genre);
  }
  return texts;
}

function emptyParagraph({ file, isHebrew }: SefariaFile, continued: boolean): Paragraph {
  return { content: [], file, direction: isHebrew ? 'rtl' : 'ltr', continued };
}

function headingOf({ index }: Section, text: SefariaFile): Paragraph {
  const block = { kind: 'heading', level: 2, align: 'center' } as const;
  return { ...emptyParagraph(text, false), content: [span(sectionTitle(index, text))], block };
}

function addCenter(
  paragraphs: Paragraph[],
  section: Section,
  anchors: readonly Inline[][],
  text: SefariaFile,
  genre: Genre,
): void {
  let isLineEnded = false;
  section.segments.get('center')?.forEach((segment, position, all) => {
    const opens = all[position - 1]?.index !== segment.index;
    const number = opens ? ownNumber(segment, text, genre) : [];
    // Small type that opens a paragraph is a direction to the reader, whose first word is not to be enlarged.
    const first = segment.content.find((each) => each.kind === 'text' && hasInk(each.text));
    const isRubric = genre === 'prose' && first?.kind === 'text' && first.style.scale === SMALL_SCALE;
    if (position === 0 || genre === 'prose' || (opens && genre !== 'verses')) {
      paragraphs.push(emptyParagraph(text, isRubric || (genre === 'verses' && number.length > 0)));
      isLineEnded = false;
    }
    isLineEnded ||= genre === 'verses' && goesOnInLines(all, position);
    const citation = { verse: [section, segment].map(({ index }) => numeral(index, text)).join(':') };
    let waiting = [...anchors[position], ...cited(number, citation)];
    linesOf(cited(segment.content, citation)).forEach((line, at) => {
      isLineEnded ||= at > 0;
      if (!hasInk(plainText(line))) return void waiting.push(...line.filter(({ kind }) => kind !== 'text'));
      if (isLineEnded && last(paragraphs).content.length > 0) paragraphs.push(emptyParagraph(text, true));
      append(last(paragraphs), numbered(waiting, line), []);
      [waiting, isLineEnded] = [[], false];
    });
    last(paragraphs).content.push(...waiting);
  });
}

/** Sefaria breaks the lines within a verse of poetry, but not the one between two such verses. */
function goesOnInLines(verses: readonly Segment[], at: number): boolean {
  const isInLines = ({ content }: Segment): boolean =>
    linesOf(content).filter((line) => hasInk(plainText(line))).length > 1;
  return at > 0 && isInLines(verses[at]) && isInLines(verses[at - 1]);
}

/** The lines after a comment's first go on with it. */
function addLines(paragraphs: Paragraph[], comment: QuotingParagraph): void {
  const [first, ...rest] = linesOf(comment.content);
  let current = { ...comment, content: first };
  paragraphs.push(current);
  for (const line of rest) {
    const hasWords = /[\p{L}\p{N}]/u.test(plainText(current.content).replace(/^[^\u202f]{0,12}\u202f/, ''));
    if (hasWords && hasInk(plainText(line)))
      paragraphs.push((current = extended(comment, { content: line, continued: true })));
    else current.content.push(span(' '), ...line);
  }
}

/** The number of a verse, mishnah or se'if, in the text or in a translation of it. */
function ownNumber({ index }: Segment, file: SefariaFile, genre: Genre): Inline[] {
  if (genre === 'prose' || (genre === 'verses' && index === 0)) return [];
  const look = genre === 'verses' ? { scale: VERSE_NUMBER_SCALE, raised: !file.isHebrew } : {};
  return [span(numeral(index, file), { bold: true, ...look }), genre === 'verses' ? TIE : span('\xa0')];
}

/** A commentary says which verse it has come to, and which chapter where several share a page. */
function numberOf(
  comment: Segment,
  { file, role }: Companion,
  genre: Genre,
  opens: boolean,
  chapter: number | undefined,
): Inline[] {
  if (role === 'keyed') return comment.label ? [comment.label, TIE] : [];
  if (!opens || genre === 'prose') return [];
  if (role === 'translation') return ownNumber(comment, file, genre);
  const address = [chapter ?? [], comment.index].flat().map((index) => numeral(index, file));
  return [span(`(${address.join(':')})`, { scale: SMALL_SCALE, square: true }), TIE];
}

/** The number is tied to the first word. */
function numbered(number: readonly Inline[], content: readonly Inline[]): Inline[] {
  const [first] = content;
  if (number.length === 0 || first?.kind !== 'text') return [...number, ...content];
  return [...number, withText(first, first.text.trimStart()), ...content.slice(1)];
}
