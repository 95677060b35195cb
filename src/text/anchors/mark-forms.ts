import { memo } from '../../base/collections.js';
import { hebrewNumeral } from '../../base/numerals.js';
import type { MarkSettings, TextSettings } from '../../config/settings.js';

/** How one text's marks are written. */
export interface MarkForm {
  kind: MarkSettings['kind'];
  before: string;
  after: string;
}

const SYMBOLS = '*†‡§‖¶';
const MOST_REPEATED_SYMBOLS = 3;
const BRACKETS = { none: ['', ''], round: ['(', ')'], square: ['[', ']'], closing: ['', ')'], curly: ['{', '}'] };
const BRACKET_NAMES = Object.keys(BRACKETS) as (keyof typeof BRACKETS)[];

/** Gives each text, when it first prints a mark, a form that no text with marks of the same look has. */
export function createFormChooser(texts: Iterable<TextSettings>): (text: TextSettings) => MarkForm {
  const keyOf = ({ kind, raised, style }: MarkSettings, form: number): string =>
    JSON.stringify([kind, raised, style, form]);
  const usualOf = ({ brackets }: MarkSettings): number => BRACKET_NAMES.indexOf(brackets);
  const taken = new Set(
    [...texts].flatMap(({ marks }) => (marks.bracketsAreFixed ? keyOf(marks, usualOf(marks)) : [])),
  );
  const chosen = new Map<string, MarkForm>();
  return ({ name, marks }) =>
    memo(chosen, name, () => {
      let form = usualOf(marks);
      while (!marks.bracketsAreFixed && taken.has(keyOf(marks, form))) form++;
      taken.add(keyOf(marks, form));
      const [before, after] = BRACKETS[BRACKET_NAMES[form % BRACKET_NAMES.length]];
      return { kind: marks.kind, before, after: seriesName(Math.floor(form / BRACKET_NAMES.length), marks) + after };
    });
}

export function markText({ kind, before, after }: MarkForm, count: number): string {
  const round = Math.floor((count - 1) / SYMBOLS.length) % MOST_REPEATED_SYMBOLS;
  const symbols = SYMBOLS[(count - 1) % SYMBOLS.length].repeat(round + 1);
  const sign = kind === 'hebrew' ? hebrewNumeral(count) : kind === 'numbers' ? String(count) : symbols;
  // The isolate keeps a Hebrew letter or a number from joining the direction of its neighbors.
  return `\u2068${before}${sign}${after}\u2069`;
}

/** When the brackets are used up they come round again, with a letter after a number, or a number after a letter. */
function seriesName(series: number, marks: MarkSettings): string {
  if (series === 0) return '';
  if (marks.kind === 'hebrew') return String(series);
  return seriesName(Math.floor((series - 1) / 26), marks) + String.fromCharCode(97 + ((series - 1) % 26));
}
