import { expect, test } from 'vitest';
import { parseArguments } from '../src/cli/commands.js';
import { jobFor } from '../src/cli/inputs.js';
import { loadJob } from '../src/engine/load.js';
import { NodeHost } from '../src/node/platform.js';
import { plainText } from '../src/text/model.js';
import { folderWith } from './support/files.js';
import { sefariaCommentary, sefariaText } from './support/samples.js';
import { faultOf } from './support/set.js';

const FILES = {
  'texts/text.json': sefariaText([[], [], ['אחד'], ['שנים'], ['שלשה']]),
  'texts/inner.json': sefariaCommentary([[], [], [['פנימי']], [['ועוד']]]),
  'texts/book.json': { sefaria: { text: 'text.json', add: 'inner.json', range: '2a-2b' } },
  'shorter.json': { extends: 'texts/book.json', sefaria: { range: '2b' } },
  'both.json': { sefaria: { text: 'texts/text.json' }, source_text: { File: 'own.md' } },
  'missing.json': '{\n  "sefaria": {\n    "text": "lost.json"\n  }\n}',
  'plain.json': { source_text: { File: 'own.md' } },
  'own.md': 'Words of my own.',
};

async function wordsOf(config, flags = {}, options = {}) {
  const [host, folder] = [new NodeHost(), folderWith(FILES)];
  const file = flags.file && `${folder}/${flags.file}`;
  const { work } = await loadJob(
    host,
    jobFor(host, { talmudifier: `${folder}/${config}`, ...flags, file }),
    options,
    () => {},
  );
  const paragraphs = work.chapters.flatMap(({ texts }) => [...texts.values()].flat());
  return paragraphs.flatMap(({ content }) => plainText(content).match(/\p{L}+/gu) ?? []).sort();
}

test('a config names Sefaria files, from its own folder', async () => {
  expect(await wordsOf('texts/book.json')).toEqual(['אחד', 'ועוד', 'פנימי', 'שנים']);
});

test('a range lies over it, from a config that extends it or from a flag', async () => {
  expect(await wordsOf('shorter.json')).toEqual(['ועוד', 'שנים']);
  expect(parseArguments(['-t', 'book.json', '--range', '3a', '--flow'])).toMatchObject({ range: '3a', flow: true });
  expect(() => parseArguments(['own.md', '--range', '3a'])).toThrow('need --text');
  expect(await wordsOf('texts/book.json', { range: '3a' })).toEqual(['שלשה']);
});

test('a file on the command line replaces its texts', async () => {
  expect(await wordsOf('texts/book.json', { file: 'own.md' })).toEqual(['Words', 'my', 'of', 'own']);
});

test('what cannot go together is refused, and a lost file has its line', async () => {
  expect(await faultOf(wordsOf('both.json'))).toMatchObject({ code: 'bad-value' });
  expect(await faultOf(wordsOf('plain.json', { range: '2a' }))).toMatchObject({ code: 'no-text' });
  expect(await faultOf(wordsOf('texts/book.json', {}, { chapter: 1 }))).toMatchObject({ code: 'bad-range' });
  expect(await faultOf(wordsOf('missing.json'))).toMatchObject({ code: 'missing-file', line: 3 });
});
