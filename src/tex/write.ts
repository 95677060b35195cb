import { last } from '../base/collections.js';
import { channelsOf } from '../base/color.js';
import {
  type Book,
  type BookHead,
  type Group,
  nameOf,
  type Page,
  picturesOf,
  type Rule,
  type SetPart,
} from '../layout/display-list.js';
import { hangOf } from '../layout/paragraph/fine.js';
import { ascentOf, type Slot } from '../layout/paragraph/part.js';
import { rulesWithBackground } from '../layout/sheet.js';
import { COSTS } from '../linebreak/breaker.js';
import type { Look } from '../shaping/items.js';
import { dimension, glue } from './dimensions.js';
import { preamble, type Sheet } from './preamble.js';
import { Registry } from './registry.js';
import { RunningText } from './running-text.js';
import { BookmarkWriter, writeBoxes, writePicture } from './sheet.js';
import { roleName } from './xdv.js';

export interface TexDocument {
  source: string;
  /** The fonts and pictures that it needs beside it, by relative path. */
  fonts: Record<string, Uint8Array>;
}

const FINISHES = { flush: '', start: '\\dafshortlast ', center: '\\dafcenterlast ' } as const;
const SLOTS_PER_SOURCE_LINE = 5;

export function writeTex(book: Book): TexDocument {
  const writer = new TexWriter(book);
  const body = book.pages.map((page) => writer.writePage(page)).join('');
  const { opening, closing, fonts } = writer.finish();
  return { source: opening + body + closing, fonts };
}

/** Takes pages one by one. What stands before them is known only after the last. */
export class TexWriter {
  private readonly registry: Registry;
  private readonly bookmarks: BookmarkWriter = new BookmarkWriter();
  private sheet: Sheet | undefined;
  private lastCapital: number = 0;

  constructor(private readonly head: BookHead) {
    this.registry = new Registry(head.faces);
  }

  writePage(page: Page): string {
    const source = writePage(page, !this.sheet, this.bookmarks.write(page), this.registry);
    this.sheet ??= { width: page.width, height: page.height, bleed: page.bleed };
    this.lastCapital = Math.max(this.lastCapital, lastCapital(source));
    return `${source}\n\n`;
  }

  finish(): { opening: string; closing: string; fonts: TexDocument['fonts'] } {
    const { head, sheet, registry } = this;
    const fonts = [...registry.files].map(([face, path]) => [path, face.bytes]);
    const pictures = [...registry.pictures].map(([bytes, path]) => [path, bytes]);
    return {
      opening: `${preamble(head, sheet as Sheet, registry, this.lastCapital)}\n\\begin{document}\n\n`,
      closing: '\\end{document}\n',
      fonts: Object.fromEntries([...fonts, ...pictures]),
    };
  }
}

/** TeX stretches the space after a capital differently, unless its \sfcode is reset. */
function lastCapital(body: string): number {
  let highest = 255;
  for (const [capital] of body.matchAll(/(?![\0-\xff])[\p{Uppercase}\p{Lt}]/gu))
    highest = Math.max(highest, capital.codePointAt(0) as number);
  return highest;
}

function writePage(page: Page, isFirst: boolean, bookmarks: readonly string[], registry: Registry): string {
  return [
    `\\begin{dafpage} % ${page.label}`,
    ...(isFirst ? ['\\dafmetadata'] : []),
    ...writeBoxes(page),
    ...bookmarks,
    ...rulesWithBackground(page).map(writeRule),
    ...page.groups.flatMap(({ parts }) => parts.flatMap(coloredUnderlines)).map(writeRule),
    ...picturesOf(page).map((picture) => writePicture(picture, registry)),
    ...page.groups
      .map((group) => ({ ...group, parts: group.parts.filter(({ lines }) => lines.length > 0) }))
      .filter(({ parts }) => parts.length > 0)
      .map((group) => writeGroup(group, registry)),
    '\\end{dafpage}',
  ].join('\n');
}

/** Those that the running text leaves out. */
function coloredUnderlines({ lines, style }: SetPart): Rule[] {
  return lines.flatMap(({ underlines }) => underlines.filter(({ color }) => color !== style.color));
}

function writeRule({ x, y, width, height, color }: Rule): string {
  return `\\dafrule${[x, y, width, height].map((length) => `{${dimension(length)}}`).join('')}{${channelsOf(color)}}`;
}

function writeGroup(group: Group, registry: Registry): string {
  const [role, { parts }] = [roleName(nameOf(group)), group];
  let [left, right] = [Infinity, -Infinity];
  for (const { slots } of parts)
    for (const { x, width } of slots) [left, right] = [Math.min(left, x), Math.max(right, x + width)];
  const [{ top, style }] = parts;
  const place = [left, top + ascentOf(style) - style.leading, right - left].map((length) => `{${dimension(length)}}`);
  const paragraphs = parts.map((part, index) => {
    // Space between paragraphs, or the way back up to the top of a band's next column.
    const skip = index === 0 ? 0 : part.lines[0].baseline - part.style.leading - last(parts[index - 1].lines).baseline;
    return (
      (skip === 0 ? '' : `\\kern${dimension(skip)}\n`) +
      writePart(part, role, { x: left, width: right - left }, registry)
    );
  });
  const block = [`\n\\begin{dafblock}${place.join('')}`, ...paragraphs, '\\end{dafblock}'].join('\n');
  // Letters take their color from their fonts; this is for underlines.
  return style.color ? `\\special{color push rgb ${channelsOf(style.color)}}${block}\n\\special{color pop}` : block;
}

function writePart(part: SetPart, role: string, block: Slot, registry: Registry): string {
  const { style, edges, looseness, emergencyStretch, slots } = part;
  const { size, space } = style.metrics;
  const isRtl = part.direction === 'rtl';
  const font = mainFont(part, registry);
  const settings = [
    `\\spaceskip=${glue(space.width, space.stretch, space.shrink)} `,
    edges.start ? `\\leftskip=${glue(0, edges.start, 0)} ` : '',
    edges.end ? `\\rightskip=${glue(0, edges.end, 0)} ` : '',
    emergencyStretch ? `\\emergencystretch=${dimension(emergencyStretch)} ` : '',
    style.hyphenPenalty === COSTS.hyphenPenalty ? '' : `\\hyphenpenalty=${style.hyphenPenalty} `,
    looseness ? `\\looseness=${looseness} ` : '',
    writeFinish(part, registry),
  ];
  const shape = slots.map(({ x, width }, line) => {
    const indent = isRtl ? block.x + block.width - x - width : x - block.x;
    return `${line > 0 && line % SLOTS_PER_SOURCE_LINE === 0 ? '\n  ' : ' '}${dimension(indent)} ${dimension(width)}`;
  });
  return [
    `\\begin{dafpar}{${role}}{${isRtl ? 'R' : 'L'}}{${dimension(size)}}{${dimension(style.leading)}}`,
    `${font} ${settings.join('')}`.trimEnd(),
    `\\parshape ${slots.length}${shape.join('')}`,
    '\\noindent',
    new RunningText(part, registry, font).write(),
    '\\end{dafpar}',
  ].join('\n');
}

function writeFinish({ finish, lastLineShift, give, style }: SetPart, registry: Registry): string {
  if (give === 0)
    return lastLineShift === undefined ? FINISHES[finish] : `\\dafshiftlast{${lastLineShift.toFixed(5)}} `;
  registry.hasFineLines = true;
  const share = Number((lastLineShift ?? (finish === 'center' ? 0.5 : 0)).toFixed(5));
  const lengths = [give, hangOf(style.metrics)].map((length) => `{${dimension(length)}}`).join('');
  return `\\daffine${lengths}{${share}}${FINISHES[finish === 'flush' ? finish : 'start']}`;
}

/** The font of most of its words, which then need no switch. */
function mainFont({ lines, style }: SetPart, registry: Registry): string {
  const byLook = new Map<Look, number>();
  for (const { runs } of lines)
    for (const { run } of runs) byLook.set(run.look, (byLook.get(run.look) ?? 0) + run.text.length);
  const counts = new Map<string, number>();
  for (const [look, count] of byLook) {
    const font = registry.font(look, style.metrics.size);
    counts.set(font, (counts.get(font) ?? 0) + count);
  }
  return last([...counts].sort((a, b) => a[1] - b[1]))[0];
}
