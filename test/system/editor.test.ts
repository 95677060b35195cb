import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { FONT_FILES } from '../../golden/cases.js';
import { startPreview } from '../../scripts/preview-process.js';
import { rasterOfElement, useChromium } from '../support/browser.js';
import { eventually, openEditor, User } from '../support/editor-user.js';
import { folderWith, THREE_PARTS } from '../support/files.js';
import { copiedText } from '../support/pdf.js';
import { sefariaCommentary, sefariaText } from '../support/samples.js';
import { rasterOf, strayInk } from '../support/tools.js';

const open = useChromium();

const selectionOf = (page) =>
  page.evaluate(() => `${document.activeElement.closest('.card')?.dataset.text}: ${getSelection()}`);

describe('the editor', () => {
  test('redraws as one types, in Hebrew too, and keeps markup as text', async () => {
    const { user, page } = await openEditor(open);
    await user.write('left', '<script>throw 1</script> </svg>');
    await user.write('center', 'שלום עולם');
    expect((await user.lines()).slice(0, 2)).toEqual(['<script>throw 1</script> </svg>', 'שלום עולם']);
    const directionOf = (name) => user.text(name).evaluate((text) => getComputedStyle(text.firstChild).direction);
    expect([await directionOf('center'), await directionOf('left')]).toEqual(['rtl', 'ltr']);
    expect(await page.locator('main script, #desk svg').count()).toBe(0);
  });

  test('paints each template as its PDF is drawn, with no warning', async () => {
    const { user, page } = await openEditor(open, { deviceScaleFactor: 2 });
    const pages = ['A page in English', 'A page in Hebrew', 'Hebrew and English', 'A class handout'];
    for (const name of pages) {
      await user.start(name);
      const raster = rasterOf((await user.download('Download PDF')).bytes);
      const painted = await rasterOfElement(page.locator('#desk canvas'), raster.width, raster.height);
      expect(strayInk(raster, painted), name).toBeLessThan(0.01);
      expect(await user.notices()).toEqual([]);
    }
    await user.menu('New');
    const isInked = (canvases) =>
      canvases.map((each) => new Set(each.getContext('2d').getImageData(0, 0, 200, 200).data).size > 20);
    await eventually(() => user.dialog().locator('canvas').evaluateAll(isInked)).toEqual(Array(6).fill(true));
  });

  test("gives a project, with the user's font, that the command builds to the same lines; all survive a reload", async () => {
    const { user } = await openEditor(open);
    const before = await user.lines();
    await user.field('Title').fill('My Page');
    for (const name of ['left', 'right']) await user.click('Settings', user.card(name));
    await user.field('Size', user.card('left')).fill('8.5');
    await user.give(FONT_FILES.variable, () => user.choose('Font', 'A font file of yours…', user.card('right')));
    await eventually(() => user.field('Font', user.card('right')).inputValue()).toContain('lora');
    await user.tab('Page');
    await user.choose('Style', 'Vilna');
    await user.settled();
    await user.field('Paper size').selectOption('A4');
    const lines = await user.lines();
    expect(lines).not.toEqual(before);
    expect((await user.built()).lines[0]).toEqual(lines);
    await user.reloadOnceStored();
    expect(await user.lines()).toEqual(lines);
    expect(await copiedText((await user.download('Download PDF')).bytes)).toContain('My Page');
  });

  test('opens its own project, and one file of three parts', async () => {
    const { user } = await openEditor(open);
    const choose = (name, buffer) =>
      user.give({ name, buffer, mimeType: 'application/octet-stream' }, () => user.menu('Open…'));
    await user.start('Hebrew and English');
    const [lines, zip] = [await user.lines(), await user.download('Project')];
    await choose('page.md', Buffer.from(THREE_PARTS));
    await eventually(() => user.lines()).toEqual(['On the left.', 'In the middle.', 'On the right.']);
    await choose(zip.name, zip.bytes);
    await eventually(() => user.lines()).toEqual(lines);
  });

  test('opens a draft in the first stored format', async () => {
    const { user, page } = await openEditor(open);
    const draft = '{"version":1,"config":{"title":{"title":"Kept"}},"texts":{"left":"a","center":"b","right":"c"}}';
    await page.evaluate((text) => localStorage.setItem('talmudifier-draft', text), draft);
    await page.reload();
    expect([await user.lines(), await user.field('Title').inputValue()]).toEqual([['a', 'b', 'c'], 'Kept']);
  });

  test('goes from a line to its source, by mouse and by keyboard', async () => {
    const { user, page } = await openEditor(open);
    await user.write('left', 'First.\nSecond paragraph.');
    await user.settled();
    await page.locator('.row', { hasText: 'Second paragraph.' }).click();
    expect(await selectionOf(page)).toBe('left: Second');
    await page.focus('#desk');
    await user.press('ArrowDown', 'Enter');
    expect(await selectionOf(page)).toBe('left: First');
  });

  test('shows a warning at its place, and keeps the last good page after an error', async () => {
    const { user, page } = await openEditor(open);
    await user.start('Blank');
    await user.write('left', 'Fine.\nNot 梯 fine.');
    const lines = await user.lines();
    expect(await page.locator('.flagged').allTextContents()).toContain('Not 梯 fine.');
    await user.click('Show me');
    expect(await selectionOf(page)).toBe('left: 梯');
    await user.click('Settings', user.card('left'));
    const broken = { name: 'broken.ttf', buffer: Buffer.from('no font'), mimeType: 'font/ttf' };
    await user.give(broken, () => user.choose('Font', 'A font file of yours…'));
    await eventually(user.notices).toEqual(['One of your fonts cannot be used.']);
    expect(await user.lines()).toEqual(lines);
    expect(await page.isDisabled('#download-pdf')).toBe(true);
    expect((await user.download('Project')).bytes.includes('my-fonts/broken.ttf')).toBe(true);
    await user.click('Use the usual font');
    await user.click('Delete the sign');
    expect(await user.notices()).toEqual([]);
    expect(await page.isDisabled('#download-pdf')).toBe(false);
  });

  test('opens dropped Sefaria files, and goes back to the texts', async () => {
    const { user, page } = await openEditor(open);
    const before = await user.lines();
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
    await eventually(() => user.lines()).toEqual(['אחד', 'פנימי']);
    expect((await user.built()).lines).toEqual([['אחד', 'פנימי']]);
    await user.field('Let the Talmud run on from page to page').waitFor();
    await user.give('examples/handout/tree.png', () => user.menu('Open…'));
    await eventually(user.notices).toContainEqual(expect.stringContaining('Nothing can be put into'));
    await user.menu('Undo');
    expect(await user.lines()).toEqual(before);
  });
});

describe('documents', () => {
  const names = (page) => page.locator('.document bdi').allTextContents();

  test('a template replaces nothing; they are copied, removed, brought back and kept over a reload', async () => {
    const { user, page } = await openEditor(open);
    await user.field('Title').fill('Mine');
    await user.write('left', 'My words.');
    await user.start('A class handout');
    await page.reload();
    await user.menu('My documents');
    await eventually(() => names(page)).toEqual(['Whose Figs Are They?', 'Mine']);
    await user.click('Make a copy: Mine');
    await eventually(() => names(page)).toContain('Mine (copy)');
    await user.click('Remove: Mine');
    await eventually(() => names(page)).toEqual(['Whose Figs Are They?', 'Mine (copy)']);
    await user.click('Undo', user.dialog());
    await eventually(() => names(page)).toHaveLength(3);
    await user.click('Remove: Whose Figs Are They?');
    await eventually(() => names(page)).toEqual(['Mine', 'Mine (copy)']);
    await page.locator('.document').last().click();
    await eventually(() => user.field('Title').inputValue()).toBe('Mine (copy)');
    await page.reload();
    expect(await user.lines()).toContain('My words.');
    await user.menu('My documents');
    await eventually(() => names(page)).toEqual(['Mine (copy)', 'Mine']);
    // The second click comes before the first is done.
    await page
      .getByRole('button', { name: /^Remove: / })
      .evaluateAll((buttons) => buttons.reverse().forEach((each) => each.click()));
    await eventually(() => names(page)).toEqual(['Untitled']);
  });

  test('a browser that refuses to keep them says so, and offers the project', async () => {
    const { user, page } = await openEditor(open);
    await page.addInitScript(() => Object.defineProperty(globalThis, 'indexedDB', { value: undefined }));
    await page.reload();
    await user.field('Title').fill('Unkept');
    await eventually(user.notices).toEqual(['This browser does not keep your work.']);
    const [file] = await Promise.all([page.waitForEvent('download'), user.click('Download the project')]);
    expect(file.suggestedFilename()).toBe('Unkept.zip');
  });

  test('two tabs follow each other, and one keeps its picture when the other removes the document', async () => {
    const { user, page } = await openEditor(open);
    await user.field('Title').fill('Other');
    await user.start('A class handout');
    const second = new User(await page.context().newPage());
    await second.page.goto(page.url());
    await second.field('Title').fill('From the second');
    await eventually(() => user.field('Title').inputValue()).toBe('From the second');
    await user.write('center', 'From the first.');
    await eventually(() => second.text('center').textContent()).toBe('From the first.');
    await second.menu('My documents');
    await second.click('Remove: From the second');
    await eventually(() => names(second.page)).toEqual(['Other']);
    await user.settled();
    await user.field('Title').fill('Still here');
    await user.reloadOnceStored();
    expect(await user.field('Title').inputValue()).toBe('Still here');
    expect((await user.download('Project')).bytes.includes('tree.png')).toBe(true);
  });
});

test('the preview follows a text, a config and a font on disk, and keeps the last good page after an error', async () => {
  const folder = folderWith({
    'page.md': THREE_PARTS,
    'own.ttf': readFileSync('fonts/EBGaramond-Regular.ttf'),
    'talmudifier.json': { source_text: { File: 'page.md' }, fonts: { center: 'own.ttf' } },
  });
  const server = await startPreview(['-t', 'talmudifier.json'], folder);
  onTestFinished(server.stop);
  const page = await open(server.url);
  const shows = (selector, text) => eventually(() => page.textContent(selector)).toContain(text);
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
