import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PDFiumLibrary } from '@hyzyla/pdfium';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';

/** Gives the text of every page, exactly as the reader does. */
export type Reader = (pdf: Uint8Array) => Promise<string>;

async function pdfJs(pdf: Uint8Array): Promise<string> {
  const document = await getDocument({ data: new Uint8Array(pdf), verbosity: 0 }).promise;
  let text = '';
  for (let page = 1; page <= document.numPages; page++) {
    const { items } = await (await document.getPage(page)).getTextContent();
    text += `${items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join('')}\n`;
  }
  await document.destroy();
  return text;
}

let pdfiumLibrary: Promise<PDFiumLibrary> | undefined;

async function pdfium(pdf: Uint8Array): Promise<string> {
  const document = await (await (pdfiumLibrary ??= PDFiumLibrary.init())).loadDocument(pdf);
  const text = [...document.pages()].map((page) => page.getText()).join('\n');
  document.destroy();
  return text;
}

function command(program: string, words: readonly string[]): Reader {
  return (pdf) => {
    const cwd = mkdtempSync(join(tmpdir(), 'copy-'));
    try {
      writeFileSync(join(cwd, 'a.pdf'), pdf);
      return Promise.resolve(execFileSync(program, words, { cwd, encoding: 'utf8', stdio: 'pipe' }));
    } finally {
      rmSync(cwd, { recursive: true });
    }
  };
}

export const READERS: Readonly<Record<'pdf.js' | 'PDFium' | 'poppler' | 'MuPDF', Reader>> = {
  'pdf.js': pdfJs,
  PDFium: pdfium,
  poppler: command('pdftotext', ['a.pdf', '-']),
  MuPDF: command(process.env.MUTOOL ?? 'mutool', ['draw', '-q', '-F', 'txt', 'a.pdf']),
};
