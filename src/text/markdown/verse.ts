import { hasInk } from '../clean.js';
import { type Paragraph, plainText } from '../model.js';

/** In letters and spaces. Prose that an editor has wrapped has lines of 65 to 80. */
const LENGTHS = { longest: 130, usual: 80, unlikeWrapping: 58 };
/** In ems. */
const SPACE_WIDTHS: Readonly<Record<string, number>> = { '\u00a0': 0.3, '\u2002': 0.5, '\u2003': 1 };

function lengthOf(text: string): number {
  return text.replace(/\p{M}/gu, '').trim().length;
}

function meanOf(lengths: readonly number[]): number {
  return lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
}

/** Two spaces at a line's end are mostly an accident of wrapping. They are meant where every line is short and ends so. */
export function spacesBreakLines(lines: readonly string[]): boolean {
  const ended = lines.slice(0, -1);
  if (ended.length === 0 || !ended.every((line) => /(?: {2}|\\|<br ?\/?> ?)$/i.test(line.slice(-8)))) return false;
  const lengths = lines.map((line) => lengthOf(line.replace(/\[\^[^\s[\]]*\]:?|<[^<>]*>|\]\([^()]*\)|[*_]/g, '')));
  const openAnew = lines.length > 2 && lines.every((line) => /^\P{L}*\p{Lu}/u.test(line.slice(0, 20)));
  return (
    lengths.every((length) => length <= LENGTHS.longest) &&
    meanOf(lengths.slice(0, -1)) <= (openAnew ? LENGTHS.usual : LENGTHS.unlikeWrapping)
  );
}

export function isShortLine({ content }: Paragraph): boolean {
  return lengthOf(plainText(content)) <= LENGTHS.unlikeWrapping;
}

/** Makes verse of each run of short lines that breaks divide. */
export function markVerse(paragraphs: readonly Paragraph[]): void {
  const runs: Paragraph[][] = [[]];
  for (const paragraph of paragraphs) {
    if (paragraph.block?.kind || !(paragraph.continued || paragraph.pageBreak)) runs.push([]);
    if (!paragraph.block?.kind && hasInk(plainText(paragraph.content))) runs[runs.length - 1].push(paragraph);
  }
  for (const run of runs.filter((lines) => lines.slice(1).some(({ continued }) => continued))) {
    // A bold line above one other is a lemma and its comment.
    if (
      run.length === 2 &&
      run[0].content.every((each) => each.kind !== 'text' || each.style.bold || !/\p{L}/u.test(each.text))
    )
      continue;
    const lengths = run.map(({ content }) => lengthOf(plainText(content)));
    const longest = run.length > 2 ? LENGTHS.longest : LENGTHS.usual;
    if (lengths.every((length) => length <= longest) && meanOf(lengths) <= LENGTHS.usual) run.forEach(makeVerse);
  }
}

/** Fixed spaces at its start become its indent. */
export function makeVerse(paragraph: Paragraph): void {
  let indent = 0;
  for (const inline of paragraph.content) {
    if (inline.kind !== 'text') continue;
    const words = inline.text.trimStart();
    for (const space of inline.text.slice(0, inline.text.length - words.length)) indent += SPACE_WIDTHS[space] ?? 0;
    inline.text = words;
    if (words) break;
  }
  paragraph.block = { ...paragraph.block, kind: 'verse', ...(indent > 0 && { indent }) };
}
