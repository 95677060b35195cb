import type { Draft } from '../documents/draft.js';
import type { Press } from '../pages/press.js';
import { saveAs } from './dom.js';
import { t } from './language.js';

export type Download = 'pdf' | 'png' | 'project';

const LONGEST_NAME = 80;

/** `page` is the one that a PNG shows. */
export async function download(kind: Download, press: Press, draft: Draft, title: string, page: number): Promise<void> {
  const { made = {}, sizes } = await press.order(kind === 'png' ? { kind, pages: [page] } : { kind });
  const [name, [bytes]] = [fileNameOf(title), Object.values(made)];
  if (kind === 'project') saveAs(`${name}.zip`, (await import('../files/archive.js')).writeArchive(draft, made));
  else if (bytes) saveAs(`${name}${kind === 'png' && sizes.length > 1 ? ` ${page + 1}` : ''}.${kind}`, bytes);
}

/** Without the signs that some disk refuses. */
function fileNameOf(title: string): string {
  const letters = [...title.replace(/[\p{Cc}\p{Cf}\\/:*?"<>|\s]+/gu, ' ')].slice(0, LONGEST_NAME);
  return letters.join('').replace(/^[. ]+|[. ]+$/g, '') || t('Untitled');
}
