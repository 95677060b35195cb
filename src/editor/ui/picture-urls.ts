import { memo } from '../../base/collections.js';
import type { Project } from '../documents/draft.js';

const urls: WeakMap<Uint8Array, string> = new WeakMap();

/** Only a project's own pictures have one, so showing a text asks the web for nothing. */
export function pictureUrl({ files, texts }: Project, file: string = '', address: string): string | undefined {
  const defined = address.startsWith('[') ? texts[file]?.split(`\n${address}:`)[1]?.match(/[^\s<>]+/)?.[0] : address;
  if (/^data:image\/(png|jpeg);/.test(defined ?? '')) return defined;
  const folder = file.slice(0, file.lastIndexOf('/') + 1);
  const path = Object.keys(files).find((each) =>
    [each, encodeURI(each)].some((spelled) => spelled === folder + defined || spelled === defined),
  );
  return path && memo(urls, files[path], () => URL.createObjectURL(new Blob([files[path] as BlobPart])));
}
