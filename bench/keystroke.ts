import type { Page } from 'playwright-core';
import { writeArchive } from '../src/editor/files/archive.js';
import type { Project } from '../src/editor/documents/draft.js';
import { launchChromium } from '../scripts/chromium.js';
import { startPreview } from '../scripts/preview-process.js';
import { table } from './report.js';
import { median, quantile } from './timing.js';
import { typedBook } from './typed-books.js';

const TYPED = 'Some say that the ladder itself is asked. ';
/** Every fourth pause is long enough for the worker to be finishing the pages when the next key comes. */
const PAUSES_MS = [60, 60, 60, 200];

/** From the key's own timestamp to the end of the frame in which the worker's next page is painted. */
const NEXT_REDRAW = `void (window.redraw = new Promise((done) => addEventListener('keydown', ({ timeStamp }) => {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    postMessage.call(this, message);
    if (!message.project) return;
    Worker.prototype.postMessage = postMessage;
    const listener = ({ data }) => {
      if (data.pages.length === 0) return;
      this.removeEventListener('message', listener);
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - timeStamp)));
    };
    this.addEventListener('message', listener);
  };
}, { once: true, capture: true })))`;

const settled = (page: Page): Promise<unknown> => page.waitForSelector('#desk[aria-busy=false] canvas');

/** Clicks the first line of a text on the page so far through the document, and types there. */
async function typeAt(page: Page, name: string, share: number): Promise<(string | number)[]> {
  await settled(page);
  const sheets = page.locator('#desk .sheet');
  const count = await sheets.count();
  // A book's first four pages are its front, and more if its contents are long.
  const sheet = sheets.nth(Math.min(count - 1, Math.max(4, Math.round(share * count))));
  await sheet.evaluate((element) => element.scrollIntoView());
  await sheet.locator('.row.line').first().click();
  await page.keyboard.press('ArrowLeft');
  await settled(page);
  const times: number[] = [];
  for (const [at, key] of [...TYPED].entries()) {
    await page.evaluate(NEXT_REDRAW);
    await page.keyboard.type(key);
    times.push(await page.evaluate<number>('window.redraw'));
    await page.waitForTimeout(PAUSES_MS[at % PAUSES_MS.length]);
  }
  await settled(page);
  if (!(await page.locator('#desk').textContent())?.includes('Some')) throw new Error(`${name} shows no typing.`);
  return [name, count, median(times), quantile(times, 0.9)];
}

async function openBook(page: Page, chapters: number, passages: number): Promise<void> {
  const zip = writeArchive({ ...typedBook(chapters, passages), files: {} } as Project, {});
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#open')]);
  await chooser.setFiles({ name: 'book.zip', mimeType: 'application/zip', buffer: Buffer.from(zip) });
  await page.locator('#desk .sheet').nth(90).waitFor({ state: 'attached' });
}

export async function keystrokes(): Promise<void> {
  // Nothing is fetched, and nothing listens there.
  const [server, browser] = await Promise.all([startPreview(['--api', 'http://127.0.0.1:9']), launchChromium()]);
  const rows: (string | number)[][] = [];
  const visit = async (): Promise<Page> => {
    await browser.contexts().at(0)?.close();
    const page = await browser.newPage({ viewport: { width: 1440, height: 1000 }, locale: 'en-US' });
    await page.goto(server.url);
    await settled(page);
    return page;
  };
  try {
    rows.push(await typeAt(await visit(), 'A full page', 0));
    let page = await visit();
    await page.getByRole('button', { name: 'New' }).click();
    await page.locator('dialog canvas[width="17"]').last().waitFor({ state: 'detached' });
    await page.getByRole('button', { name: 'A class handout' }).click();
    rows.push(await typeAt(page, 'The handout, fitted to its sheet', 0));

    await openBook((page = await visit()), 12, 25);
    rows.push(await typeAt(page, 'A book of 12 chapters, near its end', 0.95));
    await openBook((page = await visit()), 1, 335);
    for (const [where, share] of Object.entries({ start: 0, middle: 0.5, end: 1 }))
      rows.push(await typeAt(page, `A book of one chapter, at its ${where}`, share));
  } finally {
    await browser.close();
    server.stop();
  }
  table('The editor', [['', 'Pages', 'Median, ms', '90th percentile, ms'], ...rows]);
}
