import { isRecord } from '../base/collections.js';
import { fail } from '../base/diagnostics.js';
import { USUAL_TEXTS } from '../base/places.js';
import { readColor } from '../config/values.js';
import { encodeLink } from '../text/links.js';
import {
  type Inline,
  isWebLink,
  type Paragraph,
  type Span,
  type SpanStyle,
  type Texts,
  type TextsByName,
} from '../text/model.js';

const NAME = /^[\w-]{1,100}$/;

/** What a program's transform returns goes into TeX, PDF and SVG, so it is checked like any other input. */
export function checkTransformed(texts: Texts): TextsByName {
  const list = <T>(value: T[], what: string): T[] =>
    Array.isArray(value) && value.every(isRecord) ? value : reject(`${what} is not a list of objects`);
  const checkSpan = (span: Span): Span =>
    span.kind === 'text' && typeof span.text === 'string'
      ? { ...span, style: checkStyle(span.style ?? {}) }
      : reject('a span has no text');
  const checkInline = (inline: Inline): Inline => {
    if (inline.kind === 'note') return { ...inline, content: list(inline.content, "a note's content").map(checkSpan) };
    return inline.kind === 'anchor' || inline.kind === 'comment'
      ? { ...inline, id: String(inline.id) }
      : checkSpan(inline as Span);
  };
  const checkParagraph = (paragraph: Paragraph): Paragraph => ({
    ...paragraph,
    direction: paragraph.direction === 'ltr' || paragraph.direction === 'rtl' ? paragraph.direction : undefined,
    content: list(paragraph.content, "a paragraph's content").map(checkInline),
  });
  return new Map(USUAL_TEXTS.map((name) => [name, list(texts[name], name).map(checkParagraph)]));
}

function checkStyle(style: SpanStyle): SpanStyle {
  const { color, scale, link, target, font } = style;
  if (scale !== undefined && !(typeof scale === 'number' && scale >= 0.05 && scale <= 20))
    reject(`the scale ${scale} is not from 0.05 to 20`);
  if (target !== undefined && !NAME.test(target))
    reject(`the target "${target}" is not of letters, digits and hyphens`);
  if (font !== undefined && typeof font !== 'string') reject('a font is not a name');
  const checked = { ...style };
  if (color !== undefined) checked.color = readColor(String(color)) ?? reject(`"${color}" is not a color`);
  if (link !== undefined && typeof link !== 'string') reject('a link is not text');
  if (link !== undefined && isWebLink(link)) checked.link = encodeLink(link);
  else if (!(link?.[0] === '#' && NAME.test(link.slice(1)))) delete checked.link;
  return checked;
}

function reject(reason: string): never {
  return fail(
    'bad-transform',
    `The transform's result cannot be used: ${reason}.`,
    'Return { left, center, right } in the shape it was given.',
  );
}
