import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  linkSync,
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
  /** A long file may be in pieces. */
  data: Uint8Array | Uint8Array[] | string;
}

interface Staged extends OutputFile {
  temporary: string;
  /** A second name for the earlier file, or a copy of it, until all the new ones are in place. */
  backup?: string;
  isInPlace?: boolean;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes all the files or none. Each is finished under another name, and only then renamed over the earlier one. */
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
  return files.flatMap(({ path: given, data }, index): Staged[] => {
    const file = displayPath(given);
    try {
      const exists = existsSync(given);
      const path = exists ? realpathSync.native(given) : resolve(given);
      if (seen.has(path))
        fail('cannot-write', 'Two outputs would go to this one file.', 'Give them different names.', { file });
      seen.add(path);
      if (exists && !statSync(path).isFile())
        fail('cannot-write', 'Cannot write this file: a folder or device has its name.', 'Use another name.', { file });
      if (exists && /\.[ot]tf$/.test(path) && data instanceof Uint8Array && readFileSync(path).equals(data)) return [];
      if (inputs.has(path))
        fail('overwrites-input', 'This file is an input, and would be overwritten.', 'Send the output elsewhere.', {
          file,
        });
      if (exists) accessSync(path, constants.W_OK);
      const hidden = (ending: string): string =>
        join(dirname(path), `.${basename(path).slice(0, 50)}.${process.pid}.${index}.${ending}`);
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
      [data].flat().forEach((piece, at) => writeFileSync(temporary, piece, { flag: at === 0 ? 'w' : 'a' }));
      if (backup) {
        chmodSync(temporary, statSync(path).mode);
        keep(path, backup);
      }
    }
    for (const file of files) {
      current = file.path;
      renameSync(file.temporary, file.path);
      file.isInPlace = true;
    }
  } catch (error) {
    files.forEach(undo);
    for (const folder of createdFolders) tidy(() => rmSync(folder, { recursive: true }));
    failOnFile('write', displayPath(current), error);
  }
  for (const { backup } of files) if (backup) tidy(() => rmSync(backup));
}

/** The file stays where it is, so that a viewer never finds it gone. */
function keep(path: string, backup: string): void {
  // A run that was killed may have left one, and in a container every run has the same process id.
  rmSync(backup, { force: true });
  try {
    linkSync(path, backup);
  } catch {
    // FAT and many network folders have no links.
    copyFileSync(path, backup);
  }
}

function undo({ path, temporary, backup, isInPlace }: Staged): void {
  if (isInPlace) return tidy(() => (backup ? renameSync(backup, path) : rmSync(path)));
  tidy(() => rmSync(temporary));
  if (backup) tidy(() => rmSync(backup));
}

/** One file that cannot be cleared away must not stop the others, nor hide how the run ended. */
function tidy(action: () => void): void {
  try {
    action();
  } catch {
    // At worst a hidden file is left.
  }
}
