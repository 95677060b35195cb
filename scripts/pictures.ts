// npm run pictures: draws the pictures in docs/ again. It needs a build, poppler and Chromium.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { EDITION_CASES } from '../golden/edition-cases.js';
import { GIVEN_CASES } from '../golden/given-cases.js';
import { type Config, talmudify } from '../src/node/index.js';
import { launchChromium } from './chromium.js';
import { startPreview } from './preview-process.js';

async function draw(name: string, config: Config, page = 1): Promise<void> {
  const { pdf } = await talmudify(config, { directory: 'docs/tutorial' });
  const flags = ['-png', '-f', String(page), '-scale-to', '1100', '-singlefile'];
  execFileSync('pdftoppm', [...flags, '-', `docs/pictures/${name}`], { input: pdf });
}

/** A tutorial's picture is drawn from the sample that stands beside it. */
function sample(tutorial: string, language: string): string {
  return readFileSync(`docs/tutorial/${tutorial}.md`, 'utf8').split(`\`\`\`${language}\n`)[1].split('```')[0];
}

const example = (name: string): Config => ({ extends: resolve(`examples/${name}/talmudifier.json`) });
for (const name of ['english', 'hebrew', 'bilingual', 'handout', 'keepsake']) await draw(name, example(name));
for (const [name, config] of Object.entries(EDITION_CASES)) await draw(name, config);
await draw('as-given', GIVEN_CASES['given-hebrew']);

// The first pages of these two are their fronts.
await draw('book', example('book'), 7);
await draw('word', JSON.parse(sample('word', 'json')) as Config, 5);

mkdirSync('out', { recursive: true });
writeFileSync('out/first-page.md', sample('first-page', 'markdown'));
await draw('first-page', { source_text: { File: resolve('out/first-page.md') }, page: { paper_size: 'A5' } });

const [server, browser] = await Promise.all([startPreview(['--api', 'http://127.0.0.1:9']), launchChromium()]);
const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
await page.goto(server.url);
for (const name of ['New', 'A class handout']) await page.getByRole('button', { name, exact: true }).click();
await page.mouse.move(0, 0);
await page.waitForSelector('#desk[aria-busy=false] .row[dir=rtl]');
await page.screenshot({ path: 'docs/pictures/editor.png' });
await browser.close();
server.stop();
