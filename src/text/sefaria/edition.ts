import { fail, quote } from '../../base/diagnostics.js';
import { pageLabel, pageOfFolio } from '../../base/numerals.js';
import { opposite, type Side } from '../../base/places.js';
import type { Config } from '../../config/schema.js';
import type { SefariaFile } from './file.js';

/** The files of one edition, and how it is to be set. */
export interface Edition {
  text: SefariaFile;
  commentaries: Partial<Record<Side, SefariaFile>>;
  /** Sections, from 0, both included. */
  range: { first: number; last: number };
  /** One amud to a page; otherwise the text flows and its segments are anchors. */
  byAmud: boolean;
}

/** The heaviest pages of Berakhot need 0.78 of the usual size; the floor leaves room for heavier tractates. */
const AMUD_FIT = { min: 0.6, max: 1 };

export function planEdition(
  files: { text: SefariaFile; inner?: SefariaFile; outer?: SefariaFile },
  range: string | undefined,
  flow: boolean,
): Edition {
  const { text, inner, outer } = files;
  for (const commentary of [inner, outer]) {
    if (!commentary || commentary.isTalmud === text.isTalmud) continue;
    const [talmud, other] = text.isTalmud ? [text, commentary] : [commentary, text];
    const message = `${quote(talmud.file, 200)} is divided by daf, but ${quote(other.file, 200)} is not.`;
    fail('sefaria-mismatch', message, 'Give commentaries on the same work as the text.', { file: commentary.file });
  }
  return {
    text,
    commentaries: { [innerSide(text)]: inner, [opposite(innerSide(text))]: outer },
    range: readRange(range, text),
    byAmud: text.isTalmud && !flow,
  };
}

/** The config that lies under the user's own for this edition. */
export function editionDefaults({ text, commentaries, byAmud }: Edition): Config {
  const column = (side: Side): object => (commentaries[side]?.isCommentary ? {} : { opening_words: false });
  const numerals = text.isHebrew ? 'hebrew' : 'arabic';
  return {
    style: 'vilna',
    page: {
      margins: { left: '0.6in', right: '0.8in', top: '0.8in', bottom: '0.55in', margin_paragraph_width: '0.55in' },
    },
    title: { title: text.title },
    columns: { left: column('left'), right: column('right') },
    book: {
      binding: innerSide(text),
      inner: innerSide(text),
      running_head: text.isTalmud ? '{title}' : '{title} {chapter}',
      page_numbers: byAmud ? (text.isHebrew ? 'hebrew_folio' : 'folio') : numerals,
      page_number_position: 'head',
      catchwords: byAmud,
      fit: byAmud ? AMUD_FIT : undefined,
    },
  };
}

/** The spine's side on a book's first page. */
function innerSide(text: SefariaFile): Side {
  return text.isHebrew ? 'right' : 'left';
}

function readRange(range: string | undefined, text: SefariaFile): Edition['range'] {
  const { entries, isTalmud, file } = text;
  if (entries.length === 0) fail('no-text', 'This Sefaria text is empty.', 'Save a version that has text.', { file });
  if (range === undefined) return { first: 0, last: Infinity };

  const section = (typed: string, side: string): number => {
    const isNumber = /^\s*\d+\s*$/.test(typed);
    if (isTalmud) return (pageOfFolio(isNumber ? typed + side : typed) ?? NaN) - 1;
    return isNumber ? Number(typed) - 1 : NaN;
  };
  const [from, to = from, ...extra] = range.split(/[-–]/);
  const [first, last] = [section(from, 'a'), section(to, 'b')];
  if (extra.length === 0 && entries.some((entry) => entry.section >= first && entry.section <= last))
    return { first, last };
  const ends = [entries[0], entries[entries.length - 1]].map((each) =>
    pageLabel(each.section + 1, isTalmud ? 'folio' : 'arabic'),
  );
  const fault = Number.isNaN(first + last) ? `is not of whole ${isTalmud ? 'amudim' : 'chapters'}` : 'selects nothing';
  return fail('bad-range', `The range ${quote(range)} ${fault}.`, `Give one within ${ends.join('-')}.`, {
    file,
  });
}
