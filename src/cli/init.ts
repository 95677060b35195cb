import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail } from '../base/diagnostics.js';
import { writeAll } from '../node/output.js';
import { packagePath } from '../node/package.js';
import { displayPath } from '../node/platform.js';
import { DEFAULT_CONFIG } from './inputs.js';
import { say } from './terminal.js';

const SCHEMA = 'talmudifier.schema.json';

/** Copies the English example, with the schema beside it so that editors find it wherever the folder goes. */
export async function init(folder: string): Promise<void> {
  const example = (name: string): string => readFileSync(packagePath('examples', 'english', name), 'utf8');
  const files = [
    { path: DEFAULT_CONFIG, data: example(DEFAULT_CONFIG).replace(`../../${SCHEMA}`, `./${SCHEMA}`) },
    ...['left.md', 'center.md', 'right.md'].map((path) => ({ path, data: example(path) })),
    { path: SCHEMA, data: readFileSync(packagePath(SCHEMA), 'utf8') },
  ].map(({ path, data }) => ({ path: join(folder, path), data }));

  const taken = files.find(({ path }) => existsSync(path));
  if (taken)
    fail('already-exists', 'This file already exists; nothing was written.', 'Name a new folder: talmudify init DIR.', {
      file: displayPath(taken.path),
    });
  await writeAll(files, new Set());
  const where = displayPath(folder);
  say(
    `Wrote ${files.map(({ path }) => displayPath(path)).join(', ')}.\nEdit the texts, then run "talmudify"${where === '.' ? '' : ` in ${where}`}.`,
  );
}
