import { execFile } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { fail, quote } from '../base/diagnostics.js';
import { type PageRecord, recordPrinted } from '../tex/records.js';
import type { TexDocument } from '../tex/write.js';
import { KEEP_TEXT, readXdv } from '../tex/xdv.js';

export interface TexEngine {
  path: string;
  kind: 'tectonic' | 'xelatex';
}

const TIME_LIMIT_MS = 30 * 60_000;

/** The program that $TECTONIC names, else tectonic or xelatex on the PATH. */
export function findEngine(): TexEngine {
  const named = process.env.TECTONIC;
  const path = named ? findProgram(named) : (findProgram('tectonic') ?? findProgram('xelatex'));
  if (!path) {
    const message = named
      ? `$TECTONIC names ${quote(named, 200)}, which cannot be run.`
      : 'Neither tectonic nor xelatex is on the PATH.';
    fail('no-engine', message, 'Install one, or set TECTONIC to its path. Only "verify" needs TeX.');
  }
  return { path, kind: /xelatex/i.test(basename(path)) ? 'xelatex' : 'tectonic' };
}

export function findProgram(name: string): string | undefined {
  const folders = /[\\/]/.test(name) ? ['.'] : (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const names = process.platform === 'win32' ? [`${name}.exe`, name] : [name];
  return folders.flatMap((folder) => names.map((each) => resolve(folder, each))).find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Compiles in a folder of its own, with no shell and with shell escape off. */
export async function compile(
  engine: TexEngine,
  { source, fonts }: TexDocument,
  format: 'xdv' | 'pdf',
): Promise<Uint8Array> {
  const folder = await mkdtemp(join(tmpdir(), 'talmudify-'));
  try {
    await writeFile(join(folder, 'daf.tex'), source);
    for (const [path, bytes] of Object.entries(fonts)) {
      await mkdir(join(folder, dirname(path)), { recursive: true });
      await writeFile(join(folder, path), bytes);
    }
    const flags =
      engine.kind === 'tectonic'
        ? ['--untrusted', '--chatter', 'minimal', '--reruns', '0', '--outfmt', format]
        : ['-no-shell-escape', '-interaction=nonstopmode', '-halt-on-error', ...(format === 'xdv' ? ['-no-pdf'] : [])];
    const { failed, output } = await run(engine.path, [...flags, 'daf.tex'], folder);
    const result = failed ? undefined : await readFile(join(folder, `daf.${format}`)).catch(() => undefined);
    if (result) return result;
    const reason = /^(?:error|!).*/m.exec(output)?.[0] ?? (output.trim().split('\n').at(-1) || 'it made no output');
    return fail(
      'engine-failed',
      `${basename(engine.path)} could not compile the .tex: ${quote(reason, 300)}.`,
      'Check that it compiles another LaTeX file.',
    );
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The lines that the engine sets for a document. */
export async function recordWithEngine(engine: TexEngine, document: TexDocument): Promise<PageRecord[]> {
  const xdv = await compile(engine, { ...document, source: KEEP_TEXT + document.source }, 'xdv');
  return recordPrinted(readXdv(xdv), document.fonts);
}

function run(program: string, flags: readonly string[], cwd: string): Promise<{ failed: boolean; output: string }> {
  return new Promise((done) => {
    const child = execFile(
      program,
      flags,
      { cwd, timeout: TIME_LIMIT_MS, maxBuffer: 2 ** 28 },
      (error, stdout, stderr) => done({ failed: error !== null, output: stdout + stderr }),
    );
    child.stdin?.end();
  });
}
