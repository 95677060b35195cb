import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { type Glyph, readGlyphs } from './glyphs.js';

/** One amud as daf-renderer takes it. */
export interface Amud {
  options: object;
  texts: [main: string, inner: string, outer: string];
  side: 'a' | 'b';
}

/**
 * `setAll(goal)` renders every amud and returns the milliseconds that took.
 *
 * daf-renderer keeps a page's measures in one shared CSS rule, so for a book each page takes a copy, and stays out of
 * the document until the last is done. Printing lays the text out, so then it is hidden from the screen's layout.
 */
const SET_ALL = `
  console.log = console.error = window.addEventListener = () => {};
  const shared = document.styleSheets[1].cssRules[0].style;
  function setAll(goal) {
    document.body.replaceChildren();
    document.body.className = goal;
    const start = performance.now();
    const pages = amudim.map(({ options, texts, side }) => {
      const root = document.body.appendChild(document.createElement('div'));
      const renderer = dafRenderer(root, options);
      renderer.amud = undefined; // Or it would keep the sides of the page before.
      renderer.render(...texts, side);
      root.remove();
      if (goal === 'pdf') root.style.cssText = shared.cssText;
      return root;
    });
    if (goal === 'pdf') document.body.append(...pages);
    return performance.now() - start;
  }`;

/** The paper is high enough for any amud, so that each is one page and nothing is scaled. */
const PAGES = `
  @page { size: 8.5in 16in; margin: 0 }
  body { margin: 0 }
  body > div { position: relative }
  @media print { body > div { height: 16in; contain: strict; width: 8.5in !important } }
  @media screen { .pdf > div > :not(#dummy) { display: none } }`;

/** Bold Rashi is square, as in our pages. */
const FACES: readonly (readonly [family: string, weight: string, file: string])[] = [
  ['Square', 'normal', 'FrankRuhlLibre-Medium'],
  ['Square', 'bold', 'FrankRuhlLibre-ExtraBold'],
  ['Rashi', 'normal', 'NotoRashiHebrew-Regular'],
  ['Rashi', 'bold', 'FrankRuhlLibre-ExtraBold'],
];

/** A browser never shrinks a space. This takes each font's own (0.233, 0.26 and 0.218 em) to our least in Hebrew. */
export const NARROW_SPACES = `
  span, #dummy > div { word-spacing: calc(0.175em - 0.233em) }
  :is([class*=_inner_], [class*=_outer_]) span, #dummy > [style*=Rashi] { word-spacing: calc(0.175em - 0.26em) }
  b { word-spacing: calc(0.175em - 0.218em) }`;

/** Writes a page that needs no other file, and returns its URL. It sets the amudim for printing as it loads. */
export function writeHost(path: string, amudim: readonly Amud[], style: string = ''): string {
  const faces = FACES.map(([family, weight, file]) => {
    const bytes = readFileSync(`fonts/${file}.ttf`, 'base64');
    return `@font-face { font-family: ${family}; font-weight: ${weight}; src: url(data:font/ttf;base64,${bytes}) }`;
  });
  const library = readFileSync(createRequire(import.meta.url).resolve('daf-renderer/dist/daf-renderer.umd.js'), 'utf8');
  writeFileSync(
    path,
    `<!doctype html><meta charset="utf-8"><style>${faces.join('')}${PAGES}${style}</style><script>${library}</script><body>
    <script>
      const amudim = ${JSON.stringify(amudim)};
      Promise.all([...document.fonts].map((font) => font.load())).then(() => setAll('pdf'));
      ${SET_ALL}
    </script>`,
  );
  return pathToFileURL(path).href;
}

/** The glyphs of daf-renderer's PDF. Its time counts only if each amud is a page, with all its letters, in our fonts. */
export async function readChecked(path: string, amudim: readonly Amud[]): Promise<Glyph[][]> {
  const pages = await readGlyphs(readFileSync(path));
  if (pages.length !== amudim.length) throw new Error(`daf-renderer made ${pages.length} pages of ${amudim.length}.`);
  pages.forEach((glyphs, index) => {
    const inOurFonts = glyphs.filter(({ font }) => FACES.some(([, , file]) => font.endsWith(file)));
    const [found, wanted] = [inOurFonts.map(({ text }) => text), amudim[index].texts].map(
      (texts) => texts.join('').match(/[א-ת]/g)?.length ?? 0,
    );
    if (found !== wanted) throw new Error(`daf-renderer's page ${index + 1} has ${found} of its ${wanted} letters.`);
  });
  const unused = FACES.find(([, , file]) => !pages.some((glyphs) => glyphs.some(({ font }) => font.endsWith(file))));
  if (unused) throw new Error(`daf-renderer's PDF does not use ${unused[2]}.`);
  return pages;
}
