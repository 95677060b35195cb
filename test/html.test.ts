import { expect, test } from 'vitest';
import { talmudify } from '../src/node/index.js';
import { readPastedHtml } from '../src/text/html/read.js';
import { folderWith } from './support/files.js';
import { bookOf, faultOf, leftToRight, linesIn, textOf } from './support/set.js';
import { PIXEL, sketch } from './support/word.js';

const paste = (html) => readPastedHtml(html, () => undefined);
const set = (page) =>
  talmudify({ source_text: { File: 'a.html' } }, { directory: folderWith({ 'a.html': page, 'dot.png': PIXEL }) });

test.each([
  [
    'a web page',
    '<title>t</title><style>p{}</style><script>a<b</script><p>One\n &amp; <b>two</b><p hidden>x<p>three',
    ['One & [bold:two]', 'three'],
  ],
  [
    'Google Docs',
    '<b style="font-weight:normal"><p><span style="font-weight:700;color:#000000">a</span><span style="font-weight:400">b</span></p><ol><li aria-level="1"><p>c</p></li></ol></b><br class="Apple-interchange-newline">',
    ['[bold:a]b', '1. c'],
  ],
  [
    "Word's lists",
    `<!--[if gte mso 9]><xml>x</xml><![endif]--><p style='mso-list:l0 level1 lfo1'><![if !supportLists]><span style='mso-list:Ignore'>·<span>&nbsp; </span></span><![endif]>a<o:p></o:p></p><p style='mso-list:l1 level2 lfo2'><span style='mso-list:Ignore'>ב.</span>b</p>`,
    ['• a', 'ב. b'],
  ],
  [
    "Word's notes",
    '<p>a<a href="#_ftn1" name="_ftnref1">[1]</a></p><div><hr><div id=ftn1><p><a href="#_ftnref1" name="_ftn1">[1]</a> b</p><p>c</p></div></div>',
    ['a^', '^:b', 'c'],
  ],
  [
    'classes',
    '<style>@import url(x);.c1{font-style:italic}@media print{.c1{display:none}}</style><span class="c1">a</span>',
    ['[italic:a]'],
  ],
  ['lists', '<ol type="i" start="3"><li>a<ul><li>b</ul><li>c</ol>', ['iii. a', '– b', 'iv. c']],
  ['a table', '<table><tr><td>a<td>b<tr><td>c<td>d</table>', ['a | b', 'c | d']],
  ['links', '<a href="https://example.org">a</a><a href="javascript:x">b</a>', ['[link:a]b']],
  ['a picture on the web', '<img src="https://example.org/a.png" alt="A hill">', ['A hill']],
])('%s', (_, html, lines) => expect(paste(html).map(sketch)).toEqual(lines));

test('blocks and directions', () => {
  const paragraphs = paste(
    '<h2>a</h2><blockquote><p>b</blockquote><p>&nbsp;<p dir=rtl align=left>גן<p dir=rtl align=right>גן<hr><pre>c\nd</pre>',
  );
  expect(paragraphs.map(({ block }) => block)).toEqual([
    { kind: 'heading', level: 2 },
    { quoteDepth: 1, spaceAfter: 0.6 },
    { kind: 'blank', spaceAfter: 0.6 },
    { align: 'end', spaceAfter: 0.6 },
    { spaceAfter: 0.6 },
    { kind: 'rule' },
    { kind: 'verse' },
    { kind: 'verse' },
  ]);
  expect(paragraphs[4].direction).toBe('rtl');
});

test('a file is divided by its headings, in the encoding that it declares', async () => {
  const daf = await set(
    Buffer.from('<meta charset="windows-1255"><h1>Left</h1>\xe2\xef<h1>Center</h1>Dig<img src="dot.png">', 'latin1'),
  );
  expect([textOf(daf, 'left'), textOf(daf)]).toEqual(['גן', 'Dig']);
  expect(daf.warnings.filter(({ code }) => /encoding|unusable/.test(code))).toEqual([]);
});

test('tags nested past the limit are refused at their line', async () => {
  expect(await faultOf(set(`\n${'<div>'.repeat(9999)}a`))).toMatchObject({ code: 'too-deep', line: 2 });
});

test('<bdi> and <bdo> keep their direction, on each line', () => {
  expect(paste('<p>a <bdi dir=rtl>b? <br>c</bdi> <bdo dir=RTL>de</bdo>').map(sketch)).toEqual([
    'a \u2067b?\u2069',
    '\u2067c\u2069 \u2067de\u2069',
  ]);
});

test.each([
  ['<p>A <bdi dir=rtl>bc de!</bdi> z', 'A!bcdez'],
  ['<p dir=rtl>א <bdi dir=ltr>בג!</bdi> ת', 'תבג!א'],
])('an isolate is obeyed among letters of one direction: %s', async (html, expected) => {
  const { pages } = await bookOf({ source_text: { File: `${folderWith({ 'a.html': html })}/a.html` } });
  const shown = leftToRight(linesIn(pages[0], 'center')[0]).join('');
  expect(shown.replace(/[\s\p{Cf}]/gu, '')).toBe(expected);
});

test('a quotation opens at the start of an isolate, and closes after its end', async () => {
  const daf = await set('<p><bdi dir=ltr>"Dig"</bdi> "<bdi dir=ltr>deep</bdi>"');
  expect(textOf(daf).replace(/[\s\p{Cf}]/gu, '')).toBe('“Dig”“deep”');
});

test.each([
  ['margin-bottom:3em', 'margin:0', undefined],
  ['margin:3em', 'margin-top:0', { spaceAfter: 3 }],
  ['', 'margin-bottom:3em;margin:0 0 1em 2em', { spaceAfter: 1, indent: 2 }],
  ['', 'padding:1em 0 2em', { spaceBefore: 1, spaceAfter: 2.6 }],
])('the spaces of a paragraph with the rule "%s" and the style "%s"', (rule, own, block) => {
  expect(paste(`<style>p{${rule}}</style><p style="${own}">a`)[0].block).toEqual(block);
});

test('a shorthand overrides an earlier part of it', () => {
  const html = '<style>span{text-decoration-line:underline}</style><span style="text-decoration:none">a</span>';
  expect(paste(html).map(sketch)).toEqual(['a']);
});
