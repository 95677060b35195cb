/** The parts of pdfkit that its published types leave out. */
interface Unlisted {
  _objectStreams: object | undefined;
  _finalize(): void;
}

/**
 * Puts chosen objects into compressed streams. pdfkit's `objectStreams` option, which the document must have,
 * would put all there; but pages, fonts and links are few, and simple tools look for them in the plain.
 */
export class ObjectPacker {
  private readonly document: Unlisted;
  private readonly streams: Unlisted['_objectStreams'];

  constructor(given: PDFKit.PDFDocument) {
    const document = (this.document = given as unknown as Unlisted);
    const finalize = document._finalize.bind(document);
    this.streams = document._objectStreams;
    document._objectStreams = undefined;
    document._finalize = (): void => this.packing(finalize);
  }

  /** `body` is in ASCII, as PDF writes it. */
  add(reference: PDFKit.PDFKitReference, body: string): void {
    // pdfkit writes an object of a kind that it does not know as its string.
    Object.assign(reference, { data: { [Symbol.toStringTag]: 'Written', toString: () => body } });
    this.packing(() => reference.end(''));
  }

  private packing(work: () => void): void {
    this.document._objectStreams = this.streams;
    work();
    this.document._objectStreams = undefined;
  }
}
