import { diagnostic, fail, quote, type Warn } from '../../base/diagnostics.js';
import { hebrewNumeral } from '../../base/numerals.js';
import { looseName } from './fields.js';
import type { Entry, Part, SefariaFile } from './file.js';
import { factsOf } from './known-works.js';
import { placeIn } from './parts.js';

const LISTED_PARTS = 5;

function withParts(file: SefariaFile, parts: Part[]): SefariaFile {
  const entries = parts.flatMap((part) => part.entries).sort((a, b) => a.section - b.section || a.segment - b.segment);
  return { ...file, parts, entries };
}

function moved(part: Part, to: Part): Part {
  const entries = part.entries.map((entry): Entry => ({ ...entry, ...placeIn(to, entry.path ?? []) }));
  return { ...part, first: to.first, isDivided: to.isDivided, entries };
}

/** The file with only the part of that name, and the parts within it. Nothing if it has none. */
export function onlyPart(file: SefariaFile, name: string): SefariaFile | undefined {
  const wanted = looseName(name);
  const parts = file.parts?.filter(({ key, entries }) =>
    [key, file.partNames.get(entries[0]?.section) ?? ''].some((full) =>
      [full, ...full.split(', ')].some((each) => each !== '' && looseName(each) === wanted),
    ),
  );
  return parts?.length ? { ...withParts(file, parts), isTalmud: false, landmarks: [] } : undefined;
}

/** The center text with its parts in the schema's order, unless its body must keep its numbers. */
export function inOrder(text: SefariaFile, hasRange: boolean, warn: Warn): SefariaFile {
  const { parts = [], isHebrew } = text;
  const body = parts.find(({ key }) => key === '');
  if (!body || parts.length === 1) return text;
  if (text.isTalmud || (!body.isDivided && hasRange)) {
    const named = parts.filter((part) => part !== body);
    warnOfParts(named, text, 'is not on a numbered page', warn);
    return withParts(text, [body]);
  }
  if (hasRange || parts[0] === body) return text;

  const partNames = new Map<number, string>();
  let first = 0;
  const ordered = parts.map((part) => {
    const placed = moved(part, { ...part, first });
    part.entries.forEach(({ section }, at) => {
      const numbered = isHebrew
        ? `${text.heSectionNames[0] ?? (text.sectionNames[0] === 'Siman' ? 'סימן' : 'פרק')} ${hebrewNumeral(section + 1)}`
        : `${text.sectionNames[0] ?? 'Chapter'} ${section + 1}`;
      partNames.set(
        placed.entries[at].section,
        text.partNames.get(section) ?? (part.isDivided ? numbered : (text.title ?? '')),
      );
    });
    first = (placed.entries.at(-1)?.section ?? first) + 1;
    return placed;
  });
  return { ...withParts(text, ordered), partNames };
}

/** Gives a commentary or translation the section numbers that the same parts have in the text. */
export function alignWith(text: SefariaFile, file: SefariaFile, isExcerpt: boolean, warn: Warn): SefariaFile {
  const [own, theirs] = [file.parts ?? [], text.parts ?? []];
  const body = theirs.find(({ key }) => key === '');
  const byKey = new Map(theirs.map((part) => [looseName(part.key), part]));
  // A commentary on many books has a part for each, whose English name may be "Bereshit" for Genesis.
  const { englishTitle, title } = text;
  const titles = [englishTitle, englishTitle?.split(', ').at(-1), title, factsOf(englishTitle, title)?.heTitle].flatMap(
    (each) => (each ? looseName(each) : []),
  );
  const isOnBook = ({ key, heKey = '' }: Part): boolean =>
    [key, heKey.replace(/^ספר /, '')].some((name) => titles.includes(looseName(name)));
  const pairs = own.flatMap((part) => {
    const match = byKey.get(looseName(part.key)) ?? (isOnBook(part) ? body : undefined);
    return match ? [{ part, match }] : [];
  });
  if (pairs.length === 0 && file.entries.length > 0 && text.entries.length > 0) {
    const message = `${quote(file.file, 200)} has none of the parts of ${quote(text.file, 200)}.`;
    fail('sefaria-mismatch', message, 'Give commentaries on the same work as the text.', { file: file.file });
  }
  const others = own.filter((part) => !pairs.some((pair) => pair.part === part));
  if (!isExcerpt) warnOfParts(others, file, 'has no place in the text', warn);

  const isCommentary = file.isCommentary || pairs.some(({ part, match }) => part.depth > match.depth);
  const isInPlace =
    others.length === 0 && pairs.every(({ part, match }) => part.key === '' && match.first === 0 && match.isDivided);
  return {
    ...(isInPlace
      ? file
      : withParts(
          file,
          pairs.map(({ part, match }) => moved(part, match)),
        )),
    isCommentary,
    isFiledAsCommentary: file.isFiledAsCommentary || isCommentary,
    // Only a body's section names can tell.
    isTalmud: file.sectionNames.length > 0 && pairs.some(({ part }) => part.key === '') ? file.isTalmud : text.isTalmud,
    partNames: text.partNames,
  };
}

function warnOfParts(parts: readonly Part[], { file }: SefariaFile, reason: string, warn: Warn): void {
  if (parts.length === 0) return;
  const names = parts.slice(0, LISTED_PARTS).map(({ key }) => (key ? quote(key) : 'the numbered sections'));
  const more = parts.length > LISTED_PARTS ? ` and ${parts.length - LISTED_PARTS} more` : '';
  const hint = `To set a part by itself, give ${quote(`${file}#${parts.find(({ key }) => key)?.key ?? 'Name'}`, 300)} as the text.`;
  warn(diagnostic('sefaria-mismatch', `What ${reason} is left out: ${names.join(', ')}${more}.`, hint, { file }));
}
