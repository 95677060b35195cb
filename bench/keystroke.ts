import { launchChromium } from '../scripts/chromium.js';
import { startPreview } from '../scripts/preview-process.js';
import { table } from './report.js';
import { median, quantile } from './timing.js';

const TYPED = 'Some say that the ladder itself is asked, and that it answers by creaking. ';

/** From the key's own timestamp to the end of the frame that shows the new page. */
const NEXT_REDRAW = `void (window.redraw = new Promise((done) => addEventListener('keydown', ({ timeStamp }) => {
  const desk = document.getElementById('desk');
  const observer = new MutationObserver(() => {
    if (desk.ariaBusy === 'true') return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => done(performance.now() - timeStamp)));
  });
  observer.observe(desk, { attributeFilter: ['aria-busy'] });
}, { once: true })))`;

/** Types at the start of the longest text, where the most lines move. */
export async function keystrokes(): Promise<void> {
  const [server, browser] = await Promise.all([startPreview([]), launchChromium()]);
  const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
  await page.goto(server.url);
  await page.waitForSelector('#desk[aria-busy=false] canvas');
  await page.focus('#right');
  await page.keyboard.press('Control+Home');
  const times: number[] = [];
  for (const key of TYPED) {
    await page.evaluate(NEXT_REDRAW);
    await page.keyboard.type(key);
    times.push(await page.evaluate<number>('window.redraw'));
    await page.waitForTimeout(60);
  }
  const lines = await page.locator('.row.line').count();
  await browser.close();
  server.stop();
  table('The editor', [
    ['', 'Lines', 'Keys', 'Median, ms', '90th percentile, ms'],
    ['The English example', lines, times.length, median(times), quantile(times, 0.9)],
  ]);
}
