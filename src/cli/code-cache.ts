// V8 takes a code cache on trust. It checks neither the bytes nor, beyond its length, the source, and it accepts the
// cache of another Node with the same V8 version and then crashes. So a cache file begins with a line
// that says what it was made from, and gives its checksum.
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import type { Script } from 'node:vm';
import zlib from 'node:zlib';

const { arch, env, execArgv, execPath, platform, version, versions } = process;

/** Whatever goes wrong with a cache, the command runs without it. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Before Node 20.15, zlib gives its CRC only at the end of a gzip stream. */
function checksum(bytes: Buffer): number {
  return zlib.crc32?.(bytes) ?? zlib.gzipSync(bytes, { level: 0 }).subarray(-8).readUInt32LE();
}

export function cacheKey(source: Buffer): string {
  // The program's size tells a distribution's build from the official one of the same version.
  const size = attempt(() => statSync(execPath).size);
  const runtime = [versions, platform, arch, size, execArgv, env.NODE_OPTIONS ?? ''];
  return JSON.stringify([runtime, source.length, checksum(source)]);
}

/** V8 copies data that does not begin on a boundary of eight bytes. */
function headerOf(key: string, data: Buffer): string {
  const line = `${key} ${data.length} ${checksum(data)}`;
  return `${line}${' '.repeat(7 - (Buffer.byteLength(line) % 8))}\n`;
}

/** For a Node other than the one that built the package. The variable that turns it off is Node's own. */
export function userCachePath(): string | undefined {
  if (env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  const usual = (): string => join(homedir(), platform === 'darwin' ? 'Library/Caches' : '.cache');
  const folder = (platform === 'win32' ? env.LOCALAPPDATA : env.XDG_CACHE_HOME) || attempt(usual);
  if (!folder || !isAbsolute(folder)) return undefined;
  return join(folder, 'talmudifier-ts', `${version}-${platform}-${arch}.cache`);
}

/** A cache is code, so one outside the package is taken only if no other user can have written it. */
export function readCache(path: string, key: string, access?: 'private'): Buffer | undefined {
  return attempt(() => {
    if (access === 'private' && !(isPrivate(dirname(path)) && isPrivate(path))) return undefined;
    const file = readFileSync(path);
    const start = file.indexOf('\n') + 1;
    const data = file.subarray(start);
    const header = file.toString('utf8', 0, start);
    return header.startsWith(key) && header === headerOf(key, data) ? data : undefined;
  });
}

export function writeCache(path: string, key: string, script: Script, access?: 'private'): void {
  const temporary = `${path}.${process.pid}`;
  attempt(() => {
    // Under sudo the home folder may be another user's, who could not remove what we left there.
    if (access === 'private' && !isOwn(nearestExisting(path))) return;
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    const data = script.createCachedData();
    const content = Buffer.concat([Buffer.from(headerOf(key, data)), data]);
    writeFileSync(temporary, content, { flag: 'wx', mode: 0o644 });
    renameSync(temporary, path);
  });
  attempt(() => rmSync(temporary, { force: true }));
}

function nearestExisting(path: string): string {
  const folder = dirname(path);
  return folder === path || statSync(folder, { throwIfNoEntry: false }) ? folder : nearestExisting(folder);
}

// Windows has no user ids, and keeps each user's LOCALAPPDATA from the others.
function isOwn(path: string): boolean {
  return !process.geteuid || statSync(path).uid === process.geteuid();
}

function isPrivate(path: string): boolean {
  return !process.geteuid || (isOwn(path) && (statSync(path).mode & 0o022) === 0);
}
