import { decodeHTMLStrict } from 'entities/decode';
import { encodeLink } from '../links.js';
import { type Inline, isWebLink, type Note, span, type SpanStyle } from '../model.js';
import { StyleStack, TAG_STYLES } from '../style-stack.js';

const TAG = /<(\/?)([a-z][a-z\d]*)((?:[\s/][^<>]*)?)>/gi;
const SEPARATING_TAGS: ReadonlySet<string> = new Set(['br', 'hr', 'img', 'p', 'div', 'li']);

/** Sefaria's strings are text with a few HTML tags; they are never Markdown. No tag is printed. */
export function readHtml(html: string, file: string): Inline[] {
  if (!html.includes('<')) return [span(decode(html))];
  const content: Inline[] = [];
  const outer = new StyleStack();
  let footnote: { note: Note; styles: StyleStack } | undefined;
  let inMarker = false;
  let at = 0;
  const addText = (text: string): void => {
    if (text === '' || inMarker) return;
    if (footnote) footnote.note.content.push(span(decode(text), footnote.styles.current));
    else content.push(span(decode(text), outer.current));
  };

  for (const { 0: tag, 1: closes, 2: typedName, 3: attributes, index } of html.matchAll(TAG)) {
    addText(html.slice(at, index));
    at = index + tag.length;
    const name = typedName.toLowerCase();
    const styles = footnote?.styles ?? outer;
    if (SEPARATING_TAGS.has(name)) addText(' ');
    else if (closes) {
      if (inMarker) inMarker = name !== 'sup';
      else if (!styles.pop(name) && name === 'i') footnote = undefined;
    } else if (name === 'sup' && attributes.includes('footnote-marker') && html.includes('</sup>', at)) inMarker = true;
    else if (name === 'i' && !footnote && /\bfootnote\b/.test(attributes)) {
      footnote = { note: { kind: 'note', content: [] }, styles: new StyleStack() };
      content.push(footnote.note);
    } else if (!attributes.endsWith('/')) styles.push(name, styleOf(name, attributes), { file });
  }
  addText(html.slice(at));
  return content;
}

function decode(text: string): string {
  return text.includes('&') ? decodeHTMLStrict(text) : text;
}

function styleOf(name: string, attributes: string): SpanStyle {
  const url = name === 'a' ? decode(/href=["']([^"']*)/.exec(attributes)?.[1] ?? '') : '';
  return isWebLink(url) ? { link: encodeLink(url) } : (TAG_STYLES.get(name) ?? {});
}
