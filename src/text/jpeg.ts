/** What a JPEG file says of itself. Its size is that of the pixels as stored. */
export interface Jpeg {
  width: number;
  height: number;
  /** Grey, color or CMYK: 1, 3 or 4. */
  channels: number;
  /** Adobe's programs store CMYK with 0 for full ink, and others follow them. */
  isInverted: boolean;
  /** As EXIF numbers them, from 1 for upright. From 5 on, rows and columns change places. */
  orientation: number;
  /** In dots to the inch. */
  resolution: number | undefined;
}

const MARKER = { huffman: 0xc4, end: 0xd9, scan: 0xda, quantizing: 0xdb, jfif: 0xe0, exif: 0xe1, adobe: 0xee } as const;
/** Huffman-coded frames, which are all that PDF takes: baseline, extended and progressive. */
const FRAMES: readonly number[] = [0xc0, 0xc1, 0xc2];
const EXIF_TAG = { orientation: 0x112, resolution: 0x11a, unit: 0x128 } as const;
const CENTIMETERS_TO_AN_INCH = 2.54;

interface Segment {
  marker: number;
  body: Uint8Array;
}

/** Undefined if it is no JPEG file of a kind that PDF takes, or is cut short. */
export function readJpeg(bytes: Uint8Array): Jpeg | undefined {
  const segments = bytes[0] === 0xff && bytes[1] === 0xd8 ? segmentsOf(bytes) : [];
  const find = (wanted: number, name: string = ''): Uint8Array | undefined =>
    segments.find(
      ({ marker, body }) => marker === wanted && String.fromCharCode(...body.subarray(0, name.length)) === name,
    )?.body;
  const frames = segments.filter(({ marker }) => FRAMES.includes(marker));
  if (frames.length !== 1 || ![MARKER.huffman, MARKER.quantizing, MARKER.scan].every((marker) => find(marker)))
    return undefined;
  const [{ body: frame }] = frames;
  const channels = frame[5];
  if (frame[0] !== 8 || ![1, 3, 4].includes(channels) || frame.length !== 6 + 3 * channels) return undefined;
  const exif = readExif(find(MARKER.exif, 'Exif\0')?.subarray(6));
  const jfif = find(MARKER.jfif, 'JFIF\0');
  const density = jfif && wordAt(jfif, 8) * [0, 1, CENTIMETERS_TO_AN_INCH][jfif[7]];
  return {
    width: wordAt(frame, 3),
    height: wordAt(frame, 1),
    channels,
    isInverted: channels === 4 && find(MARKER.adobe, 'Adobe') !== undefined,
    orientation: exif.orientation,
    resolution: density || exif.resolution,
  };
}

function wordAt(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

/** None if the file stops before its end marker. */
function segmentsOf(bytes: Uint8Array): Segment[] {
  const segments: Segment[] = [];
  for (let at = bytes.indexOf(0xff, 2); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1];
    if (marker === MARKER.end) return segments;
    // A scan's own 0xff, padding and a restart have no length.
    if (marker === 0 || marker === 0xff || (marker >= 0xd0 && marker <= 0xd7)) continue;
    const end = at + 2 + wordAt(bytes, at + 2);
    if (marker < 0xc0 || end < at + 4) break;
    segments.push({ marker, body: bytes.subarray(at + 4, end) });
    at = end - 1;
  }
  return [];
}

function readExif(tiff: Uint8Array = new Uint8Array()): Pick<Jpeg, 'orientation' | 'resolution'> {
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const isLittle = tiff[0] === 0x49;
  // Damaged notes do not spoil the picture: what lies outside them reads as 0.
  const short = (at: number): number => (at + 2 <= tiff.length ? view.getUint16(at, isLittle) : 0);
  const long = (at: number): number => (at + 4 <= tiff.length ? view.getUint32(at, isLittle) : 0);
  const entries = Array.from({ length: short(long(4)) }, (_, index) => long(4) + 2 + 12 * index);
  const valueOf = (tag: number): number => (entries.find((at) => short(at) === tag) ?? Infinity) + 8;
  const orientation = short(valueOf(EXIF_TAG.orientation));
  const ratio = long(valueOf(EXIF_TAG.resolution)) || Infinity;
  const perInch = short(valueOf(EXIF_TAG.unit)) === 3 ? CENTIMETERS_TO_AN_INCH : 1;
  return {
    orientation: orientation >= 1 && orientation <= 8 ? orientation : 1,
    resolution: (perInch * long(ratio)) / long(ratio + 4) || undefined,
  };
}
