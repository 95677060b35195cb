import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { UsualText } from '../src/base/places.js';
import { type Glyph, readGlyphs } from './glyphs.js';
import type { Command } from './timing.js';
import type { PlainColumn, PlainPage, Run } from './typst-pages.js';

type Face = readonly [file: string, family: string, weight: number];

export interface TypstDocument {
  language: 'he' | 'en';
  faces: Readonly<Record<UsualText, Face> & { bold?: Face }>;
  pages: readonly PlainPage[];
}

/**
 * For `speed` the columns share our page's width so that they end about level. For `spacing` each is as wide as our
 * lines, the page widens to hold them, and letter spacing is on.
 */
export type Goal = 'speed' | 'spacing';

const RASHI: Face = ['NotoRashiHebrew-Regular', 'Noto Rashi Hebrew', 400];

export const HEBREW: Omit<TypstDocument, 'pages'> = {
  language: 'he',
  faces: {
    left: RASHI,
    center: ['FrankRuhlLibre-Medium', 'Frank Ruhl Libre', 500],
    right: RASHI,
    bold: ['FrankRuhlLibre-ExtraBold', 'Frank Ruhl Libre', 800],
  },
};

export const ENGLISH: Omit<TypstDocument, 'pages'> = {
  language: 'en',
  faces: {
    left: ['IMFellFrenchCanon-Regular', 'IM FELL French Canon', 400],
    center: ['EBGaramond-Regular', 'EB Garamond', 400],
    right: ['AveriaSerifLibre-Regular', 'Averia Serif Libre', 400],
  },
};

const LETTER_SPACING = 'justification-limits: (tracking: (min: -0.01em, max: 0.02em))';
/** Of the largest column's share, so that a short text still has room for its words. */
const LEAST_SHARE = 0.2;

/** Writes `stem`.typ, and returns the command that makes `stem`.pdf of it. */
export function typstCommand(stem: string, document: TypstDocument, goal: Goal): Command {
  writeFileSync(`${stem}.typ`, sourceOf(document, goal));
  // With no folder listed, Typst would search the usual ones.
  const noFonts = join(dirname(stem), 'no-fonts');
  mkdirSync(noFonts, { recursive: true });
  writeFileSync(join(dirname(stem), 'fonts.conf'), `<fontconfig><dir>${noFonts}</dir></fontconfig>`);
  const fonts = new Set(Object.values(document.faces).map(([file]) => `fonts/${file}.ttf`));
  return [process.execPath, 'bench/typst-launcher.cjs', `${stem}.typ`, `${stem}.pdf`, ...fonts];
}

/** The words are strings, not markup, in which each space would be an element of its own. */
function sourceOf({ language, faces, pages }: TypstDocument, goal: Goal): string {
  const fonts = Object.entries(faces).map(
    ([name, [, family, weight]]) =>
      `#let in-${name} = text.with(font: ("${family}", "${faces.center[1]}"), weight: ${weight})`,
  );
  const run = ({ text, bold }: Run): string => {
    const string = `"${text.replace(/["\\]/g, '\\$&')}"`;
    return bold ? `in-bold(${string})` : string;
  };
  const column = ({ name, paragraphs, size, leading }: PlainColumn): string => {
    const body = paragraphs.filter((runs) => runs.length > 0).map((runs) => `par({${runs.map(run).join(';')}})`);
    return `in-${name}(size: ${size}pt, top-edge: ${leading}pt, {${body.join(';')}})`;
  };
  const page = ({ columns }: PlainPage): string => {
    const least = LEAST_SHARE * Math.max(...columns.map(({ area }) => area));
    const widths = columns.map(({ width, area }) => (goal === 'speed' ? `${Math.max(area, least)}fr` : `${width}pt`));
    return `#grid(columns: (${widths.join(',')},), ${columns.map(column).join(',\n')})`;
  };
  const [{ width, textWidth }] = pages;
  return [
    `#set page(width: ${goal === 'speed' ? `${width}pt` : 'auto'}, height: auto, margin: ${(width - textWidth) / 2}pt)`,
    `#set text(lang: "${language}", hyphenate: ${language === 'en'})`,
    `#set par(justify: true, leading: 0pt, spacing: 0pt, ${goal === 'spacing' ? LETTER_SPACING : ''})`,
    '#set grid(column-gutter: 1.1em)',
    ...fonts,
    pages.map(page).join('\n#pagebreak()\n'),
  ].join('\n');
}

export async function requireTagged(path: string, pageCount: number): Promise<void> {
  const pdf = await getDocument({ data: new Uint8Array(readFileSync(path)), verbosity: 0 }).promise;
  if (pdf.numPages !== pageCount) throw new Error(`${path} has ${pdf.numPages} pages, not ${pageCount}.`);
  const tree = await (await pdf.getPage(pageCount)).getStructTree();
  if (!(await pdf.getMarkInfo())?.Marked || !tree?.children.length) throw new Error(`${path} is not tagged.`);
  await pdf.destroy();
}

/** The glyphs of Typst's PDF. It counts only if it is tagged, and each page has all its letters, in our fonts. */
export async function readTypst(stem: string, { faces, pages }: TypstDocument): Promise<Glyph[][]> {
  await requireTagged(`${stem}.pdf`, pages.length);
  const found = await readGlyphs(readFileSync(`${stem}.pdf`));
  const plain = (name: string): string => name.replace(/[^a-z]/gi, '').toLowerCase();
  const families = Object.values(faces).map(([, family]) => plain(family));
  const stranger = [...new Set(found.flat().map(({ font }) => font))].find(
    (font) => !families.some((family) => plain(font).includes(family)),
  );
  if (stranger) throw new Error(`Typst's PDF uses ${stranger}, which is not one of our fonts.`);
  pages.forEach(({ columns }, index) => {
    const [has, wants] = [found[index], columns.flatMap(({ paragraphs }) => paragraphs.flat())].map(
      (pieces) =>
        pieces
          .map(({ text }) => text)
          .join('')
          .normalize('NFKD')
          .match(/[a-zא-ת]/gi)?.length ?? 0,
    );
    if (has !== wants) throw new Error(`Typst's page ${index + 1} has ${has} of its ${wants} letters.`);
  });
  return found;
}
