import type { Config } from '../src/engine/public.js';
import { BLOCK_CASES } from './block-cases.js';
import { EDITION_CASES } from './edition-cases.js';
import { EVEN_CASES } from './even-cases.js';
import { FRONT_CASES } from './front-cases.js';
import { GIVEN_CASES } from './given-cases.js';
import { PLACE_CASES } from './place-cases.js';
import { PRINT_CASES } from './print-cases.js';
import * as t from './texts.js';
import { UNSPACED_CASES } from './unspaced-cases.js';

const { english: en, hebrew: he, every } = t;

function page(left: string, center: string, right: string, rest: Config = {}): Config {
  return { source_text: { Text: { left, center, right } }, ...rest };
}

/** English texts of so many words. */
function lengths(left: number, center: number, right: number, rest: Config = {}): Config {
  return page(en(left, 120), en(center), en(right, 400), rest);
}

function inHebrew(left: number, center: number, right: number, rest: Config = {}): Config {
  return page(he(left, 110), he(center), he(right, 300), rest);
}

function inAll(column: NonNullable<Config['columns']>['left']): Config['columns'] {
  return { left: column, center: column, right: column };
}

function fromExample(name: string): Config {
  const { $schema, ...config } = JSON.parse(t.exampleConfig(name)) as Config;
  return { ...config, ...page(t.example(name, 'left'), t.example(name, 'center'), t.example(name, 'right')) };
}

/** A center with an anchor at every twelfth word, and their comments on alternate sides. */
function anchored(text: typeof en, count: number, rest: Config): Config {
  const comments = (parity: number): string =>
    Array.from({ length: count }, (_, at) => at + 1)
      .filter((id) => id % 2 === parity)
      .map((id) => `[^${id}]: ${text(12 + ((id * 37) % 70), id * 50)}`)
      .join('\n\n');
  const center = every(12, text(12 * count + 5), (word, id) => `${word}[^${id}]`);
  return page(comments(1), center, comments(0), rest);
}

const SMALL: Config['page'] = { paper_size: 'A5', margins: { left: '15mm', right: '20mm' } };
const NARROW: Config['page'] = {
  paper_size: { width: '115mm', height: '260mm' },
  margins: { left: '8mm', right: '8mm' },
};
const STYLES = ['*$*', '**$**', '***$***', '<u>$</u>', '**un**$', '<small>$</small>', '$<sup>2</sup>'];
const styled = (text: string): string =>
  every(4, text, (word, count) =>
    STYLES[count % STYLES.length].replace('$', word.replace(/[^\p{L}\p{M}]/gu, '') || 'x'),
  );
const noted = (text: string, step: number, note: typeof en): string =>
  every(step, text, (word, count) => `${word}\`${note(1 + (count % 6), count * 9)}\``);

/** Paths are from the project's root. */
export const FONT_FILES = {
  cff: 'node_modules/source-code-pro/OTF/SourceCodePro-Regular.otf',
  woff: 'node_modules/source-code-pro/WOFF/TTF/SourceCodePro-Regular.ttf.woff',
  variable: 'node_modules/@fontsource-variable/lora/files/lora-latin-wght-normal.woff2',
  arabic: 'node_modules/@fontsource/noto-naskh-arabic/files/noto-naskh-arabic-arabic-400-normal.woff2',
} as const;

const SHAPES: Record<string, Config> = {
  'ends-left-center-right': lengths(70, 90, 260),
  'ends-left-right-center': lengths(60, 260, 130),
  'ends-center-left-right': lengths(150, 40, 280),
  'ends-center-right-left': lengths(280, 40, 150),
  'ends-right-left-center': lengths(140, 260, 60),
  'ends-right-center-left': lengths(260, 90, 60),
  'ends-together': page(en(90), en(45), en(90), { fonts: { left: 'EB Garamond', right: 'EB Garamond' } }),
  'ends-in-opening': lengths(12, 90, 20),
  'empty-left': lengths(0, 70, 190),
  'empty-center': lengths(120, 0, 190),
  'empty-right': lengths(190, 70, 0),
  'only-left': lengths(130, 0, 0),
  'only-center': lengths(0, 130, 0),
  'only-right': lengths(0, 0, 130),
  'one-word-commentary': lengths(1, 80, 150),
  title: lengths(130, 50, 140, { title: 'On Ladders' }),
  'title-wraps': lengths(150, 40, 150, { title: 'Concerning One Who Borrows a Ladder and Stays on the Roof' }),
  'title-above': lengths(90, 50, 100, { title: { title: 'The Neighbor', position: 'above', color: 'darkred' } }),
  'title-without-center': lengths(120, 0, 130, { title: { title: 'Interval', frame: true } }),
  notes: page(noted(en(120), 25, en), noted(en(60, 200), 20, en), noted(en(130, 300), 30, en)),
  'notes-crowded': page(noted(en(70), 2, en), en(40, 200), en(90, 300)),
  styles: page(styled(en(110)), styled(en(60, 200)), styled(en(110, 300))),
  'underline-across-lines': page(`<u>${en(70)}</u>`, `[${en(30, 90)}](https://example.org/a_b#c)`, en(80, 300)),
  'tex-specials': page(
    'C# & 50% of $x_1^2 {a} ~b <c> \\input{x} ^^5c '.repeat(6),
    'Objective\u2011C, no\u00a0break, soft\u00adhyphen\u2003em "quoted" -- and --- \'90s '.repeat(4),
    en(60),
    { title: '100% \\relax {#1}_$' },
  ),
  'long-words': page(
    `${en(40)} https://example.org/${'ladder/rung-'.repeat(15)}`,
    `${'rungs'.repeat(40)} ${en(20)}`,
    en(120),
  ),
  paragraphs: page([en(40), en(25, 50), en(50, 90)].join('\n\n'), `${en(30, 200)}\n\n${en(20, 240)}`, en(120, 300), {
    columns: inAll({ paragraph_indent: '1em' }),
  }),
  'line-breaks': page(`${en(37)}<!-- linebreak --> ${en(40, 37)}`, `${en(9)}\\\n${en(30, 9)}`, en(90, 300)),
  'last-line-center': lengths(80, 50, 130, { columns: inAll({ last_line: 'center' }) }),
  'last-line-justify': lengths(80, 50, 130, { columns: inAll({ last_line: 'justify' }) }),
  'last-line-start': lengths(80, 50, 130, { columns: inAll({ last_line: 'start' }) }),
  'mixed-sizes': lengths(200, 60, 120, { columns: { left: { size: 8 }, center: { size: 15 }, right: { size: 10.5 } } }),
  'mixed-leading': lengths(120, 60, 130, { columns: { left: { leading: 16.3 }, right: { size: 9.25, leading: 10 } } }),
  'wide-center': lengths(110, 120, 90, { page: { center_width: 0.5, opening_lines: 2 } }),
  'no-opening': lengths(80, 60, 90, { page: { opening_lines: 0 } }),
  'paper-letter': lengths(100, 60, 120, { page: { paper_size: 'Letter' } }),
  'paper-legal': lengths(100, 60, 120, { page: { paper_size: 'Legal', column_separation: '8mm' } }),
  'paper-a4': lengths(100, 60, 120, { page: { paper_size: 'A4', margins: { left: '2cm', binding_offset: 0 } } }),
  'paper-a5': lengths(100, 50, 90, { page: { ...SMALL, font_metrics: { size: 9, skip: 11 } } }),
  'paper-custom': lengths(160, 70, 170, { page: { paper_size: { width: '12in', height: '7in' } } }),
  'narrow-emergency': lengths(80, 50, 80, { page: NARROW }),
  'narrow-unhyphenated': lengths(70, 40, 70, { page: NARROW, columns: inAll({ hyphenate: false }) }),
  'pages-three': lengths(420, 230, 380, { page: SMALL }),
  'pages-short-center': lengths(520, 12, 150, { page: SMALL }),
  'hyphenation-exceptions': lengths(90, 70, 90, {
    columns: inAll({ hyphenation_exceptions: ['borrow-er', 'ladder'] }),
  }),
  features: page(`${en(70)} 1234567890`, en(40), en(70, 300), {
    fonts: { left: 'EB Garamond', right: 'EB Garamond' },
    columns: {
      left: { features: ['onum', 'dlig'] },
      center: { features: ['smcp'] },
      right: { features: ['-liga', '-kern'] },
    },
  }),
  'font-formats': page(en(60), `${en(30)} **${en(10, 30)}**`, en(60, 300), {
    fonts: { left: FONT_FILES.cff, center: FONT_FILES.variable, right: FONT_FILES.woff },
    columns: { left: { size: 8 }, right: { size: 8 } },
  }),
  'missing-character': page(`${en(30)} 梯子 ${en(30, 30)}`, en(30), en(60, 300)),
  'example-english': fromExample('english'),
};

const SCRIPTS: Record<string, Config> = {
  hebrew: inHebrew(150, 70, 210),
  'hebrew-center-longest': inHebrew(60, 220, 90),
  'hebrew-lone-commentary': inHebrew(0, 60, 220),
  'hebrew-pages': inHebrew(480, 200, 420, { page: SMALL }),
  'hebrew-narrow': inHebrew(80, 50, 80, { page: NARROW }),
  'hebrew-styles': page(styled(he(100)), `ו**אמר** ${styled(he(50, 20))}`, styled(he(100, 300))),
  'hebrew-notes': page(noted(he(110), 20, he), noted(he(50), 15, en), noted(he(110, 200), 30, t.pointed)),
  'hebrew-abbreviations': page(`"רש"י ותוס'" ב'טלפון' (ע"ש) [כן] `.repeat(12), he(40), he(90, 200)),
  vilna: inHebrew(260, 110, 200, { style: 'vilna', title: 'השואל' }),
  'vilna-english': lengths(200, 90, 180, { style: 'vilna', title: 'Ladder' }),
  pointed: page(t.pointed(90), t.pointed(50, 9), t.pointed(100, 20), { title: 'הַשּׁוֹאֵל' }),
  cantillated: page(he(110), t.cantillated(70), t.pointed(80)),
  'cantillation-hidden': page(t.cantillated(80), t.cantillated(50), t.cantillated(80), {
    columns: {
      left: { vowels: false },
      center: { cantillation: false },
      right: { vowels: false, cantillation: false },
    },
  }),
  'crowded-marks': page(t.crowded(50), t.crowded(33), `**${t.crowded(11)}** *${t.crowded(11)}* ${t.pointed(30)}`),
  'jewish-languages': page(t.jewishLanguages(70), t.jewishLanguages(40), `**${t.jewishLanguages(17)}** ${he(50)}`),
  'symbols-and-transliteration': page(
    every(5, en(70), (word, count) => `${word} ${['✡', '♥\ufe0f', '✓', 'Yaʿaqov', 'Ṭur'][count % 5]}`),
    every(7, he(40), (word, count) => `${word} ${['✡', '★', '♪'][count % 3]}`),
    every(4, en(70, 300), (word, count) => `${word} ${['Yiṣḥaq', '*ḥesed*', '**Ṭur**', 'ʾaḇ'][count % 4]}`),
  ),
  'english-in-hebrew': page(
    every(9, he(110), (word, count) => `${word} ${en(1 + (count % 4), count * 7)}`),
    `יש לי 500 tokenים (שלום) ${he(30)}`,
    every(7, he(100, 200), (word, count) => `${word} (${count * 13}.5%)`),
  ),
  'hebrew-in-english': page(
    every(9, en(110), (word, count) => `${word} ${he(1 + (count % 5), count * 7)}`),
    every(8, en(50), (word, count) => `${word} (${t.pointed(2, count)})`),
    en(90, 300),
  ),
  'nested-directions': page('שלום The אבג 12 דהו Conference שלום רב '.repeat(12), he(30), en(70)),
  'directions-by-paragraph': page([en(35), he(40), en(30, 60)].join('\n\n'), he(45), en(100, 300)),
  'direction-fixed': lengths(70, 40, 70, { columns: { left: { direction: 'rtl' } } }),
  'hebrew-center-english-sides': page(noted(en(330), 90, en), noted(he(190), 70, he), en(300, 400), { page: SMALL }),
  'fallback-in-line': page(
    every(6, en(90), (word) => `${word} ḥakham`),
    `François, École Fédérale, doλor èòà@ç ${en(30)}`,
    every(5, en(80, 300), (word, count) => `${word} ${['Това', 'ελληνικό', 'česky', 'Þetta', '☞'][count % 5]}`),
  ),
  german: page(t.german(80), t.german(40, 7), t.german(70, 15), { columns: inAll({ language: 'de' }) }),
  french: page(t.french(100), t.french(50, 7), t.french(90, 15), { columns: inAll({ language: 'french' }) }),
  'greek-and-russian': page(t.greek(80), en(40), t.russian(70), {
    columns: { left: { language: 'greek' }, right: { language: 'ru' } },
  }),
  arabic: page(t.arabic(110), he(45), en(100), {
    fonts: { left: FONT_FILES.arabic },
    columns: { left: { language: 'ar', leading: 17 } },
  }),
  'example-hebrew': fromExample('hebrew'),
  'example-bilingual': fromExample('bilingual'),
};

const BOOKS: Record<string, Config> = {
  'book-anchored': anchored(en, 16, { page: SMALL }),
  'book-marks': anchored(en, 9, {
    columns: {
      left: { marks: { style: 'symbols' }, comments: 'paragraphs' },
      right: { marks: { style: 'numbers', color: '#1d4f7c' } },
    },
  }),
  'book-hebrew': anchored(he, 22, {
    style: 'vilna',
    page: SMALL,
    title: 'השואל',
    columns: { right: { marks: { style: 'hebrew' } } },
    book: { inner: 'right', running_head: '{title}', page_numbers: 'hebrew_folio', catchwords: true },
  }),
  'book-chapters': {
    title: 'Things Lent',
    page: SMALL,
    book: { running_head: { recto: '{chapter}', verso: '{title}' }, page_numbers: 'arabic', inner: 'left' },
    chapters: [
      { title: 'Ladders', ...lengths(230, 90, 200) },
      { title: 'Pots', ...page(en(50), `${en(30)}\n\n<!-- pagebreak -->\n\n${en(30, 30)}`, en(60, 300)) },
    ],
  },
  'book-fit': lengths(300, 120, 260, { page: SMALL, book: { fit: { min: 0.6, max: 1 } } }),
  substitutions: page(
    every(15, en(90), (word) => `${word} -> Q & A`),
    `${en(20)} \`cite:א\` ${en(20, 20)}`,
    en(80),
    {
      columns: {
        left: {
          substitutions: [
            { word: '->', text: '☞', size: '1.3em' },
            { word: '&', italic: true },
          ],
        },
        center: { substitutions: [{ pattern: '^cite:(.)', text: '$1', inline: true, color: 'red' }] },
        right: { substitutions: [{ pattern: '[Ll]adders?', color: '#006400', font: 'EB Garamond' }] },
      },
    },
  ),
};

/** Each has a record of what Tectonic made of its .tex, under the same name in records/. */
export const CASES: Readonly<Record<string, Config>> = {
  ...SHAPES,
  ...SCRIPTS,
  ...BOOKS,
  ...PLACE_CASES,
  ...EDITION_CASES,
  ...FRONT_CASES,
  ...BLOCK_CASES,
  ...UNSPACED_CASES,
  ...PRINT_CASES,
  ...GIVEN_CASES,
  ...EVEN_CASES,
};
