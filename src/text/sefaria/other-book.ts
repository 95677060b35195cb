import { diagnostic, quote, type Warn } from '../../base/diagnostics.js';
import type { Companion } from './edition.js';
import type { SefariaFile } from './file.js';

/** Chapter and verse fit any book, so only the titles can show that the wrong file was given. */
export function warnOfOtherBook({ file, role }: Companion, text: SefariaFile, warn: Warn): void {
  const [title, own] = [text.englishTitle, file.englishTitle];
  if (!title || !own) return;
  const isVersion = role === 'translation' && !file.isFiledAsCommentary && file.categories.length > 0;
  const bases = file.baseTitles.length > 0 ? file.baseTitles : isVersion ? [own] : [];
  const isOnText = [title, ...text.baseTitles].some((name) => [own, ...bases].some((base) => agree(name, base)));
  if (bases.length === 0 || isOnText || bases.some((base) => /^(?:the )?(?:Torah|Tanakh|Talmud|Mishnah)$/i.test(base)))
    return;
  const message = `${quote(own)} belongs to ${quote(bases[0])}, but the text is ${quote(title)}.`;
  warn(diagnostic('other-book', message, 'Give commentaries on the same work as the text.', { file: file.file }));
}

/** One has all the words of the other, as "Avot" and "Pirkei Avot", however their sounds are spelled. */
function agree(one: string, other: string): boolean {
  const [short, long] = [one, other].map(wordsOf).sort((a, b) => a.length - b.length);
  return short.every((word) => long.includes(word));
}

function wordsOf(title: string): string[] {
  const spelled = title
    .toLowerCase()
    .replace(/['’]|(?<=a)h\b/g, '')
    .replace(/[ck]h/g, 'h');
  return spelled.replace(/([^i\d])\1/g, '$1').match(/[\p{L}\p{N}]+/gu) ?? [];
}
