import { TalmudifierError } from '../../base/diagnostics.js';
import type { PictureFolder } from '../markdown/pictures.js';

/** The bytes at an address, or why they cannot be had. Nothing is fetched. */
export function pictureBytes(address: string, from: PictureFolder | undefined): Uint8Array | string {
  if (/^(https?:|ftp:|[/\\]{2})/i.test(address)) return 'is on the web, and nothing is fetched';
  try {
    const data = /^data:[^,]*;base64,/i.exec(address)?.[0];
    if (data)
      return Uint8Array.from(atob(decodeURIComponent(address.slice(data.length))), (each) => each.charCodeAt(0));
    if (!from || address === '' || /^data:/i.test(address)) return 'is missing';
    const { host, folder } = from;
    const located =
      host.locate(address, folder) ?? host.locate(decodeURIComponent(address.replace(/[?#].*/s, '')), folder);
    return located === undefined ? 'is missing' : host.read(located, 'text').bytes;
  } catch (error) {
    if (error instanceof TalmudifierError || error instanceof URIError || error instanceof DOMException)
      return 'cannot be read';
    throw error;
  }
}
