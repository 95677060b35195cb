import { roundedPdfPoints as points } from '../base/units.js';
import { concatBytes, memo } from '../base/collections.js';
import type { PlacedPicture } from '../layout/display-list.js';
import { type Jpeg, readJpeg } from '../text/jpeg.js';
import { type Png, readPng } from '../text/png.js';
import { fingerprint } from './fingerprint.js';
import { colorsOf, planesOf } from './png-planes.js';

export interface EmbeddedPicture {
  name: string;
  reference: PDFKit.PDFKitReference;
  orientation: number;
}

const COLOR_SPACES: Readonly<Record<number, string>> = { 1: 'DeviceGray', 3: 'DeviceRGB', 4: 'DeviceCMYK' };
const PREDICTOR = { leftNeighbor: 2, png: 15 } as const;
/** For each EXIF orientation, the matrix that sets a stored picture upright in a unit square whose y axis points down. */
const UPRIGHT: readonly string[] = [
  '1 0 0 -1 0 1',
  '-1 0 0 -1 1 1',
  '-1 0 0 1 1 0',
  '1 0 0 1 0 0',
  '0 1 -1 0 1 0',
  '0 1 1 0 0 0',
  '0 -1 1 0 0 1',
  '0 -1 -1 0 1 1',
];

export function drawPicture({ x, y, width, height }: PlacedPicture, { name, orientation }: EmbeddedPicture): string {
  return `q ${[width, 0, 0, height, x, y].map(points).join(' ')} cm ${UPRIGHT[orientation - 1]} cm /${name} Do Q\n`;
}

/** A document's pictures, each embedded once. `readPicture` has found them sound. */
export class PictureSet {
  private readonly byBytes: Map<Uint8Array, EmbeddedPicture> = new Map();
  private readonly byContent: Map<string, EmbeddedPicture> = new Map();

  constructor(private readonly document: PDFKit.PDFDocument) {}

  embed({ picture: { bytes, format } }: PlacedPicture): EmbeddedPicture {
    return memo(this.byBytes, bytes, () =>
      memo(this.byContent, fingerprint(bytes).join(), () => {
        const name = `P${this.byContent.size}`;
        if (format === 'png') return { name, reference: this.embedPng(readPng(bytes) as Png), orientation: 1 };
        const jpeg = readJpeg(bytes) as Jpeg;
        return { name, reference: this.embedJpeg(jpeg, bytes), orientation: jpeg.orientation };
      }),
    );
  }

  private embedJpeg(jpeg: Jpeg, bytes: Uint8Array): PDFKit.PDFKitReference {
    const Decode = jpeg.isInverted ? [1, 0, 1, 0, 1, 0, 1, 0] : undefined;
    return this.image(jpeg, bytes, { ColorSpace: COLOR_SPACES[jpeg.channels], Filter: 'DCTDecode', Decode });
  }

  private embedPng(png: Png): PDFKit.PDFKitReference {
    const { width, depth, palette } = png;
    const colors = colorsOf(png);
    const ColorSpace = palette ? indexed(palette, depth) : COLOR_SPACES[colors];
    if (png.isInterlaced || png.transparency || png.channels > colors || depth > 8) {
      const { color, alpha } = planesOf(png);
      const SMask = alpha && this.plane(png, alpha, 1, { ColorSpace: COLOR_SPACES[1] });
      return this.plane(png, color, colors, { ColorSpace, SMask });
    }
    const DecodeParms = { Predictor: PREDICTOR.png, Colors: colors, BitsPerComponent: depth, Columns: width };
    const entries = { ColorSpace, BitsPerComponent: depth, Filter: 'FlateDecode', DecodeParms };
    return this.image(png, concatBytes(png.data), entries);
  }

  /** Differences from the pixel on the left pack better than the samples do. */
  private plane(png: Png, samples: Uint8Array, colors: number, entries: object): PDFKit.PDFKitReference {
    const length = png.width * colors;
    for (let start = 0; start < samples.length; start += length) {
      for (let at = start + length - 1; at >= start + colors; at--) samples[at] -= samples[at - colors];
    }
    const DecodeParms = { Predictor: PREDICTOR.leftNeighbor, Colors: colors, Columns: png.width };
    return this.image(png, samples, { ...entries, DecodeParms });
  }

  /** pdfkit deflates what has no filter. */
  private image({ width, height }: Png | Jpeg, data: Uint8Array, entries: object): PDFKit.PDFKitReference {
    const common = { Type: 'XObject', Subtype: 'Image', Width: width, Height: height, BitsPerComponent: 8 };
    const reference = this.document.ref({ ...common, ...entries });
    reference.end(data);
    return reference;
  }
}

/** Filled out with black, so that no index is past its end. */
function indexed(palette: Uint8Array, depth: number): unknown[] {
  const table = Uint8Array.from({ length: 3 << depth }, (_, at) => palette[at] ?? 0);
  const greys = table.filter((_, at) => at % 3 === 0);
  const isGrey = table.every((value, at) => value === table[at - (at % 3)]);
  return ['Indexed', COLOR_SPACES[isGrey ? 1 : 3], greys.length - 1, isGrey ? greys : table];
}
