// A project as a ZIP file, which the command builds to the same lines.
import { unzipSync, zipSync } from 'fflate';
import { fail } from '../../base/diagnostics.js';
import { LIMITS } from '../../base/limits.js';
import { FONT_FOLDER, type OpenedFiles, PICTURE_FOLDER, type Project, SEFARIA_FOLDER } from '../documents/draft.js';

export const CONFIG = 'talmudifier.json';
const README =
  'To make the pages again, run this in this folder:\n\n  talmudify\n\n' +
  'daf.tex compiles with Tectonic or XeLaTeX, with the folders "fonts" and "pictures" beside it.\n';

/** `made` is the PDF, and the .tex with its files; a project that cannot be typeset is saved without them. */
export function writeArchive(project: Project, made: OpenedFiles): Uint8Array {
  const encoder = new TextEncoder();
  const written = {
    'README.txt': README,
    [CONFIG]: `${JSON.stringify(project.config, undefined, 2)}\n`,
    ...project.texts,
  };
  const files = {
    ...made,
    ...withoutUnnamed(project, [FONT_FOLDER, PICTURE_FOLDER, SEFARIA_FOLDER]),
    ...Object.fromEntries(Object.entries(written).map(([path, text]) => [path, encoder.encode(text)])),
  };
  return zipSync(files, { level: 3 });
}

/** A project's files, without those in these folders that nothing names. */
export function withoutUnnamed({ config, texts, files }: Project, folders: readonly string[]): OpenedFiles {
  const all = [JSON.stringify(config), ...Object.values(texts)];
  const isNamed = (path: string): boolean => {
    const name = path.slice(path.lastIndexOf('/') + 1);
    return all.some((text) => text.includes(name) || text.includes(encodeURIComponent(name)));
  };
  const isKept = (path: string): boolean => !folders.some((folder) => path.startsWith(folder)) || isNamed(path);
  return Object.fromEntries(Object.entries(files).filter(([path]) => isKept(path)));
}

/** The files under the folder that holds the config, since people zip a folder as often as its contents. */
export function readArchive(zip: Uint8Array, file: string): OpenedFiles {
  const refuse = (): never =>
    fail('not-project', 'This is not a project from this editor.', 'Open one that "Project" gave.', { file });
  let [files, room]: [OpenedFiles, number] = [{}, 4 * LIMITS.fontBytes];
  try {
    files = unzipSync(zip, { filter: ({ originalSize }) => (room -= originalSize) >= 0 || refuse() });
  } catch {
    refuse();
  }
  const configs = Object.keys(files).filter((path) => `/${path}`.endsWith(`/${CONFIG}`));
  const root = (configs.sort((a, b) => a.length - b.length)[0] ?? refuse()).slice(0, -CONFIG.length);
  const isOwn = (path: string): boolean => path.startsWith(root) && !/\/$|(^|\/)\.\.\//.test(path);
  return Object.fromEntries(
    Object.entries(files).flatMap(([path, bytes]) => (isOwn(path) ? [[path.slice(root.length), bytes]] : [])),
  );
}
