import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { readFileSync } from 'node:fs';
import { startPreview } from '../../scripts/preview-process.js';
import { talmudify } from '../../src/node/index.js';
import { asOneText } from '../../src/text/imported/document.js';
import { readHtml } from '../../src/text/html/read.js';
import { readWord } from '../../src/text/word/read.js';
import { useChromium } from '../support/browser.js';
import { cli, folderWith } from '../support/files.js';
import { textOf } from '../support/set.js';
import { popplerText, succeed } from '../support/tools.js';
import { PIXEL, sketch } from '../support/word.js';

const open = useChromium();

const SOURCE = `---
title: The Garden
---
## Soil

Dig **deep**[^1] and *early*.

3. Rake
4. Sow

> Wait for rain.

![](dot.png)

::: {dir=rtl}
הגן **יפה** מאוד
:::

[^1]: Two spades down.
`;
const FILES = ['pandoc.docx', 'writer.docx', 'pandoc.html'];

function folderWithMade(name) {
  const folder = folderWith({ 'a.md': SOURCE, 'dot.png': PIXEL });
  succeed('pandoc', ['-s', 'a.md', '-o', name.replace('writer.docx', 'writer.odt')], folder);
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  if (name === 'writer.docx') succeed('soffice', [profile, '--headless', '--convert-to', 'docx', 'writer.odt'], folder);
  return folder;
}

test.each(FILES)('%s keeps its styles, list, picture and note', { timeout: 180_000 }, async (name) => {
  const folder = folderWithMade(name);
  const bytes = readFileSync(join(folder, name));
  const document = name.endsWith('html') ? readHtml(String(bytes), name, () => {}) : readWord(bytes, name, () => {});
  const paragraphs = asOneText(document);
  expect(paragraphs.map(sketch).filter(Boolean)).toEqual([
    'The Garden',
    'Soil',
    'Dig [bold:deep]^ and [italic:early].',
    '3. Rake',
    '4. Sow',
    'Wait for rain.',
    'הגן [bold:יפה] מאוד',
    '^:Two spades down.',
  ]);
  expect([paragraphs[1].block.level, paragraphs[5].block.quoteDepth]).toEqual([2, 1]);
  if (name.endsWith('docx')) expect(paragraphs[6].block.picture.format).toBe('png');
  const daf = await talmudify({ source_text: { File: name } }, { directory: folder });
  expect(textOf(daf, 'footnotes')).toContain('Two spades down.');
  expect(textOf(daf)).not.toContain('The Garden');
  expect(cli(folder, [name, '-o', 'out']).status).toBe(0);
  expect(popplerText(readFileSync(join(folder, 'out/daf.pdf')))).toContain('Two spades down.');
});

test('the browser sets a Word file as Node does', async () => {
  const directory = folderWithMade('pandoc.docx');
  const config = { source_text: { File: 'pandoc.docx' } };
  const server = await startPreview([]);
  onTestFinished(server.stop);
  const page = await open(`${server.url}LICENSES.txt`);
  const bytes = JSON.stringify([...readFileSync(join(directory, 'pandoc.docx'))]);
  const tex = await page.evaluate(`import('./talmudifier.js')
    .then(({ talmudify }) => talmudify(${JSON.stringify(config)}, { files: { 'pandoc.docx': new Uint8Array(${bytes}) } }))
    .then((daf) => daf.tex)`);
  expect(tex).toContain('spades');
  expect(tex).toBe((await talmudify(config, { directory })).tex);
});
