import { pageLabel, pageOfFolio } from '../../base/numerals.js';
import type { Inline } from '../model.js';
import type { SefariaFile } from './file.js';
import { attribute, LINE_END, readHtml, type Reading } from './html.js';

/** An empty tag in a text, at the words that one comment explains. */
export interface Key {
  commentator: string;
  order: number | undefined;
  label: string | undefined;
  /** In the segment's plain text. */
  offset: number;
}

/** The letter of an open or a closed section. Without braces it is one only at a verse's end. */
const SECTION_SIGN = /(?:\s|&nbsp;)*(?:(?:<span[^<>]*>)\{([פס])\}<\/span>|\{([פס])\}|(?<=׃\s?)\(([פס])\))/g;
const GAP = /(?:&nbsp;|\xa0){3,}/g;
const MAY_HAVE_SIGNS = /[{\xa0]|&nbsp;|\([פס]\)/;
const WIDE_SPACE = '\u2003\u2003';
const GLOSS = { font: 'Noto Rashi Hebrew', scale: 0.85, italic: false };

/** Reads a string of a work in chapters, whose markup also tells of lines, sections, folios and comments. */
export function readMarkup(html: string, file: SefariaFile, isCenter: boolean): { content: Inline[]; keys: Key[] } {
  const keys: Key[] = [];
  const onEmptyTag: Reading['onEmptyTag'] = (attributes, offset) => {
    const commentator = attribute(attributes, 'data-commentator');
    const order = Number(attribute(attributes, 'data-order')) || undefined;
    if (commentator) keys.push({ commentator, order, label: attribute(attributes, 'data-label'), offset });
    const isFolio = isCenter && /^Vilna/.test(attribute(attributes, 'data-overlay') ?? '');
    const page = isFolio ? pageOfFolio(attribute(attributes, 'data-value') ?? '') : undefined;
    return page === undefined ? undefined : pageLabel(page, file.isHebrew ? 'hebrew_folio' : 'folio');
  };
  const signed = !file.isCommentary && MAY_HAVE_SIGNS.test(html) ? withSections(html) : html;
  const content = readHtml(signed, file.file, { onEmptyTag });
  const hasGlosses = isCenter && file.isHebrew && /^Shul[ck]?han Aru[ck]h(?:,|$)/.test(file.englishTitle ?? '');
  return { content: hasGlosses ? content.map(asGloss) : content, keys };
}

function withSections(html: string): string {
  return html
    .replace(GAP, WIDE_SPACE)
    .replace(SECTION_SIGN, (_all, ...letters: (string | undefined)[]) => {
      const letter = letters.slice(0, 3).join('');
      return `\xa0<small>${letter}</small>${letter === 'פ' ? '<br>' : WIDE_SPACE}`;
    })
    .replace(/\u2003(?:\s|&nbsp;)+/g, WIDE_SPACE);
}

/** Editions mark the Rema's words as italic or as small. */
function asGloss(inline: Inline): Inline {
  if (inline.kind !== 'text' || inline.style.raised) return inline;
  const { italic, scale = 1 } = inline.style;
  return italic || scale < 1 ? { ...inline, style: { ...inline.style, ...GLOSS } } : inline;
}

/** The lines of a string. The last is empty if it ends with a break. */
export function linesOf(content: readonly Inline[]): Inline[][] {
  const lines: Inline[][] = [[]];
  for (const inline of content) {
    if (inline.kind === 'text' && inline.text === LINE_END) lines.push([]);
    else lines[lines.length - 1].push(inline);
  }
  return lines;
}
