// npm run pictures: draws the pictures in docs/ again. It needs a build, poppler and Chromium.
import { execFileSync } from 'node:child_process';
import { EDITION_CASES } from '../golden/edition-cases.js';
import { GIVEN_CASES } from '../golden/given-cases.js';
import { talmudify } from '../src/node/index.js';
import { launchChromium } from './chromium.js';
import { startPreview } from './preview-process.js';

for (const name of ['english', 'hebrew', 'bilingual', 'handout', 'keepsake', 'book']) {
  const { pdf } = await talmudify({ extends: `examples/${name}/talmudifier.json` });
  // The book's first pages are its front.
  const first = name === 'book' ? '7' : '1';
  execFileSync('pdftoppm', ['-png', '-f', first, '-scale-to', '1100', '-singlefile', '-', `docs/pictures/${name}`], {
    input: pdf,
  });
}

for (const [name, config] of Object.entries({ ...EDITION_CASES, 'as-given': GIVEN_CASES['given-hebrew'] })) {
  const { pdf } = await talmudify(config);
  execFileSync('pdftoppm', ['-png', '-scale-to', '1100', '-singlefile', '-', `docs/pictures/${name}`], { input: pdf });
}

const [server, browser] = await Promise.all([startPreview([]), launchChromium()]);
const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
await page.goto(server.url);
for (const name of ['New', 'A class handout']) await page.getByRole('button', { name, exact: true }).click();
await page.mouse.move(0, 0);
await page.waitForSelector('#desk[aria-busy=false] .row[dir=rtl]');
await page.screenshot({ path: 'docs/pictures/editor.png' });
await browser.close();
server.stop();
