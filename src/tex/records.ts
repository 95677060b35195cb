import { checksum } from '../base/checksum.js';
import { last, memo } from '../base/collections.js';
import { roundedPdfPoints } from '../base/units.js';
import { type Book, linesOf, nameOf, picturesOf, type PlacedRun } from '../layout/display-list.js';
import { factorOf } from '../layout/paragraph/fine.js';
import { rulesWithBackground, turnOf } from '../layout/sheet.js';
import { GLYPH, GLYPH_FIELDS } from '../shaping/fonts/harfbuzz.js';
import { readMetadata } from '../shaping/fonts/metadata.js';
import { advanceWidth } from '../shaping/fonts/width.js';
import { picturePath } from './registry.js';
import { boxesOf } from './sheet.js';
import type { TexDocument } from './write.js';
import { BLACK, type PrintedPage, type PrintedPicture, type PrintedRule, type PrintedRun } from './xdv.js';

/** A line as either program printed it. Lengths are in PDF points, but for `runWidths`. */
export interface LineRecord {
  /** Its runs in the order they stand, from the side where the line begins, with a space at each gap. */
  text: string;
  /** The left edge and baseline of each run, in the same order. */
  x: number[];
  baseline: number[];
  /** The sum of its runs' widths, in scaled points. */
  runWidths: number;
  /** How many thousandths wider its glyphs were made, if any. */
  expansion?: number;
  /** Checksums of each run's font file, size and glyph ids; of its glyphs' places in font units; and of its color. */
  glyphs: string;
  offsets: string;
  colors: string;
}

export type RuleRecord = [x: number, y: number, width: number, height: number, color: string];

/** `content` names the file, and how it is turned. */
export type PictureRecord = [x: number, y: number, width: number, height: number, content: string];

export interface PageRecord {
  /** The lines of each text, and of the notes, titles and furniture. */
  lines: Record<string, LineRecord[]>;
  /** From top to bottom. Those that continue each other count as one. */
  rules: RuleRecord[];
  pictures?: PictureRecord[];
  /** The TrimBox and BleedBox. */
  boxes?: number[];
  strays: string[];
}

/** What stands for a font in a record. */
interface FontFacts {
  name: string;
  unitsPerEm: number;
}

/** Rounding leaves a few scaled points between things that touch; the narrowest space is thousands. */
const GAP = 200;

const facts: WeakMap<Uint8Array, FontFacts> = new WeakMap();

export function recordPrinted(pages: readonly PrintedPage[], fonts: TexDocument['fonts']): PageRecord[] {
  return record(pages, (path) => (fonts[path] ? factsOf(fonts[path]) : { name: path, unitsPerEm: 1000 }));
}

export function recordOurs({ pages, faces }: Book): PageRecord[] {
  const fonts = new Map<string, FontFacts>();
  const printedRun = (placed: PlacedRun): PrintedRun => {
    const { run, x, baseline, size } = placed;
    const [width, factor] = [advanceWidth(run.advance, run.look.font.unitsPerEm, size), factorOf(placed)];
    const font = factsOf(faces[run.look.font.id].bytes);
    fonts.set(font.name, font);
    const [shaped, perUnit] = [run.shaped.glyphs, size / font.unitsPerEm];
    const glyphs: PrintedRun['glyphs'] = [];
    for (let at = 0, pen = 0; at < shaped.length; pen += shaped[at + GLYPH.advance], at += GLYPH_FIELDS) {
      glyphs.push([shaped[at + GLYPH.id], (pen + shaped[at + GLYPH.x]) * perUnit, -shaped[at + GLYPH.y] * perUnit]);
    }
    return {
      text: run.drawn,
      x,
      baseline,
      width,
      factor,
      font: font.name,
      size,
      color: run.look.color ?? BLACK,
      glyphs,
    };
  };
  const printed = pages.map((page) => ({
    paragraphs: page.groups.flatMap((group) =>
      group.parts.map(({ direction, lines }) => ({
        role: nameOf(group),
        isRtl: direction === 'rtl',
        lines: lines.map(({ runs }) => runs.map(printedRun)),
      })),
    ),
    rules: [...rulesWithBackground(page), ...[...linesOf(page)].flatMap((line) => line.underlines)].map((rule) => ({
      ...rule,
      color: rule.color ?? BLACK,
    })),
    pictures: picturesOf(page).map(({ picture, ...box }) => ({
      ...box,
      file: picturePath(picture),
      turn: turnOf(picture).join(' '),
    })),
    boxes: boxesOf(page),
    strays: [],
  }));
  return record(printed, (name) => fonts.get(name) as FontFacts);
}

/** Two weights of a variable font have one name, so the length of the file tells them apart. */
function factsOf(bytes: Uint8Array): FontFacts {
  return memo(facts, bytes, () => {
    const { postscriptName, unitsPerEm } = readMetadata(bytes);
    return { name: `${postscriptName} ${bytes.length}`, unitsPerEm };
  });
}

function record(pages: readonly PrintedPage[], fontOf: (font: string) => FontFacts): PageRecord[] {
  return pages.map(({ paragraphs, rules, pictures, boxes, strays }) => {
    const roles = new Map<string, LineRecord[]>();
    for (const { role, isRtl, lines } of paragraphs) {
      memo(roles, role, () => []).push(...lines.map((runs) => recordLine(runs, isRtl, fontOf)));
    }
    return {
      lines: Object.fromEntries(roles),
      rules: recordRules(rules),
      pictures: pictures.length > 0 ? pictures.map(recordPicture) : undefined,
      boxes,
      strays,
    };
  });
}

function recordLine(runs: readonly PrintedRun[], isRtl: boolean, fontOf: (font: string) => FontFacts): LineRecord {
  const ordered = runs.filter((run) => run.width !== 0).sort((a, b) => (isRtl ? b.x - a.x : a.x - b.x));
  const text = ordered.map((run, index) => {
    const before = ordered[index - 1] as PrintedRun | undefined;
    const [left, right] = isRtl ? [run, before] : [before, run];
    const gap = left && right ? right.x - left.x - left.width * left.factor : 0;
    return gap > GAP ? ` ${run.text}` : run.text;
  });
  // A run of no width, such as a lone vowel, has no sure place in the order.
  const widthless = runs.filter((run) => run.width === 0);
  const sumOf = (describe: (run: PrintedRun) => string): string =>
    checksum([...ordered.map(describe), ...widthless.map(describe).sort()].join('|'));
  return {
    text: text.join(''),
    x: ordered.map((run) => roundedPdfPoints(run.x)),
    baseline: ordered.map((run) => roundedPdfPoints(run.baseline)),
    runWidths: ordered.reduce((sum, run) => sum + run.width, 0),
    expansion: Math.round(1000 * ((runs[0]?.factor ?? 1) - 1)) || undefined,
    glyphs: sumOf(({ font, size, glyphs }) => `${fontOf(font).name} ${size} ${glyphs.map(([id]) => id).join()}`),
    offsets: sumOf(({ font, size, glyphs }) => {
      const perSp = fontOf(font).unitsPerEm / size;
      return glyphs.map(([, x, y]) => `${Math.round(x * perSp)} ${Math.round(y * perSp)}`).join();
    }),
    colors: sumOf(({ color }) => color),
  };
}

function recordPicture({ x, y, width, height, file, turn }: PrintedPicture): PictureRecord {
  return [...[x, y, width, height].map(roundedPdfPoints), `${file} (${turn})`] as PictureRecord;
}

/** TeX underlines each word and each space by itself. */
function recordRules(rules: readonly PrintedRule[]): RuleRecord[] {
  const rows: PrintedRule[][] = [];
  for (const rule of rules.toSorted((a, b) => a.y - b.y)) {
    if (rows.length > 0 && rule.y - last(rows)[0].y < GAP) last(rows).push(rule);
    else rows.push([rule]);
  }
  return rows.flatMap((row) => {
    const joined: PrintedRule[] = [];
    for (const rule of row.sort((a, b) => a.x - b.x || a.width - b.width)) {
      const before = joined.at(-1);
      const isAlike = before && before.color === rule.color && Math.abs(before.height - rule.height) < GAP;
      if (isAlike && Math.abs(before.x + before.width - rule.x) < GAP) before.width = rule.x + rule.width - before.x;
      else joined.push({ ...rule });
    }
    return joined.map(
      ({ x, y, width, height, color }) => [...[x, y, width, height].map(roundedPdfPoints), color] as RuleRecord,
    );
  });
}
