import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { STYLES } from '../src/config/styles.js';
import { talmudify } from '../src/node/index.js';
import { folderWith, THREE_PARTS } from './support/files.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (path) => readFileSync(path, 'utf8');
const matches = (text, pattern) => [...new Set([...text.matchAll(pattern)].map((match) => match[1]))];
const blocksOf = (page, language) => matches(read(page), new RegExp(`\`\`\`${language}\\n([^]*?)\\n\`\`\``, 'g'));

test('every message code is listed', () => {
  const source = readdirSync('src', { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => read(`src/${name}`))
    .join('');
  const codes = matches(source, /\b(?:fail|diagnostic|fault)\(\s*'([a-z-]+)'/g);
  expect(codes.length).toBeGreaterThan(50);
  expect(codes.filter((code) => !read('docs/limits.md').includes(`\`${code}\``))).toEqual([]);
});

test('no warning is listed twice', () => {
  const rows = read('docs/limits.md')
    .split(/^### .*/m)[1]
    .match(/^\| `[a-z-]+`/gm);
  expect(rows).toEqual([...new Set(rows)]);
});

test('every config key is described', () => {
  const keys = new Set();
  JSON.parse(
    read('talmudifier.schema.json'),
    (key, value) => (key === 'properties' && Object.keys(value).forEach((name) => keys.add(name)), value),
  );
  const words = new Set(
    PAGES.filter((page) => /docs\/(config|books|print)/.test(page))
      .map(read)
      .join()
      .match(/[\w$]+/g),
  );
  expect(keys.size).toBeGreaterThan(70);
  expect([...keys].filter((key) => !words.has(key))).toEqual([]);
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const broken = matches(
    read(page).replace(/^```[^]*?^```|`(?:!\[|<img|<a )[^`\n]*`/gm, ''),
    /(?:\]\(|src="|<a href=")(?!https?:)([^)"]+)/g,
  ).filter((link) => {
    const [file, heading] = link.split('#');
    const path = file ? join(dirname(page), file) : page;
    const slugs = () =>
      matches(read(path), /^#+ (.*)$/gm).map((text) =>
        text
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    return !existsSync(path) || (heading && !slugs().includes(heading));
  });
  expect(broken).toEqual([]);
});

test('the sample configs and texts make pages', async () => {
  const texts = Object.fromEntries(['left', 'center', 'right'].map((name) => [`${name}.md`, 'A word.']));
  const verses = { sectionNames: ['Chapter', 'Verse'], text: [['A word.']] };
  const directory = folderWith({
    ...texts,
    ...Object.fromEntries(['genesis', 'onkelos', 'rashi'].map((name) => [`${name}.json`, verses])),
    'ladders.md': THREE_PARTS,
    'pots.md': THREE_PARTS,
  });
  const configs = ['docs/config.md', 'docs/books.md']
    .flatMap((page) => blocksOf(page, 'jsonc?'))
    .map((text) => parse(text));
  const pages = PAGES.flatMap((page) => blocksOf(page, 'markdown')).map((text) => ({
    source_text: { File: `${folderWith({ a: text })}/a` },
  }));
  expect([configs.length, pages.length]).toEqual([4, 5]);
  for (const given of [...configs, ...pages]) {
    const source_text = given.chapters || given.sefaria ? null : { File: 'pots.md' };
    expect((await talmudify({ source_text, ...given }, { directory })).warnings).toEqual([]);
  }
});

test.each([
  ['handout', 'handout.md'],
  ['keepsake', 'keepsake.md'],
  ['book', 'asking.md'],
])("the %s tutorial quotes its example's own lines and keys", (name, file) => {
  const page = `docs/tutorial/${name}.md`;
  const unwrapped = (text) => text.trim().replace(/\s+/g, ' ');
  const source = unwrapped(read(`examples/${name}/${file}`));
  for (const paragraph of blocksOf(page, 'md')[0].split('\n\n')) expect(source).toContain(unwrapped(paragraph));
  expect(parse(read(`examples/${name}/talmudifier.json`))).toMatchObject(parse(blocksOf(page, 'json')[0]));
});

test("the Word tutorial's config makes a book", async () => {
  const config = parse(blocksOf('docs/tutorial/word.md', 'json')[0]);
  const { layout, warnings } = await talmudify(config, { directory: 'docs/tutorial' });
  expect([layout.pages.map(({ label }) => label), warnings]).toEqual([['i', 'ii', 'iii', 'iv', '1', '2'], []]);
});

test('the Vilna style is as shown', () => {
  expect(JSON.parse(blocksOf('docs/hebrew.md', 'json')[0])).toEqual(STYLES.vilna);
});
