import { spawn } from 'node:child_process';
import { resolve } from 'node:path';

export interface RunningPreview {
  url: string;
  stop(): void;
}

/** Starts the built `talmudify preview` on a free port, and waits for its URL. */
export function startPreview(
  words: readonly string[],
  cwd?: string,
  [node, command]: readonly string[] = [process.execPath, resolve('dist/cli/talmudify.cjs')],
): Promise<RunningPreview> {
  const child = spawn(node, [command, 'preview', '--port', '0', ...words], { cwd });
  let output = '';
  return new Promise((done, failed) => {
    child.on('close', () => failed(new Error(`The preview ended: ${output}`)));
    child.stderr.on('data', (chunk: Buffer) => {
      const url = /http:\S+\//.exec((output += chunk))?.[0];
      if (url) done({ url, stop: () => child.kill() });
    });
  });
}
