import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { diagnostic, fail, type Warn } from '../base/diagnostics.js';
import { fetchProject } from '../fetch/fetch.js';
import { CONFIG, SPARE_CONFIG } from '../fetch/file-names.js';
import type { Fetched, FetchOptions, Project } from '../fetch/types.js';
import { failOnFile } from './file-errors.js';
import { type OutputFile, writeAll } from './output.js';
import { displayPath } from './platform.js';

const STORE = '.sefaria';
/** The fingerprint of each file as it was written, by which a user's edits are noticed. */
const LEDGER = `${STORE}/written.txt`;

const fingerprint = (data: Uint8Array | string): string => createHash('sha256').update(data).digest('hex').slice(0, 32);

export async function fetchToFolder(reference: string, options: FetchOptions): Promise<Fetched> {
  const directory = options.directory ?? '.';
  const folder = new Folder(directory);
  const surroundings = { store: options.list ? undefined : folder, headers: { 'user-agent': 'talmudifier-ts' } };
  const { config, texts, ...rest } = await fetchProject(reference, options, surroundings);
  if (!config) return { ...rest, texts: [] };
  return {
    ...rest,
    config: await folder.save({ config, texts }, (warning) => rest.warnings.push(warning)),
    texts: texts.map(({ file, reference, version }) => ({ file: join(directory, file), reference, version })),
  };
}

/** The folder that is fetched into. Replies gather in its store, and the project changes only when all are there. */
class Folder {
  constructor(private readonly path: string) {}

  recall(url: string): Uint8Array | undefined {
    return this.read(`${STORE}/${fingerprint(url)}.json`);
  }

  async remember(url: string, data: Uint8Array): Promise<void> {
    await writeAll([{ path: join(this.path, STORE, `${fingerprint(url)}.json`), data }], new Set());
  }

  /** Writes the texts and their config, and returns the config's path. */
  async save(project: Pick<Project, 'config' | 'texts'>, warn: Warn): Promise<string> {
    const rows = new TextDecoder().decode(this.read(LEDGER)).matchAll(/^(\S+) (\S+)$/gm);
    const ledger = new Map([...rows].map(([, name, print]) => [name, print]));
    const output: OutputFile[] = [];
    const place = (name: string): { file: string } => ({ file: displayPath(join(this.path, name)) });
    const put = (name: string, data: Uint8Array | string): boolean => {
      const present = this.read(name);
      const [old, fresh] = [present && fingerprint(present), fingerprint(data)];
      if (old !== undefined && old !== fresh && old !== ledger.get(name)) return false;
      if (old !== fresh) output.push({ path: join(this.path, name), data });
      ledger.set(name, fresh);
      return true;
    };
    const refuse = (name: string): never =>
      fail('already-exists', 'This file of yours is in the way.', 'Move it, or use another folder.', place(name));

    project.texts.forEach(({ file: name, bytes }) => {
      if (put(name, bytes)) return;
      if (!ledger.has(name)) refuse(name);
      warn(
        diagnostic(
          'kept-edits',
          'You have edited this text, so it is kept.',
          'Delete it to have it anew.',
          place(name),
        ),
      );
    });

    const settings = `${JSON.stringify(project.config, null, 2)}\n`;
    let config = CONFIG;
    const isAsBefore = ledger.get(CONFIG) === fingerprint(settings) && !ledger.has(SPARE_CONFIG);
    if (!put(CONFIG, settings) && !isAsBefore) {
      config = SPARE_CONFIG;
      if (!put(config, settings)) refuse(config);
      const hint = `Copy the "sefaria" key into it from ${SPARE_CONFIG}.`;
      warn(diagnostic('kept-edits', 'This config is your own, so it is kept.', hint, place(CONFIG)));
    }
    output.push({ path: join(this.path, LEDGER), data: [...ledger].map((row) => `${row.join(' ')}\n`).join('') });
    await writeAll(output, new Set());
    return join(this.path, config);
  }

  private read(name: string): Uint8Array | undefined {
    const path = join(this.path, name);
    try {
      return readFileSync(path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      return failOnFile('write', displayPath(path), error);
    }
  }
}
