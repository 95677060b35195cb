// Writes stored/ from a built checkout of the release. See README.md.
import { deepStrictEqual, ok } from 'node:assert';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { launchChromium } from '../../scripts/chromium.js';
import * as o from './observe.js';

const root = resolve(process.argv[2]);
const library = await o.libraryOf(root);
const save = (name, value) =>
  writeFileSync(`${o.HERE}/stored/${name}.json`, `${JSON.stringify(value, undefined, 1)}\n`);

async function each(keys, observe) {
  const results = {};
  for (const key of keys) results[key] = await observe(key);
  return results;
}

const SEFARIA = '--text sefaria/text.json --inner sefaria/rashi.json --outer sefaria/tosafot.json';
const CONFIGS = ['rust', 'columns', 'fonts', 'hebrew', 'book'];
const BUILDS = [
  '',
  ...CONFIGS.map((name) => `-t ${name}.json --svg`),
  'book.json --chapter 2 -o two.pdf',
  '--talmudifier columns.json texts/three.md --out three.tex --log',
  'texts/page.md --title Pails --no-notes --breaker tex -o page.pdf --svg -l',
  '--left texts/left.md --center texts/center.md --right texts/right.md --style Vilna --notes -o built/ --strict',
  'texts/windows-1255.md',
  'texts/windows-1255.md --encoding windows-1255 --strict',
  'texts/windows-1255.md --strict',
  `sefaria ${SEFARIA} --range 2a-2b`,
  `sefaria ${SEFARIA} --flow -t house/house.json`,
];
const OTHERS = [
  'init fresh',
  'init',
  '--help',
  '-h',
  '--version',
  '--bogus',
  'verify texts/three.md -o out',
  `verify ${SEFARIA}`,
];
const REFUSED = ['texts/three.md --layout texts/three.md', 'texts/three.md -o rust.json/out'];
const lines = [...BUILDS.map((line) => `${line} --layout l.json`.trim()), ...OTHERS, ...REFUSED];
save('commands', await each(lines, (line) => o.observeCommand(root, line)));

// Every key of the release's schema must be in a config, and every choice is tried by itself.
const schema = JSON.parse(readFileSync(join(root, 'talmudifier.schema.json'), 'utf8'));
const written = [...CONFIGS, 'talmudifier', 'house/house']
  .map((name) => readFileSync(`${o.HERE}/project/${name}.json`))
  .join('');
const choices = new Set();
(function walk(node, path) {
  if (node.$ref) walk((schema.$defs ?? schema.definitions)[node.$ref.split('/').at(-1)], path);
  for (const branch of [...(node.anyOf ?? []), ...(node.allOf ?? [])]) walk(branch, path);
  if (node.items) walk(node.items, [...path, 0]);
  for (const [key, inner] of Object.entries(node.properties ?? {})) {
    ok(written.includes(`"${key}":`), `No config has ${key}`);
    walk(inner, [...path, key]);
  }
  if (node.enum?.[0] && !/^(chapters|columns\.(center|right))/.test(path.join('.')))
    for (const value of node.enum) choices.add(`${path.join('.')}=${value}`);
})(schema, []);
save('choices', await each(choices, (choice) => o.observeChoice(library, choice)));

const center = (text, rest = {}) => ({ config: { source_text: { Text: { center: text } }, ...rest } });
const asText = (file, rest = {}) => ({ file, config: { source_text: { File: 'given' }, ...rest } });
const asConfig = (file) => ({ file, config: { extends: 'given' } });
const FAULTS = [
  center('Far apart<!-- linebreak -->and on.'),
  center('梯'),
  center('`Only a note.`'),
  center('A pail.\n\n```\ncode\n```'),
  center('שָׁלוֹם '.repeat(60), { columns: { center: { leading: 6 } } }),
  center('A pail.', { columns: { center: { language: 'tlh' } }, my_own: 1 }),
  center('A pail is lent. '.repeat(60), {
    columns: { center: { size: 30, leading: 60 } },
    book: { fit: { min: 1, max: 1 } },
  }),
  center(''),
  center('Lost[^a]'),
  center('A pail.', { titel: 'x' }),
  center('A pail.', { page: { paper_size: 'A44' } }),
  center('A pail.', { page: { margins: { left: '9in' } } }),
  center('A pail.', { fonts: { center: 'No Such Family' } }),
  center('A pail.', { fonts: { center: 'texts/left.md' } }),
  center('A pail.', { columns: { center: { substitutions: [{ pattern: '(' }] } } }),
  { ...center('A pail.'), options: { chapter: 4 } },
  asText('# Center\n\nCaf\xe9'),
  asText('# Center\n\n\xd7\xa9\xd7\x9c\xff'),
  asText('%PDF-1.4'),
  asText('One.\n\nTwo.'),
  asText('# Left\n\nA.\n\n# Left\n\nB.'),
  asText('One.\n\nTwo.\n\n# Left\n\nA.'),
  asText('# Mine\n\n# Center\n\nA.', { title: 'Other' }),
  asText('# Center\n\nA[^a] b[^a]\n\n# Left\n\n[^a]: C.'),
  asConfig('{ "title" }'),
  asConfig('{ "log": true, "log": true }'),
  asConfig('{ "extends": "given" }'),
  asConfig('['.repeat(70)),
  { config: { extends: 'gone.json' } },
  { config: { extends: 'texts' } },
  { sefaria: { text: 'rust.json' } },
  { sefaria: { text: 'given' }, file: '{ "error": "No such text." }' },
  { sefaria: { text: 'sefaria/text.json', range: '90a' } },
];
const sources = readdirSync(join(root, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
const source = sources.map((name) => readFileSync(join(root, 'src', name), 'utf8')).join('');
const provoked = [];
for (const given of FAULTS) provoked.push({ given, codes: await o.observeCodes(library, given) });
const all = new Set([...source.matchAll(/\b(?:fail|diagnostic|fault)\(\s*'([a-z-]+)'/g)].map((match) => match[1]));
save('codes', { all: [...all].sort(), provoked });

const FILES = ['', 'index.html', 'viewer.html', 'talmudifier.js', 'LICENSES.txt', 'nothing'];
const ROUTES = {
  '': FILES,
  'texts/three.md --title Three': [...FILES, 'events', 'daf.pdf', 'page-1.svg', 'page-2.svg'],
};
save('routes', await each(Object.keys(ROUTES), (inputs) => o.observeRoutes(root, inputs, ROUTES[inputs])));

const config = {
  source_text: { File: 'texts/anchored.md' },
  title: 'Buckets',
  book: { inner: 'right', running_head: '{title}', page_numbers: 'folio', catchwords: true },
};
const noted = { source_text: { File: 'texts/page.md' }, page: { margins: { left: '1.5in', right: '1.5in' } } };
const layoutOf = (given) => o.inProject(async (directory) => (await library.talmudify(given, { directory })).layout);
const layouts = [];
for (const given of [config, noted]) layouts.push({ config: given, layout: await layoutOf(given) });
// A file's name is given from the working folder.
save(
  'layouts',
  JSON.parse(JSON.stringify(layouts), (key, value) => (key === 'file' ? value.replace(/.*[\\/]/, '') : value)),
);

// The plain golden cases: three texts, with no explicit break, anchor mark, geresh, Hebrew accent or fallback symbol.
const NOT_PLAIN =
  /^(book-|line-breaks|tex-specials|hebrew-abbreviations|cantillat|pointed|fallback-in-line|missing-character|substitutions|english-in-hebrew|hebrew-in-english|nested-directions|hebrew-styles|example-bilingual|font-formats|arabic|greek-and-russian)/;
const here = process.cwd();
process.chdir(root);
const { CASES } = await import(pathToFileURL(join(root, 'golden/cases.ts')).href);
process.chdir(here);
const plain = Object.entries(CASES).filter(([name]) => !NOT_PLAIN.test(name));
const rows = [];
for (const [name, given] of plain)
  rows.push(JSON.stringify({ name, config: given, pages: o.linesOf((await library.talmudify(given)).layout) }));
writeFileSync(`${o.HERE}/stored/lines.json`, `[\n${rows.join(',\n')}\n]\n`);

const browser = await launchChromium();
const open = async (url) => {
  const page = await (await browser.newContext({ viewport: { width: 1400, height: 950 } })).newPage();
  await page.goto(url);
  return page;
};
save('program', { node: await o.observeProgram(root), browser: await o.observeProgramInBrowser(root, open) });

await o.withPreview(root, '.', '', async (url) => {
  const page = await open(url);
  const download = async (name) => {
    await page.waitForTimeout(3000);
    const shown = await o.linesInEditor(page);
    const [file] = await Promise.all([page.waitForEvent('download'), page.click('#download-project')]);
    await file.saveAs(`${o.HERE}/stored/${name}.zip`);
    return { lines: shown, built: await o.observeArchive(root, name) };
  };
  await o.linesInEditor(page);
  await page.fill('#left', 'A bucket is lent with its rope, for nobody draws water with bare hands. '.repeat(5));
  await page.fill('#center', 'One who borrows a bucket returns it full.');
  await page.fill('#right', 'מחזירו מלא שלא יטריח את חבירו לילך אל הבאר פעמיים '.repeat(6));
  await page.fill('#title', 'The Bucket');
  await page.selectOption('#paper', 'A4');
  await page.getByLabel('Size of the left text').fill('9.5');
  await page.getByLabel('Font of the center text').selectOption('Averia Serif Libre');
  const texts = await download('texts');
  await o.openInEditor(
    page,
    ['text', 'rashi', 'tosafot'].map((name) => `${o.HERE}/project/sefaria/${name}.json`),
  );
  await page.waitForSelector('#close-sefaria');
  await o.openInEditor(page, {
    name: 'my font.ttf',
    mimeType: 'font/ttf',
    buffer: readFileSync(join(root, 'fonts/NotoRashiHebrew-Bold.ttf')),
  });
  await page.fill('[data-sefaria=range]', '2a-2b');
  await page.keyboard.press('Tab');
  const sefaria = await download('sefaria');

  const storage = await page.evaluate(`(async () => {
    const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const [{ name, version }] = await indexedDB.databases();
    const database = await result(indexedDB.open(name));
    const store = database.transaction(database.objectStoreNames[0]).objectStore(database.objectStoreNames[0]);
    const [[key], [files]] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
    const bytes = Object.entries(files).map(([path, data]) => [path, [...data]]);
    return { local: { ...localStorage }, database: { name, version, store: store.name, key }, bytes };
  })()`);
  // The stored files are those of the ZIP file, so only their paths are kept.
  const zipped = unzipSync(readFileSync(`${o.HERE}/stored/sefaria.zip`));
  for (const [path, bytes] of storage.bytes) deepStrictEqual(bytes, [...zipped[path]]);
  const database = { ...storage.database, paths: storage.bytes.map(([path]) => path) };
  save('editor', { localStorage: storage.local, database, projects: { texts, sefaria } });
});
await browser.close();
