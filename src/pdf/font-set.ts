import { memo } from '../base/collections.js';
import type { Book } from '../layout/display-list.js';
import type { Face } from '../shaping/fonts/face.js';
import type { Look, Run } from '../shaping/items.js';
import { EmbeddedFont } from './embedded-font.js';
import { type EncodedRun, encodeRun } from './encode.js';

/** A document's fonts, and the runs that have been encoded in them. */
export class FontSet {
  private readonly fonts: Map<Face, EmbeddedFont> = new Map();
  private readonly encoded: Map<Look, Map<string, EncodedRun>> = new Map();
  /** Most words look like the one before. */
  private latest: { look: Look; byText: Map<string, EncodedRun> } | undefined;
  private fontCount: number = 0;

  constructor(
    private readonly document: PDFKit.PDFDocument,
    private readonly faces: Book['faces'],
  ) {}

  encode(run: Run, suffix: string, reach: number = 0): EncodedRun {
    if (run.look !== this.latest?.look)
      this.latest = { look: run.look, byText: memo(this.encoded, run.look, () => new Map<string, EncodedRun>()) };
    const { byText } = this.latest;
    const key = reach > 0 ? `${run.text}\n${reach}` : suffix ? run.text + suffix : run.text;
    let encoded = byText.get(key);
    if (!encoded) byText.set(key, (encoded = encodeRun(run, this.fontOf(run), suffix, reach)));
    return encoded;
  }

  fontOf({ look }: Run): EmbeddedFont {
    const face = this.faces[look.font.id];
    return (
      this.fonts.get(face) ?? memo(this.fonts, face, () => new EmbeddedFont(this.document, face, this.fontCount++))
    );
  }

  /** What was encoded before this must not be shown after it. */
  closeFull(): void {
    for (const font of this.fonts.values()) {
      if (!font.isFull) continue;
      font.embed();
      this.fonts.delete(font.face);
      this.encoded.clear();
      this.latest = undefined;
    }
  }

  embed(): void {
    for (const font of this.fonts.values()) font.embed();
  }
}
