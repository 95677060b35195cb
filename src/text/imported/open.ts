import { decodeText, encodingName } from '../../base/decode.js';
import type { Diagnostic, Warn } from '../../base/diagnostics.js';
import type { Host, LoadedFile } from '../../base/host.js';
import { readHtml } from '../html/read.js';
import type { Source } from '../source.js';
import { readWord } from '../word/read.js';
import { sourceOf } from './document.js';

const CHARSET = /<(?:meta\s[^<>]*?charset|\?xml\s[^<>]*?encoding)\s*=\s*["']?\s*([\w-]+)/i;

export function openDocument(
  format: 'word' | 'html',
  { name: file, bytes, folder }: LoadedFile,
  host: Host,
  encoding: string | undefined,
): Source {
  const warnings: Diagnostic[] = [];
  const keep: Warn = (warning) => void warnings.push(warning);
  const document =
    format === 'word'
      ? readWord(bytes, file, keep)
      : readHtml(decodeText(bytes, { file, encoding: encoding ?? declaredEncoding(bytes), warn: keep }), file, keep, {
          host,
          folder,
        });
  return sourceOf(document, warnings);
}

/** Unicode is told by the bytes, whatever a page says of itself. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const name = encodingName(CHARSET.exec(String.fromCharCode(...bytes.subarray(0, 4096)))?.[1] ?? '');
  return name?.startsWith('utf') ? undefined : name;
}
