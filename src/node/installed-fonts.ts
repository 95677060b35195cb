import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { InstalledFace } from '../base/host.js';
import { describeFaces } from '../shaping/fonts/metadata.js';
import { filesUnder } from './walk.js';

function fontFolders(): string[] {
  const { env, platform } = process;
  if (platform === 'win32') {
    return [
      join(env.WINDIR ?? 'C:\\Windows', 'Fonts'),
      join(env.LOCALAPPDATA ?? homedir(), 'Microsoft', 'Windows', 'Fonts'),
    ];
  }
  if (platform === 'darwin') return [join(homedir(), 'Library/Fonts'), '/Library/Fonts', '/System/Library/Fonts'];
  const data = [
    env.XDG_DATA_HOME || join(homedir(), '.local/share'),
    ...(env.XDG_DATA_DIRS || '/usr/local/share:/usr/share').split(':'),
  ];
  return [join(homedir(), '.fonts'), ...data.map((folder) => join(folder, 'fonts'))];
}

/** A font that cannot be read is simply not installed, as far as we are concerned. */
function orNothing<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}

export function scanInstalledFonts(): InstalledFace[] {
  const paths = fontFolders().flatMap((folder) => filesUnder(folder).map((name) => join(folder, name)));
  return paths.filter((path) => /\.[ot]t[fc]$/i.test(path)).flatMap((path) => orNothing(() => describeFile(path)));
}

function describeFile(path: string): InstalledFace[] {
  const descriptor = openSync(path, 'r');
  try {
    const read = (offset: number, length: number): Uint8Array => {
      const bytes = new Uint8Array(length);
      readSync(descriptor, bytes, 0, length, offset);
      return bytes;
    };
    return describeFaces({ length: fstatSync(descriptor).size, read }, path);
  } finally {
    closeSync(descriptor);
  }
}
