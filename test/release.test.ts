import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import * as o from './release/observe.js';
import { folderWith } from './support/files.js';

const library = await o.libraryOf('.');
const withMoreFiles = (then) => ({ ...then, files: then.status === 0 ? expect.arrayContaining(then.files) : [] });

/** In these the release set notes within a quarter inch of the paper's edge. The notes' words are still held. */
const NOTES_AT_EDGE = /^-t columns\.json |--flow -t house\/house\.json /;

function withNotesAnywhere({ pages, ...rest }) {
  const isNote = (row) => row.startsWith('note ');
  const words = pages.filter(isNote).flatMap((row) => [...row.split(' ').at(-1)]);
  return { ...rest, pages: pages.filter((row) => !isNote(row)), notes: words.sort() };
}

/** A Talmud has the Vilna page unless its config declines it. That page is held to every letter of each text on it. */
function withAnyLook({ pages, ...rest }, isToday) {
  const sheets = [];
  for (const row of pages) {
    const [role, letters] = [row.split(' ')[0], row.split(' ').at(-1)];
    if (role === 'page') sheets.push({ page: row });
    else if (role !== 'head') sheets.at(-1)[role] = (sheets.at(-1)[role] ?? '') + letters;
  }
  // The frame held the tractate's name, and now holds the center's first word.
  const whole = ({ title = '', center = '', ...sheet }) => ({ ...sheet, center: (isToday ? title : '') + center });
  return { ...rest, pages: sheets.map(whole) };
}

/** The manual's step for keeping the release's lines. */
const SPACES = { justification: 'spaces' };
const [, PLAIN_PAGE] = /## The plain page\s+```json([^`]+)/.exec(readFileSync('docs/vilna.md', 'utf8'));

describe('the command does as the release did', () => {
  test.each(Object.entries(o.stored('commands')))('talmudify %s', async (line, then) => {
    const held = NOTES_AT_EDGE.test(line) ? withNotesAnywhere : (result) => result;
    const now = await o.observeCommand('.', line.includes('l.json') ? `${line} --justification spaces` : line);
    if (!/^sefaria (?!.* -t )/.test(line)) return expect(held(now)).toEqual(withMoreFiles(held(then)));
    expect(withAnyLook(now, true)).toEqual(withMoreFiles(withAnyLook(then)));
    const plain = `${folderWith({ 'plain.json': PLAIN_PAGE })}/plain.json`;
    expect(await o.observeCommand('.', `${line} -t ${plain}`)).toEqual(withMoreFiles(then));
  });

  test('--watch', () =>
    o.inProject((folder) =>
      o.whileRunning('.', folder, 'texts/three.md --watch', /Wrote/, () =>
        expect(existsSync(`${folder}/out/daf.pdf`)).toBe(true),
      ),
    ));

  test.each(Object.entries(o.stored('editor').projects))('the downloaded project %s', async (name, { built }) => {
    expect(await o.observeArchive('.', name, name === 'sefaria' ? JSON.parse(PLAIN_PAGE) : SPACES)).toEqual(
      withMoreFiles(built),
    );
    if (name === 'sefaria')
      expect(withAnyLook(await o.observeArchive('.', name), true)).toEqual(withMoreFiles(withAnyLook(built)));
  });

  test.each(Object.entries(o.stored('routes')))('the paths of preview %s', async (inputs, then) => {
    expect(await o.observeRoutes('.', inputs, Object.keys(then))).toMatchObject(then);
  });
});

test('every choice of every key is still taken', async () => {
  for (const [choice, then] of Object.entries(o.stored('choices')))
    expect.soft(await o.observeChoice(library, choice), choice).toBe(then);
});

test.each(['rust', 'columns', 'fonts', 'hebrew', 'book', 'house/house'])('the JSON Schema accepts %s.json', (name) => {
  const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
  const isValid = new Ajv({ strict: false }).compile(read('talmudifier.schema.json'));
  expect(isValid(read(`${o.HERE}/project/${name}.json`)), JSON.stringify(isValid.errors)).toBe(true);
});

test('a program for the release compiles, and gives the same results', async () => {
  expect(await o.observeProgram('.')).toEqual(o.withLemmaStops(o.stored('program').node));
});

test.each(o.stored('layouts'))('layout JSON keeps every key and value: $config.source_text.File', async (then) => {
  const { layout } = await o.inProject((directory) => library.talmudify({ ...then.config, ...SPACES }, { directory }));
  const now = JSON.parse(JSON.stringify(layout), (key, value) => (key === 'file' ? basename(value) : value));
  expect(now).toMatchObject(then.layout);
});

describe('message codes', () => {
  const { all, provoked } = o.stored('codes');

  test.each(provoked)('$codes', async ({ given, codes }) => {
    expect(await o.observeCodes(library, given)).toEqual(codes);
  });

  test('are all still in the package and its manual', () => {
    const scripts = readdirSync('dist', { recursive: true }).filter((name) => /\.c?js$/.test(name));
    const built = scripts.map((name) => readFileSync(`dist/${name}`, 'utf8')).join('');
    const manual = readFileSync('docs/limits.md', 'utf8');
    expect(all.filter((code) => !new RegExp(`["']${code}["']`).test(built) || !manual.includes(`\`${code}\``))).toEqual(
      [],
    );
  });
});

test.each(o.stored('lines'))('the lines of $name have not moved', async ({ config, pages }) => {
  expect(o.linesOf((await library.talmudify({ ...config, ...SPACES })).layout)).toEqual(pages);
});
