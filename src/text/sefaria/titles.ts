import { isRecord } from '../../base/collections.js';
import { firstString, listOf, stringsOf } from './fields.js';
import type { SefariaFile } from './file.js';
import type { Version } from './versions.js';

const TARGUM = /^(?:Targum )?(?:Onkelos|Jonathan|Neofiti|Jerusalem|Aramaic Targum|Tafsir Rasag),? (?:on |to )?(.+)/;

/** What a work depends on. Replies say so outright; of an export, only the title and the categories tell. */
export function relationsOf(
  root: Record<string, unknown>,
  title: string | undefined,
  categories: readonly string[],
): Pick<SefariaFile, 'baseTitles' | 'collectiveTitle'> & { isDependent: boolean } {
  const english = (value: unknown): string | undefined => firstString(isRecord(value) ? value.en : value);
  const [, author, base] = /^(.+?) on (.+)/.exec(title ?? '') ?? [];
  const stated = stringsOf(listOf(root.base_text_titles ?? root.baseTexTitles).map(english));
  const translated = TARGUM.exec(title ?? '')?.[1];
  // The oldest exports file a commentary under the title of its text.
  const filedUnder = categories[0] === 'Commentary' && categories.length > 2 ? categories.at(-1) : undefined;
  return {
    baseTitles: stated.length > 0 ? stated : stringsOf([translated ?? base ?? filedUnder]),
    collectiveTitle:
      english(root.collectiveTitle) ?? english(root.collective_title) ?? english(root.commentator) ?? author,
    isDependent:
      /Commentary/.test(categories.join()) ||
      base !== undefined ||
      (title === undefined && / על /.test(String(root.heTitle))) ||
      root.type === 'Commentary',
  };
}

export function creditOf(work: string | undefined, { title, license, sources }: Version): string | undefined {
  const version =
    sources.length > 0 && (sources.length > 1 || !title || title === 'merged') ? sources.join('; ') : title;
  if (!version && !license) return undefined;
  const isMerged = version !== title;
  const terms = license ?? (isMerged ? 'see Sefaria for the licence of each source' : 'licence not stated');
  return `${work ?? 'Text'}: ${version ?? 'version not stated'} (${terms})`;
}
