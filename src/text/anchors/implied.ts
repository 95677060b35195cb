import { diagnostic, quote, type Warn } from '../../base/diagnostics.js';
import { type AnchorEnd, type Paragraph, plainText } from '../model.js';
import { lemmaOf } from '../openings.js';
import { matchLemmas } from './lemma-match.js';
import { goesOn, hasWords } from './passages.js';
import { insertTies, madeId, openedBy, openerOf, type Spot } from './ties.js';

/** The center and another text, with the ties that were made between them. */
export interface Tied {
  center: Paragraph[];
  text: Paragraph[];
}

/** A text that is spread has a tie about once a line. */
const WORDS_PER_TIE = 8;

/** Page rule 11: the first paragraph goes with the center's first, and so on. */
export function tieByParagraph({ center, text }: Tied, name: string): Tied {
  const [here, there] = [center, text].map((paragraphs) =>
    paragraphs.flatMap((each, paragraph) => (!each.continued && hasWords(each) ? { paragraph, offset: 0 } : [])),
  );
  const count = Math.min(here.length, there.length);
  const tied = (paragraphs: readonly Paragraph[], spots: readonly Spot[], kind: AnchorEnd['kind']): Paragraph[] => {
    const numbers = new Map(spots.slice(0, count).map(({ paragraph }, number) => [paragraph, number]));
    return paragraphs.map((each, index) => {
      const number = numbers.get(index);
      return number === undefined ? each : { ...each, content: [implied(kind, name, number), ...each.content] };
    });
  };
  return { center: tied(center, here, 'anchor'), text: tied(text, there, 'comment') };
}

/** Ties words that lie at the same share of the two texts. */
export function tieEvenly({ center, text }: Tied, name: string): Tied {
  const [here, there] = [center, text].map(wordStarts);
  const count = Math.ceil(Math.min(here.length, there.length) / WORDS_PER_TIE);
  const tied = (paragraphs: readonly Paragraph[], words: readonly Spot[], kind: AnchorEnd['kind']): Paragraph[] =>
    insertTies(
      paragraphs,
      Array.from({ length: count }, (_, number) => ({
        ...words[Math.floor((number * words.length) / count)],
        tie: implied(kind, name, number),
      })),
    );
  return { center: tied(center, here, 'anchor'), text: tied(text, there, 'comment') };
}

/** Gives each comment with no id an anchor, after the first of the words that it quotes. */
export function tieByLemma({ center, text }: Tied, name: string, warn: Warn): Tied {
  const comments = text.filter(
    (each) => !openerOf(each) && !goesOn(each) && hasWords(each) && each.block?.kind !== 'heading',
  );
  const lemmas = comments.map(lemmaOf);
  const matches = matchLemmas(
    center.map(({ content }) => plainText(content)),
    lemmas,
  );
  const anchors: (Spot & { tie: AnchorEnd })[] = [];
  let next = 0;
  const opened = text.map((paragraph) => {
    if (paragraph !== comments[next]) return paragraph;
    const [match, lemma] = [matches[next], lemmas[next++]];
    const id = madeId(name, next);
    if (match) anchors.push({ paragraph: match.passage, offset: match.end, tie: { kind: 'anchor', id } });
    else {
      const message = `The opening words ${quote(lemma.text.trim())} are not found in their turn in the center; this stays after the comment before it.`;
      const hint =
        'Quote the center more closely, give the comment an id, or indent it if it goes on with the one above.';
      warn(diagnostic('lemma-not-found', message, hint, { file: paragraph.file, line: paragraph.line }));
    }
    return openedBy(paragraph, { kind: 'comment', id, line: paragraph.line, implied: !match });
  });
  return { center: insertTies(center, anchors), text: opened };
}

function implied(kind: AnchorEnd['kind'], name: string, number: number): AnchorEnd {
  return { kind, id: madeId(name, number + 1), implied: true };
}

/** Only after an ordinary space, where a line may begin. */
function wordStarts(paragraphs: readonly Paragraph[]): Spot[] {
  return paragraphs.flatMap(({ content }, paragraph) =>
    Array.from(plainText(content).matchAll(/(?<=^| )\S/g), ({ index }) => ({ paragraph, offset: index })),
  );
}
