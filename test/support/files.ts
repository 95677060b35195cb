import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const COMMAND = resolve('dist/cli/talmudify.cjs');

export const THREE_PARTS = '# Left\n\nOn the left.\n\n# Center\n\nIn the middle.\n\n# Right\n\nOn the right.\n';

/** A folder that lasts for one test. An object is written as JSON. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'talmudify-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof data === 'string' || data instanceof Uint8Array ? data : JSON.stringify(data),
    );
  }
  return folder;
}

/** Every file under a folder, with its bytes. */
export function contentsOf(folder) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath ?? entry.path, entry.name));
  return Object.fromEntries(paths.sort().map((path) => [relative(folder, path), readFileSync(path, 'latin1')]));
}

export function run(program, words, cwd = undefined, env = {}) {
  const result = spawnSync(program, words, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 28,
  });
  if (result.error) throw result.error;
  return result;
}

export const cli = (cwd, words, env = {}) => run(process.execPath, [COMMAND, ...words], cwd, env);

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
