import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { onTestFinished } from 'vitest';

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
