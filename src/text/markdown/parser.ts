import markdownIt, { type MarkdownIt, type StateInline, type Token } from 'markdown-it';
import { LIMITS } from '../../base/limits.js';
import { forgiveStars } from './stars.js';
import { isWebLink } from '../model.js';

/** Any other text in angle brackets is printed as typed. */
const TAG = /<(\/?)(u|b|i|em|strong|sup|small|br|span)(?:\s+style="\s*color:\s*([#\w]{1,30});?\s*")?\s*\/?>/iy;
const TIE = /\[\^([^\s[\]]{1,200})\](:?)/y;
const URL_REST = /:\/\/[^\s<>`"“”]+/y;

export interface TagMeta {
  closes: boolean;
  color?: string;
}

/**
 * CommonMark, less the blocks that would swallow a number or a sign: lists, quotations and indented code
 * are ordinary paragraphs here. Adds the tokens `tag`, `remark`, `anchor`, `comment` and `url`.
 */
export function createParser(): MarkdownIt {
  const parser = markdownIt('commonmark', { html: false, maxNesting: LIMITS.nesting });
  parser.disable(['list', 'blockquote', 'code', 'html_block', 'html_inline', 'text_join']);
  forgiveStars(parser);
  parser.inline.ruler.before('link', 'tie', readTie);
  parser.inline.ruler.before('autolink', 'tag', readTag);
  parser.inline.ruler.before('autolink', 'remark', readRemark);
  parser.inline.ruler.before('newline', 'url', readUrl);
  // `[Rashi]: says` is a link definition to CommonMark, and would vanish: only a web address may define one.
  parser.core.ruler.before('block', 'strict_links', () => {
    parser.validateLink = isWebLink;
  });
  parser.core.ruler.after('block', 'any_links', () => {
    parser.validateLink = (): boolean => true;
  });
  parser.normalizeLinkText = (url: string): string => url;
  return parser;
}

function matchAt(pattern: RegExp, state: StateInline): RegExpExecArray | undefined {
  pattern.lastIndex = state.pos;
  const match = pattern.exec(state.src);
  return match && pattern.lastIndex <= state.posMax ? match : undefined;
}

function take(state: StateInline, silent: boolean, type: string, markup: string, content: string): Token | undefined {
  state.pos += markup.length;
  return silent ? undefined : Object.assign(state.push(type, '', 0), { markup, content });
}

function readTie(state: StateInline, silent: boolean): boolean {
  const match = matchAt(TIE, state);
  if (!match) return false;
  const opensLine = /(^|\n)[ \t]*$/.test(state.src.slice(Math.max(0, state.pos - 20), state.pos));
  if (opensLine && match[2]) take(state, silent, 'comment', match[0], match[1]);
  else take(state, silent, 'anchor', `[^${match[1]}]`, match[1]);
  return true;
}

function readTag(state: StateInline, silent: boolean): boolean {
  const match = matchAt(TAG, state);
  if (!match) return false;
  const token = take(state, silent, 'tag', match[0], match[2].toLowerCase());
  if (token) token.meta = { closes: match[1] === '/', color: match[3] } satisfies TagMeta;
  return true;
}

function readRemark(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith('<!--', state.pos)) return false;
  // Stopping at the next opening keeps a text full of unclosed ones linear.
  const boundary = /-->|<!--/g;
  boundary.lastIndex = state.pos + 4;
  if (boundary.exec(state.src)?.[0] !== '-->' || boundary.lastIndex > state.posMax) return false;
  const markup = state.src.slice(state.pos, boundary.lastIndex);
  take(state, silent, 'remark', markup, markup.slice(4, -3).trim());
  return true;
}

/** A bare address is taken whole, so that its `_`, `*` and `--` are not read as markup. */
function readUrl(state: StateInline, silent: boolean): boolean {
  if (silent || state.linkLevel > 0 || !state.src.startsWith('://', state.pos)) return false;
  const scheme = /\bhttps?$/i.exec(state.src.slice(Math.max(0, state.pos - 6), state.pos))?.[0];
  URL_REST.lastIndex = state.pos;
  const found = scheme && state.pending.endsWith(scheme) && URL_REST.exec(state.src)?.[0];
  if (!scheme || !found) return false;
  const rest = found.split('[^')[0].slice(0, state.posMax - state.pos);
  const trailing = rest.includes('(') ? /[.,;:!?*_'’\]]/ : /[.,;:!?*_'’\])]/;
  let end = rest.length;
  while (trailing.test(rest[end - 1])) end--;
  if (end <= 3) return false;
  state.pending = state.pending.slice(0, -scheme.length);
  take(state, silent, 'url', rest.slice(0, end), scheme + rest.slice(0, end));
  return true;
}
