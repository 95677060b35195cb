import { roundedPdfPoints as points } from '../base/units.js';
import { concatBytes, memo } from '../base/collections.js';
import type { PlacedPicture } from '../layout/display-list.js';
import { turnOf } from '../layout/sheet.js';
import type { Picture } from '../text/block.js';
import { type Jpeg, readJpeg } from '../text/jpeg.js';
import { type Png, readPng } from '../text/png.js';
import { fingerprint } from './fingerprint.js';
import { colorsOf, planesOf } from './png-planes.js';

const COLOR_SPACES: Readonly<Record<number, string>> = { 1: 'DeviceGray', 3: 'DeviceRGB', 4: 'DeviceCMYK' };
const PREDICTOR = { leftNeighbor: 2, png: 15 } as const;

/** A document's pictures, each embedded once. `readPicture` has found them sound. */
export class PictureSet {
  private readonly byBytes: Map<Uint8Array, PDFKit.PDFKitReference> = new Map();
  private readonly byContent: Map<string, PDFKit.PDFKitReference> = new Map();

  constructor(private readonly document: PDFKit.PDFDocument) {}

  /** The operators that draw it on the page that the document is on, with the y axis pointing down. */
  draw({ x, y, width, height, picture }: PlacedPicture): string {
    const reference = this.embed(picture);
    const name = `P${reference.id}`;
    (this.document.page.xobjects as Record<string, unknown>)[name] = reference;
    const [a, b, c, d] = turnOf(picture);
    const turned = [a * width, b * height, c * width, d * height, x + width / 2, y + height / 2];
    return `q ${turned.map(points).join(' ')} cm 1 0 0 -1 -.5 .5 cm /${name} Do Q\n`;
  }

  private embed({ bytes, format }: Picture): PDFKit.PDFKitReference {
    return memo(this.byBytes, bytes, () =>
      memo(this.byContent, fingerprint(bytes).join(), () =>
        format === 'png' ? this.embedPng(readPng(bytes) as Png) : this.embedJpeg(readJpeg(bytes) as Jpeg, bytes),
      ),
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
