import { last } from '../../base/collections.js';
import { EAST_ASIAN, SOUTHEAST_ASIAN } from '../../text/unspaced.js';
import { LONGEST_RUN } from '../fonts/harfbuzz.js';
import type { Typeface } from '../fonts/typeface.js';
import { type ItemizedParagraph, spanAt } from '../itemized.js';
import type { Box, Item } from '../items.js';
import { isSpace } from './spaces.js';
import type { Word } from './word.js';

/** What stands before a character. At a joint, text without spaces is cut as if into words, and may stretch. */
export const JOINT = { none: 0, free: 1, tied: 2 } as const;

const ATTACHES = /^[\p{M}\p{Default_Ignorable_Code_Point}\uff9e\uff9f]/u;
/** Some engines copy the whole text for each segment, so they are given little at a time. */
const DICTIONARY_TEXT: RegExp = new RegExp(`[${SOUTHEAST_ASIAN}]{2,2000}`, 'g');
/** Signs of repetition and abbreviation, and Khmer's stops, which stay with the word before. */
const FOLLOWS_WORD = /[ฯๆຯໆ។-៚]/;

let segmenter: Intl.Segmenter | undefined;

/** A `JOINT` for each offset. Between two characters of other scripts there is none, so their words keep their own rules. */
export async function findJoints(paragraph: ItemizedParagraph, text: string): Promise<Uint8Array> {
  const joints = new Uint8Array(text.length + 1);
  if (EAST_ASIAN.test(text)) await addEastAsian(text, joints);
  addSoutheastAsian(text, joints);
  keepMarks(paragraph, text, joints);
  return joints;
}

/** By UAX #14. */
async function addEastAsian(text: string, joints: Uint8Array): Promise<void> {
  const breaker = new (await import('linebreak')).LineBreaker(text);
  let next = breaker.nextBreak();
  let [at, wasEastAsian, wasSpace] = [0, false, false];
  for (const character of text) {
    while (next && next.position < at) next = breaker.nextBreak();
    const isWhite = isSpace(character.charCodeAt(0));
    if (!isWhite && !ATTACHES.test(character)) {
      const isEastAsian = EAST_ASIAN.test(character);
      if (next?.position === at) joints[at] = isEastAsian || wasEastAsian ? JOINT.free : JOINT.none;
      else if (wasSpace ? isEastAsian || wasEastAsian : isEastAsian && wasEastAsian) joints[at] = JOINT.tied;
      wasEastAsian = isEastAsian;
    }
    wasSpace = isWhite;
    at += character.length;
  }
}

function addSoutheastAsian(text: string, joints: Uint8Array): void {
  for (const { 0: letters, index: start } of text.matchAll(DICTIONARY_TEXT)) {
    segmenter ??= new Intl.Segmenter('th', { granularity: 'word' });
    for (const { index } of segmenter.segment(letters)) {
      if (index > 0 && !FOLLOWS_WORD.test(letters[index])) joints[start + index] = JOINT.free;
    }
  }
}

/** A raised mark stays with the character before it, or with the one after it if it has none. */
function keepMarks(paragraph: ItemizedParagraph, text: string, joints: Uint8Array): void {
  const isRaised = (offset: number): boolean => paragraph.spans[spanAt(paragraph, offset)].style.raised === true;
  paragraph.spans.forEach(({ style, text: mark }, index) => {
    const start = paragraph.spanStarts[index];
    if (!style.raised || (start > 0 && isRaised(start - 1))) return;
    const leads = start === 0 || isSpace(text.charCodeAt(start - 1));
    joints[leads ? start + mark.length : start] = JOINT.none;
  });
}

/** A Latin word that touches such text needs no hyphen, since the line can break on either side of it. */
export function undivided(word: Word, typeface: Typeface): Pick<Word, 'items' | 'offsets'> {
  if (word.items.length === 1) return word;
  const [items, offsets]: [Item[], number[]] = [[], []];
  for (let at = 0; at < word.items.length; at++) {
    const item = word.items[at];
    if (item.kind === 'hyphen' && item.text === '') {
      const [before, after] = [last(items) as Box, word.items[at + 1] as Box];
      if (before.look !== after.look || before.text.length + after.text.length > LONGEST_RUN) continue;
      items[items.length - 1] = typeface.box(before.look, before.text + after.text, before.drawn + after.drawn);
      at++;
    } else {
      items.push(item);
      offsets.push(word.offsets[at]);
    }
  }
  return { items, offsets };
}
