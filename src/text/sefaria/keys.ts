import { diagnostic, quote, type Warn } from '../../base/diagnostics.js';
import { hebrewNumeral } from '../../base/numerals.js';
import type { Settings } from '../../config/settings.js';
import { matchLemmas } from '../anchors/lemma-match.js';
import { insertTies, type Spot } from '../anchors/ties.js';
import { type AnchorEnd, type Inline, plainText, SMALL_SCALE, span } from '../model.js';
import { lemmaOf } from '../openings.js';
import type { Companion, Edition } from './edition.js';
import type { SefariaFile } from './file.js';
import { numeral } from './genre.js';
import { isInRange } from './range.js';
import type { Section, Segment } from './sections.js';

const KEY_SCALE = 0.6;
const BRACKETS = { round: ['(', ')'], square: ['[', ']'], closing: ['', ')'], none: ['', ''] } as const;
/** Each commentary takes the next, so that its letters are told from the others'. */
const IN_TURN = [BRACKETS.round, BRACKETS.square, ['{', '}'], BRACKETS.closing, BRACKETS.none] as const;

/** Where a comment belongs; `label` is the letter that its tag asks for. */
type Found = Spot & { label?: string };

/**
 * Ties the comments that are counted through a section to the words that they explain, and prints each one's own
 * number at both ends. From then on such a comment has the index of the segment that it is on.
 */
export function keyComments(sections: readonly Section[], edition: Edition, settings: Settings, warn: Warn): void {
  const keyed = edition.companions.filter(({ role }) => role === 'keyed');
  if (keyed.length === 0) return;
  const tallies = keyed.map(() => ({ all: 0, lost: [] as string[] }));
  for (const section of sections) {
    const center = section.segments.get('center') ?? [];
    const ties: (Spot & { tie: AnchorEnd })[] = [];
    const letters = new Map<Inline, Inline[]>();
    keyed.forEach(({ name, file }, turn) => {
      const comments = section.segments.get(name) ?? [];
      const spots = findSpots(center, comments, keyed[turn]);
      const marks = settings.texts.get(name)?.marks;
      const [before, after] = marks?.bracketsAreFixed ? BRACKETS[marks.brackets] : IN_TURN[turn % IN_TURN.length];
      let [spot, previous]: [Spot, number] = [{ paragraph: 0, offset: 0 }, -1];
      comments.forEach((comment, at) => {
        const [number, found] = [comment.index, spots[at]];
        const opens = number !== previous;
        [spot, previous] = [(opens && found) || spot, number];
        const id = `${name}-${section.index + 1}-${number + 1}-${at + 1}`;
        const tie: AnchorEnd = { kind: 'anchor', id };
        comment.index = center.at(spot.paragraph)?.index ?? 0;
        comment.id = id;
        ties.push({ ...spot, tie });
        if (!opens) return;
        if (isInRange(edition.range, section.index, comment.index)) {
          tallies[turn].all++;
          if (!found) tallies[turn].lost.push(`${section.index + 1}:${number + 1}`);
        }
        // Marks that the config asks for take the place of these.
        if (marks?.kind !== 'none') return;
        const letter = `${before}${(file.isHebrew && found?.label) || numeral(number, file)}${after}`;
        comment.label = span(letter, { scale: SMALL_SCALE, square: true });
        const look = { scale: KEY_SCALE, raised: marks.raised, ...marks.style };
        if (found) letters.set(tie, [span(`\u2068${letter}\u2069`, look), span('\u202f')]);
      });
    });
    insertTies(center, ties.sort(compare)).forEach(({ content }, at) => {
      center[at].content = content.flatMap((inline) => [inline, ...(letters.get(inline) ?? [])]);
    });
  }
  tallies.forEach(({ all, lost }, turn) => {
    if (lost.length === 0) return;
    const { file, englishTitle } = keyed[turn].file;
    const which = lost.slice(0, 5).join(', ') + (lost.length > 5 ? ', …' : '');
    const message = `The place of ${lost.length} of the ${all} comments of ${quote(englishTitle ?? file)} is not found in the text (${which}); each stays after the comment before it.`;
    const hint = 'Use a version of the text that has tags for this commentary.';
    warn(diagnostic('lemma-not-found', message, hint, { file }));
  });
}

function compare(a: Spot, b: Spot): number {
  return a.paragraph - b.paragraph || a.offset - b.offset;
}

/** By its tag, or else by its opening words, if those lie between the tags around it. */
function findSpots(
  center: readonly Segment[],
  comments: readonly Segment[],
  { file }: Companion,
): (Found | undefined)[] {
  const tags = center.flatMap(({ keys = [] }, paragraph) =>
    keys.filter(({ commentator }) => isBy(file, commentator)).map((key) => ({ ...key, paragraph })),
  );
  const tagged = comments.map(({ index }) =>
    tags.find(({ order, label }) => (order ? order === index + 1 : lettersOf(label) === hebrewNumeral(index + 1))),
  );
  if (tagged.every(Boolean)) return tagged;
  const matches = matchLemmas(
    center.map(({ content }) => plainText(content)),
    comments.map((comment, at) => (comments[at - 1]?.index === comment.index ? { text: '' } : lemmaOf(comment))),
  );
  return matches.map((match, at) => {
    if (tagged[at] || !match) return tagged[at];
    const spot = { paragraph: match.passage, offset: match.start };
    const [before, after] = [tagged.slice(0, at).findLast(Boolean), tagged.slice(at).find(Boolean)];
    return compare(before ?? spot, spot) <= 0 && compare(spot, after ?? spot) <= 0 ? spot : undefined;
  });
}

function isBy({ collectiveTitle, englishTitle, title }: SefariaFile, commentator: string): boolean {
  const names = [collectiveTitle, englishTitle?.split(/ on |,/)[0], title];
  return names.some((name) => name && lettersOf(name) === lettersOf(commentator));
}

function lettersOf(text: string = ''): string {
  return text.toLowerCase().replace(/\P{L}/gu, '');
}
