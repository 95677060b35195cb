import type { Lemma } from './anchors/lemma-match.js';
import { hasInk } from './clean.js';
import { type Paragraph, plainText, SMALL_SCALE } from './model.js';
import { rewrite } from './rewrite.js';
import { UNSPACED } from './unspaced.js';

/** Beyond these a dash or a full stop is the comment's own punctuation. */
const MOST_WORDS = { toDash: 30, toFullStop: 20 };
const DASH = /\s?[–—]|\s?-\s/;
const FULL_STOP = /(?<=\.)\s/;
const QUOTED = /^\s*["“„«][^"“”«»]+["“”»](?!\p{L})/u;
const HEAD_LENGTH = 600;
/** A longer passage in parentheses is part of the argument. */
const REFERENCE = /\([^()]{1,40}\)/g;

/** So much of a quotation must be in the text; a few words before a dash are taken on trust, since spellings differ. */
const LEAST_QUOTED = 0.6;
const MOST_TRUSTED = 3;
const STANDS_FOR_WORDS = /^(?:ו?גו(?:מר)?|ו?כו|ה|ד|יי|etc)$/;

/** A comment that knows the words that it is on. */
export interface QuotingParagraph extends Paragraph {
  quotes?: string;
}

/** Where the quotation that opens a comment lies in its text. It is never the whole comment. */
export function openingWordsOf(paragraph: QuotingParagraph): { start: number; end: number } | undefined {
  const start = numberLength(paragraph);
  const text = plainText(paragraph.content).slice(start);
  const head = text.slice(0, HEAD_LENGTH);
  const end = openingIn('bold', paragraph, start) ?? unmarkedOpening(head, paragraph);
  return end === undefined || !/[\p{L}\p{N}]/u.test(text.slice(end)) ? undefined : { start, end: start + end };
}

/** Sets a comment's opening quotation in bold square letters. `withStop` ends it with a full stop, and no dash. */
export function markOpeningWords(paragraph: QuotingParagraph, withStop: boolean): Paragraph {
  const words = openingWordsOf(paragraph);
  if (!words) return paragraph;
  const style = { bold: true, square: true };
  const content = rewrite(paragraph.content, [{ start: words.start, end: words.end, style }]);
  if (!withStop) return { ...paragraph, content };
  const text = plainText(content);
  const quoted = text.slice(0, words.end).replace(/[\s–—-]+$/, '');
  // Bold letters that end within a word are no quotation.
  const gap = /^(?:\s*[.:,]?\s*[–—-]\s*|[.:,]?\s+)/.exec(text.slice(quoted.length))?.[0];
  if (!gap || quoted.length <= words.start) return { ...paragraph, content };
  const [final, end] = [quoted.slice(-1), quoted.length + gap.length];
  const stop = /[.:?!]/.test(final) ? final : `${final === ',' ? '' : final}.`;
  const edits = [
    { start: quoted.length - 1, end: quoted.length, text: stop },
    { start: quoted.length, end, text: ' ' },
  ];
  return { ...paragraph, content: rewrite(content, edits) };
}

/** Ends a comment with a colon, in place of a full stop or of nothing. */
export function endWithColon(paragraph: Paragraph): Paragraph {
  const text = plainText(paragraph.content).trimEnd();
  if (!/[\p{L}\p{M}.'׳’)\]]$/u.test(text) || /(?::[)\]]?|\.\.)$/.test(text)) return paragraph;
  const final = text.slice(-1);
  const edit = { start: text.length - 1, end: text.length, text: final === '.' ? ':' : `${final}:` };
  return { ...paragraph, content: rewrite(paragraph.content, [edit]) };
}

export function scaleReferences(paragraph: Paragraph, scale: number): Paragraph {
  const edits = Array.from(plainText(paragraph.content).matchAll(REFERENCE), ({ 0: reference, index }) => ({
    start: index,
    end: index + reference.length,
    style: { scale },
  }));
  return edits.length > 0 ? { ...paragraph, content: rewrite(paragraph.content, edits) } : paragraph;
}

function unmarkedOpening(head: string, { direction, quotes }: QuotingParagraph): number | undefined {
  const dash = endAt(DASH, head, MOST_WORDS.toDash);
  // An English sentence is no quotation; in Tosafot the first full stop ends one.
  const stop = (): number | undefined =>
    direction === 'rtl' ? endAt(FULL_STOP, head, MOST_WORDS.toFullStop) : undefined;
  if (quotes === undefined) return dash ?? stop();
  if (dash !== undefined && head.slice(0, dash).trim().split(' ').length <= MOST_TRUSTED) return dash;
  const ends = [dash, stop()].filter((end) => end !== undefined);
  if (ends.length === 0) return undefined;
  const known = new Set(bareWords(quotes).flatMap(stemsOf));
  return ends.find((end) => {
    const words = bareWords(head.slice(0, end)).filter((word) => !STANDS_FOR_WORDS.test(word));
    const quoted = words.filter((word) => stemsOf(word).some((stem) => known.has(stem)));
    return quoted.length >= LEAST_QUOTED * words.length;
  });
}

function bareWords(text: string): string[] {
  return (
    text
      .replace(/[\p{M}"'״׳’”]/gu, '')
      .toLowerCase()
      .match(/\p{L}+/gu) ?? []
  );
}

/** Without the letters of full spelling, and then without what may be a prefix. */
function stemsOf(word: string): string[] {
  const stem = word.replace(/[וי]/g, '').replace('לק', 'לה');
  return stem.length > 2 ? [stem, stem.slice(1)] : [stem];
}

/** The words by which a comment is found in the text that it explains. */
export function lemmaOf(paragraph: Paragraph): Lemma {
  const start = numberLength(paragraph);
  const head = plainText(paragraph.content).slice(start, start + HEAD_LENGTH);
  const stops = [endAt(DASH, head, MOST_WORDS.toDash), endAt(FULL_STOP, head, MOST_WORDS.toFullStop)];
  const end =
    openingIn('bold', paragraph, start) ??
    openingIn('italic', paragraph, start) ??
    QUOTED.exec(head)?.[0].length ??
    Math.min(...stops.map((each) => each ?? Infinity));
  return { text: head.slice(0, end), isOpenEnded: end === Infinity };
}

export function enlargeFirstWord(paragraph: Paragraph, scale: number): Paragraph {
  const word = /\S+/.exec(plainText(paragraph.content));
  if (!word) return paragraph;
  const style = { bold: true, square: true, scale };
  const edit = { start: word.index, end: word.index + firstWordOf(word[0]).length, style };
  return { ...paragraph, content: rewrite(paragraph.content, [edit]) };
}

/** In a script without spaces, what stands before the first one may be the whole paragraph. */
function firstWordOf(text: string): string {
  if (!UNSPACED.test(text)) return text;
  for (const { segment, index, isWordLike } of new Intl.Segmenter('en', { granularity: 'word' }).segment(
    text.slice(0, HEAD_LENGTH),
  )) {
    if (isWordLike) return text.slice(0, index + segment.length);
  }
  return text;
}

/** Of a verse number in small square letters, which is no part of the quotation. */
function numberLength({ content }: Paragraph): number {
  const first = content.find((inline) => inline.kind === 'text');
  return first?.style.square && first.style.scale === SMALL_SCALE ? first.text.length : 0;
}

function endAt(sign: RegExp, text: string, mostWords: number): number | undefined {
  const end = text.search(sign);
  return end > 0 && text.slice(0, end).trim().split(' ').length <= mostWords ? end : undefined;
}

/** Its end, counted from `start`. */
function openingIn(style: 'bold' | 'italic', { content }: Paragraph, start: number): number | undefined {
  let offset = -start;
  let end: number | undefined;
  for (const inline of content) {
    if (inline.kind !== 'text') continue;
    if (offset >= 0 && !inline.style[style] && hasInk(inline.text)) break;
    offset += inline.text.length;
    if (inline.style[style]) end = offset;
  }
  return end;
}
