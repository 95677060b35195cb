import { isRecord } from '../../base/collections.js';
import { diagnostic, quote, type Warn } from '../../base/diagnostics.js';
import { listOf, looseName } from './fields.js';
import type { Line } from './otzaria.js';

/** The links of one book, whose lines are their `line_index_1`. */
export interface LinkFile {
  file: string;
  links: unknown;
}

export interface Book {
  file: string;
  lines: readonly Line[];
}

/** The other kinds, such as quotations, do not say where a comment belongs. */
const TYING = /^(?:commentary|targum|source)$/i;

/** Links know a book by the name of its file. */
export function bookName(path: string): string {
  return path.replace(/^.*[\\/]/, '').replace(/(?:_links)?\.\w+$/, '');
}

function hasLine({ lines }: Book, line: number): boolean {
  return Number.isInteger(line) && line >= 1 && line <= (lines.at(-1)?.line ?? 0);
}

/** The commentary's lines, each at the address of the text's line that it is linked to. Nothing if none is linked. */
export function followLinks(commentary: Book, text: Book, files: readonly LinkFile[], warn: Warn): Line[] | undefined {
  const nameOf = (path: string): string => looseName(bookName(path));
  const [own, base] = [nameOf(commentary.file), nameOf(text.file)];
  const textLines = new Map(text.lines.map((each) => [each.line, each]));
  const targets = new Map<number, Line>();
  let unused: { file: string; type: string } | undefined;
  for (const { file, links } of files) {
    const owner = nameOf(file);
    const isAnothers = /_links\.json$/i.test(file) && owner !== own && owner !== base;
    let astray = 0;
    for (const link of isAnothers ? [] : listOf(links).filter(isRecord)) {
      const other = nameOf(String(link.path_2));
      const [first, second] = [Number(link.line_index_1), Number(link.line_index_2)];
      const [from, to] = other === base && owner !== base ? [first, second] : other === own ? [second, first] : [];
      if (from === undefined || to === undefined) continue;
      const type = String(link['Conection Type'] ?? '').trim();
      if (!TYING.test(type)) {
        unused ??= { file, type };
        continue;
      }
      const target = textLines.get(to);
      if (!hasLine(commentary, from) || !hasLine(text, to)) astray++;
      else if (target && target.line < (targets.get(from)?.line ?? Infinity)) targets.set(from, target);
    }
    if (astray > 0) {
      const message = `The books lack the lines named by ${astray} of the links between ${quote(bookName(commentary.file))} and ${quote(bookName(text.file))}, so comments may be misplaced.`;
      const hint = 'Take the books and their links from the same release of Otzaria, and add or remove no lines.';
      warn(diagnostic('sefaria-mismatch', message, hint, { file }));
    }
  }
  if (targets.size === 0 && unused) {
    const message = `Links of the type ${quote(unused.type)} tie no comment, so ${quote(bookName(commentary.file))} is placed by its headings.`;
    const hint = 'If they do tie its comments, change their "Conection Type" to "commentary".';
    warn(diagnostic('sefaria-mismatch', message, hint, { file: unused.file }));
  }
  if (targets.size === 0) return undefined;

  let previous: { line: Line; target: Line } | undefined;
  return commentary.lines.map((line) => {
    const headingOf = ({ key, path }: Line): string => `${key} ${path.slice(0, -1).join()}`;
    // A line with no link goes on from the one before it, or else stands where its headings do.
    const target =
      targets.get(line.line) ??
      (previous && headingOf(previous.line) === headingOf(line) ? previous.target : undefined);
    previous = target && { line, target };
    return target ? { ...line, key: target.key, path: target.path } : { ...line, path: line.path.slice(0, -1) };
  });
}
