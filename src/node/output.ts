import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fail } from '../base/diagnostics.js';
import { failOnFile } from './file-errors.js';
import { displayPath } from './platform.js';

export interface OutputFile {
  path: string;
  data: Uint8Array | string;
}

interface Staged extends OutputFile {
  temporary: string;
  /** The earlier file waits here until all the new ones are in place. */
  backup?: string;
  isInPlace?: boolean;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes all the files or none. Each is finished under another name, and only then are they all renamed. */
export async function writeAll(files: readonly OutputFile[], inputs: ReadonlySet<string>): Promise<void> {
  const planned = plan(files, inputs);
  // With a listener, a signal waits for this synchronous work to end instead of cutting it off.
  let pending: NodeJS.Signals | undefined;
  const defer = (signal: NodeJS.Signals): void => void (pending = signal);
  for (const signal of SIGNALS) process.on(signal, defer);
  try {
    commit(planned);
  } finally {
    // The first turn of the event loop may end before it has looked for signals.
    await new Promise((done) => setImmediate(() => setImmediate(done)));
    for (const signal of SIGNALS) process.off(signal, defer);
    if (pending) process.kill(process.pid, pending);
  }
}

/** Leaves out a font that is already in place, and refuses to replace an input. */
function plan(files: readonly OutputFile[], inputs: ReadonlySet<string>): Staged[] {
  const seen = new Set<string>();
  return files.flatMap(({ path: given, data }): Staged[] => {
    const file = displayPath(given);
    try {
      const exists = existsSync(given);
      const path = exists ? realpathSync.native(given) : resolve(given);
      if (seen.has(path))
        fail('cannot-write', 'Two outputs would go to this one file.', 'Give them different names.', { file });
      seen.add(path);
      if (exists && !statSync(path).isFile())
        fail('cannot-write', 'Cannot write this file: a folder or device has its name.', 'Use another name.', { file });
      if (exists && /\.[ot]tf$/.test(path) && typeof data !== 'string' && readFileSync(path).equals(data)) return [];
      if (inputs.has(path))
        fail('overwrites-input', 'This file is an input, and would be overwritten.', 'Send the output elsewhere.', {
          file,
        });
      if (exists) accessSync(path, constants.W_OK);
      const hidden = (ending: string): string =>
        join(dirname(path), `.${basename(path).slice(0, 100)}.${process.pid}.${ending}`);
      return [{ path, data, temporary: hidden('new'), backup: exists ? hidden('old') : undefined }];
    } catch (error) {
      return failOnFile('write', file, error);
    }
  });
}

function commit(files: readonly Staged[]): void {
  const createdFolders: string[] = [];
  let current = '';
  try {
    for (const { path, data, temporary, backup } of files) {
      current = path;
      const created = mkdirSync(dirname(path), { recursive: true });
      if (created) createdFolders.push(created);
      writeFileSync(temporary, data);
      if (backup) chmodSync(temporary, statSync(path).mode);
    }
    for (const file of files) {
      current = file.path;
      if (file.backup) renameSync(file.path, file.backup);
      renameSync(file.temporary, file.path);
      file.isInPlace = true;
    }
  } catch (error) {
    for (const { path, temporary, backup, isInPlace } of files) {
      if (existsSync(temporary)) rmSync(temporary);
      if (backup && existsSync(backup)) renameSync(backup, path);
      else if (isInPlace) rmSync(path);
    }
    for (const folder of createdFolders) rmSync(folder, { recursive: true, force: true });
    failOnFile('write', displayPath(current), error);
  }
  for (const { backup } of files) if (backup) rmSync(backup);
}
