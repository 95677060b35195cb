// One amud from a cold start to a PDF file: node THIS host.html amud.json out.pdf
import { readFileSync } from 'node:fs';
import { launchChromium } from '../scripts/chromium.js';
import { type Amud, openHost, PAPER, render } from './daf-renderer.js';

const [host, amud, path] = process.argv.slice(2);
const browser = await launchChromium();
const page = await browser.newPage();
await openHost(page, host);
await render(page, JSON.parse(readFileSync(amud, 'utf8')) as Amud);
await page.pdf({ ...PAPER, path });
await browser.close();
