import markdownIt, { type MarkdownIt, type StateInline, type Token } from 'markdown-it';
import { LIMITS } from '../../base/limits.js';
import { isWebLink } from '../model.js';
import { BLOCK_TAGS } from './divisions.js';
import { addExtensions, matchAt, take } from './extensions.js';
import { PICTURE_ADDRESS } from './pictures.js';
import { forgiveStars } from './stars.js';

const TAGS = `a(?=\\s)|(?<=/)a|u|b|i|em|strong|sup|sub|small|br|span|s|del|strike|ins|mark|bdi|font|img|hr|${BLOCK_TAGS}`;
const TAG_ATTRIBUTE = String.raw`\s+[\w:-]{1,40} ?= ?(?:"[^"<]*"|'[^'<]*'|[^\s"'<>=]+)`;
/** Any other text in angle brackets is printed as typed. */
const TAG = new RegExp(String.raw`<(/?)(${TAGS})((?:${TAG_ATTRIBUTE}){0,30})\s*/?>`, 'iy');
const TIE = /\[\^([^\s[\]]{1,200})\](:?)/y;
const URL_REST = /:\/\/[^\s<>`"“”]+/y;

export interface TagMeta {
  closes: boolean;
  attributes: string;
}

/** CommonMark within a line, and its link definitions. Adds the tokens `tag`, `remark`, `anchor`, `comment` and `url`. */
export function createParser(): MarkdownIt {
  const parser = markdownIt('commonmark', { html: false, maxNesting: LIMITS.nesting });
  parser.block.ruler.enableOnly(['reference', 'paragraph']);
  parser.disable('html_inline').enable('strikethrough');
  forgiveStars(parser);
  parser.inline.ruler.before('link', 'tie', readTie);
  parser.inline.ruler.before('autolink', 'tag', readTag);
  parser.inline.ruler.before('autolink', 'remark', readRemark);
  parser.inline.ruler.before('newline', 'url', readUrl);
  addExtensions(parser);
  const normalizeLink = parser.normalizeLink.bind(parser);
  parser.normalizeLink = (url: string): string => (/^(?:https?|mailto):/i.test(url) ? normalizeLink(url) : url);
  parser.normalizeLinkText = (url: string): string => url;
  parser.validateLink = (): boolean => true;
  return parser;
}

/** Notes the link definitions that a paragraph opens with. */
export function countDefinitionLines(parser: MarkdownIt, source: string, definitions: Record<string, unknown>): number {
  const tokens: Token[] = [];
  // `[Rashi]: says` is a definition to CommonMark, and would vanish: only a web address or a picture may make one.
  parser.validateLink = (url: string): boolean => isWebLink(url) || PICTURE_ADDRESS.test(url);
  parser.block.parse(source, parser, definitions, tokens);
  parser.validateLink = (): boolean => true;
  return tokens.find(({ type }) => type === 'inline')?.map?.[0] ?? Infinity;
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
  if (token) token.meta = { closes: match[1] === '/', attributes: match[3] } satisfies TagMeta;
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
