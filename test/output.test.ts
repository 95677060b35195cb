import * as fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { writeAll } from '../src/node/output.js';
import { contentsOf, folderWith, run } from './support/files.js';
import { faultOf } from './support/set.js';

vi.mock('node:fs', async (original) => {
  const real = await original();
  return { ...real, writeFileSync: vi.fn(real.writeFileSync), renameSync: vi.fn(real.renameSync) };
});
afterEach(() => vi.resetAllMocks());

const newFiles = (folder) =>
  ['a.pdf', 'b.tex', 'new/c.ttf'].map((name) => ({ path: `${folder}/${name}`, data: 'new' }));

test.each([
  ['writeFileSync', 2, 'ENOSPC', 'the disk is full'],
  ['writeFileSync', 0, 'EROFS', 'the disk is read-only'],
  ['writeFileSync', 1, 'EACCES', 'permission is denied'],
  ['renameSync', 3, 'EBUSY', 'another program has it open'],
])('if %s fails after %i calls with %s, nothing has changed', async (name, after, code, cause) => {
  const folder = folderWith({ 'a.pdf': 'old', 'b.tex': 'old' });
  const real = fs[name].getMockImplementation();
  let calls = 0;
  fs[name].mockImplementation((...values) => {
    if (calls++ === after) throw Object.assign(new Error(code), { code });
    real(...values);
  });
  expect(await faultOf(writeAll(newFiles(folder), new Set()))).toMatchObject({
    code: 'cannot-write',
    message: `Cannot write this file: ${cause}.`,
  });
  expect(contentsOf(folder)).toEqual({ 'a.pdf': 'old', 'b.tex': 'old' });
  expect(fs.readdirSync(folder)).toHaveLength(2);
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
