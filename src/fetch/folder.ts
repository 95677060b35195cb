import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { diagnostic, fail, type Warn } from '../base/diagnostics.js';
import { failOnFile } from '../node/file-errors.js';
import { type OutputFile, writeAll } from '../node/output.js';
import { displayPath } from '../node/platform.js';

const CONFIG = 'talmudifier.json';
const SPARE_CONFIG = 'talmudifier.fetched.json';
const STORE = '.sefaria';
/** The fingerprint of each file as it was written, by which a user's edits are noticed. */
const LEDGER = `${STORE}/written.txt`;

const fingerprint = (data: Uint8Array | string): string => createHash('sha256').update(data).digest('hex').slice(0, 32);

/** The folder that is fetched into. Replies gather in its store, and the project changes only when all are there. */
export class Folder {
  constructor(private readonly path: string) {}

  recall(url: string): Uint8Array | undefined {
    return this.read(`${STORE}/${fingerprint(url)}.json`);
  }

  async remember(url: string, data: Uint8Array): Promise<void> {
    await writeAll([{ path: join(this.path, STORE, `${fingerprint(url)}.json`), data }], new Set());
  }

  /** Writes the texts, the center first, and a config for them. Returns the paths. */
  async save(
    texts: readonly { title: string; bytes: Uint8Array }[],
    warn: Warn,
  ): Promise<{ config: string; files: string[] }> {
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

    const names = fileNames(texts.map(({ title }) => title));
    names.forEach((name, index) => {
      if (put(name, texts[index].bytes)) return;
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

    const [text, ...add] = names;
    const settings = `${JSON.stringify({ sefaria: add.length > 0 ? { text, add } : { text } }, null, 2)}\n`;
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
    return { config: join(this.path, config), files: names.map((name) => join(this.path, name)) };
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

/** Titles come from the server. These names stay in the folder, differ, and are allowed on every system. */
export function fileNames(titles: readonly string[]): string[] {
  const taken = new Set([CONFIG, SPARE_CONFIG]);
  return titles.map((title) => {
    const plain = title
      .normalize('NFD')
      .toLowerCase()
      .replace(/[\p{M}'’]/gu, '')
      .replace(/[^a-z\d:]+|(?<!\d):|:(?!\d)/g, '-')
      .replaceAll(':', '.')
      .replace(/-+/g, '-')
      .replace(/^-|-$/g, '');
    const short = plain.length > 100 ? `${plain.slice(0, 90)}-${fingerprint(title).slice(0, 8)}` : plain;
    const stem = /^(con|prn|aux|nul|com\d|lpt\d|)(\.|$)/.test(short)
      ? `text-${short || fingerprint(title).slice(0, 8)}`
      : short;
    let name = `${stem}.json`;
    for (let copy = 2; taken.has(name); copy++) name = `${stem}_${copy}.json`;
    taken.add(name);
    return name;
  });
}
