// npm run given-figures [-- DIR]: sets the corpus's Vilna pages from their own lines, and writes their PDFs to DIR.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { jobOf } from '../src/engine/load.js';
import { makePdf, typeset } from '../src/engine/typeset.js';
import { lineText, type Page } from '../src/layout/display-list.js';
import { ascentOf } from '../src/layout/paragraph/part.js';
import { nodePlatform } from '../src/node/platform.js';
import { requireCorpus } from '../scripts/corpus.js';
import { vilnaPages } from '../scripts/vilna-lines.js';

/** Quotation marks are changed in setting. */
const bare = (line: string): string => line.replace(/[\s'"‘’“”„׳״]/g, '');

/** Pairs of lines whose rows share any room. */
function overlapsOn({ groups }: Page): number {
  const rows = groups
    .flatMap(({ parts }) => parts)
    .flatMap(({ lines, style }) =>
      lines.map(({ runs, baseline }) => ({
        left: Math.min(...runs.map(({ x }) => x)),
        right: Math.max(...runs.map(({ x, width }) => x + width)),
        top: baseline - Math.min(ascentOf(style), 0.85 * style.metrics.size),
        bottom: baseline + 0.15 * style.metrics.size,
      })),
    );
  return rows.flatMap((a, at) =>
    rows.slice(0, at).filter((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom),
  ).length;
}

requireCorpus();
const folder = process.argv.at(2);
const all = {
  pages: 0,
  keptOnOnePage: 0,
  overlaps: 0,
  lines: 0,
  over1Em: 0,
  unjustified: 0,
  smaller: 0,
  smallerByATenth: 0,
};
let worst = 0;
for (const { name, config, lines } of vilnaPages()) {
  const result = await typeset(nodePlatform(), jobOf(config));
  const { pages } = result.book;
  const texts = pages[0].groups.filter(({ role }) => role === 'text');
  const isKept = Object.entries(lines).every(([text, given]) => {
    const parts = texts.find((each) => each.text === text)?.parts ?? [];
    const set = parts.flatMap((part) => part.lines.map((line) => bare(lineText(part, line))));
    return set.join('\n') === given.map(bare).join('\n');
  });
  const [before, loose] = [all.lines, all.over1Em];
  all.pages++;
  all.keptOnOnePage += Number(isKept && pages.length === 1);
  all.overlaps += overlapsOn(pages[0]);
  for (const { parts } of texts) {
    const size = Math.max(...parts.map(({ style }) => style.metrics.size));
    for (const { lines: own, style, finish } of parts) {
      all.lines += own.length;
      all.over1Em += own.filter(({ wordSpace }) => wordSpace > style.metrics.size).length;
      all.unjustified += Number(finish !== 'flush');
      all.smaller += Number(style.metrics.size < size);
      all.smallerByATenth += Number(style.metrics.size < 0.9 * size);
    }
  }
  worst = Math.max(worst, (all.over1Em - loose) / (all.lines - before));
  const others = result.warnings.map(({ code }) => code).filter((code) => code !== 'loose-line');
  console.log(
    name,
    `${all.over1Em - loose} of ${all.lines - before} over 1 em`,
    isKept ? '' : 'LINES DIFFER',
    ...others,
  );
  if (folder) writeFileSync(join(folder, `${name}.pdf`), await makePdf(result));
}
console.log(all);
console.log(
  `Over 1 em: ${((100 * all.over1Em) / all.lines).toFixed(2)}%; on the worst page ${(100 * worst).toFixed(1)}%.`,
);
if (all.keptOnOnePage < all.pages || all.overlaps > 0) process.exitCode = 1;
