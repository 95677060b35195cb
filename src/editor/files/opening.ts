import { recordOf } from '../../base/collections.js';
import { decodeText } from '../../base/decode.js';
import { fail, quote, type Warn } from '../../base/diagnostics.js';
import { USUAL_TEXTS, type UsualText } from '../../base/places.js';
import type { SefariaRequest } from '../../engine/options.js';
import { parseMarkdown } from '../../text/markdown.js';
import { isPlain } from '../../text/part-heading.js';
import { textsHeaded } from '../../text/parts.js';
import { readSefariaFile, type SefariaFile } from '../../text/sefaria/file.js';
import { readArchive } from './archive.js';
import { type Draft, FONT_FOLDER, type OpenedFiles, SEFARIA_FOLDER, writeSetting } from '../documents/draft.js';

const PART_HEADING = /^#+[ \t]*(left|center|centre|right):?[ \t]*$/im;

export interface Opening {
  draft: Draft;
  files: OpenedFiles;
  /** The pane that the files were dropped on or chosen for. */
  column: UsualText | undefined;
  warn: Warn;
}

/** Takes a project, or fonts, Sefaria JSON and texts, into the draft. */
export async function openFiles(dropped: readonly File[], opening: Opening): Promise<void> {
  const zip = dropped.find(({ name }) => /\.zip$/i.test(name));
  if (zip) return openProject(new Uint8Array(await zip.arrayBuffer()), zip.name, opening);
  const { draft, files, column, warn } = opening;
  const works: SefariaFile[] = [];
  try {
    for (const file of dropped) {
      const bytes = new Uint8Array(await file.arrayBuffer());
      // The name goes into a ZIP file and a command line.
      const name = file.name.replace(/[^\p{L}\p{N}._-]+/gu, '-');
      if (/\.([ot]t[fc]|woff2?)$/i.test(name)) {
        files[FONT_FOLDER + name] = bytes;
        writeSetting(draft, `fonts.${column ?? 'center'}`, FONT_FOLDER + name);
        continue;
      }
      const text = decodeText(bytes, { file: file.name, warn });
      if (/\.json$/i.test(name)) {
        works.push({ ...readSefariaFile(text, file.name), file: SEFARIA_FOLDER + name });
        files[SEFARIA_FOLDER + name] = bytes;
      } else openText(text, file.name, opening);
    }
  } finally {
    if (works.length > 0) draft.sefaria = { config: {}, ...draft.sefaria, request: arrange(works, draft) };
  }
}

function openProject(zip: Uint8Array, file: string, { draft, files, warn }: Opening): void {
  const { config, texts, request, opened } = readArchive(zip, file, warn);
  if (!request && !confirm(`Replace your texts and settings with those of ${file}?`)) return;
  Object.assign(files, opened);
  Object.assign(draft, request ? { sefaria: { request, config } } : { config, texts, sefaria: undefined });
}

function openText(text: string, file: string, { draft, column }: Opening): void {
  const further = textsHeaded(
    parseMarkdown(text, file, () => undefined),
    file,
  ).find((each) => !isPlain(each));
  if (further) {
    const message = `The editor has three panes, and none for ${quote(further.label ?? further.name)}.`;
    fail('no-pane', message, 'Build this file with the talmudify command.', further.origin);
  }
  const [above, ...headed] = text.split(PART_HEADING);
  if (headed.length > 0) {
    if (!confirm(`Replace your three texts with those of ${file}?`)) return;
    const under = (name: UsualText): string[] =>
      headed.filter((_, at) => at % 2 === 1 && headed[at - 1].toLowerCase().replace('centre', 'center') === name);
    Object.assign(draft, { sefaria: undefined, texts: recordOf(USUAL_TEXTS, (name) => under(name).join('').trim()) });
    if (above.trim() !== '') writeSetting(draft, 'title.title', above.trim().replace(/^#+\s*/, ''));
    return;
  }
  const target = column ?? (/\b(left|center|right)\b/i.exec(file)?.[1].toLowerCase() as UsualText | undefined);
  if (!target) fail('no-pane', 'It is not clear which text this is.', 'Drop it on one of the three panes.', { file });
  if (draft.texts[target].trim() !== '' && !confirm(`Replace the ${target} text with ${file}?`)) return;
  draft.texts[target] = text;
  draft.sefaria = undefined;
}

/** A first guess, which the user can change: the original in the center, Rashi by the spine, and the rest outside. */
function arrange(works: readonly SefariaFile[], { sefaria }: Draft): SefariaRequest {
  const rank = ({ isCommentary, isHebrew, file, credit }: SefariaFile): number => {
    if (!isCommentary) return isHebrew ? 0 : 3;
    return /rashi/i.test(`${file} ${credit}`) ? 1 : 2;
  };
  const ranked = works.toSorted((a, b) => rank(a) - rank(b));
  const isAddition = sefaria && works.length < 3 && rank(ranked[0]) > 0;
  const kept = isAddition ? [sefaria.request.text, sefaria.request.inner, sefaria.request.outer] : [];
  const paths = [...new Set([...kept, ...ranked.map(({ file }) => file)])].filter((path) => path !== undefined);
  return { ...(isAddition && sefaria.request), text: paths[0], inner: paths[1], outer: paths[2] };
}
