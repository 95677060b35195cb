import PDFDocument from 'pdfkit';
import { roundedPdfPoints as points } from '../base/units.js';
import { concatBytes } from '../base/collections.js';
import type { Book, BookHead, Page, Rule } from '../layout/display-list.js';
import { rulesWithBackground } from '../layout/sheet.js';
import { ContentQueue } from './content-queue.js';
import type { Deflate } from './deflate.js';
import { fingerprint } from './fingerprint.js';
import { FontSet } from './font-set.js';
import { Navigation } from './navigation.js';
import { ObjectPacker } from './object-packer.js';
import { PictureSet } from './picture-set.js';
import { asArtifact } from './tags/page-marks.js';
import { Tagger } from './tags/tagger.js';
import { fillColor } from './text-object.js';
import { TextWriter } from './text-writer.js';

/** The parts of pdfkit that its published types leave out. */
interface Unlisted {
  _root: { data: { ViewerPreferences: PDFKit.PDFKitReference } };
  page: { fonts: Record<string, PDFKit.PDFKitReference> };
}

/** Takes pages one by one. The same pages give the same bytes. */
export class PdfWriter {
  private readonly document: PDFKit.PDFDocument & Unlisted;
  private readonly fonts: FontSet;
  private readonly pictures: PictureSet;
  private readonly navigation: Navigation;
  private readonly tagger: Tagger;
  private readonly contents: ContentQueue;
  private readonly packer: ObjectPacker;
  private readonly preferences: object;
  private readonly binding: Book['binding'];
  private readonly chunks: Uint8Array[] = [];
  private pageCount: number = 0;

  constructor({ faces, title, author, language, credits, binding }: BookHead, deflate?: Deflate) {
    const info = {
      Producer: 'talmudifier-ts',
      Creator: 'talmudifier-ts',
      ...(title && { Title: title }),
      ...(author && { Author: author }),
      ...(credits.length > 0 && { Subject: credits.join('; ') }),
      // pdfkit makes a provisional id from this, and would take the time of day.
      CreationDate: new Date(0),
    };
    const options = {
      font: null as unknown as string,
      autoFirstPage: false,
      pdfVersion: '1.5',
      objectStreams: true,
      lang: language,
      displayTitle: true,
      info,
    } as const;
    this.document = new PDFDocument(options) as PDFKit.PDFDocument & Unlisted;
    this.document.on('data', (chunk: Uint8Array) => this.chunks.push(chunk));
    this.fonts = new FontSet(this.document, faces);
    this.pictures = new PictureSet(this.document);
    this.navigation = new Navigation(this.document);
    this.tagger = new Tagger(this.document, language);
    this.contents = new ContentQueue(deflate);
    this.packer = new ObjectPacker(this.document);
    const preferences = this.document._root.data.ViewerPreferences.data;
    this.preferences = Object.assign(preferences, { DisplayDocTitle: title !== undefined });
    this.binding = binding;
  }

  addPage(page: Page): Promise<void> {
    const { document } = this;
    this.addSheet(page);
    const marks = this.tagger.addPage(page);
    const text = new TextWriter(this.fonts);
    let [under, underlines] = [asArtifact(rulesWithBackground(page).map(drawRule).join('')), ''];
    for (const part of marks.parts()) {
      if (part.picture) under += marks.picture(part, part.picture, this.pictures.draw(part.picture));
      for (const line of part.lines) {
        text.addLine(part, line, marks.line(part, line));
        underlines += line.underlines.map(drawRule).join('');
      }
    }
    const { operators, fonts } = text.finish(marks.close());
    for (const font of fonts) document.page.fonts[`F${font.number}`] = font.reference;
    document.addContent(new TextEncoder().encode(under + operators + asArtifact(underlines)) as unknown as string);
    this.navigation.addPage(page, this.pageCount++);
    return this.contents.add(document.page.content);
  }

  async finish(): Promise<Uint8Array> {
    const { document } = this;
    await this.contents.writeAllBut(0);
    this.fonts.embed();
    Object.assign(document._root.data, this.tagger.finish(this.packer));
    // R2L orders facing pages, but also makes PDFium copy English words last first. So a single page goes without.
    Object.assign(this.preferences, { Direction: this.binding === 'right' && this.pageCount > 1 ? 'R2L' : 'L2R' });
    const ended = new Promise((resolve) => document.on('end', resolve));
    // The date is not the document's, so it is left out of the information and the XMP packet that would repeat it.
    delete document.info.CreationDate;
    Object.assign(document, { endMetadata: (): void => undefined });
    document.end();
    await ended;
    return withContentId(concatBytes(this.chunks));
  }

  /** Begins a page, with the origin at the top left of what is left after trimming. */
  private addSheet({ width, height, bleed }: Page): void {
    const { document } = this;
    const size = [width + 2 * bleed, height + 2 * bleed].map(points);
    document.addPage({ size, margin: 0 });
    const TrimBox = [bleed, bleed, bleed + width, bleed + height].map(points);
    Object.assign(document.page.dictionary.data, { TrimBox, BleedBox: [0, 0, ...size] });
    if (bleed > 0) document.translate(points(bleed), points(bleed));
  }
}

/** pdfkit's id depends on the title alone, and viewers keep a reader's place and notes by it. */
function withContentId(file: Uint8Array): Uint8Array {
  const [, start] = /(\d+)\s+%%EOF\s*$/.exec(String.fromCharCode(...file.subarray(-30))) ?? [];
  const trailer = file.subarray(Number(start), Number(start) + 300);
  const at = String.fromCharCode(...trailer).search(/(?<=\/ID \[)<\w{32}> <\w{32}>/);
  if (at < 0) throw new Error('pdfkit wrote no id in the trailer');
  const id = Array.from(fingerprint(file), (byte) => byte.toString(16).padStart(2, '0')).join('');
  trailer.set(new TextEncoder().encode(`<${id}> <${id}>`), at);
  return file;
}

function drawRule({ x, y, width, height, color }: Rule): string {
  return `${fillColor(color)}${[x, y, width, height].map(points).join(' ')} re f\n`;
}
