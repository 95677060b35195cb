import { quote } from '../base/diagnostics.js';
import type { KeyPath } from '../base/json.js';
import type { Origin } from './layers.js';
import type { Resolver } from './resolver.js';
import type { CheckedFont, CheckedFontFile } from './schema.js';
import { FONT_STYLES, type FontFileRequest, type FontRequest, type FontStyle } from './settings.js';
import { formatKeyPath } from './validate.js';

const FONT_FILE = /[\\/]|\.(ttf|otf|ttc|otc|woff2?)$/i;
/** Where Talmudifier unpacks its own default fonts. Its example config names these folders. */
const DEFAULT_FOLDER = /^(\.[\\/])?talmudifier_fonts[\\/](left|center|right)[\\/]?$/;

/** A string names a file if it looks like one, and otherwise a family. */
export function fontNamed(name: string, origin: Origin): FontRequest {
  return FONT_FILE.test(name)
    ? { files: { regular: { path: name, index: 0, axes: {}, origin } } }
    : { family: name, origin };
}

/** Undefined means the default font. Files are found now, and read when a page needs them. */
export function resolveFont(
  resolver: Resolver,
  font: CheckedFont | null | undefined,
  path: KeyPath,
): FontRequest | undefined {
  if (font == null) return undefined;
  const origin = resolver.originOf(path);
  if (typeof font === 'string') {
    return FONT_FILE.test(font) ? resolveFont(resolver, { regular: font }, path) : { family: font, origin };
  }
  if (font.family && FONT_STYLES.every((style) => !font[style])) return { family: font.family, origin };
  const directory = font.directory ?? '';
  if (DEFAULT_FOLDER.test(directory) && resolver.host.locate(directory, origin.folder) === undefined) return undefined;

  const files: Partial<Record<FontStyle, FontFileRequest>> = {};
  for (const style of FONT_STYLES) {
    const file = font[style];
    if (file) files[style] = resolveFile(resolver, file, directory, [...path, style]);
  }
  if (files.regular && !font.family) return { files: { ...files, regular: files.regular } };
  resolver.fault('bad-value', path, 'does not name one font.', 'Give either "regular", a font file, or "family".');
  return undefined;
}

/** Keeps a font for spans to refer to, and returns its key. */
export function registerFont(
  resolver: Resolver,
  font: CheckedFont | null | undefined,
  path: KeyPath,
): string | undefined {
  const request = resolveFont(resolver, font, path);
  if (!request) return undefined;
  resolver.namedFonts.set(formatKeyPath(path), request);
  return formatKeyPath(path);
}

function resolveFile(resolver: Resolver, file: CheckedFontFile, directory: string, path: KeyPath): FontFileRequest {
  const given = typeof file === 'string' ? { file } : file;
  const origin = resolver.originOf(path);
  const name = given.file ?? '';
  const joined = directory && !/^([a-z]:)?[\\/]/i.test(name) ? `${directory.replace(/[\\/]$/, '')}/${name}` : name;
  if (!name) resolver.fault('bad-value', path, 'has no "file".', 'Name the font file.');
  else if (resolver.host.locate(joined, origin.folder) === undefined) {
    const hint = "Paths start from the config's folder, then from the working folder.";
    resolver.fault('missing-file', path, `names ${quote(joined, 200)}, which does not exist.`, hint);
  }
  const axes = { ...given.axes, ...(given.weight == null ? {} : { wght: given.weight }) };
  return { path: joined, index: given.index ?? 0, axes, origin };
}
