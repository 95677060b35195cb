import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type NodeHost, nodePlatform } from './platform.js';

/** Polling by path sees a save by rename, a file that does not exist yet, and network folders; change events miss all three. */
const POLL_MS = 60;

/** Runs a task, and again whenever a file that it looked for changes. It never returns unless aborted. */
export async function runOnChange(
  task: (platform: ReturnType<typeof nodePlatform>) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  while (!signal?.aborted) {
    const platform = nodePlatform();
    const seen = stateWhenLocated(platform.host);
    await task(platform);
    const changed = (): boolean => [...seen].some(([path, state]) => stateOf(path) !== state);
    while (!changed() && !signal?.aborted) await sleep(POLL_MS);
    // An editor may still be writing, or be between removing the old file and renaming the new.
    for (let before = '', now = 'unknown'; now !== before;) {
      await sleep(POLL_MS / 2);
      [before, now] = [now, [...seen.keys()].map(stateOf).join()];
    }
  }
}

/** Noted before each file is read, so that a change during the task is not missed. */
function stateWhenLocated(host: NodeHost): Map<string, string> {
  const seen = new Map<string, string>();
  host.onLook = (path): void => void (seen.has(path) || seen.set(path, stateOf(path)));
  return seen;
}

function stateOf(path: string): string {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? 'folder' : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return 'absent';
  }
}
