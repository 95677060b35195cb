import { expect, test } from 'vitest';
import { talmudify } from '../src/node/index.js';
import { folderWith } from './support/files.js';
import { linesOf, textOf } from './support/set.js';

const fromFiles = (files, config, options = {}) => talmudify(config, { directory: folderWith(files), ...options });
const oneFile = (text, rest = {}) => fromFiles({ 'a.md': text }, { source_text: { File: 'a.md' }, ...rest });
const faultOf = (run) =>
  run.then(
    () => undefined,
    (error) => error.diagnostics[0],
  );
const furniture = (daf, role) =>
  daf.layout.pages[0].furniture.filter((each) => each.role === role).map(({ text }) => text);
const downward = (daf, place) =>
  daf.layout.pages[0].lines
    .filter((line) => line.place === place)
    .sort((a, b) => a.baseline - b.baseline)
    .map(({ column }) => column);
const withFoot = (name, column = {}) => ({
  source_text: { Text: { center: 'Water[^a].', [name]: '[^a]: Rope.' } },
  columns: { [name]: { place: 'foot', ...column } },
});

test.each([
  'רמב״ם',
  'Ibn Ezra',
  'constructor',
  'note',
  'title',
  '__proto__',
  'a.font',
  'font',
  'source_text',
  'a}%\n\\bad<"',
])('a text may be named %j', async (name) => {
  const base = { ...withFoot(name, { marks: { style: 'numbers' } }), fonts: { [name]: { regular: 'absent.ttf' } } };
  const over = { extends: 'base.json', fonts: { [name]: { family: 'EB Garamond' } }, columns: { [name]: { size: 7 } } };
  const daf = await fromFiles({ 'base.json': JSON.stringify(base) }, over, { transform: (texts) => texts });
  expect(daf.warnings).toEqual([]);
  expect(linesOf(daf, name)).toMatchObject([
    { place: 'foot', size: expect.closeTo(7, 1), text: expect.stringContaining('Rope') },
  ]);
  expect(daf.tex + daf.svg().join()).not.toMatch(/\\bad</);
});

test('a name that nothing declares is reported', async () => {
  const { source_text } = withFoot('rambam');
  expect((await faultOf(talmudify({ ...withFoot('rambam'), fonts: { rambem: 'X' } }))).hint).toContain('"rambam"?');
  expect((await faultOf(talmudify({ source_text, columns: { centre: {} } }))).hint).toContain('"center"?');
  const { warnings } = await talmudify({ source_text: { Text: { center: 'a', rambam: 'b' } }, columns: { remark: 5 } });
  expect(warnings.map(({ code }) => code)).toEqual(['unknown-key', 'unknown-key']);
  expect(warnings[0].hint).toContain('columns.rambam.place');
  expect((await faultOf(oneFile('# Foot: Rambam\n\na', { columns: { Rambam: { size: 'big' } } }))).code).toBe(
    'bad-value',
  );
});

test('texts of a place keep the given order, under a style too', async () => {
  const given = { style: 'vilna', source_text: { Text: { left: 'a', b: 'b', c: 'c' } } };
  const [b, c] = [{ place: 'left' }, { place: 'left' }];
  const daf = await talmudify({ ...given, columns: { c, left: {}, b } });
  expect(downward(daf, 'left')).toEqual(['c', 'left', 'b']);
  expect(linesOf(daf, 'c')[0].size).toBe(linesOf(daf, 'left')[0].size);
  expect(downward(await talmudify({ ...given, columns: { b, c } }), 'left')).toEqual(['left', 'b', 'c']);
});

test('there may be 64 texts', async () => {
  const parts = (count) => Array.from({ length: count }, (_, at) => `# Foot: T${at}\n\nw`).join('\n\n');
  expect(textOf(await oneFile(parts(61)), 't60')).toBe('w');
  expect(await faultOf(oneFile(parts(62)))).toMatchObject({ code: 'too-many-texts', line: 245 });
});

test('headings declare texts, which a config may style', async () => {
  const text =
    '# T\n\n# CENTRE: משנה\n\na\n\n# foot: Ibn Ezra\n\nb\n\n# Foot\n\nc\n\n# Outer margin: S\n\nd\n\n# Left: Rashi\n\ne';
  const daf = await oneFile(text, { columns: { 'Ibn-Ezra': { size: 7 }, left: { size: 8 } } });
  expect(daf.warnings).toEqual([]);
  expect(downward(daf, 'foot')).toEqual(['ibn_ezra', 'foot']);
  expect(furniture(daf, 'label').sort()).toEqual(['Ibn Ezra', 'Rashi', 'S', 'משנה']);
  expect(['ibn_ezra', 'rashi'].map((name) => Math.round(linesOf(daf, name)[0].size))).toEqual([7, 8]);
});

test.each(['# Left\n\na\n\n# Center\n\nb', 'a\n\nb\n\nc'])('a title may look like a part above %j', async (body) => {
  expect(furniture(await oneFile(`# Right: a study\n\n${body}`), 'title').join(' ')).toBe('Right: a study');
});

test('chapters declare texts for the whole book', async () => {
  const chapters = [{ source_text: { File: 'a.md' } }, { source_text: { File: 'b.md' } }];
  const book = (b, options) =>
    fromFiles({ 'a.md': '# Foot: R\n\na', 'b.md': b }, { chapters, columns: { R: { size: 7 } } }, options);
  expect((await book('# Center\n\nb\n\n# Beside: E\n\nc', { chapter: 2 })).warnings).toEqual([]);
  expect(await faultOf(book('# Left: r\n\nb'))).toMatchObject({
    code: 'doubled-part',
    file: expect.stringContaining('b.md'),
  });
});

test('a transform keeps the texts that it does not return, and cannot add one', async () => {
  const run = (transform) => talmudify(withFoot('rambam'), { transform });
  expect(textOf(await run(({ left, center, right }) => ({ left, center, right })), 'rambam')).toBe('Rope.');
  expect((await faultOf(run((texts) => ({ ...texts, other: [] })))).code).toBe('bad-transform');
});
