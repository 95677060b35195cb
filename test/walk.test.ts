import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { scanInstalledFonts } from '../src/node/installed-fonts.js';
import { filesUnder } from '../src/node/walk.js';
import { folderWith, run } from './support/files.js';

afterEach(() => vi.unstubAllEnvs());

/** Root can read any folder. */
function asOrdinaryUser(action) {
  if (process.geteuid() !== 0) return action();
  process.seteuid(65534);
  try {
    return action();
  } finally {
    process.seteuid(0);
  }
}

describe.runIf(process.platform === 'linux')('a font folder', () => {
  test('keeps its fonts when one subfolder cannot be read', () => {
    const font = readFileSync('fonts/EBGaramond-Regular.ttf');
    const folder = folderWith({ 'fonts/a/1.ttf': font, 'fonts/locked/2.ttf': font, 'fonts/z/deep/3.ttf': font });
    for (const name of ['HOME', 'XDG_DATA_HOME']) vi.stubEnv(name, `${folder}/none`);
    vi.stubEnv('XDG_DATA_DIRS', folder);
    chmodSync(folder, 0o755);
    chmodSync(`${folder}/fonts/locked`, 0);
    const faces = asOrdinaryUser(scanInstalledFonts);
    chmodSync(`${folder}/fonts/locked`, 0o755);
    expect(faces.map(({ path }) => path)).toEqual([`${folder}/fonts/a/1.ttf`, `${folder}/fonts/z/deep/3.ttf`]);
  });

  test('is followed through links, but not round loops or into pipes', () => {
    const folder = folderWith({ 'fonts/a/1.ttf': '', 'elsewhere/2.ttf': '' });
    const links = { 'a/up': '..', 'a/here': '.', self: 'self', gone: 'nowhere', b: '../elsewhere', 'c.ttf': 'a/1.ttf' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, `${folder}/fonts/${name}`);
    expect(run('mkfifo', [`${folder}/fonts/pipe.ttf`]).status).toBe(0);
    expect(filesUnder(`${folder}/fonts`)).toEqual(['a/1.ttf', 'b/2.ttf', 'c.ttf']);
  });
});
