import { memo } from '../base/collections.js';
import { checkSourceSize, decodeText } from '../base/decode.js';
import { fail, quote, type Warn } from '../base/diagnostics.js';
import type { Host, LoadedFile } from '../base/host.js';
import type { TextRequest } from '../config/settings.js';

export interface FileContext {
  host: Host;
  encoding: string | undefined;
  warn: Warn;
  /** Files already read, since a pipe can be read only once. */
  opened?: Map<string, LoadedFile>;
}

export function readText(request: TextRequest, context: FileContext): { text: string; file: string; folder?: string } {
  if ('markdown' in request) {
    checkSourceSize(request.markdown.length, request.name);
    return { text: request.markdown, file: request.name, folder: request.folder };
  }
  const { name, bytes, folder } = readFile(request, context);
  return {
    text: decodeText(bytes, { file: name, encoding: context.encoding, warn: context.warn }),
    file: name,
    folder,
  };
}

export function readFile(
  request: Extract<TextRequest, { path: string }>,
  { host, opened = new Map() }: FileContext,
): LoadedFile {
  const located = host.locate(request.path, request.origin.folder);
  if (located === undefined) {
    const tried = request.origin.file ? " It is tried from the config's folder, then from the working folder." : '';
    fail('missing-file', `There is no file ${quote(request.path, 200)}.`, `Check the path.${tried}`, request.origin);
  }
  return memo(opened, located, () => host.read(located, 'text'));
}
