import { gzipSync } from 'node:zlib';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { onTestFinished } from 'vitest';
import { jobOf } from '../../src/engine/load.js';
import { typeset } from '../../src/engine/typeset.js';
import { nodePlatform } from '../../src/node/platform.js';
import { PdfWriter } from '../../src/pdf/writer.js';
import { config } from './set.js';

export async function openPdf(bytes) {
  const document = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  onTestFinished(() => document.destroy());
  return document;
}

export const withoutInvisibles = (text) =>
  text
    .replace(/[\u200e\u200f\u202a-\u202e\u2060]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** What pdf.js copies from a page. */
export async function copiedText(bytes, page = 1) {
  const { items } = await (await (await openPdf(bytes)).getPage(page)).getTextContent();
  return withoutInvisibles(items.map(({ str, hasEOL }) => str + (hasEOL ? '\n' : '')).join(''));
}

export const linksIn = async (bytes) => (await (await openPdf(bytes)).getPage(1)).getAnnotations();

export async function pdfOf(book) {
  const writer = new PdfWriter(book);
  for (const page of book.pages) await writer.addPage(page);
  return writer.finish();
}

/** With these paragraphs as its center. */
export async function bookWith(center, rest = {}) {
  const transform = (texts) => ({ ...texts, center });
  return (await typeset(nodePlatform(), jobOf(config('', 'a', '', rest)), { transform })).book;
}

/** A JPEG file with EXIF notes, in either byte order by turns. */
export function withExif(jpeg, orientation) {
  const tiff =
    orientation % 2
      ? `4d4d002a0000000800010112000300000001000${orientation}000000000000`
      : `49492a0008000000010012010300010000000${orientation}00000000000000`;
  return new Uint8Array([...Buffer.from(`ffd8ffe10022457869660000${tiff}`, 'hex'), ...jpeg.subarray(2)]);
}

/** A PNG file round a zlib stream, with right checksums whatever that holds. */
export function greyPng(width, height, stream, depth = 8) {
  const long = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (tag, ...parts) => {
    const body = Buffer.concat([Buffer.from(tag), ...parts]);
    // A gzip file ends with the same checksum, and a length.
    return [long(body.length - 4), body, gzipSync(body).subarray(-8, -4).reverse()];
  };
  const header = chunk('IHDR', long(width), long(height), Buffer.of(depth, 0, 0, 0, 0));
  const signature = Buffer.from('89504e470d0a1a0a', 'hex');
  return new Uint8Array(Buffer.concat([signature, ...header, ...chunk('IDAT', stream), ...chunk('IEND')]));
}
