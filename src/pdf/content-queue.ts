import { concatBytes } from '../base/collections.js';
import type { Deflate } from './deflate.js';

/** The parts of pdfkit's reference that its published types leave out. */
interface Stream {
  buffer: Uint8Array[];
  compress: boolean;
  end(): void;
}

/** So many pages are set while one is compressed. The first ones are compressed here, so a short run starts no thread. */
const LAG = 6;

/** Holds back the pages' content streams. Each is written a fixed number of pages late, wherever it was compressed. */
export class ContentQueue {
  private readonly waiting: { stream: Stream; end(): void; deflated: Promise<Uint8Array> | undefined }[] = [];
  private count: number = 0;

  constructor(private readonly deflate: Deflate | undefined) {}

  /** For a page to which nothing more will be added. */
  async add(content: PDFKit.PDFKitReference): Promise<void> {
    const stream = content as unknown as Stream;
    if (!Array.isArray(stream.buffer) || !stream.compress) throw new Error("pdfkit's streams have changed");
    const deflated = ++this.count > LAG ? this.deflate?.(concatBytes(stream.buffer)) : undefined;
    this.waiting.push({ stream, end: stream.end.bind(stream), deflated });
    stream.end = (): void => undefined;
    await this.writeAllBut(LAG);
  }

  async writeAllBut(left: number): Promise<void> {
    for (const { stream, end, deflated } of this.waiting.splice(0, Math.max(0, this.waiting.length - left))) {
      if (deflated) Object.assign(stream, { buffer: [await deflated], compress: false });
      end();
    }
  }
}
