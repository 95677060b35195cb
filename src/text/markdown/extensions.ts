import type { MarkdownIt, StateInline, Token } from 'markdown-it';
import { BRACES } from './attributes.js';

const WIKI_LINK = /(!?)\[\[([^[\]\n]{1,500})\]\](?!\()/y;
const SPACED_PICTURE =
  /!\[([^[\]]{0,1000})\]\(([^\n()<>]{1,500}?\.[a-z]{3,4})(?: +"[^"\n]{0,500}")?(?: +=(\d+)x\d*)?\)/iy;
const ATTRIBUTES = new RegExp(BRACES, 'y');
/** TeX's command on a line of its own, or the empty division that Obsidian's users write. */
const PAGE_BREAK =
  /(?<=^|\n)\\(?:newpage|pagebreak|clearpage)(?:\{\})?(?= *(?:\n|$))|<div style="(?:page-)?break-(?:after|before): ?(?:always|page);? ?"> ?<\/div>/y;
const EQUALS = 0x3d;

/** What Obsidian and Pandoc add within a line. Adds the tokens `picture`, `attributes`, `footnote`, `span_open` and `mark_open`. */
export function addExtensions({ inline }: MarkdownIt): void {
  inline.ruler.before('escape', 'page_break', readPageBreak);
  inline.ruler.before('link', 'footnote', readFootnote);
  inline.ruler.before('link', 'wiki_link', readWikiLink);
  inline.ruler.before('link', 'bracketed_span', readBracketedSpan);
  inline.ruler.after('image', 'spaced_picture', readSpacedPicture);
  inline.ruler.after('image', 'attributes', readTrailingAttributes);
  inline.ruler.before('emphasis', 'mark', readMarkSigns);
  inline.ruler2.before('emphasis', 'mark', pairMarkSigns);
}

export function matchAt(pattern: RegExp, state: StateInline, at: number = state.pos): RegExpExecArray | undefined {
  pattern.lastIndex = at;
  const match = pattern.exec(state.src);
  return match && pattern.lastIndex <= state.posMax ? match : undefined;
}

export function take(
  state: StateInline,
  silent: boolean,
  type: string,
  markup: string,
  content: string,
): Token | undefined {
  state.pos += markup.length;
  return silent ? undefined : Object.assign(state.push(type, '', 0), { markup, content });
}

function readPageBreak(state: StateInline, silent: boolean): boolean {
  const match = matchAt(PAGE_BREAK, state);
  if (match) take(state, silent, 'remark', match[0], 'pagebreak');
  return match !== undefined;
}

/** `^[words]`, unless the brackets are those of an anchor, a link or a span. */
function readFootnote(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (silent || !src.startsWith('^[', pos) || src[pos + 2] === '^') return false;
  const end = state.md.helpers.parseLinkLabel(state, pos + 1, false);
  const words = end < 0 ? '' : src.slice(pos + 2, end);
  if (words.trim() === '' || src[end + 1] === '(' || matchAt(ATTRIBUTES, state, end + 1)) return false;
  take(state, silent, 'footnote', src.slice(pos, end + 1), words);
  return true;
}

function readWikiLink(state: StateInline, silent: boolean): boolean {
  const match = matchAt(WIKI_LINK, state);
  if (!match || match[2].startsWith('^') || (matchAt(ATTRIBUTES, state, state.pos + match[0].length) && !match[1]))
    return false;
  const [page, ...shown] = match[2].split(/\\?\|/);
  if (match[1]) take(state, silent, 'picture', match[0], shown.join('|'))?.attrSet('src', page.trim());
  else take(state, silent, 'text', match[0], shown.join('|') || page.replace(/^#/, '').replaceAll('#', ' > '));
  return true;
}

/** CommonMark allows no space in an address, but files have them. */
function readSpacedPicture(state: StateInline, silent: boolean): boolean {
  const match = matchAt(SPACED_PICTURE, state);
  if (match)
    take(state, silent, 'picture', match[0], match[1] + (match[3] ? `|${match[3]}` : ''))?.attrSet(
      'src',
      match[2].trim(),
    );
  return match !== undefined;
}

function readTrailingAttributes(state: StateInline, silent: boolean): boolean {
  const follows = state.pending === '' && /^(?:image|picture|link_close)$/.test(state.tokens.at(-1)?.type ?? '');
  const match = !silent && follows && matchAt(ATTRIBUTES, state);
  if (match) take(state, silent, 'attributes', match[0], match[0]);
  return Boolean(match);
}

/** `[words]{.smallcaps}`. While a link's label is measured, its brackets count as any others. */
function readBracketedSpan(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos] !== '[') return false;
  const end = state.md.helpers.parseLinkLabel(state, state.pos, false);
  const braces = end < 0 ? undefined : matchAt(ATTRIBUTES, state, end + 1)?.[0];
  if (!braces) return false;
  const { posMax } = state;
  state.push('span_open', 'span', 1).content = braces;
  [state.pos, state.posMax] = [state.pos + 1, end];
  state.md.inline.tokenize(state);
  state.push('span_close', 'span', -1);
  [state.pos, state.posMax] = [end + 1 + braces.length, posMax];
  return true;
}

function readMarkSigns(state: StateInline, silent: boolean): boolean {
  if (silent || !state.src.startsWith('==', state.pos)) return false;
  const { length } = state.scanDelims(state.pos, true);
  const [close, open] = [state.pos - 1, state.pos + length].map((at) => /\S/.test(state.src[at] ?? ''));
  take(state, silent, 'text', '='.repeat(length), '='.repeat(length));
  if (length === 2)
    state.delimiters.push({ marker: EQUALS, length: 0, token: state.tokens.length - 1, end: -1, open, close });
  return true;
}

function pairMarkSigns(state: StateInline): boolean {
  for (const holder of [state, ...state.tokens_meta]) {
    const delimiters = holder?.delimiters ?? [];
    for (const { marker, token, end } of delimiters) {
      if (marker !== EQUALS || end < 0) continue;
      Object.assign(state.tokens[token], { type: 'mark_open', tag: 'mark', content: '' });
      Object.assign(state.tokens[delimiters[end].token], { type: 'mark_close', tag: 'mark', content: '' });
    }
  }
  return true;
}
