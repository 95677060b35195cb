// The editor for a screen reader, a keyboard and a phone, in both languages.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useChromium } from '../support/browser.js';
import { eventually, keep, openEditor, PHONE } from '../support/editor-user.js';

const open = useChromium();
const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');
const WIDE = { width: 1400, height: 900 };

/** What axe-core finds, and whatever sticks out of the window. */
function faultsIn(page) {
  return page.evaluate(async () => {
    const { violations } = await globalThis.axe.run({ resultTypes: ['violations'] });
    const wide = [document.documentElement, ...document.querySelectorAll('dialog, .scroller')].filter(
      (each) => each.scrollWidth > each.clientWidth,
    );
    return [
      ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 120)} ${nodes[0].failureSummary}`),
      ...wide.map((each) => `too wide: ${each.tagName}.${each.className}`),
    ];
  });
}

test.each([
  ['en-US', WIDE],
  ['he', WIDE],
  ['en-US', PHONE],
  ['he', PHONE],
])('axe-core finds nothing on any tab or dialog, in %s at %j', async (locale, viewport) => {
  const { user, page } = await openEditor(open, { locale, viewport });
  await page.evaluate(AXE);
  const faults = [];
  const check = async (name) => {
    await user.settled();
    if (process.env.TALMUDIFY_KEEP) keep(`${locale}-${viewport.width}-${name}.png`, await page.screenshot());
    faults.push(...(await faultsIn(page)).map((fault) => `${name}: ${fault}`));
  };
  const checkDialog = async (name) => {
    await user.dialog().waitFor();
    await check(name);
    await user.press('Escape');
  };
  expect(await page.getAttribute('html', 'dir')).toBe(locale === 'he' ? 'rtl' : 'ltr');
  await user.menu('New');
  await checkDialog('gallery');
  await user.start('A book');
  await user.write('center', '梯');
  await user.click('Settings', user.card('center'));
  await check('texts');
  await user.click('Comment');
  await checkDialog('comment');
  await user.click('Add a text');
  await checkDialog('place');
  await user.give('examples/handout/tree.png', () => user.click('Picture'));
  const picture = user.text('center').locator('img[src]').first();
  await picture.waitFor();
  await user.settled();
  await picture.dblclick();
  await checkDialog('picture');
  for (const tab of ['Page', 'Book', ...(viewport === PHONE ? ['Preview'] : [])]) {
    await user.tab(tab);
    await check(tab);
  }
  if (viewport === PHONE) {
    await user.click('Menu');
    await check('menu');
    await user.press('Escape');
  }
  await user.menu('My documents');
  await checkDialog('library');
  await user.menu('Get from Sefaria');
  await user.field('Book and chapter, or page').fill('Genesis 1');
  await user.press('Enter');
  await user.dialog().getByRole('checkbox').first().check();
  await check('sefaria');
  await user.click('Get the texts');
  await user.tab('Texts');
  await user.field('Only these chapters or pages').waitFor();
  await check('edition');
  expect(await user.field('Let the Talmud run on from page to page').count()).toBe(0);
  expect(faults).toEqual([]);
});

test('a phone has the text and the page as tabs, and a tablet has all in reach', async () => {
  const { user, page } = await openEditor(open, { viewport: PHONE });
  await user.start('A book');
  await user.text('center').click();
  await user.press('Control+End', 'Enter');
  await user.type('On a phone.');
  await user.tab('Preview');
  expect((await page.locator('#desk').boundingBox()).height).toBeGreaterThan(480);
  await eventually(() => user.lines()).toContain('On a phone.');
  await page.locator('.row', { hasText: 'On a phone.' }).click();
  expect(await user.text('center').isVisible()).toBe(true);

  await page.setViewportSize({ width: 768, height: 1024 });
  for (const target of [...['left', 'center', 'right'].map(user.text), user.button('Download PDF')]) {
    await target.scrollIntoViewIfNeeded();
    const { x, width } = await target.boundingBox();
    expect(x >= 0 && x + width <= 768 && width > 100).toBe(true);
  }
  if (process.env.TALMUDIFY_KEEP) keep('tablet.png', await page.screenshot());
  await user.tab('Preview');
  await page.setViewportSize(WIDE);
  await eventually(() => page.getByRole('tab', { selected: true }).allTextContents()).toEqual(['Texts']);
  expect((await page.getByRole('toolbar').boundingBox()).height).toBeLessThan(50);
});

test('a document is made by keyboard alone, and the focus is never lost', async () => {
  const { user, page } = await openEditor(open);
  const hasFocus = (target) => target.evaluate((each) => each === document.activeElement);
  const reach = async (target, key = 'Tab') => {
    for (let presses = 0; !(await hasFocus(target)); presses++) {
      expect(presses, String(target)).toBeLessThan(60);
      await user.press(key);
    }
  };
  const use = async (target, key) => {
    await reach(target, key);
    await user.press('Enter');
    await user.settled();
    expect(await hasFocus(page.locator('body')), String(target)).toBe(false);
  };
  await use(user.button('New'));
  await use(user.button('Blank'));
  await reach(user.text('center'));
  await user.type('A word');
  await user.press('Control+Alt+m');
  await use(user.button('Right', user.dialog()));
  await user.type('Its sense.');
  await user.press('Alt+F10');
  await use(user.button('Centered'), 'ArrowRight');
  await use(user.button('Add a text'));
  await use(user.button('Foot', user.dialog()));
  await user.type('Below.');
  await use(user.button('Settings', user.card('left')), 'Shift+Tab');
  await use(user.button('Move down', user.card('left')));
  await use(user.button('Move down', user.card('left')));
  await use(user.button('Remove this text', user.card('left')));
  await reach(page.getByRole('tab', { name: 'Texts' }), 'Shift+Tab');
  await user.press('ArrowLeft');
  await use(user.button('Add a chapter'));
  await use(user.button('Remove: Chapter 2'));
  const [saved] = await Promise.all([page.waitForEvent('download'), user.press('Control+s')]);
  expect(saved.suggestedFilename()).toMatch(/\.zip$/);
  expect(await user.lines()).toEqual(expect.arrayContaining(['A word', 'Below.']));

  await reach(page.getByRole('tab', { name: 'Book' }), 'Shift+Tab');
  await user.press('Home');
  await reach(user.text('center'));
  await user.type('梯');
  await use(user.button('Delete the sign'));
});
