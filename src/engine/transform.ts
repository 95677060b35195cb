import { isRecord, mapValues, recordOf } from '../base/collections.js';
import { fail, quote } from '../base/diagnostics.js';
import { isUsual, USUAL_TEXTS } from '../base/places.js';
import { ALIGNMENTS } from '../config/settings.js';
import { readColor } from '../config/values.js';
import { type Block, BLOCK_KINDS } from '../text/block.js';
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
import { readPicture } from '../text/picture.js';

const LEAST_AMOUNTS = {
  level: 1,
  quoteDepth: 0,
  listDepth: 0,
  indent: 0,
  firstLineIndent: -100,
  spaceBefore: 0,
  spaceAfter: 0,
};
const NAME = /^[\w-]{1,100}$/;

/** Hands a transform every text by name. A further text that it does not return stays as it was given. */
export async function transformTexts(
  texts: TextsByName,
  names: readonly string[],
  transform: (given: Texts) => Texts | void | Promise<Texts | void>,
): Promise<TextsByName> {
  const given = recordOf([...USUAL_TEXTS, ...names], (name) => texts.get(name) ?? []);
  const result: Partial<Texts<string>> = (await transform(given as Texts)) ?? given;
  if (!isRecord(result)) reject('it is not an object');
  const stray = Object.keys(result).find((name) => !names.includes(name));
  if (stray !== undefined) reject(`nothing declares a text ${quote(stray)}`);
  const isReturned = (name: string): boolean =>
    isUsual(name) || (Object.hasOwn(result, name) && result[name] !== undefined);
  return checkTransformed(
    new Map(names.map((name) => [name, (isReturned(name) ? result : given)[name] as Paragraph[]])),
  );
}

/** What a program's transform returns goes into TeX, PDF and SVG, so it is checked like any other input. */
function checkTransformed(texts: TextsByName): TextsByName {
  const list = <T>(value: T[], what: string): T[] =>
    Array.isArray(value) && value.every(isRecord) ? value : reject(`${what} is not a list of objects`);
  const checkSpan = (span: Span): Span =>
    span.kind === 'text' && typeof span.text === 'string'
      ? { ...span, style: checkStyle(span.style ?? {}) }
      : reject('a span has no text');
  const checkInline = (inline: Inline): Inline => {
    if (inline.kind === 'note') return { ...inline, content: list(inline.content, "a note's content").map(checkSpan) };
    return inline.kind === 'anchor' || inline.kind === 'comment'
      ? { ...inline, id: String(inline.id), implied: undefined }
      : checkSpan(inline as Span);
  };
  const checkParagraph = (paragraph: Paragraph): Paragraph => ({
    ...paragraph,
    direction: paragraph.direction === 'ltr' || paragraph.direction === 'rtl' ? paragraph.direction : undefined,
    block: paragraph.block && checkBlock(paragraph.block),
    content: list(paragraph.content, "a paragraph's content").map(checkInline),
  });
  return mapValues(texts, (paragraphs, name) => list(paragraphs, name).map(checkParagraph));
}

function checkBlock(block: Block): Block {
  const { kind, align, marker, picture } = block;
  if (kind !== undefined && !BLOCK_KINDS.includes(kind)) reject(`there is no block ${quote(String(kind))}`);
  if (align !== undefined && !ALIGNMENTS.includes(align)) reject(`there is no alignment ${quote(String(align))}`);
  if (marker !== undefined && typeof marker !== 'string') reject('a marker is not text');
  for (const [key, least] of Object.entries(LEAST_AMOUNTS)) {
    const amount = block[key as keyof Block] ?? least;
    if (typeof amount !== 'number' || !(amount >= least && amount <= 100))
      reject(`a block's ${key} is not from ${least} to 100`);
  }
  if (kind !== 'picture') return { ...block, level: block.level && Math.round(block.level), picture: undefined };
  const read = picture?.bytes instanceof Uint8Array ? readPicture(picture.bytes, String(picture.alt ?? '')) : undefined;
  const printWidth = Number(picture?.printWidth) > 0 ? Number(picture?.printWidth) : undefined;
  const columnShare = Number(picture?.columnShare) > 0 ? Math.min(Number(picture?.columnShare), 1) : undefined;
  return {
    ...block,
    picture: {
      ...(read ?? reject('a picture is too large, or no PNG or JPEG file')),
      printWidth: printWidth ?? read?.printWidth,
      columnShare,
    },
  };
}

function checkStyle(style: SpanStyle): SpanStyle {
  const { scale, link, target, font } = style;
  if (scale !== undefined && !(typeof scale === 'number' && scale >= 0.05 && scale <= 20))
    reject(`the scale ${scale} is not from 0.05 to 20`);
  if (target !== undefined && !NAME.test(target))
    reject(`the target "${target}" is not of letters, digits and hyphens`);
  if (font !== undefined && typeof font !== 'string') reject('a font is not a name');
  const checked = { ...style };
  for (const key of ['color', 'highlight'] as const) {
    const given = style[key];
    if (given !== undefined) checked[key] = readColor(String(given)) ?? reject(`"${given}" is not a color`);
  }
  if (link !== undefined && typeof link !== 'string') reject('a link is not text');
  if (link !== undefined && isWebLink(link)) checked.link = encodeLink(link);
  else if (!(link?.[0] === '#' && NAME.test(link.slice(1)))) delete checked.link;
  return checked;
}

function reject(reason: string): never {
  return fail(
    'bad-transform',
    `The transform's result cannot be used: ${reason}.`,
    'Return { left, center, right } and any further texts in the shape they were given.',
  );
}
