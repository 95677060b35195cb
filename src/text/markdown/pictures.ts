import { memo } from '../../base/collections.js';
import { quote, TalmudifierError } from '../../base/diagnostics.js';
import type { Host } from '../../base/host.js';
import type { Picture } from '../block.js';
import { readPicture } from '../picture.js';
import { type Attributes, readLength } from './attributes.js';

/** Where the pictures that a text names are looked for. */
export interface PictureFolder {
  host: Host;
  folder: string | undefined;
}

/** Why a picture cannot be used. */
export interface Refusal {
  reason: string;
  hint: string;
}

export const PICTURE_ADDRESS: RegExp = /^data:image\/|\.(?:png|jpe?g|jfif|gif|webp|svg|avif|heic|bmp|tiff?)$/i;
const USABLE_NAME = /\.(?:png|jpe?g|jfif)$/i;
/** A scheme, but not a drive's letter; or a server's name, which Windows would look up. */
const REMOTE = /^(?:[a-z][a-z\d+.-]+:|[/\\]{2})/i;
const CONVERT = 'Save it as a PNG or JPEG file.';

/** Finds each address once, so that a picture shown twice is stored once. */
export class PictureFinder {
  private readonly found: Map<string, Picture | Refusal> = new Map();

  constructor(private readonly place: PictureFolder | undefined) {}

  find(address: string, alt: string, attributes: Attributes): Picture | Refusal {
    const picture = memo(this.found, address, () => this.load(address));
    if ('reason' in picture) return picture;
    const percent = Number(/^([\d.]+)%$/.exec(attributes.get('width') ?? '')?.[1]);
    if (percent > 0) return { ...picture, alt, columnShare: Math.min(percent / 100, 1) };
    const height = readLength(attributes.get('height'));
    const printWidth = readLength(attributes.get('width')) ?? (height && (height * picture.width) / picture.height);
    return printWidth ? { ...picture, alt, printWidth } : { ...picture, alt };
  }

  private load(address: string): Picture | Refusal {
    const isData = /^data:/i.test(address);
    const name = isData ? 'The picture in this data address' : `The picture ${quote(decoded(address), 200)}`;
    const bytes = isData
      ? bytesOfData(address)
      : this.readFile(address.replace(/^file:\/\/(?:\/(?=[a-z]:)|(?=\/))/i, ''), name);
    if ('reason' in bytes) return bytes;
    return readPicture(bytes, '') ?? { reason: `${name} is damaged, too large, or no PNG or JPEG`, hint: CONVERT };
  }

  private readFile(address: string, name: string): Uint8Array | Refusal {
    const path = decoded(address);
    if (REMOTE.test(path))
      return { reason: `${name} is not fetched from the web`, hint: 'Save it beside the text, and name that file.' };
    if (!USABLE_NAME.test(path)) return { reason: `${name} is no PNG or JPEG file`, hint: CONVERT };
    try {
      // The last is where Obsidian's users commonly keep them.
      for (const each of new Set([path, address, `attachments/${path}`])) {
        const located = this.place?.host.locate(each, this.place.folder);
        if (this.place && located !== undefined) return this.place.host.read(located, 'text').bytes;
      }
    } catch (error) {
      if (!(error instanceof TalmudifierError)) throw error;
      const [{ message, hint }] = error.diagnostics;
      return { reason: `${name} cannot be read (${message.replace(/\.$/, '')})`, hint };
    }
    return { reason: `${name} was not found`, hint: "Check the path, which starts from the text's own folder." };
  }
}

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** Empty if it is not base64. */
function bytesOfData(address: string): Uint8Array {
  try {
    const binary = atob(decoded(address.slice(address.indexOf(',') + 1)));
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
    return bytes;
  } catch {
    return new Uint8Array();
  }
}
