import type { Diagnostic } from '../base/diagnostics.js';
import { type Layout, toLayout } from '../layout/json.js';
import { writeSvg } from '../svg/write.js';
import { type TexDocument, writeTex } from '../tex/write.js';
import { makePdf, type Typeset } from './typeset.js';

/** `Uint8Array<ArrayBuffer>`, which a Blob or a Response takes, written so that TypeScript before 5.7 reads it too. */
type Bytes = ReturnType<typeof Uint8Array.of>;

/** A typeset document. All but the PDF is made when it is first read. */
export interface Daf<Further extends string = never> {
  readonly pdf: Bytes;
  readonly tex: string;
  /** The font and picture files that the .tex needs beside it, by relative path. */
  readonly fonts: Readonly<Record<string, Bytes>>;
  readonly layout: Layout<Further>;
  readonly warnings: readonly Diagnostic[];
  /** For each page the rounds of its fill loop; empty unless the config sets `log`. */
  readonly log: readonly string[];
  /** One SVG document for each page. */
  svg(): string[];
}

export async function toDaf(result: Typeset): Promise<Daf> {
  const { book, warnings, log } = result;
  let tex: TexDocument | undefined;
  let fonts: Daf['fonts'] | undefined;
  let layout: Layout | undefined;
  return {
    pdf: (await makePdf(result)) as Bytes,
    get tex(): string {
      return (tex ??= writeTex(book)).source;
    },
    get fonts(): Daf['fonts'] {
      // Copies, since the originals serve later runs.
      return (fonts ??= Object.fromEntries(
        Object.entries((tex ??= writeTex(book)).fonts).map(([path, bytes]) => [path, new Uint8Array(bytes)]),
      ));
    },
    get layout(): Layout {
      return (layout ??= toLayout(book.pages) as Layout);
    },
    warnings,
    log,
    svg: () => book.pages.map((page) => writeSvg(book, page)),
  };
}
