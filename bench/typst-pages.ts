import { BERAKHOT } from '../scripts/corpus.js';
import { USUAL_TEXTS, type UsualText } from '../src/base/places.js';
import { jobOf, loadJob } from '../src/engine/load.js';
import type { Layout } from '../src/engine/public.js';
import { nodePlatform } from '../src/node/platform.js';
import type { Paragraph } from '../src/text/model.js';
import { median } from './timing.js';

export interface Run {
  text: string;
  bold: boolean;
}

/** One text of one of our pages, as a rectangle. Lengths are in PDF points. */
export interface PlainColumn {
  name: UsualText;
  paragraphs: Run[][];
  size: number;
  leading: number;
  /** The median width of our lines, and the room that they take together. */
  width: number;
  area: number;
}

export interface PlainPage {
  width: number;
  /** From the left edge of our texts to the right. */
  textWidth: number;
  columns: PlainColumn[];
}

export function plainPage({ width, lines }: Layout['pages'][number], words: (name: UsualText) => Run[][]): PlainPage {
  const columns = USUAL_TEXTS.flatMap((name): PlainColumn[] => {
    const own = lines.filter(({ column }) => column === name);
    if (own.length === 0) return [];
    const usual = (key: 'size' | 'leading' | 'width'): number => median(own.map((line) => line[key]));
    const area = own.reduce((sum, line) => sum + line.width * line.leading, 0);
    return [
      { name, paragraphs: words(name), size: usual('size'), leading: usual('leading'), width: usual('width'), area },
    ];
  });
  const textWidth = Math.max(...lines.map((line) => line.x + line.width)) - Math.min(...lines.map(({ x }) => x));
  return { width, textWidth, columns };
}

/** The words of each amud of Berakhot that the layout holds, with the measures that we gave them. */
export async function plainBerakhot({ pages }: Layout): Promise<PlainPage[]> {
  const { work } = await loadJob(nodePlatform().host, jobOf({}, BERAKHOT), {}, () => undefined);
  return pages.map((page, index) =>
    plainPage(page, (name) => (work.chapters[index].texts.get(name) ?? []).map(runsOf)),
  );
}

/** As few runs as can be, since each costs Typst time. */
function runsOf({ content }: Paragraph): Run[] {
  const runs: Run[] = [];
  for (const inline of content) {
    if (inline.kind !== 'text') continue;
    const [last, bold] = [runs.at(-1), Boolean(inline.style.bold)];
    if (last?.bold === bold) last.text += inline.text;
    else runs.push({ text: inline.text, bold });
  }
  return runs;
}
