import type { Picture } from './block.js';

const PNG_SIGNATURE = 0x89504e47;
/** Huffman-coded frames: baseline, extended and progressive. */
const JPEG_FRAMES: readonly number[] = [0xc0, 0xc1, 0xc2];

/** Undefined if the bytes are no PNG or JPEG file. */
export function readPicture(bytes: Uint8Array, alt: string): Picture | undefined {
  if (bytes.length < 24) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const sized = (format: Picture['format'], width: number, height: number): Picture | undefined =>
    width > 0 && height > 0 ? { bytes, format, width, height, alt } : undefined;
  if (view.getUint32(0) === PNG_SIGNATURE) return sized('png', view.getUint32(16), view.getUint32(20));
  for (let at = 2; view.getUint16(0) === 0xffd8 && at + 9 < bytes.length; at += 2 + view.getUint16(at + 2)) {
    if (JPEG_FRAMES.includes(bytes[at + 1])) return sized('jpeg', view.getUint16(at + 7), view.getUint16(at + 5));
  }
  return undefined;
}
