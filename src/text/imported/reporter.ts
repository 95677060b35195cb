import { diagnostic, quote, type Warn } from '../../base/diagnostics.js';
import { LIMITS } from '../../base/limits.js';
import { encodeLink } from '../links.js';
import { isWebLink, span } from '../model.js';
import { readPicture } from '../picture.js';
import type { Piece } from './paragraphs.js';

/** The warnings that both readers give. A place's line is a paragraph's number in a Word file. */
export class Reporter {
  constructor(
    readonly file: string,
    private readonly warn: Warn,
  ) {}

  unsupported(line: number, message: string, hint: string): void {
    this.warn(diagnostic('unsupported-content', message, hint, { file: this.file, line }));
  }

  table(line: number): void {
    this.unsupported(
      line,
      'A table is printed as its words, row by row.',
      'Rewrite it as a list, or insert a picture of it.',
    );
  }

  equation(line: number): void {
    this.unsupported(line, 'An equation is printed as a line of plain text.', 'Check it, or insert a picture of it.');
  }

  /** The address, if a reader could follow it from a PDF. */
  link(line: number, url: string): string | undefined {
    if (url.length > LIMITS.linkLength && /^https?:/i.test(url))
      this.unsupported(line, 'A link is too long to be clickable; its words are printed.', 'Shorten its address.');
    return isWebLink(url) ? encodeLink(url) : undefined;
  }

  /** The picture, or else its description. `found` is its bytes, or why there are none. */
  picture(line: number, name: string, found: Uint8Array | string, alt: string, printWidth: number | undefined): Piece {
    const picture = typeof found === 'string' ? undefined : readPicture(found, alt);
    if (picture) {
      const sized = printWidth !== undefined && printWidth >= 1 ? { ...picture, printWidth } : picture;
      return { kind: 'wordless', block: { kind: 'picture', picture: sized } };
    }
    const cause = typeof found === 'string' ? found : 'is damaged, or is no PNG or JPEG';
    const message = `The picture ${quote(name)} ${cause}; ${alt ? 'its description is printed' : 'it is left out'}.`;
    const hint = 'Put a PNG or JPEG file of it into the document.';
    this.warn(diagnostic('unusable-picture', message, hint, { file: this.file, line }));
    return span(alt && ` ${alt} `, {}, { line });
  }
}
