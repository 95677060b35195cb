import { decodeHTMLStrict } from 'entities/decode';
import { encodeLink } from '../links.js';
import { type Inline, isWebLink, type Note, plainText, RAISED_SCALE, span, type SpanStyle } from '../model.js';
import { StyleStack, TAG_STYLES } from '../style-stack.js';

const TAG = /<(\/?)([a-z][a-z\d]*)((?:[\s/][^<>]*)?)>/gi;
const SEPARATING_TAGS: ReadonlySet<string> = new Set(['br', 'hr', 'img', 'p', 'div', 'li']);

/** A span of its own, for `<br>`. Wherever no line is ended at it, it is cleaned to a space. */
export const LINE_END = '\u2029';
const MARKER: SpanStyle = { raised: true, scale: RAISED_SCALE };
const CLASS_STYLES: readonly [RegExp, SpanStyle][] = [
  [/\bmam-kq-k\b/, { scale: 0.7 }],
  [/\bmam-implicit-maqaf\b/, { color: '#808080' }],
  [/small-?caps/i, { smallCaps: true }],
];

/** Asks for line ends, footnotes' markers and the styles of classes as well. */
export interface Reading {
  /** Is told of each tag with data, and its offset in the plain text. What it returns goes to the margin. */
  onEmptyTag(attributes: string, offset: number): string | undefined;
}

/** Sefaria's strings are text with a few HTML tags; they are never Markdown. No tag is printed. */
export function readHtml(html: string, file: string, reading?: Reading): Inline[] {
  if (!html.includes('<')) return [span(decode(html))];
  const content: Inline[] = [];
  const outer = new StyleStack();
  let footnote: { note: Note; styles: StyleStack } | undefined;
  let inMarker = false;
  let marker = '';
  let at = 0;
  const addText = (text: string): void => {
    if (text === '' || (inMarker && !reading)) return;
    if (inMarker) (footnote?.note.content ?? content).push(span((marker = decode(text)), MARKER));
    else if (footnote) footnote.note.content.push(span(decode(text), footnote.styles.current));
    else content.push(span(decode(text), outer.current));
  };

  for (const { 0: tag, 1: closes, 2: typedName, 3: attributes, index } of html.matchAll(TAG)) {
    addText(html.slice(at, index));
    at = index + tag.length;
    const name = typedName.toLowerCase();
    const styles = footnote?.styles ?? outer;
    if (reading && !footnote && attributes.includes('data-')) {
      const note = reading.onEmptyTag(attributes, plainText(content).length);
      if (note) content.push({ kind: 'note', content: [span(note, { bold: true })] });
    }
    if (SEPARATING_TAGS.has(name)) addText(reading && name === 'br' && !footnote && !inMarker ? LINE_END : ' ');
    else if (closes) {
      if (inMarker) inMarker = name !== 'sup';
      else if (!styles.pop(name) && name === 'i') footnote = undefined;
    } else if (name === 'sup' && attributes.includes('footnote-marker') && html.includes('</sup>', at)) inMarker = true;
    else if (name === 'i' && !footnote && /\bfootnote\b/.test(attributes)) {
      footnote = { note: { kind: 'note', content: [] }, styles: new StyleStack() };
      content.push(footnote.note);
      if (marker) footnote.note.content.push(span(marker, MARKER), span('\u202f'));
      marker = '';
    } else if (!attributes.endsWith('/')) {
      const ofClass = reading && CLASS_STYLES.find(([pattern]) => pattern.test(attributes))?.[1];
      styles.push(name, ofClass ?? styleOf(name, attributes), { file });
    }
  }
  addText(html.slice(at));
  return content;
}

export function attribute(attributes: string, name: string): string | undefined {
  const found = new RegExp(`${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s"']+))`).exec(attributes);
  return found ? decode(found.slice(1).join('')) : undefined;
}

function decode(text: string): string {
  return text.includes('&') ? decodeHTMLStrict(text) : text;
}

function styleOf(name: string, attributes: string): SpanStyle {
  const url = name === 'a' ? decode(/href=["']([^"']*)/.exec(attributes)?.[1] ?? '') : '';
  return isWebLink(url) ? { link: encodeLink(url) } : (TAG_STYLES.get(name) ?? {});
}
