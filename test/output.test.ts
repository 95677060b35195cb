import * as fs from 'node:fs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { writeAll } from '../src/node/output.js';
import { contentsOf, folderWith, run } from './support/files.js';
import { faultOf } from './support/set.js';

vi.mock('node:fs', async (original) => {
  const real = await original();
  return {
    ...real,
    writeFileSync: vi.fn(real.writeFileSync),
    renameSync: vi.fn(real.renameSync),
    linkSync: vi.fn(real.linkSync),
    copyFileSync: vi.fn(real.copyFileSync),
  };
});
afterEach(() => vi.resetAllMocks());

const newFiles = (folder) =>
  ['a.pdf', 'b.tex', 'new/c.ttf'].map((name) => ({ path: `${folder}/${name}`, data: 'new' }));

const refusal = (code) => Object.assign(new Error(code), { code });

function failAfter(name, after, code) {
  const real = fs[name].getMockImplementation();
  let calls = 0;
  fs[name].mockImplementation((...values) => {
    if (calls++ === after) throw refusal(code);
    real(...values);
  });
}

describe.each(['with', 'without'])('on a disk %s hard links', (links) => {
  beforeEach(() => {
    if (links === 'with') return;
    fs.linkSync.mockImplementation(() => {
      throw refusal('EPERM');
    });
  });

  test.each([
    ['writeFileSync', 2, 'ENOSPC', 'the disk is full'],
    ['writeFileSync', 0, 'EROFS', 'the disk is read-only'],
    ['writeFileSync', 1, 'EACCES', 'permission is denied'],
    ...[0, 1, 2].map((after) => ['renameSync', after, 'EBUSY', 'another program has it open']),
    ...(links === 'with' ? [] : [['copyFileSync', 1, 'ENOSPC', 'the disk is full']]),
  ])('if %s fails after %i calls with %s, nothing has changed', async (name, after, code, cause) => {
    const folder = folderWith({ 'a.pdf': 'old', 'b.tex': 'old' });
    failAfter(name, after, code);
    expect(await faultOf(writeAll(newFiles(folder), new Set()))).toMatchObject({
      code: 'cannot-write',
      message: `Cannot write this file: ${cause}.`,
    });
    expect(contentsOf(folder)).toEqual({ 'a.pdf': 'old', 'b.tex': 'old' });
    expect(fs.readdirSync(folder)).toHaveLength(2);
  });

  test.each([
    ['succeeds', Infinity, ['new old', 'new new', 'new new']],
    ['is undone', 2, ['new old', 'new new', 'old new', 'old old']],
  ])('an earlier file is never absent in a run that %s', async (_, after, expected) => {
    const folder = folderWith({ 'a.pdf': 'old', 'b.tex': 'old' });
    const rename = fs.renameSync.getMockImplementation();
    const states = [];
    fs.renameSync.mockImplementation((...values) => {
      rename(...values);
      const found = contentsOf(folder);
      states.push(`${found['a.pdf']} ${found['b.tex']}`);
    });
    failAfter('renameSync', after, 'EBUSY');
    await writeAll(newFiles(folder), new Set()).catch(() => {});
    expect(states).toEqual(expected);
    expect(fs.readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
  });
});

test('long names that begin alike do not share a temporary file', async () => {
  const folder = folderWith();
  const contents = Object.fromEntries(['1', '2'].map((page) => [`${'ס'.repeat(120)}-${page}.svg`, page]));
  const files = Object.entries(contents).map(([name, data]) => ({ path: `${folder}/${name}`, data }));
  await writeAll(files, new Set());
  await writeAll(files, new Set());
  expect(contentsOf(folder)).toEqual(contents);
});

test.skipIf(process.platform === 'win32')('an interrupt during writing waits for all the files', () => {
  const folder = folderWith({ 'a.pdf': 'old', 'b.tex': 'old' });
  const script = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    import { writeAll } from './dist/lib/node/output.js';
    const { renameSync } = fs;
    fs.renameSync = (...values) => (renameSync(...values), process.kill(process.pid, 'SIGINT'));
    syncBuiltinESMExports();
    await writeAll(${JSON.stringify(newFiles(folder))}, new Set());
    setTimeout(() => {}, 5000);`;
  expect(run(process.execPath, ['--input-type=module', '-e', script]).signal).toBe('SIGINT');
  expect(contentsOf(folder)).toEqual({ 'a.pdf': 'new', 'b.tex': 'new', 'new/c.ttf': 'new' });
});
