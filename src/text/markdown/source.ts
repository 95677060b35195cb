import { countLines, diagnostic, type Warn } from '../../base/diagnostics.js';
import { cleanSource } from '../clean.js';

/** Stands where something was taken out, so that its line is kept but divides no paragraph. No cleaned text has it. */
export const HIDDEN = '\0';

const FRONT_MATTER = /^\n*---[ \t]*\n(?:#.*\n|\n)*[\w"'-][\w "'-]*:(?:.*\n){1,500}?(?:---|\.\.\.)[ \t]*(?=\n|$)/;
const TABLE_RULE = /^[ \t|:-]+$/;

/** The lines of a file, without what is never printed. */
export function sourceLines(source: string, file: string, warn: Warn): string[] {
  const text = cleanSource(source).replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]+/g, ''));
  const lines = hideRemarks(text, file, warn).split('\n');
  if (text.includes('|')) flattenTables(lines, file, warn);
  return lines;
}

/** Obsidian's `%%remarks%%`, and HTML's where they run over lines: either may hold what looks like blocks. */
function hideRemarks(text: string, file: string, warn: Warn): string {
  const opening = /\\[^]|%%|<!--/g;
  let [shown, from] = ['', 0];
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    // After a figure they are percent signs, doubled by a slip, unless they plainly hug a remark.
    if (match[0][0] === '\\' || /^\d%%[\s.,;]/.test(text.slice(Math.max(0, match.index - 1), match.index + 3)))
      continue;
    const isPrivate = match[0] === '%%';
    // Stopping at the next opening keeps a text full of unclosed ones linear.
    const closing = isPrivate ? /%%/g : /-->|<!--/g;
    closing.lastIndex = opening.lastIndex;
    const closer = closing.exec(text)?.[0];
    if (!closer && isPrivate) {
      const message = 'This %% has no partner, so what follows it is printed.';
      const hint = 'End the private remark with %%, or write \\%% to print the signs.';
      warn(diagnostic('unsupported-markdown', message, hint, { file, line: countLines(text, match.index) }));
    }
    if (!closer || closer === '<!--') continue;
    opening.lastIndex = closing.lastIndex;
    const remark = text.slice(match.index, closing.lastIndex);
    if (!isPrivate && (!remark.includes('\n') || /^<!--\s*(?:page|line)[\s_-]*break\s*-->$/i.test(remark))) continue;
    shown += text.slice(from, match.index) + HIDDEN + remark.replace(/[^\n]+/g, '').replaceAll('\n', `\n${HIDDEN}`);
    from = closing.lastIndex;
  }
  return shown + text.slice(from);
}

/** A table parser drops cells that the header lacks, so tables are undone as text, line for line. */
function flattenTables(lines: string[], file: string, warn: Warn): void {
  for (let rule = 1; rule < lines.length; rule++) {
    const isRule = TABLE_RULE.test(lines[rule]) && lines[rule].includes('|') && lines[rule].includes('-');
    if (!isRule || !lines[rule - 1].includes('|')) continue;
    const message = 'Tables are not supported; the cells are printed as running text.';
    warn(diagnostic('unsupported-markdown', message, 'Rewrite it as a list, or as sentences.', { file, line: rule }));
    for (let row = rule - 1; lines[row]?.includes('|'); row++) {
      // An empty remark keeps a first cell such as "#" or "1." from opening a block.
      lines[row] = row === rule ? HIDDEN : `<!---->${lines[row].replace(/(?<!\\)\|/g, ' ')}`;
    }
  }
}
