import { create, type Font, registerFormat } from 'fontkit/core';
import { TTFFont } from 'fontkit/formats/TTFFont';
import type { InstalledFace } from '../../base/host.js';
import { extractTables, faceCount, type FontBytes, readDirectory } from './sfnt.js';

registerFormat(TTFFont);

/** Takes a plain TTF or OTF. fontkit decodes a table only when it is asked for. */
export function readMetadata(bytes: Uint8Array): Font {
  return create(bytes) as Font;
}

/** The family and style of each font in a file, from its two small tables alone. */
export function describeFaces(file: FontBytes, path: string): InstalledFace[] {
  return Array.from({ length: Math.min(faceCount(file), 256) }, (_, index) => {
    const entries = readDirectory(file, index).filter(({ tag }) => tag === 'name' || tag === 'OS/2');
    const font = readMetadata(extractTables(file, entries));
    const os2 = font['OS/2'] as Font['OS/2'] | undefined;
    const style = {
      path,
      index,
      weight: os2?.usWeightClass ?? 400,
      width: os2?.usWidthClass ?? 5,
      italic: os2?.fsSelection.italic ?? /italic|oblique/i.test(font.subfamilyName ?? ''),
    };
    // "Averia Libre Light" is both a family of its own and a weight of "Averia Libre".
    const families = new Set([font.getName('preferredFamily'), font.familyName]);
    return [...families].flatMap((family) => (typeof family === 'string' ? [{ ...style, family }] : []));
  }).flat();
}
