import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';

/** Gives a function that opens a page. The test fails if that page throws or asks an origin but its own and `api`. */
export function useChromium() {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());
  return async (url, { api = url, ...options } = {}) => {
    const context = await browser.newContext({ viewport: { width: 1400, height: 950 }, ...options });
    context.setDefaultTimeout(60_000);
    const problems = [];
    context.on('weberror', (error) => problems.push(error.error().message));
    const origins = [url, api].map((each) => new URL(each).origin);
    context.on('request', (request) => origins.includes(new URL(request.url()).origin) || problems.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });
    const page = await context.newPage();
    // Choosers are caught only while something listens, and that takes a moment to begin.
    page.on('filechooser', () => undefined);
    await page.goto(url);
    return page;
  };
}

/** A canvas or image on the page, as `rasterOf` gives a PDF. */
export async function rasterOfElement(locator, width, height) {
  const rgb = await locator.evaluate(
    (source, size) => {
      const context = new OffscreenCanvas(...size).getContext('2d');
      context.drawImage(source, 0, 0, ...size);
      const { data } = context.getImageData(0, 0, ...size);
      let text = '';
      for (let at = 0; at < data.length; at += 4) text += String.fromCharCode(data[at], data[at + 1], data[at + 2]);
      return btoa(text);
    },
    [width, height],
  );
  return { width, height, rgb: Buffer.from(rgb, 'base64') };
}
