// Printing, downloads, the page's settings and what the editor says of them.
import { expect, test } from 'vitest';
import { useChromium } from '../support/browser.js';
import { eventually, openEditor } from '../support/editor-user.js';
import { openPdf } from '../support/pdf.js';
import { rasterOf, strayInk } from '../support/tools.js';

const open = useChromium();

async function printed(page) {
  await page.waitForSelector('#printed[data-ready]', { state: 'attached' });
  return page.pdf({ preferCSSPageSize: true });
}

test("the browser's Print gives only the pages, at true size, with lines that have a warning", async () => {
  const { user, page } = await openEditor(open);
  await user.text('left').click();
  await user.type(' 梯 ');
  await eventually(() => page.locator('.flagged').count()).toBeGreaterThan(0);
  const [paper, own] = [await printed(page), (await user.download('Download PDF')).bytes];
  expect((await openPdf(paper)).numPages).toBe((await openPdf(own)).numPages);
  expect(strayInk(rasterOf(own), rasterOf(paper))).toBeLessThan(0.01);

  await user.start('A book');
  const book = await openPdf(await printed(page));
  expect(`${book.numPages} pages`).toBe(await page.textContent('#status'));
  expect((await book.getPage(book.numPages)).view).toEqual([0, 0, 6 * 72, 9 * 72]);
});

test('a mark with no comment stops no download, and is mended by a click', async () => {
  const { user } = await openEditor(open);
  await user.start('Blank');
  await user.click('Show the Markdown');
  await user.write('center', 'Hello[^1]');
  await user.click('Show the Markdown');
  expect(await user.lines()).toEqual(['Hello']);
  expect(await user.notices()).toEqual(['Center: a mark has no comment of its own.']);
  const { name, bytes } = await user.download('Project');
  expect(name).toBe('Untitled.zip');
  await user.click('Remove the mark');
  expect(await user.notices()).toEqual([]);
  await user.give({ name, buffer: bytes, mimeType: 'application/zip' }, () => user.menu('Open…'));
  await user.click('Write its comment');
  await user.click('Left', user.dialog());
  await user.type('A greeting.');
  expect([await user.lines(), await user.notices()]).toEqual([['A greeting.', 'Hello'], []]);
});

test('margins and the other sizes follow the paper and the type size', async () => {
  const { user } = await openEditor(open);
  const read = async (label, within) => Number(await user.field(label, within).inputValue());
  const centerSize = async () => {
    await user.tab('Texts');
    const size = await read('Size', user.card('center'));
    await user.tab('Page');
    return size;
  };
  await user.click('Settings', user.card('center'));
  const [center, size, outer] = [await centerSize(), await read('Type size'), await read('Outer')];
  await user.field('Paper size').selectOption('A5');
  expect((await user.notices()).length).toBeLessThanOrEqual(1);
  expect(await read('Type size')).toBeLessThan(size);
  expect(await read('Outer')).toBeLessThan(outer * 25.4);
  await user.menu('Undo');
  await user.settled();
  await user.field('Type size').fill('22');
  await user.settled();
  expect((await centerSize()) / 22).toBeCloseTo(center / size, 1);
  expect((await user.notices()).join(' ')).not.toMatch(/config|reword|&shy;|\d/);
  while ((await user.notices()).length > 0) await user.button('Make its lines ragged').first().click();
});

test('a refused size has a reason, undo crosses texts, settings and templates, and files take the title', async () => {
  const { user, page } = await openEditor(open);
  const first = await user.lines();
  await user.field('Title').fill('Figs: a/b?');
  await user.write('left', 'Mine.');
  await user.tab('Page');
  const typed = await user.lines();
  await user.field('Type size').fill('110');
  expect(await page.locator('.reason:not(:empty)').allTextContents()).toEqual(['Choose from 4 to 72.']);
  expect(await user.lines()).toEqual(typed);
  await user.choose('Orientation', 'Sideways');
  await user.start('A page in Hebrew');
  await user.press('Control+z');
  await user.settled();
  const { name, bytes } = await user.download('PNG');
  expect([name, bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual(['Figs a b.png', 11 * 300, 8.5 * 300]);
  expect((await user.download('Download PDF')).name).toBe('Figs a b.pdf');
  await user.press('Control+z');
  expect(await user.lines()).toEqual(typed);
  while (await user.button('Undo').isEnabled()) await user.menu('Undo');
  expect(await user.lines()).toEqual(first);
  while (await user.button('Redo').isEnabled()) await user.press('Control+Shift+z');
  expect((await user.lines()).join('')).toMatch(/[א-ת]/);
});

test('pages are zoomed and shown facing, and the PNG is of the one in view', async () => {
  const { user, page } = await openEditor(open);
  await user.start('A book');
  const sheet = (index) => page.locator('.sheet').nth(index);
  await user.choose('Zoom', '100%');
  expect((await sheet(0).boundingBox()).width).toBe(6 * 96);
  await user.click('Zoom out');
  expect((await sheet(0).boundingBox()).width).toBe(0.75 * 6 * 96);
  await user.choose('Zoom', 'Whole page');
  await sheet(6).scrollIntoViewIfNeeded();
  await sheet(6).locator('canvas').waitFor();
  expect((await user.download('PNG')).name).toBe('The Rules of the Lane 7.png');
  await eventually(() => page.locator('#desk canvas').count()).toBeLessThan(4);
  await user.click('Facing pages');
  const [first, second, third] = await Promise.all([0, 1, 2].map((index) => sheet(index).boundingBox()));
  expect([second.y, Math.round(second.x + second.width), first.x]).toEqual([third.y, Math.round(third.x), third.x]);
});

test('a page that is painted after it was scrolled past is not kept', async () => {
  const { user, page } = await openEditor(open);
  await user.start('A book');
  await user.choose('Zoom', 'Whole page');
  await user.lines();
  // Requests are held back, so that each is answered when the desk has moved on.
  await page.evaluate(async () => {
    const { postMessage } = Worker.prototype;
    const held = [];
    Worker.prototype.postMessage = function (...message) {
      held.push(() => postMessage.apply(this, message));
    };
    const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    for (const index of [4, 0]) {
      document.querySelectorAll('.sheet')[index].scrollIntoView();
      while (held.length === 0) await frame();
    }
    await frame();
    Worker.prototype.postMessage = postMessage;
    for (const send of held) send();
  });
  const painted = () => page.locator('.sheet').evaluateAll((all) => all.map((each) => each.hasChildNodes()));
  await user.settled();
  await eventually(async () => (await painted()).slice(0, 6)).toEqual([true, true, false, false, false, false]);
});
