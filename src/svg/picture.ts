import { concatBytes } from '../base/collections.js';
import type { Picture } from '../text/block.js';

const [APP1, START_OF_SCAN] = [0xe1, 0xda];
/** Few enough to be the arguments of one call. */
const CHUNK = 0x2000;

export function dataAddress({ bytes, format }: Picture): string {
  const data = format === 'jpeg' ? withoutExif(bytes) : bytes;
  let binary = '';
  for (let at = 0; at < data.length; at += CHUNK) binary += String.fromCharCode(...data.subarray(at, at + CHUNK));
  return `data:image/${format};base64,${btoa(binary)}`;
}

/** Some viewers turn a picture as its EXIF data says and some do not. Without it none does, and we turn it. */
function withoutExif(jpeg: Uint8Array): Uint8Array {
  const kept = [jpeg.subarray(0, 2)];
  let at = 2;
  while (jpeg[at] === 0xff && jpeg[at + 1] !== START_OF_SCAN) {
    const end = jpeg[at + 1] === 0xff ? at + 1 : at + 2 + 256 * jpeg[at + 2] + jpeg[at + 3];
    if (jpeg[at + 1] !== APP1) kept.push(jpeg.subarray(at, end));
    at = end;
  }
  return concatBytes([...kept, jpeg.subarray(at)]);
}
