// Decides what files that were chosen, dropped or pasted are, and what becomes of them.
import { decodeText } from '../../base/decode.js';
import { fail, type Warn } from '../../base/diagnostics.js';
import type { Config } from '../../config/schema.js';
import { readPastedHtml } from '../../text/html/read.js';
import { readPicture } from '../../text/picture.js';
import { readSefariaFile } from '../../text/sefaria/file.js';
import { FONT_FOLDER, type OpenedFiles, type Project, SEFARIA_FOLDER } from '../documents/draft.js';
import { CONFIG, readArchive } from './archive.js';
import { readProject, SourceReader, toProject } from './project.js';
import { MarkdownWriter } from './to-markdown.js';

export type Opened =
  | { kind: 'project'; project: Project }
  /** Sefaria's files, the likeliest text first. `isText` is false if that too is a commentary. */
  | { kind: 'sefaria'; files: OpenedFiles; isText: boolean }
  | { kind: 'font'; files: OpenedFiles }
  /** For the text that they were given to. */
  | { kind: 'words' | 'pictures'; files: OpenedFiles; markdown: string };

const FONT = /\.([ot]t[fc]|woff2?)$/i;
const PICTURE = /\.(png|jpe?g|jfif|gif|webp|avif|bmp|heic)$/i;
const SEFARIA = /\.(json|csv)$/i;

/** `isForText` says that they were dropped on one of the texts, or pasted there. */
export async function openFiles(given: readonly File[], isForText: boolean, warn: Warn): Promise<Opened> {
  const files: Record<string, Uint8Array> = {};
  for (const file of given) files[file.name.normalize()] = new Uint8Array(await file.arrayBuffer());
  const names = Object.keys(files).sort((a, b) => a.localeCompare(b, undefined, { numeric: true }));
  const zip = names.find((name) => /\.zip$/i.test(name));
  if (zip || CONFIG in files)
    return { kind: 'project', project: readProject(zip ? readArchive(files[zip], zip) : files, warn) };

  const [fonts, pictures, works] = [FONT, PICTURE, SEFARIA].map((kind) => names.filter((name) => kind.test(name)));
  const texts = names.filter((name) => ![...fonts, ...pictures, ...works].includes(name));
  if (works.length > 0) return openWorks([...works, ...texts], files, warn);
  if (texts.length > 0) return openTexts(texts, files, isForText, warn);
  if (fonts.length > 0) return { kind: 'font', files: inFolder(FONT_FOLDER, fonts, files) };
  const writer = new MarkdownWriter();
  const shown = await Promise.all(pictures.map(async (name) => writer.picture(await pictureOf(files[name], name))));
  return { kind: 'pictures', files: writer.pictures, markdown: shown.join('\n\n') };
}

/** Nothing of the HTML reaches the browser: it is read as text, by the typesetter's reader. */
export function openPasted(html: string, warn: Warn): Opened {
  const writer = new MarkdownWriter();
  return { kind: 'words', markdown: writer.write(readPastedHtml(html, warn)), files: writer.pictures };
}

/** A name goes into a ZIP file, and so onto any disk. */
function inFolder(folder: string, names: readonly string[], files: OpenedFiles): OpenedFiles {
  return Object.fromEntries(names.map((name) => [folder + name.replace(/[^\p{L}\p{N}._-]+/gu, '-'), files[name]]));
}

function openTexts(names: readonly string[], files: OpenedFiles, isForText: boolean, warn: Warn): Opened {
  const quiet = new SourceReader(files, undefined, () => undefined);
  const hasParts = (name: string): boolean =>
    quiet.asParts(quiet.load(name)).texts.some(({ origin }) => origin.line !== undefined);
  if (isForText && !names.some(hasParts)) {
    const reader = new SourceReader(files, undefined, warn);
    const markdown = names.map((name) => reader.asOneText(reader.load(name)).trim()).join('\n\n');
    const pictures = Object.entries(files).filter(([name]) => PICTURE.test(name));
    return { kind: 'words', markdown, files: { ...Object.fromEntries(pictures), ...reader.writer.pictures } };
  }
  const usual = new Map(names.map((name) => [/\b(left|center|right)\b/i.exec(name)?.[1].toLowerCase(), name]));
  const config: Config =
    names.length === 1
      ? { source_text: { File: names[0] } }
      : usual.size === names.length && !usual.has(undefined)
        ? { source_text: { Files: Object.fromEntries(usual) } }
        : { chapters: names.map((name) => ({ source_text: { File: name } })) };
  return { kind: 'project', project: toProject(config, files, warn) };
}

/** A first guess, which the user can change: the original in the center, then Rashi, then the rest. */
function openWorks(names: readonly string[], files: OpenedFiles, warn: Warn): Opened {
  const rank = (name: string): number => {
    if (!/\.json$/i.test(name)) return / on |-on-/i.test(name) ? 3 : 1;
    const { isCommentary, isHebrew, credit, baseTitles } = readSefariaFile(
      decodeText(files[name], { file: name, warn }),
      name,
    );
    if (!isCommentary) return isHebrew && baseTitles.length === 0 ? 0 : 1;
    return /rashi/i.test(`${name} ${credit}`) ? 2 : 3;
  };
  const ranked = names.map((name) => ({ name, rank: rank(name) })).sort((a, b) => a.rank - b.rank);
  const sorted = ranked.map(({ name }) => name);
  return { kind: 'sefaria', files: inFolder(SEFARIA_FOLDER, sorted, files), isText: ranked[0].rank === 0 };
}

/** The browser turns any other picture that it can show into a PNG file. */
async function pictureOf(bytes: Uint8Array, file: string): Promise<NonNullable<ReturnType<typeof readPicture>>> {
  const alt = file.replace(/\.\w+$/, '').replace(/[_-]+/g, ' ');
  const convert = async (): Promise<Uint8Array> => {
    const bitmap = await createImageBitmap(new Blob([bytes as BlobPart]));
    const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
    canvas.getContext('2d')?.drawImage(bitmap, 0, 0);
    return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
  };
  return (
    readPicture(bytes, alt) ??
    readPicture(await convert().catch(() => new Uint8Array()), alt) ??
    fail('unusable-picture', 'This picture is damaged or too large.', 'Save it as a PNG or JPEG file.', { file })
  );
}
