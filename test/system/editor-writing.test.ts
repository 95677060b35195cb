import { expect, onTestFinished, test } from 'vitest';
import { startPreview } from '../../scripts/preview-process.js';
import { useChromium } from '../support/browser.js';
import { User } from '../support/editor-user.js';
import { docx, p, PIXEL, r } from '../support/word.js';

const open = useChromium();

async function openBlank() {
  const server = await startPreview(['--api', 'http://127.0.0.1:9']);
  onTestFinished(server.stop);
  const page = await open(server.url, { permissions: ['clipboard-read', 'clipboard-write'] });
  const user = new User(page);
  const click = (name) => user.click(name);
  await click('New');
  await click('Blank');
  const texts = page.locator('.cm-content');
  await texts.first().click();
  /** Names of keys are pressed, and all else is typed. */
  const press = async (...keys) => {
    for (const key of keys)
      await page.keyboard[/^(Control|Shift|Arrow|Enter|Tab|Home|End|Backspace|Delete)/.test(key) ? 'press' : 'type'](
        key,
      );
  };
  const markdown = (at = 0) => texts.nth(at).evaluate((text) => text.cmTile.view.state.doc.toString());
  const holds = (text, at = 0) => expect.poll(() => markdown(at)).toBe(text);
  return { page, user, click, press, texts, markdown, holds, clear: () => press('Control+a', 'Backspace') };
}

test('keys and the mouse move and write as in a word processor', async () => {
  const { page, click, press, texts, holds, clear } = await openBlank();
  await press('a ', 'Control+b', 'b c', 'Control+b', ' *d');
  await holds('a **b c** \\*d');
  await press('Home', ...Array(3).fill('ArrowRight'), 'x', 'End', ...Array(4).fill('ArrowLeft'), 'y');
  await holds('a **bx yc** \\*d');
  await press('End', 'Control+Backspace', 'Control+Backspace');
  await holds('a **bx** ');
  await press('Control+a', 'nnnn', 'Enter', 'nnnn', 'ArrowLeft', 'ArrowUp', '1', 'ArrowDown', '2');
  await holds('nnn1n\n\nnnnn2');
  await press('Home', 'ArrowLeft', '3', 'ArrowRight', '4');
  await holds('nnn1n3\n\n4nnnn2');

  await press('Control+a', 'אב ', 'Control+b', 'גד', 'Control+b', ' ה', 'Home', ...Array(4).fill('ArrowLeft'), 'ו');
  await holds('אב **גוד** ה');
  await clear();
  await press('- a', 'Enter', 'b', 'Home', 'c', 'End', 'Enter', 'Enter');
  await click('Verse');
  await press('d', 'Enter', 'e', 'Enter', 'Enter', 'Enter');
  await click('Quotation');
  await press('f', 'Shift+Enter', 'g');
  await holds('* a\n* cb\n\n| d\n| e\n\n> f<br>\ng');

  await press('Control+a', 'x ', 'Control+b');
  const input = await page.context().newCDPSession(page);
  for (const text of ['n', 'ni'])
    await input.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
  await input.send('Input.insertText', { text: '你' });
  await holds('x **你**');

  await press('Control+a', 'one two');
  await texts.first().dblclick({ position: { x: 20, y: 22 } });
  await click('Margin note');
  await holds('`one` two');
  await press('Control+z');
  await holds('one two');
  await texts.first().dblclick({ position: { x: 20, y: 22 } });
  await click('Comment');
  await page.locator('.options button').first().click();
  // Letters are undone together if they came without a pause, so the clock stands while they are typed.
  await page.evaluate('Date.now = ((now) => () => now)(Date.now())');
  await press('why');
  await page.evaluate('void (Date.now = () => new Date().getTime())');
  await Promise.all([holds('one[^1] two'), holds('[^1]: **One.** why', 1)]);
  await press('Control+z', 'Control+z');
  await Promise.all([holds('one two'), holds('', 1)]);
  await texts.first().click();
  await click('Comment');
  await click('A footnote');
  await press('see');
  await holds('one two[^1]\n\n[^1]: see');
  await click('Show the Markdown');
  expect(await texts.first().textContent()).toContain('[^1]: see');
});

test('a comment goes into a new text, whose place is pictured on the side where it prints', async () => {
  const { page, click, press, texts, holds } = await openBlank();
  await press('שלום עולם', 'Home', 'Control+Shift+ArrowLeft');
  const before = await texts.count();
  await page.locator('body.center-on-right').waitFor();
  await click('Comment');
  await click('A new text…');
  const dialog = page.locator('dialog[open]');
  const leftOf = async (selector) => (await dialog.locator(selector).boundingBox()).x;
  for (const tag of ['path', 'button'])
    expect(await leftOf(`${tag}.beside`)).toBeLessThan(await leftOf(`${tag}.center`));
  await dialog.getByRole('button', { name: 'Beside the center' }).click();
  await expect.poll(() => texts.count()).toBe(before + 1);
  await press('ברכה');
  await Promise.all([holds('שלום[^1] עולם'), holds('[^1]: **שלום.** ברכה', before)]);
});

test("an arrow key passes a comment's mark in one step, and an empty item prints as an item", async () => {
  const { page, click, press, texts, holds } = await openBlank();
  await press('a b', 'ArrowLeft', 'ArrowLeft');
  await click('Comment');
  await click('A footnote');
  await press('c', 'Enter', 'd');
  await holds('a[^1] b\n\n[^1]: c\n\n    d');
  await texts.first().focus();
  await press('Control+Home', 'ArrowRight', 'ArrowRight', 'x', 'ArrowLeft', 'ArrowLeft', 'y');
  await holds('ay[^1]x b\n\n[^1]: c\n\n    d');
  await press('End', 'Enter');
  await click('Bulleted list');
  await expect.poll(() => page.locator('.row.line').allTextContents()).toContainEqual(expect.stringContaining('•'));
});

test('what is pasted or dropped keeps its form, runs nothing, and is undone in one step', async () => {
  const { page, click, press, texts, markdown, holds, clear } = await openBlank();
  await press('a ', 'Control+b', 'b', 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'Control+x', 'Control+v', 'Control+v');
  await holds('a **b** **b**');
  await clear();
  const paste = (html) =>
    texts.first().evaluate((text, given) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/html', given);
      text.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, html);
  for (const [html, kept] of [
    [
      '<b style="font-weight:normal"><p><span style="font-weight:700">a</span> b</p><p dir=rtl>גן</p></b>',
      '**a** b\n\nגן',
    ],
    ["<p style='mso-list:l0 level1 lfo1'><span style='mso-list:Ignore'>·</span><i>item</i><o:p></o:p></p>", '* *item*'],
    ['<script>window.ran=1</script><img src=x onerror="window.ran=1" alt=Hill>', 'Hill'],
  ]) {
    await paste(html);
    await expect.poll(async () => (await markdown()).trim()).toBe(kept);
    await press('Control+z');
    await holds('');
  }
  expect(await page.evaluate('window.ran')).toBeUndefined();

  const drop = (name, bytes) =>
    texts.first().evaluate(
      (text, file) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(file.bytes)], file.name));
        text.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      { name, bytes: [...bytes] },
    );
  await drop('a.docx', docx(p(r('Dig ') + r('deep', '<w:b/>'))));
  await holds('Dig **deep**');
  await drop('dot.png', PIXEL);
  await page.locator('img.picture').click();
  await page.getByLabel('Description').fill('A dot');
  await page.getByRole('dialog').getByLabel('Width').selectOption('50%');
  await click('Apply');
  await expect.poll(markdown).toMatch(/^Dig \*\*deep\*\*\n\n!\[A dot\]\(\S+\.png\)\{width=50%\}/);
  await press('Control+z', 'Control+z');
  await holds('Dig **deep**');
  await press('Control+z');
  await holds('');
});

test('Tab nests an item at its start, and elsewhere leaves the text', async () => {
  const { page, press, holds } = await openBlank();
  await press('1. a', 'Enter', 'Tab', 'b', 'Enter', 'c', 'Home', 'Shift+Tab', 'End', 'Tab');
  await holds('1. a\n   1. b\n2. c');
  expect(await page.locator('.cm-content:focus').count()).toBe(0);
});

test('a copy gives other programs its form as HTML, in which the words stay text', async () => {
  const { page, click, press, holds } = await openBlank();
  const source = '## גן\n\n**a *b***[^1] \\<img src=x> &amp;\n\n3. c\n   * <span style="color:red">d</span>\n4. e';
  await click('Show the Markdown');
  await page.keyboard.insertText(source);
  await holds(source);
  await click('Show the Markdown');
  await press('Control+a');
  await page.evaluate(() =>
    addEventListener('copy', ({ clipboardData }) => (globalThis.copied = clipboardData.getData('text/html'))),
  );
  await press('Control+c');
  await expect
    .poll(() => page.evaluate('window.copied'))
    .toBe(
      '<h2 dir="rtl">גן</h2><p dir="ltr"><b>a </b><b><i>b</i></b> &lt;img src=x&gt; &amp;</p><ol start="3"><li dir="ltr">c' +
        '<ul><li dir="ltr"><span style="color: rgb(255, 0, 0);">d</span></li></ul></li><li dir="ltr">e</li></ol>',
    );
});

test('words that are dragged move within their text, in one step, and are copied to another', async () => {
  const { page, user, press, texts, holds } = await openBlank();
  await press('Control+b', 'lend', 'Control+b', ' me ');
  const drag = async (to) => {
    await user.settled();
    await texts.first().locator('.in-bold').dblclick();
    const { x, y, width } = await to.boundingBox();
    await page.mouse.down();
    await page.mouse.move(x + width / 2, y + 22, { steps: 5 });
    await page.mouse.up();
  };
  await drag(texts.first());
  await holds('me **lend**');
  await press('Control+z');
  await holds('**lend** me ');
  await drag(texts.nth(1));
  await Promise.all([holds('**lend** me '), holds('**lend**', 1)]);
});
