import { mapValues } from '../base/collections.js';
import { hebrewNumeral } from '../base/numerals.js';
import type { MarkSettings, Settings } from '../config/settings.js';
import { hasInk } from './clean.js';
import { tiesOf } from './comments.js';
import { type Inline, type Paragraph, RAISED_SCALE, span, type Span, type TextsByName } from './model.js';

const SYMBOLS = '*†‡§‖¶';
const MOST_REPEATED_SYMBOLS = 3;
const BRACKETS = { none: ['', ''], round: ['(', ')'], square: ['[', ']'], closing: ['', ')'] } as const;
const THIN_SPACE = '\u202f';

interface PrintedMark {
  anchor: Span;
  comment: Span;
  isBracketed: boolean;
}

/** Prints each commentary's marks at both ends, linked to each other. `scope` keeps link names apart. */
export function printMarks(texts: TextsByName, settings: Settings['texts'], scope: string): TextsByName {
  const marks = new Map<string, PrintedMark>();
  for (const text of settings.values()) {
    const { kind, raised, brackets, style } = text.marks;
    if (kind === 'none') continue;
    tiesOf(texts.get(text.name) ?? [], 'comment').forEach(({ tie }, position) => {
      const name = (end: string): string => `${scope}-${linkName(text.name)}-${position + 1}-${end}`;
      // The isolate keeps a Hebrew letter or a number from joining the direction of its neighbors.
      const printed = `\u2068${BRACKETS[brackets].join(markText(kind, position + 1))}\u2069`;
      const look = { raised, ...(raised && { scale: RAISED_SCALE }), ...style };
      const mark = (here: string, there: string): Span =>
        span(printed, { ...look, target: name(here), link: `#${name(there)}` }, tie);
      const isBracketed = brackets !== 'none';
      marks.set(tie.id, { anchor: mark('anchor', 'comment'), comment: mark('comment', 'anchor'), isBracketed });
    });
  }
  if (marks.size === 0) return texts;
  const marked = (paragraph: Paragraph): Paragraph => ({ ...paragraph, content: withMarks(paragraph.content, marks) });
  return mapValues(texts, (paragraphs) => paragraphs.map(marked));
}

function withMarks(content: readonly Inline[], marks: ReadonlyMap<string, PrintedMark>): Inline[] {
  const result: Inline[] = [];
  let [afterRaised, afterComment] = [false, false];
  for (const inline of content) {
    if (inline.kind === 'text') {
      // A line could break at the space after `[^id]:`, and leave the mark behind.
      result.push(afterComment ? { ...inline, text: inline.text.trimStart() } : inline);
      afterComment &&= inline.text.trim() === '';
      if (hasInk(inline.text) || /\s/.test(inline.text))
        afterRaised = inline.style.raised === true && !/\s$/.test(inline.text);
      continue;
    }
    result.push(inline);
    const mark = inline.kind === 'note' ? undefined : marks.get(inline.id);
    if (!mark) continue;
    if (inline.kind === 'comment') {
      result.push(mark.comment, span(THIN_SPACE, {}, inline));
      afterComment = true;
      continue;
    }
    const { target: _target, link: _link, ...look } = mark.anchor.style;
    if (!look.raised) result.push(span(THIN_SPACE, {}, inline));
    // Side by side, the marks 1 and 1 would read as eleven.
    else if (afterRaised && !mark.isBracketed) result.push(span(',', look, inline));
    result.push(mark.anchor);
    afterRaised = look.raised === true;
  }
  return result;
}

function markText(kind: MarkSettings['kind'], count: number): string {
  if (kind === 'hebrew') return hebrewNumeral(count);
  if (kind === 'numbers') return String(count);
  const round = Math.floor((count - 1) / SYMBOLS.length) % MOST_REPEATED_SYMBOLS;
  return SYMBOLS[(count - 1) % SYMBOLS.length].repeat(round + 1);
}

/** A text may have any name, but a link's goes into TeX, PDF and SVG. */
function linkName(text: string): string {
  return text.replace(/[^a-z]/gi, (sign) => `${sign.charCodeAt(0)}-`);
}
