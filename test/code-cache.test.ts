import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMMAND, folderWith, run, THREE_PARTS } from './support/files.js';

// Prints whether V8 was given a cache and took it.
const SPY = `const vm = require('node:vm');
  vm.Script = class extends vm.Script {
    constructor(source, options) {
      super(source, options);
      console.log(options.cachedData && !this.cachedDataRejected ? 'cached' : 'compiled');
    }
  };
  if (process.env.PRETEND) eval(process.env.PRETEND);
  require('./cli/talmudify.cjs');`;

/** The real launcher, over a small bundle whose cache is recorded as the build records it. */
function launcher() {
  const folder = folderWith({ 'spy.cjs': SPY, 'cli/command.cjs': 'console.log("one")' });
  cpSync(COMMAND, `${folder}/cli/talmudify.cjs`);
  const start = (env = {}, words = [], flags = []) => {
    const all = { XDG_CACHE_HOME: `${folder}/home`, NODE_DISABLE_COMPILE_CACHE: '', ...env };
    const { status, stdout, stderr } = run(process.execPath, [...flags, 'spy.cjs', ...words], folder, all);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return stdout.trim().replace('\n', ' ');
  };
  start({ TALMUDIFY_RECORD_CACHE: '1' });
  return { folder, start, shipped: `${folder}/cli/command.cjs.cache` };
}

test('the built command starts from the cache that the build recorded', () => {
  const folder = folderWith({
    'spy.cjs': SPY.replace("'./cli/talmudify.cjs'", JSON.stringify(COMMAND)),
    'a.md': THREE_PARTS,
  });
  const { status, stdout } = run(process.execPath, ['spy.cjs', 'a.md'], folder, { NODE_DISABLE_COMPILE_CACHE: '1' });
  expect([status, stdout]).toEqual([0, 'cached\n']);
});

test.each([
  ['version', { PRETEND: "Object.defineProperty(process.versions, 'node', { value: '20.1.2' })" }],
  ['processor', { PRETEND: "Object.defineProperty(process, 'arch', { value: 'mips' })" }],
  ['build', { PRETEND: 'process.execPath = __filename' }],
  ['NODE_OPTIONS', { NODE_OPTIONS: '--no-deprecation' }],
  ['flag', {}, ['--no-deprecation']],
])('a Node with another %s does not get the cache', (_, env, flags = []) => {
  const { start } = launcher();
  expect([start(), start(env, [], flags)]).toEqual(['cached one', 'compiled one']);
});

test('a changed bundle of the same length does not get it', () => {
  const { folder, start } = launcher();
  writeFileSync(`${folder}/cli/command.cjs`, 'console.log("two")');
  expect(start()).toBe('compiled two');
});

test.each([
  ['empty', (bytes) => bytes.subarray(0, 0)],
  ['cut', (bytes) => bytes.subarray(0, -40)],
  ['wrong in one bit', (bytes) => bytes.map((byte, at) => (at === bytes.length - 60 ? byte ^ 1 : byte))],
])('a cache that is %s is not used', (_, damage) => {
  const { start, shipped } = launcher();
  writeFileSync(shipped, damage(readFileSync(shipped)));
  expect(start()).toBe('compiled one');
});

describe.runIf(process.platform !== 'win32')("the user's own cache", () => {
  const withoutShipped = () => {
    const made = launcher();
    rmSync(made.shipped);
    return made;
  };

  test('is recorded by the first run that makes pages', () => {
    const { start } = withoutShipped();
    expect([start({}, ['--help']), start(), start()]).toEqual(['compiled one', 'compiled one', 'cached one']);
  });

  test('is not written when the shipped one serves, or when it is turned off', () => {
    const { folder, start, shipped } = launcher();
    start();
    rmSync(shipped);
    start({ NODE_DISABLE_COMPILE_CACHE: '1' });
    expect(readdirSync(folder)).not.toContain('home');
  });

  test('is not read from a folder that others can write to', () => {
    const { folder, start } = withoutShipped();
    start();
    expect(statSync(`${folder}/home/talmudifier-ts`).mode & 0o777).toBe(0o700);
    chmodSync(`${folder}/home/talmudifier-ts`, 0o777);
    expect(start()).toBe('compiled one');
  });

  test('is done without where it cannot be written', () => {
    const { folder, start } = withoutShipped();
    writeFileSync(`${folder}/home`, '');
    expect([start(), start()]).toEqual(['compiled one', 'compiled one']);
  });
});
