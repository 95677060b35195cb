// Whole jobs, each begun from nothing and done by mouse and keyboard.
import { expect, test } from 'vitest';
import { useChromium } from '../support/browser.js';
import { eventually, keep, openEditor } from '../support/editor-user.js';
import { copiedText, openPdf } from '../support/pdf.js';
import { rasterOf } from '../support/tools.js';

const open = useChromium();

async function blank(title) {
  const { user } = await openEditor(open);
  await user.start('Blank');
  await user.field('Title').click();
  await user.type(title);
  return user;
}

/** Types some words, selects them and comments on them. The caret comes back to the end of `name`. */
async function commented(user, name, words, where, comment) {
  await user.type(words);
  await user.press(...Array.from(words, () => 'Shift+ArrowLeft'));
  await user.click('Comment');
  await user.click(where, user.dialog());
  await user.type(comment);
  await toEnd(user, name);
}

async function toEnd(user, name) {
  await user.text(name).focus();
  await user.press('Control+End');
}

async function addText(user, place) {
  await user.click('Add a text');
  await user.click(place, user.dialog());
}

/** Works the settings of one text: a list's choice by its words, and anything else by its value. */
async function style(user, name, settings) {
  await user.click('Settings', user.card(name));
  await set(user, settings, user.card(name));
  await user.click('Settings', user.card(name));
}

async function set(user, settings, within) {
  for (const [label, value] of Object.entries(settings)) {
    const field = user.field(label, within);
    if (value === true) await field.check();
    else if (await field.evaluate((control) => control.tagName === 'SELECT')) await user.choose(label, value, within);
    else await field.fill(value);
    await user.settled();
  }
}

/** What was downloaded, once the command has built the project to the lines that the editor shows. */
async function finish(user, name) {
  const shown = (await user.lines()).join('\n');
  const [pdf, built] = [await user.download('Download PDF'), await user.built()];
  keep(pdf.name, pdf.bytes);
  keep(`${name}.png`, await user.page.screenshot());
  expect(await user.notices()).toEqual([]);
  expect(shown).not.toBe('');
  expect(built.lines.flat().join('\n')).toContain(shown);
  const document = await openPdf(pdf.bytes);
  expect([pdf.name, document.numPages]).toEqual([`${name}.pdf`, built.pages.length]);
  const inches = (await document.getPage(1)).view.slice(2).map((side) => Number((side / 72).toFixed(2)));
  const texts = await Promise.all(built.pages.map((_, at) => copiedText(pdf.bytes, at + 1)));
  return { ...built, inches, pdf: pdf.bytes, texts: texts.map((text) => text.replace(/\s+/g, ' ')) };
}

test('a class handout', async () => {
  const user = await blank('The Borrowed Ladder');
  await user.write('center', 'השואל סולם מחבירו מחזירו עד הערב');
  await user.click('Comment');
  await user.click('Left', user.dialog());
  await user.type('By evening the owner knows what he lacks.');
  await user.press('Enter');
  await user.give('examples/handout/tree.png', () => user.click('Picture'));
  await user.card('left').locator('img[src^="blob:"]').waitFor();
  await addText(user, 'Beside the center');
  await user.type('One who borrows ');
  await commented(user, 'text', 'a ladder', 'Right', 'And so too a stool, for he may need it at night. ');
  await user.type(' returns it by evening.');
  await addText(user, 'Foot');
  await user.click('Numbered list');
  await user.type('Why by evening?\nWho carries it back?\n\n');
  await user.click('Line to write on');
  await user.field('Name of this text', user.card('text_2')).fill('For Discussion');
  await user.field('Name of this text', user.card('left')).fill('The Gardener');
  await style(user, 'center', { Size: '14', Alignment: 'Ragged' });
  await style(user, 'text', { Color: '#1d4f3c', Alignment: 'Ragged' });
  await style(user, 'left', { Font: 'EB Garamond', Marks: '1, 2, 3', Alignment: 'Ragged' });
  await style(user, 'right', { Comments: 'A paragraph each', Alignment: 'Ragged' });
  await style(user, 'text_2', { 'Line above': 'Yes' });
  await user.tab('Page');
  await set(user, { Inner: '0.7', Outer: '0.7', 'Width of the center': '0.46', 'Fill one page': true });
  await set(user, { 'Place of the title': 'Above the page', 'Color of the title': '#1d4f3c' });

  const { inches, texts, pdf, read, lines } = await finish(user, 'The Borrowed Ladder');
  expect([inches, texts.length]).toEqual([[8.5, 11], 1]);
  for (const words of ['The Borrowed Ladder', 'The Gardener', 'For Discussion', 'Who carries it back?'])
    expect(texts[0]).toContain(words);
  expect(lines[0].join(' ')).toContain('השואל');
  expect(read('right.md')).toMatch(/^\[\^\w+\]: \*\*A ladder\.\*\* And so too/i);
  expect(read('text_2.md')).toMatch(/^1\. Why by evening\?\n+2\. Who carries it back\?\n\n_{20}/);
  expect(pdf.includes('/Subtype /Image')).toBe(true);
});

test('a keepsake to frame', async () => {
  const user = await blank('Forty Winters');
  await user.text('center').click();
  const verse = ['You lit the stove before the day', 'and left the door ajar,', 'so all of us could find the way'];
  for (const line of verse) {
    await user.type(line);
    await user.press('Shift+Enter');
  }
  await user.type('from where we are.');
  const saying = 'It was never once shut, though the wind came in and the cat went out, and nobody was asked why. ';
  for (const [name, lemma] of Object.entries({ left: 'The door.', right: 'The stove.' })) {
    await user.settled();
    await user.text(name).click();
    await user.press('Control+b');
    await user.type(lemma);
    await user.press('Control+b');
    await user.page.keyboard.insertText(` ${saying.repeat(20)}`);
  }
  await addText(user, 'Foot');
  await user.type('With love from us all');
  await style(user, 'center', { Alignment: 'Centered', 'Line spacing': 'Wide' });
  for (const name of ['left', 'right']) await style(user, name, { Font: 'EB Garamond', 'Last line': 'Centered' });
  await style(user, 'text', { Alignment: 'Centered', Color: '#7a1f1f' });
  await user.tab('Page');
  await set(user, {
    'Paper size': '11 × 14 in',
    Inner: '1',
    Outer: '1',
    Top: '1',
    Bottom: '1',
    'Width of the center': '0.48',
    'Fill one page': true,
  });
  await set(user, { Border: 'Thick and thin', 'Color of the border': '#7a1f1f', 'Color of the page': '#fbf6e9' });

  const { inches, lines, pages, pdf, read } = await finish(user, 'Forty Winters');
  expect([inches, pages.length]).toEqual([[11, 14], 1]);
  expect(lines[0]).toEqual(expect.arrayContaining(['and left the door ajar,', 'With love from us all']));
  expect(read('left.md')).toMatch(/^\*\*The door\.\*\* It was/);
  expect(Math.max(...pages[0].lines.map(({ baseline }) => baseline)) / pages[0].height).toBeGreaterThan(0.8);
  expect([...rasterOf(pdf).rgb.subarray(0, 3)]).toEqual([0xfb, 0xf6, 0xe9]);
});

test('a book of 6 by 9 inches', async () => {
  const user = await blank('The Shed');
  await user.write('center', 'These rules were agreed over a fence.');
  await user.field('Name of this text', user.card('left')).fill('The Lender');
  await style(user, 'center', { 'First line': 'Indented', Size: '13' });
  await user.tab('Book');
  await user.click('Add a chapter');
  await user.type('Asking');
  await user.click('Add a chapter');
  await user.type('Returning');
  await set(user, { 'Title of chapter 1': 'Preface', Author: 'The Keeper', 'Title page': true });
  await user.field('Front matter').first().check();
  await set(user, { Subtitle: 'On borrowing', 'Back of the title page': 'Set at home.', 'Table of contents': true });
  await set(user, { 'Chapters begin on': 'An odd page', 'Beside the spine': 'The left text' });
  await user.tab('Page');
  await set(user, { 'Paper size': 'Trade (6 × 9 in)', Inner: '0.8', Outer: '0.55' });
  await set(user, { 'Head of odd pages': 'The chapter', 'Head of even pages': 'The title' });
  await user.tab('Texts');
  await user.choose('Chapter', 'Asking');
  await user.text('center').click();
  await user.click('Heading');
  await user.type('When to ask\nOne asks in ');
  await commented(user, 'center', 'the morning', 'The Lender', 'Not before I have eaten.');
  await user.type(' and not at ');
  await commented(user, 'center', 'night', 'A footnote', 'In winter, not after dark.');
  await user.choose('Chapter', 'Returning');
  await user.write('center', 'A spade is returned ');
  await commented(user, 'center', 'clean', 'Right', 'As clean as it came.');
  await user.press('Enter');
  const rule = 'He who has kept a thing for a year shall not keep it for a second because of the shame. ';
  await user.page.keyboard.insertText(rule.repeat(50));

  const { inches, texts } = await finish(user, 'The Shed');
  const pageOf = (words) => texts.findLastIndex((text) => text.includes(words)) + 1;
  expect(inches).toEqual([6, 9]);
  expect(['On borrowing', 'The Keeper', 'Set at home.', 'Contents'].map(pageOf)).toEqual([1, 1, 2, 3]);
  expect(texts[2]).toMatch(/Asking.* 1 .*Returning.* 3/);
  const [asking, returning] = [pageOf('When to ask'), pageOf('A spade')];
  expect([asking % 2, returning - asking]).toEqual([1, 2]);
  expect(['I have eaten', 'after dark', 'as it came'].map(pageOf)).toEqual([asking, asking, returning]);
  expect(texts[returning]).toContain('The Shed');
});

test('a chapter of Mikraot Gedolot, for which nothing is asked before the click', async () => {
  const { user, page, sefaria } = await openEditor(open);
  await user.start('Get from Sefaria');
  await user.field('Book and chapter, or page').waitFor();
  await user.type('Genesys 1');
  await page.waitForTimeout(300);
  expect(sefaria.asked).toEqual([]);
  await user.click('Find commentaries');
  await eventually(() => user.dialog().locator('.reason').allTextContents()).toEqual([
    expect.stringMatching(/Genesys/),
  ]);
  await user.field('Book and chapter, or page').click();
  await user.press('Control+a');
  await user.type('Genesis 1');
  await user.press('Enter');
  for (const name of [/Onkelos/, /^Rashi/, /^Ramban/]) await user.dialog().getByRole('checkbox', { name }).check();
  keep('sefaria.png', await page.screenshot());
  await user.click('Get the texts');
  await eventually(async () => (await user.lines()).join(' ')).toContain('ולדעתי');
  const asked = sefaria.asked.length;

  const { texts } = await finish(user, 'בראשית');
  for (const word of ['משכנו', 'גברא', 'פירושו', 'ולדעתי']) expect(texts[0]).toContain(word);
  await user.reloadOnceStored();
  expect((await user.lines()).join(' ')).toContain('גברא');
  expect(sefaria.asked).toHaveLength(asked);
});
