import { BERAKHOT, GENESIS, MIKRAOT_GEDOLOT } from '../scripts/corpus.js';
import type { LayoutPage, SefariaRequest } from '../src/engine/public.js';
import { loadBuilt } from './built.js';
import { table } from './report.js';
import { median } from './timing.js';

const WORKS: Readonly<Record<string, SefariaRequest>> = {
  Berakhot: BERAKHOT,
  'Berakhot with `--flow`': { ...BERAKHOT, flow: true },
  'Genesis with Rashi and a translation': GENESIS,
  'Genesis with Onkelos and six commentaries': MIKRAOT_GEDOLOT,
};

function share(count: number, of: number): string {
  return `${count} of ${of} (${((100 * count) / of).toFixed(1)}%)`;
}

function alikeSpreads(pages: readonly LayoutPage[]): string {
  const sizes = pages.map(({ lines }) =>
    median(lines.filter(({ column }) => column === 'center').map(({ size }) => size)),
  );
  // The first page is a recto, and faces none.
  const ratios = sizes.flatMap((size, at) => (at % 2 === 0 && at > 0 ? size / sizes[at - 1] : []));
  return share(ratios.filter((ratio) => Math.max(ratio, 1 / ratio) <= 1.04).length, ratios.length);
}

export async function fullPages(): Promise<void> {
  const { talmudifySefaria } = await loadBuilt();
  const rows: string[][] = [];
  for (const [name, request] of Object.entries(WORKS)) {
    const { pages } = (await talmudifySefaria(request)).layout;
    const isByAmud = request === BERAKHOT;
    const full = pages.filter((_, at) => isByAmud || pages[at + 1]?.furniture.every(({ role }) => role !== 'title'));
    const feet = full.map(({ lines }) => Math.max(...lines.map(({ baseline }) => baseline)));
    const onFoot = feet.filter((foot) => Math.abs(foot - median(feet)) <= 1);
    rows.push([name, share(onFoot.length, feet.length), isByAmud ? alikeSpreads(pages) : '']);
  }
  table('Full pages', [['', 'Pages that end on the foot', 'Spreads within 4% in size'], ...rows]);
}
