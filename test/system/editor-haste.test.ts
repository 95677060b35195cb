// A second act that comes before the first has had its effect. Both are done in one task, so nothing is left to chance.
import { expect, test } from 'vitest';
import { useChromium } from '../support/browser.js';
import { openEditor } from '../support/editor-user.js';

const open = useChromium();

async function clickAtOnce(page, ...targets) {
  const handles = await Promise.all(targets.map((each) => each.elementHandle()));
  await page.evaluate((all) => all.forEach((each) => (each.focus(), each.click())), handles);
}

test('a document that is undone and redone keeps its picture', async () => {
  const { user, page } = await openEditor(open);
  await user.start('A class handout');
  await user.stored();
  await clickAtOnce(page, user.button('Undo'), user.button('Redo'));
  await user.reloadOnceStored();
  expect((await user.download('Project')).bytes.includes('tree.png')).toBe(true);
});

test('a remedy that is clicked twice mends once', async () => {
  const { user, page } = await openEditor(open);
  await user.start('Blank');
  await user.click('Show the Markdown');
  await user.write('center', 'A 梯ladder[^1] to lend');
  for (const name of ['Remove the mark', 'Delete the sign']) {
    await user.settled();
    await clickAtOnce(page, user.button(name), user.button(name));
  }
  expect(await user.lines()).toEqual(['A ladder to lend']);
});

test('the toolbar works on the text that has just taken the focus, and a dialog opens once', async () => {
  const { user, page } = await openEditor(open);
  await user.start('Blank');
  await user.write('left', 'Left.');
  await clickAtOnce(page, user.text('right'), user.button('Bulleted list'));
  expect(await page.locator('.card:has(.marker)').getAttribute('data-text')).toBe('right');

  await clickAtOnce(page, user.button('Add a text'), user.button('Add a text'));
  expect(await user.dialog().count()).toBe(1);
});
