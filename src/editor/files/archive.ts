import { unzipSync, zipSync } from 'fflate';
import { recordOf } from '../../base/collections.js';
import { decodeText } from '../../base/decode.js';
import { fail, quote, type Warn } from '../../base/diagnostics.js';
import { parseJson } from '../../base/json.js';
import { LIMITS } from '../../base/limits.js';
import { isUsual, USUAL_TEXTS } from '../../base/places.js';
import type { SefariaRequest } from '../../engine/options.js';
import type { TexDocument } from '../../tex/write.js';
import { type Draft, fileOf, FONT_FOLDER, type OpenedFiles, type Project, SEFARIA_FOLDER } from '../documents/draft.js';

/** The project as a ZIP file that the command builds to the same lines. */
export function writeArchive(
  project: Project,
  opened: OpenedFiles,
  pdf: Uint8Array,
  { source, fonts }: TexDocument,
): Uint8Array {
  const named = JSON.stringify([project.config, project.sefaria]);
  const files: Record<string, string | Uint8Array> = {
    'README.txt': `To make the pages again, run this in this folder:\n\n  ${commandFor(project)}\n\ndaf.tex compiles with Tectonic or XeLaTeX, with the folders "fonts" and "pictures" beside it.\n`,
    'talmudifier.json': `${JSON.stringify(project.config, undefined, 2)}\n`,
    ...project.texts,
    ...Object.fromEntries(Object.entries(opened).filter(([path]) => named.includes(JSON.stringify(path)))),
    'daf.pdf': pdf,
    'daf.tex': source,
    ...fonts,
  };
  const bytes = (data: string | Uint8Array): Uint8Array =>
    typeof data === 'string' ? new TextEncoder().encode(data) : data;
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, data]) => [path, bytes(data)])), { level: 3 });
}

/** The draft that `writeArchive` was given. */
export function readArchive(
  zip: Uint8Array,
  file: string,
  warn: Warn,
): Pick<Draft, 'config' | 'texts'> & { request?: SefariaRequest; opened: OpenedFiles } {
  const refuse = (): never =>
    fail('not-project', 'This is not a project from this editor.', 'Open one that "Download project" gave.', { file });
  let files: OpenedFiles;
  try {
    files = unzipSync(zip, { filter: ({ originalSize }) => originalSize <= LIMITS.fontBytes });
  } catch {
    return refuse();
  }
  const read = (name: string): string => decodeText(files[name] ?? new Uint8Array(), { file: name, warn });
  if (!files['talmudifier.json']) refuse();
  const { source_text, ...config } = parseJson(read('talmudifier.json'), 'talmudifier.json').value as Draft['config'];
  const further = Object.keys({ ...source_text?.Files, ...source_text?.Text }).find((name) => !isUsual(name));
  if (further !== undefined) {
    const message = `The editor has three panes, and none for ${quote(further)}.`;
    fail('no-pane', message, 'Build this project with the talmudify command.', { file });
  }
  const readme = read('README.txt');
  const flag = (name: string): string | undefined => new RegExp(` --${name} (\\S+)`).exec(readme)?.[1];
  const [text, flow] = [flag('text'), readme.includes(' --flow')];
  if (!text && !USUAL_TEXTS.some((column) => files[fileOf(column)])) refuse();
  return {
    config,
    texts: recordOf(USUAL_TEXTS, (column) => read(fileOf(column))),
    request: text ? { text, inner: flag('inner'), outer: flag('outer'), range: flag('range'), flow } : undefined,
    opened: Object.fromEntries(
      Object.entries(files).filter(([path]) => path.startsWith(FONT_FOLDER) || path.startsWith(SEFARIA_FOLDER)),
    ),
  };
}

/** Opened files have names that need no quoting, and a range that typeset has only digits, letters and a dash. */
function commandFor({ sefaria }: Project): string {
  if (!sefaria) return 'talmudify';
  const flags = Object.entries(sefaria).flatMap(([name, value]: [string, string | boolean | undefined]) => {
    if (!value) return [];
    return value === true ? `--${name}` : `--${name} ${value.replace(/\s/g, '')}`;
  });
  return `talmudify sefaria -t talmudifier.json ${flags.join(' ')}`;
}
