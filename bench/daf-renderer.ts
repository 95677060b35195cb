import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';

/** One amud as daf-renderer takes it. */
export interface Amud {
  options: object;
  texts: [main: string, inner: string, outer: string];
  side: 'a' | 'b';
}

declare function dafRenderer(root: Element, options: object): { render(...texts: string[]): void };

/** Wide and high enough for any amud, so that each is one page and nothing is scaled. */
export const PAPER = { width: '8.5in', height: '16in' } as const;

/** A page with daf-renderer and our fonts, all from local files. Bold Rashi is square, as in our pages. */
export function hostHtml(): string {
  const face = (family: string, weight: string, file: string): string =>
    `@font-face { font-family: ${family}; font-weight: ${weight}; src: url(${pathToFileURL(`fonts/${file}.ttf`)}) }`;
  const script = pathToFileURL(createRequire(import.meta.url).resolve('daf-renderer/dist/daf-renderer.umd.js'));
  return `<!doctype html><meta charset="utf-8"><script src="${script}"></script><style>
    ${face('Square', 'normal', 'FrankRuhlLibre-Medium')} ${face('Square', 'bold', 'FrankRuhlLibre-ExtraBold')}
    ${face('Rashi', 'normal', 'NotoRashiHebrew-Regular')} ${face('Rashi', 'bold', 'FrankRuhlLibre-ExtraBold')}
    </style><body></body>`;
}

export async function openHost(page: Page, path: string): Promise<void> {
  await page.goto(pathToFileURL(path).href);
  await page.evaluate(() => Promise.all([...document.fonts].map((font) => font.load())).then(() => undefined));
}

/** The milliseconds that layout takes, timed inside the browser. */
export function render(page: Page, amud: Amud): Promise<number> {
  return page.evaluate(({ options, texts, side }) => {
    const root = document.createElement('div');
    document.body.replaceChildren(root);
    const renderer = dafRenderer(root, options);
    const start = performance.now();
    renderer.render(...texts, side);
    root.getBoundingClientRect();
    return performance.now() - start;
  }, amud);
}
