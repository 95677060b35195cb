import { type Page, picturesOf, type PlacedPicture } from '../../layout/display-list.js';
import type { Pixels } from './painter.js';

/** Each picture at the size it was last shown, so that typing does not decode it again. */
const latest: WeakMap<Uint8Array, Pixels> = new WeakMap();

/** A page's pictures, upright, for painting it so many pixels wide. One that the browser cannot decode is left out. */
export async function decodePictures(page: Page, pageWidth: number): Promise<Map<PlacedPicture, Pixels>> {
  const decoded = new Map<PlacedPicture, Pixels>();
  for (const placed of picturesOf(page)) {
    const { bytes } = placed.picture;
    const [width, height] = [placed.width, placed.height].map((length) =>
      Math.max(1, Math.round((length * pageWidth) / page.width)),
    );
    const known = latest.get(bytes);
    const pixels =
      known?.width === width && known.height === height
        ? known
        : await decode(bytes, width, height).catch(() => undefined);
    if (!pixels) continue;
    latest.set(bytes, pixels);
    decoded.set(placed, pixels);
  }
  return decoded;
}

async function decode(bytes: Uint8Array, width: number, height: number): Promise<Pixels> {
  const bitmap = await createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  const context = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  return { width, height, data: new Uint32Array(context.getImageData(0, 0, width, height).data.buffer) };
}
