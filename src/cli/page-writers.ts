// What the command makes of each page as it comes. Only the finished bytes are kept.
import { dirname, join } from 'node:path';
import { plural } from '../base/plural.js';
import type { Platform } from '../engine/typeset.js';
import type { BookHead, Page } from '../layout/display-list.js';
import { type LayoutPage, toLayout } from '../layout/json.js';
import type { OutputFile } from '../node/output.js';
import { displayPath } from '../node/platform.js';

export interface PageWriter {
  addPage(page: Page): unknown;
  /** `name` is what the user is told of its files. */
  finish(): Promise<{ name: string; files: OutputFile[] }>;
}

export async function pdfWriter(head: BookHead, path: string, { deflate }: Platform): Promise<PageWriter> {
  const writer = new (await import('../pdf/writer.js')).PdfWriter(head, deflate);
  return {
    addPage: (page) => writer.addPage(page),
    finish: async () => ({ name: displayPath(path), files: [{ path, data: await writer.finish() }] }),
  };
}

export async function texWriter(head: BookHead, path: string): Promise<PageWriter> {
  const writer = new (await import('../tex/write.js')).TexWriter(head);
  const body: Uint8Array[] = [];
  return {
    addPage: (page) => body.push(Buffer.from(writer.writePage(page))),
    async finish() {
      const { opening, closing, fonts } = writer.finish();
      const beside = Object.entries(fonts).map(([name, data]) => ({ path: join(dirname(path), name), data }));
      const data = [Buffer.from(opening), ...body, Buffer.from(closing)];
      return { name: displayPath(path), files: [{ path, data }, ...beside] };
    },
  };
}

export function layoutWriter(path: string): PageWriter {
  const pages: LayoutPage<string>[] = [];
  return {
    addPage: (page) => pages.push(toLayout([page]).pages[0]),
    async finish() {
      const data = `${JSON.stringify({ ...toLayout([]), pages }, undefined, 1)}\n`;
      return { name: displayPath(path), files: [{ path, data }] };
    },
  };
}

function pageFiles(files: OutputFile[], kind: string): { name: string; files: OutputFile[] } {
  const first = displayPath(files[0].path);
  return { name: files.length === 1 ? first : `${plural(files.length, kind)} from ${first}`, files };
}

export async function svgWriter(head: BookHead, stem: string): Promise<PageWriter> {
  const { writeSvg } = await import('../svg/write.js');
  const files: OutputFile[] = [];
  return {
    addPage: (page) => files.push({ path: `${stem}-${files.length + 1}.svg`, data: Buffer.from(writeSvg(head, page)) }),
    finish: async () => pageFiles(files, 'SVG file'),
  };
}

/** A single page goes to `sole`, if that is given. */
export async function pngWriter(head: BookHead, stem: string, dpi: number, sole?: string): Promise<PageWriter> {
  const [{ writeSvg }, { drawPng }] = await Promise.all([import('../svg/write.js'), import('../png/draw.js')]);
  const files: OutputFile[] = [];
  return {
    addPage: async (page) =>
      files.push({ path: `${stem}-${files.length + 1}.png`, data: await drawPng(writeSvg(head, page), dpi) }),
    finish: async () =>
      pageFiles(sole !== undefined && files.length === 1 ? [{ ...files[0], path: sole }] : files, 'PNG file'),
  };
}
