import { fail } from '../base/diagnostics.js';

const CAUSES: Readonly<Record<string, readonly [cause: string, hint: string]>> = {
  EACCES: ['permission is denied', 'Change the permissions, or use another place.'],
  EPERM: ['permission is denied', 'Close any program that has it open, or use another place.'],
  EBUSY: ['another program has it open', 'Close it there, and run again.'],
  EROFS: ['the disk is read-only', 'Use another place.'],
  ENOSPC: ['the disk is full', 'Free some space, or use another place.'],
  EDQUOT: ['the disk quota is used up', 'Free some space, or use another place.'],
  EFBIG: ['the file would be too large for this disk', 'Use another place.'],
  EISDIR: ['it is a folder', 'Name a file.'],
  ENOTDIR: ['a part of its path is a file, not a folder', 'Check the path.'],
  EEXIST: ['a part of its path is a file, not a folder', 'Check the path.'],
  ENOENT: ['its folder does not exist', 'Check the path.'],
  ENAMETOOLONG: ['its name is too long', 'Use a shorter name.'],
};

/** Turns the system's refusal into one clear line. */
export function failOnFile(action: 'read' | 'write', file: string, error: unknown): never {
  const { code, message } = error as NodeJS.ErrnoException;
  if (typeof code !== 'string') throw error;
  const [cause, hint] = CAUSES[code] ?? [message, 'Check the path and the disk.'];
  return fail(`cannot-${action}`, `Cannot ${action} this file: ${cause}.`, hint, { file });
}
