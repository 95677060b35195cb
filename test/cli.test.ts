import { spawn } from 'node:child_process';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { talmudify } from '../src/node/index.js';
import { cli, COMMAND, contentsOf, folderWith, readJson, THREE_PARTS } from './support/files.js';
import { sefariaText } from './support/samples.js';

const withPage = (files = {}) => folderWith({ 'page.md': THREE_PARTS, ...files });
const namesIn = (folder) => Object.keys(contentsOf(folder));

test('init writes a project that builds with no arguments, and never overwrites one', () => {
  const folder = folderWith();
  expect(cli(folder, ['init']).status).toBe(0);
  expect(existsSync(`${folder}/${readJson(folder, 'talmudifier.json').$schema}`)).toBe(true);
  const { status, stdout, stderr } = cli(folder, []);
  expect([status, stdout]).toEqual([0, '']);
  expect(stderr).toMatch(/^Wrote out.daf\.pdf, out.daf\.tex: 1 page, \d+ lines in [\d.]+ s\.\n$/);
  expect(cli(folder, ['init']).status).toBe(1);
});

test.each(['english', 'hebrew', 'bilingual'])(
  'the %s example is one page with no warning, the same as from the library',
  async (name) => {
    const path = `examples/${name}/talmudifier.json`;
    const out = `${folderWith()}/page.pdf`;
    expect(cli('.', ['-t', path, '-o', out, '--strict']).stderr).toContain('1 page');
    expect(new Uint8Array(readFileSync(out))).toEqual((await talmudify({ extends: path })).pdf);
  },
);

test.each([
  [['page.md', '-o', 'one.pdf'], ['one.pdf']],
  [
    ['page.md', '-o', 'one.pdf', '--svg', '--layout', 'l.json', '-l'],
    ['l.json', 'logs/page-1.log', 'one-1.svg', 'one.pdf'],
  ],
  [
    ['--center', 'page.md', '--title', 'T', '--style', 'Vilna', '--breaker', 'tex-linebreak', '-o', 'x/one.pdf'],
    ['x/one.pdf'],
  ],
  [
    ['sefaria', '--text', 'text.json', '--range', '2a', '--svg'],
    ['out/daf-1.svg', 'out/daf.pdf', 'out/daf.tex'],
  ],
])('%j writes %j', (words, expected) => {
  const folder = withPage({ 'text.json': sefariaText([[], [], ['אחד']]) });
  expect(cli(folder, words).status).toBe(0);
  expect(namesIn(folder).filter((name) => !/^(page\.md|text\.json|out\/fonts)/.test(name))).toEqual(expected);
});

test.each([
  ['One.', /out.daf-1\.svg, out.daf-1\.png: 1 page/],
  ['One.\n\n\\newpage\n\nTwo.', /2 SVG files from out.daf-1\.svg, 2 PNG files from out.daf-1\.png: 2 pages/],
])('says where the pictures of %j are', (text, summary) => {
  const folder = withPage({ 'page.md': `# Center\n\n${text}` });
  expect(cli(folder, ['page.md', '--svg', '--png', '--dpi', '72']).stderr).toMatch(summary);
});

test('--help has examples, and --version the version', () => {
  expect(cli('.', ['--help']).stdout).toMatch(/verify[^]*Examples:/);
  expect(cli('.', ['--version']).stdout.trim()).toBe(readJson('package.json').version);
});

test.each([
  ['--bogus'],
  ['--style', 'baroque'],
  ['page.md', '--left', 'page.md'],
  ['sefaria'],
  ['veriffy'],
  ['page.md', '-o', 'page.svg'],
  ['page.md', '--encoding', 'x'],
])('%s %s is wrong usage', (...words) => {
  const { status, stderr } = cli(withPage(), words);
  expect(status).toBe(2);
  expect(stderr).toContain('--help');
});

test.each([
  ['page.md --tilte T', 'There is no flag --tilte. Did you mean --title?'],
  ['page.md --output=x', 'There is no flag --output. Did you mean --out?'],
  ['page.md --no-ntoes', 'There is no flag --no-ntoes. Did you mean --no-notes?'],
  ['page.md -title T', 'There is no flag -title. Did you mean --title?'],
  ['--centre page.md', 'There is no flag --centre. Did you mean --center?'],
  ['preview --prot 0', 'There is no flag --prot. Did you mean --port?'],
  ['page.md --author A', 'There is no flag --author.'],
  ['--text a.json', '--text is a flag of "talmudify sefaria", not of "talmudify".'],
  ['veriffy page.md', '"veriffy" is neither a command nor a file. Did you mean "verify"?'],
  ['sefarya --text a.json', '"sefarya" is neither a command nor a file. Did you mean "sefaria"?'],
  ['build', '"build" is neither a command nor a file. The commands are init, verify, sefaria, preview, fetch.'],
])('%s is told what was meant, only if it is near', (line, message) => {
  const { status, stderr } = cli(withPage(), line.split(' '));
  expect([status, stderr.split('\n')[0]]).toEqual([2, `talmudify: ${message}`]);
});

test('a fault in the input is one line, with file, line and remedy', () => {
  const { status, stderr } = cli(folderWith({ 'page.md': 'One.\n\nTwo.' }), ['page.md']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^page\.md:3: error: .* "# Left".*\[not-three-parts]\n$/);
});

test('a loose line is a warning with its place, and --strict fails on it', () => {
  const folder = folderWith({ 'page.md': '# Center\n\nFar apart<!-- linebreak -->and on.' });
  expect(cli(folder, ['page.md', '--strict'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^page\.md:3:1: warning: .* em\. Reword/),
  });
  expect(namesIn(folder)).toEqual(['page.md']);
  expect(cli(folder, ['page.md']).status).toBe(0);
});

test('--encoding holds for the config too', () => {
  const folder = folderWith({
    'talmudifier.json': Buffer.from('{"source_text":{"Text":{"center":"\xec\xe8\xf0"}}}', 'latin1'),
  });
  expect(cli(folder, ['--encoding', 'cp1251', '--strict', '--layout', 'l.json']).status).toBe(0);
  expect(readJson(folder, 'l.json').pages[0].lines[0].text).toBe('мир');
});

test('--no-notes leaves them out', () => {
  const folder = folderWith({ 'page.md': '# Center\n\nWord`note`' });
  cli(folder, ['page.md', '--no-notes', '--layout', 'l.json']);
  expect(readJson(folder, 'l.json').pages[0].notes).toEqual([]);
});

test('verify says so when there is no engine', () => {
  expect(cli(withPage(), ['verify', 'page.md'], { TECTONIC: '', PATH: '' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('[no-engine]'),
  });
});

describe('output', () => {
  test.each([
    ['a bad input', ['gone.md'], 'missing-file'],
    ['an output that is an input', ['page.md', '--title', 'New', '--layout', 'page.md'], 'overwrites-input'],
    ['a file where a folder belongs', ['page.md', '--title', 'New', '--layout', 'page.md/l.json'], 'cannot-write'],
  ])('stays as it was after %s', (_name, words, code) => {
    const folder = withPage();
    cli(folder, ['page.md']);
    const before = contentsOf(folder);
    expect(cli(folder, words)).toMatchObject({ status: 1, stderr: expect.stringContaining(`[${code}]`) });
    expect(contentsOf(folder)).toEqual(before);
  });
});

test('--watch builds again after a save by rename, and goes on after an error', async () => {
  const folder = withPage();
  const child = spawn(process.execPath, [COMMAND, 'page.md', '--watch', '--layout', 'l.json'], { cwd: folder });
  onTestFinished(() => void child.kill());
  let output = '';
  child.stderr.on('data', (chunk) => (output += chunk));
  const until = (check) => vi.waitFor(check, { timeout: 30_000 });
  const centerIs = (text) => until(() => expect(readJson(folder, 'l.json').pages[0].lines[1].text).toBe(text));
  await centerIs('In the middle.');
  writeFileSync(`${folder}/page.md`, 'Too few.\n\nOnly two.');
  await until(() => expect(output).toContain('not-three-parts'));
  await centerIs('In the middle.');
  writeFileSync(`${folder}/page.tmp`, THREE_PARTS.replace('middle', 'center'));
  renameSync(`${folder}/page.tmp`, `${folder}/page.md`);
  await centerIs('In the center.');
});
