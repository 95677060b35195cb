import { checksumOfBytes } from '../base/checksum.js';
import { memo } from '../base/collections.js';
import type { Sp } from '../base/units.js';
import type { Book } from '../layout/display-list.js';
import { sizeOf } from '../layout/paragraph/measure.js';
import type { Face } from '../shaping/fonts/face.js';
import type { Look } from '../shaping/items.js';
import type { Picture } from '../text/block.js';
import { dimension } from './dimensions.js';

/** What the preamble must declare, and the files that go beside the .tex. */
export class Registry {
  /** Each font's path, relative to the .tex. The names are ours, since a user's file name may hold anything. */
  readonly files: Map<Face, string> = new Map();
  readonly fonts: Map<string, string> = new Map();
  readonly links: Map<string, number> = new Map();
  readonly pictures: Map<Uint8Array, string> = new Map();
  hasJoints: boolean = false;
  hasFineLines: boolean = false;
  private readonly known: Map<Look, Map<Sp, string>> = new Map();
  private readonly uses: Map<string, number> = new Map();

  constructor(private readonly faces: Book['faces']) {}

  /** The control sequence that selects a look's font. */
  font(look: Look, paragraphSize: Sp): string {
    return memo(
      memo(this.known, look, () => new Map()),
      paragraphSize,
      () => {
        const [face, { plan }] = [this.faces[look.font.id], look];
        const options = [
          `script=${plan.script}`,
          ...(plan.language ? [`language=${plan.language}`] : []),
          ...plan.features.map(xetexFeature),
        ];
        if (look.color) options.push(`color=${look.color.slice(1).toUpperCase()}`);
        const path = memo(
          this.files,
          face,
          () =>
            `fonts/${face.name}${this.count(face.name.toLowerCase(), (n) => `-${n}`)}.${face.isCff ? 'otf' : 'ttf'}`,
        );
        const definition = `"[./${path}]:${options.join(';')}" at ${dimension(sizeOf(look, paragraphSize))}`;
        const stem = face.name.replace(/[^A-Za-z]/g, '');
        return memo(this.fonts, definition, () => `\\face${stem}${this.count(`\\${stem}`, (n) => `At${letters(n)}`)}`);
      },
    );
  }

  picture(picture: Picture): string {
    return memo(this.pictures, picture.bytes, () => picturePath(picture));
  }

  link(url: string): number {
    return memo(this.links, url, () => this.links.size + 1);
  }

  /** Nothing the first time a name is used, and a suffix after that. */
  private count(name: string, suffix: (count: number) => string): string {
    const count = (this.uses.get(name) ?? 0) + 1;
    this.uses.set(name, count);
    return count === 1 ? '' : suffix(count);
  }
}

/** Named by its content, so that two documents can share a folder. */
export function picturePath({ bytes, format }: Picture): string {
  return `pictures/${checksumOfBytes(bytes)}-${bytes.length}.${format === 'png' ? 'png' : 'jpg'}`;
}

/** XeTeX counts a feature's alternates from 0, HarfBuzz from 1. */
function xetexFeature(feature: string): string {
  return feature.replace(/=(\d+)/, (_all, value: string) => `=${Number(value) - 1}`);
}

/** A control sequence cannot hold digits. */
function letters(count: number): string {
  return count === 0 ? '' : letters(Math.floor((count - 1) / 26)) + String.fromCharCode(65 + ((count - 1) % 26));
}
