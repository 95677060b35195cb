import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { STYLES } from '../src/config/styles.js';
import { talmudify } from '../src/node/index.js';
import { folderWith, THREE_PARTS } from './support/files.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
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

test('every config key is described', () => {
  const keys = new Set();
  JSON.parse(
    read('talmudifier.schema.json'),
    (key, value) => (key === 'properties' && Object.keys(value).forEach((name) => keys.add(name)), value),
  );
  const words = new Set(
    PAGES.filter((page) => /config|books|print/.test(page))
      .map(read)
      .join()
      .match(/[\w$]+/g),
  );
  expect(keys.size).toBeGreaterThan(70);
  expect([...keys].filter((key) => !words.has(key))).toEqual([]);
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const broken = matches(read(page).replace(/`(?:!\[|<img)[^`\n]*`/g, ''), /(?:\]\(|src=")(?!https?:)([^)"]+)/g).filter(
    (link) => {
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
    },
  );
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

test('the Vilna style is as shown', () => {
  expect(JSON.parse(blocksOf('docs/hebrew.md', 'json')[0])).toEqual(STYLES.vilna);
});
