import { FORCED, NO_BREAK } from '../../base/penalties.js';
import { FORCED_BREAK, type SpanStyle } from '../../text/model.js';
import type { Glue, Look } from '../items.js';

/** Unicode's fixed spaces, in ems. */
const FIXED: Readonly<Record<string, number>> = {
  '\u2000': 1 / 2,
  '\u2001': 1,
  '\u2002': 1 / 2,
  '\u2003': 1,
  '\u2004': 1 / 3,
  '\u2005': 1 / 4,
  '\u2006': 1 / 6,
  '\u2007': 1 / 2,
  '\u2008': 1 / 4,
  '\u2009': 1 / 5,
  '\u200a': 1 / 10,
  '\u202f': 1 / 5,
  '\u205f': 2 / 9,
  '\u3000': 1,
};
const NO_BREAK_SPACES = '\xa0\u2007\u202f';
/** A run of spaces is one glue; this keeps its width within TeX's largest length. */
const MOST_SPACES = 32;

/** These steer breaking or direction, and are not drawn. */
export const UNDRAWN = /[\xad\u061c\u200b\u200e\u200f\u2066-\u2069]/;

/** No line begins with these standing alone, nor ever with maqaf, paseq or sof pasuq. */
const CLINGS_BACK = /^[־׀׃]|^[:;,.!?»›)\]}%…–—،؛؟-]+$/;
const CLINGS_FORWARD = /^[«‹([{¿¡§¶]+$/;

export function isSpace(code: number): boolean {
  if (code < 0x1680) return code === 32 || code === 0xa0;
  return (
    (code >= 0x2000 && code <= 0x200a) ||
    code === 0x2028 ||
    code === 0x202f ||
    code === 0x205f ||
    code === 0x3000 ||
    code === 0x1680
  );
}

export function clingsBack(word: string): boolean {
  return !opensWithLetter(word) && CLINGS_BACK.test(word);
}

export function clingsForward(word: string): boolean {
  return !opensWithLetter(word) && CLINGS_FORWARD.test(word);
}

/** The common case, told faster than by a pattern. */
function opensWithLetter(word: string): boolean {
  const code = word.charCodeAt(0);
  return (code >= 0x5d0 && code <= 0x5ea) || (code >= 0x61 && code <= 0x7a);
}

/** The glue for a run of white space. Ordinary spaces collapse; all others count. */
export function makeGlue(white: string, isTied: boolean, level: number, look: Look | undefined): Glue {
  const special = [...white.replace(/[ \u1680\u2028]/g, '').slice(0, MOST_SPACES)];
  const hasOrdinary = /[ \u1680\u2028]/.test(white);
  const mayBreak = !isTied && (hasOrdinary || special.some((space) => !NO_BREAK_SPACES.includes(space)));
  return {
    kind: 'glue',
    text: (hasOrdinary ? ' ' : '') + special.join(''),
    spaces: Number(hasOrdinary) + special.filter((space) => space === '\xa0').length,
    ems: special.reduce((sum, space) => sum + (FIXED[space] ?? 0), 0),
    cost: white.includes(FORCED_BREAK) ? FORCED : mayBreak ? 0 : NO_BREAK,
    level,
    look,
  };
}

export function makeJoint(isTied: boolean, level: number, look: Look | undefined): Glue {
  return { kind: 'glue', text: '', spaces: 0, ems: 0, cost: isTied ? NO_BREAK : 0, level, look };
}

/** A space carries on those lines of the word before it that its own style has too. */
export function lookOfSpace(before: Look, { underline, struck, highlight }: SpanStyle): Look {
  return {
    ...before,
    underline: before.underline && underline === true,
    struck: before.struck && struck === true,
    highlight,
  };
}
