import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { fail } from '../base/diagnostics.js';

/** A0 at 300 dpi, with its bleed. The renderer holds four bytes for each, twice over. */
const MOST_PIXELS = 150e6;
/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;
const INCHES_PER_METER: number = 1 / 0.0254;

let ready: Promise<void> | undefined;

/** Draws one of our SVG pages, whose view box is in PDF points. */
export async function drawPng(svg: string, dpi: number): Promise<Uint8Array> {
  const root = svg.slice(0, svg.indexOf('>'));
  const box = (/viewBox="([^"]*)"/.exec(root)?.[1] ?? '').split(' ').slice(2);
  const [width, height] = box.map((points) => Math.max(1, Math.round((Number(points) * dpi) / 72)));
  if (width * height > MOST_PIXELS) {
    const most = Math.floor(dpi * Math.sqrt(MOST_PIXELS / (width * height)));
    fail(
      'png-too-large',
      `At ${dpi} dpi a page has ${width} by ${height} pixels, too many to draw.`,
      `Use --dpi ${most} or less.`,
    );
  }
  // The page is stretched to whole pixels, so that no edge is half transparent.
  const sized = `${root.replace(/ (width|height)="[^"]*"/g, '')} width="${width}" height="${height}" preserveAspectRatio="none"`;
  await (ready ??= initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm'))));
  const renderer = new Resvg(sized + svg.slice(root.length), { background: 'white', font: { fontBuffers: [] } });
  const image = renderer.render();
  try {
    return withResolution(image.asPng(), dpi);
  } finally {
    image.free();
    renderer.free();
  }
}

/** Adds a pHYs chunk (PNG §11.3.5.3), by which the file prints at the page's size. */
function withResolution(png: Uint8Array, dpi: number): Uint8Array {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write('pHYs', 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round(dpi * INCHES_PER_METER), at);
  chunk[16] = 1;
  // Before Node 20.15, zlib gives its CRC only at the end of a gzip stream.
  chunk.writeUInt32BE(gzipSync(chunk.subarray(4, 17)).subarray(-8).readUInt32LE(), 17);
  return Buffer.concat([png.subarray(0, HEADER_BYTES), chunk, png.subarray(HEADER_BYTES)]);
}
