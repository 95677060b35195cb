// The files that the worker makes for downloading and printing.
import { INCH } from '../../base/units.js';
import { makePdf, type Typeset } from '../../engine/typeset.js';
import type { Book, Page } from '../../layout/display-list.js';
import type { OpenedFiles } from '../documents/draft.js';
import { paintPage } from './painter.js';
import { decodePictures } from './picture-pixels.js';
import type { Order } from './protocol.js';

const DOTS_PER_INCH = 300;
/** The largest canvas that a phone's browser gives. */
const MOST_PIXELS = 16_000_000;

export async function fill(order: Order, result: Typeset): Promise<OpenedFiles> {
  const { book } = result;
  if ('pages' in order) {
    const make = order.kind === 'png' ? pngOf : svgOf;
    const made: Record<string, Uint8Array> = {};
    for (const index of order.pages) if (book.pages[index]) made[index] = await make(book, book.pages[index]);
    return made;
  }
  const pdf = { 'daf.pdf': await makePdf(result) };
  if (order.kind === 'pdf') return pdf;
  const { source, fonts } = (await import('../../tex/write.js')).writeTex(book);
  return { ...pdf, 'daf.tex': new TextEncoder().encode(source), ...fonts };
}

async function svgOf(book: Book, page: Page): Promise<Uint8Array> {
  return new TextEncoder().encode((await import('../../svg/write.js')).writeSvg(book, page));
}

async function pngOf({ faces }: Book, page: Page): Promise<Uint8Array> {
  const widest = Math.sqrt((MOST_PIXELS * page.width) / page.height);
  const wanted = Math.round(Math.min((DOTS_PER_INCH * page.width) / INCH, widest));
  const { width, height, data } = paintPage(page, faces, wanted, await decodePictures(page, wanted));
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(data.buffer), width), 0, 0);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
