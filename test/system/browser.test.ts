import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { CASES } from '../../golden/cases.js';
import { startPreview } from '../../scripts/preview-process.js';
import { talmudify } from '../../src/node/index.js';
import { rasterOfElement, useChromium } from '../support/browser.js';
import { folderWith } from '../support/files.js';
import { copiedText } from '../support/pdf.js';
import { linesOf, setCenter } from '../support/set.js';
import { rasterOf, strayInk } from '../support/tools.js';

const open = useChromium();

/** The paths of the fonts and sources that a config names. */
function filesIn(value) {
  if (typeof value === 'string') return /^\S+\.(json|otf|ttf|woff2?)$/.test(value) ? [value] : [];
  return Object.values(value ?? {}).flatMap(filesIn);
}

test('the browser makes the same layout, .tex and SVG as Node on every golden case', async () => {
  const server = await startPreview([]);
  onTestFinished(server.stop);
  const page = await open(`${server.url}LICENSES.txt`);
  await page.evaluate(`import('./talmudifier.js').then((library) => void (globalThis.library = library))`);
  for (const [name, config] of Object.entries(CASES)) {
    const encoded = filesIn(config).map((path) => [path, readFileSync(path, 'base64')]);
    const [text, pdf] = await page.evaluate(
      async ([given, sent]) => {
        const files = sent.map(([path, data]) => [path, Uint8Array.from(atob(data), (char) => char.charCodeAt(0))]);
        const daf = await globalThis.library.talmudify(given, { files: Object.fromEntries(files) });
        return [
          JSON.stringify([daf.layout, daf.tex, daf.svg(), daf.warnings]),
          btoa(Array.from(daf.pdf, (byte) => String.fromCharCode(byte)).join('')),
        ];
      },
      [config, encoded],
    );
    const daf = await talmudify(config);
    expect(JSON.parse(text), name).toEqual([daf.layout, daf.tex, daf.svg(), daf.warnings]);
    if (name.startsWith('example'))
      expect(await copiedText(Buffer.from(pdf, 'base64'))).toBe(await copiedText(daf.pdf));
  }
});

async function strayInkInSvg(svg, pdf) {
  const raster = rasterOf(pdf);
  const page = await open('about:blank');
  await page.setContent(`<img src="data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}">`);
  return strayInk(raster, await rasterOfElement(page.locator('img'), raster.width, raster.height));
}

test.each([
  'example-english',
  'example-hebrew',
  'example-bilingual',
  'cantillated',
  'font-formats',
  'missing-character',
])('the SVG of %s looks like its PDF', async (name) => {
  const daf = await talmudify(CASES[name]);
  expect(await strayInkInSvg(daf.svg()[0], daf.pdf)).toBeLessThan(0.005);
});

test('that comparison notices a changed word', async () => {
  const [one, other] = [
    await setCenter('He returns it in the morning.'),
    await setCenter('He returns it in the evening.'),
  ];
  expect(await strayInkInSvg(one.svg()[0], other.pdf)).toBeGreaterThan(0.02);
});

test('that comparison notices a lost color, and the SVG has the colors of its PDF', async () => {
  const [red, black] = [
    await setCenter('He returns it in the <span style="color:darkred">morning</span>.'),
    await setCenter('He returns it in the morning.'),
  ];
  expect(await strayInkInSvg(red.svg()[0], red.pdf)).toBeLessThan(0.005);
  expect(await strayInkInSvg(red.svg()[0], black.pdf)).toBeGreaterThan(0.1);
});

test('an SVG is well formed, and carries its lines as text', async () => {
  const daf = await setCenter('</svg><script>throw 1</script> & "x"\n\nשלום רב', { title: '</title>' });
  const page = await open(pathToFileURL(`${folderWith({ 'a.svg': daf.svg()[0] })}/a.svg`).href);
  const texts = await page.evaluate(() =>
    [...document.querySelectorAll('[data-role=center] text, script, parsererror')].map((each) => each.textContent),
  );
  expect(texts).toEqual(linesOf(daf, 'center').map(({ text }) => text));
});
