import { diagnostic, type Warn } from '../../base/diagnostics.js';
import { LIMITS } from '../../base/limits.js';
import type { Picture } from '../block.js';
import { encodeLink } from '../links.js';
import type { Refusal } from '../markdown/pictures.js';
import { isWebLink, span } from '../model.js';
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

  /** The picture, or else its description. */
  picture(line: number, found: Picture | Refusal, alt: string): Piece {
    if (!('reason' in found)) return { kind: 'wordless', block: { kind: 'picture', picture: found } };
    const message = `${found.reason}; ${alt ? 'its description is printed' : 'it is left out'}.`;
    this.warn(diagnostic('unusable-picture', message, found.hint, { file: this.file, line }));
    return span(alt && ` ${alt} `, {}, { line });
  }
}
