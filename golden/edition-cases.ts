import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Config } from '../src/engine/public.js';

function edition(...names: string[]): Config {
  // Relative, so that a browser, which has no working folder, gives its lines the same sources.
  const [text, ...add] = names.map((name) =>
    relative('.', fileURLToPath(new URL(`editions/${name}.json`, import.meta.url))),
  );
  return { sefaria: { text, add }, page: { paper_size: 'a5' } };
}

/** The traditional page of each kind of work, on texts written for these cases. */
export const EDITION_CASES: Readonly<Record<string, Config>> = {
  tractate: {
    ...edition('tractate', 'tractate-inner', 'tractate-outer'),
    page: { paper_size: 'a5', font_metrics: { size: 10 } },
  },
  'mikraot-gedolot': edition('verses', 'targum', 'verses-plain', 'verses-deep'),
  mishnah: edition('mishnah', 'mishnah-plain', 'mishnah-deep'),
  'shulchan-arukh': edition('code', 'code-inner', 'code-outer'),
};
