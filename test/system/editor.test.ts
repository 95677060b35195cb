import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { FONT_FILES } from '../../golden/cases.js';
import { startPreview } from '../../scripts/preview-process.js';
import { rasterOfElement, useChromium } from '../support/browser.js';
import { cli, folderWith, readJson, THREE_PARTS } from '../support/files.js';
import { copiedText } from '../support/pdf.js';
import { sefariaCommentary, sefariaText } from '../support/samples.js';
import { rasterOf, strayInk } from '../support/tools.js';

const open = useChromium();

async function openPreview(words, folder = undefined, options = {}) {
  const server = await startPreview(words, folder);
  onTestFinished(server.stop);
  return open(server.url, options);
}

const settled = (page) => page.waitForSelector('#desk[aria-busy=false] canvas');

async function openEditor(options = {}) {
  const page = await openPreview([], undefined, options);
  await settled(page);
  return page;
}

async function linesOn(page) {
  await settled(page);
  return page.locator('.row.line').allTextContents();
}

async function download(page, label) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: label }).click()]);
  return readFileSync(await file.path());
}

/** Builds a downloaded project by the command in its README. */
async function linesOfProject(page) {
  const files = unzipSync(await download(page, 'Download project'));
  const folder = folderWith(files);
  const words = /^ {2}talmudify ?(.*)$/m
    .exec(readFileSync(`${folder}/README.txt`, 'utf8'))[1]
    .split(' ')
    .filter(Boolean);
  expect(cli(folder, [...words, '--layout', 'layout.json']).status).toBe(0);
  expect(readFileSync(`${folder}/out/daf.tex`, 'utf8')).toBe(readFileSync(`${folder}/daf.tex`, 'utf8'));
  return readJson(folder, 'layout.json').pages[0].lines.map(({ text }) => text);
}

const selectionOf = (page) =>
  page.evaluate(() => {
    const { id, value, selectionStart, selectionEnd } = document.activeElement;
    return `${id}: ${value.slice(selectionStart, selectionEnd)}`;
  });

describe('the editor', () => {
  test('redraws as one types, in Hebrew too, and keeps markup as text', async () => {
    const page = await openEditor();
    await page.fill('#left', '');
    await page.locator('#left').pressSequentially('<script>throw 1</script> </svg>');
    await page.fill('#center', '');
    await page.locator('#center').pressSequentially('שלום עולם');
    expect((await linesOn(page)).slice(0, 2)).toEqual(['<script>throw 1</script> </svg>', 'שלום עולם']);
    expect([await page.getAttribute('#center', 'dir'), await page.getAttribute('#left', 'dir')]).toEqual([
      'rtl',
      'ltr',
    ]);
    expect(await page.locator('#desk script, #desk svg').count()).toBe(0);
  });

  test.each(['english', 'hebrew', 'bilingual'])('paints the %s starter as its PDF is drawn', async (name) => {
    const page = await openEditor({ deviceScaleFactor: 2 });
    await page.click(`[data-starter=${name}]`);
    await settled(page);
    const raster = rasterOf(await download(page, 'Download PDF'));
    expect(strayInk(raster, await rasterOfElement(page.locator('canvas'), raster.width, raster.height))).toBeLessThan(
      0.01,
    );
    expect(await page.locator('.messages li').count()).toBe(0);
  });

  test("gives a project, with the user's font, that the command builds to the same lines; all survive a reload", async () => {
    const page = await openEditor();
    const before = await linesOn(page);
    await page.fill('#title', 'My Page');
    await page.selectOption('#style', 'vilna');
    await page.selectOption('#paper', 'A4');
    await page.getByLabel('Size of the left text').fill('8.5');
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByLabel('Font of the right text').selectOption('*'),
    ]);
    await chooser.setFiles(FONT_FILES.variable);
    await expect.poll(() => page.getByLabel('Font of the right text').inputValue()).toContain('lora');
    const lines = await linesOn(page);
    expect(lines).not.toEqual(before);
    expect(await linesOfProject(page)).toEqual(lines);
    await page.reload();
    expect(await linesOn(page)).toEqual(lines);
    expect(await copiedText(await download(page, 'Download PDF'))).toContain('My Page');
  });

  test('opens its own project, and one file of three parts', async () => {
    const page = await openEditor();
    page.on('dialog', (dialog) => dialog.accept());
    const choose = async (name, buffer) => {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#open')]);
      await chooser.setFiles({ name, buffer, mimeType: 'application/octet-stream' });
    };
    await page.click('[data-starter=bilingual]');
    const [lines, zip] = [await linesOn(page), await download(page, 'Download project')];
    await page.click('[data-starter=english]');
    await choose('page.md', Buffer.from(THREE_PARTS));
    await expect
      .poll(() => linesOn(page), { timeout: 20_000 })
      .toEqual(['On the left.', 'In the middle.', 'On the right.']);
    await choose('daf.zip', zip);
    await expect.poll(() => linesOn(page), { timeout: 20_000 }).toEqual(lines);
  });

  test('opens a draft in the first stored format', async () => {
    const page = await openEditor();
    const draft = '{"version":1,"config":{"title":{"title":"Kept"}},"texts":{"left":"a","center":"b","right":"c"}}';
    await page.evaluate((text) => localStorage.setItem('talmudifier-draft', text), draft);
    await page.reload();
    expect([await linesOn(page), await page.inputValue('#title')]).toEqual([['a', 'b', 'c'], 'Kept']);
  });

  test('goes from a line to its source, by mouse and by keyboard', async () => {
    const page = await openEditor();
    await page.fill('#left', 'First.\n\nSecond paragraph.');
    await settled(page);
    await page.locator('.row', { hasText: 'Second paragraph.' }).click();
    expect(await selectionOf(page)).toBe('left: Second');
    await page.focus('#desk');
    for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
    expect(await selectionOf(page)).toBe('left: First');
  });

  test('shows a warning at its place, and keeps the last good page after an error', async () => {
    const page = await openEditor();
    await page.fill('#left', 'Fine.\n\nNot 梯 fine.');
    const lines = await linesOn(page);
    expect(await page.locator('.flagged').allTextContents()).toContain('Not 梯 fine.');
    await page.click('#left-messages button');
    expect(await selectionOf(page)).toBe('left: 梯');
    await page.fill('#center', 'Lost[^a]');
    expect(await linesOn(page)).toEqual(lines);
    expect(await page.textContent('#center-messages')).toContain('has no comment');
    expect(await page.isDisabled('#download-pdf')).toBe(true);
  });

  test('opens dropped Sefaria files, and goes back to the texts', async () => {
    const page = await openEditor();
    const before = await linesOn(page);
    const files = {
      'rashi (1).json': sefariaCommentary([[], [], [['פנימי']]]),
      'text.json': sefariaText([[], [], ['אחד']]),
    };
    const dataTransfer = await page.evaluateHandle((given) => {
      const transfer = new DataTransfer();
      for (const [name, value] of Object.entries(given)) transfer.items.add(new File([JSON.stringify(value)], name));
      return transfer;
    }, files);
    await page.dispatchEvent('#desk', 'drop', { dataTransfer });
    await expect.poll(() => linesOn(page), { timeout: 20_000 }).toEqual(['אחד', 'פנימי']);
    expect(await linesOfProject(page)).toEqual(['אחד', 'פנימי']);
    await page.click('#close-sefaria');
    expect(await linesOn(page)).toEqual(before);
  });

  test('asks before a starter replaces what was typed', async () => {
    const page = await openEditor();
    await page.fill('#left', 'Mine.');
    await page.click('[data-starter=hebrew]');
    expect(await page.inputValue('#left')).toBe('Mine.');
  });

  test('fits a tablet', async () => {
    const page = await openEditor({ viewport: { width: 768, height: 1024 } });
    for (const selector of ['#left', '#center', '#right', '#download-pdf', '#desk']) {
      const { x, y, width, height } = await page.locator(selector).boundingBox();
      expect([selector, x >= 0 && x + width <= 768 && y + height <= 1024.5 && width > 100]).toEqual([selector, true]);
    }
  });
});

test('the preview follows a text, a config and a font on disk, and keeps the last good page after an error', async () => {
  const folder = folderWith({
    'page.md': THREE_PARTS,
    'own.ttf': readFileSync('fonts/EBGaramond-Regular.ttf'),
    'talmudifier.json': { source_text: { File: 'page.md' }, fonts: { center: 'own.ttf' } },
  });
  const page = await openPreview(['-t', 'talmudifier.json'], folder);
  const shows = (selector, text) => expect.poll(() => page.textContent(selector), { timeout: 20_000 }).toContain(text);
  await shows('#desk', 'In the middle.');
  writeFileSync(`${folder}/page.tmp`, THREE_PARTS.replace('middle', '</svg><script>center'));
  renameSync(`${folder}/page.tmp`, `${folder}/page.md`);
  await shows('#desk', 'In the </svg><script>center.');
  writeFileSync(`${folder}/own.ttf`, 'no font');
  await shows('#messages', 'cannot be used as a font');
  await shows('#desk', 'On the left.');
  writeFileSync(`${folder}/talmudifier.json`, JSON.stringify({ source_text: { File: 'page.md' }, title: 'Mended' }));
  await shows('#desk', 'Mended');
  expect(await page.textContent('#messages')).toBe('');
});
