import { BERAKHOT } from '../scripts/corpus.js';
import { USUAL_TEXTS } from '../src/base/places.js';
import { type Sp, toPdfPoints } from '../src/base/units.js';
import { jobOf, loadJob } from '../src/engine/load.js';
import { typeset } from '../src/engine/typeset.js';
import { nodePlatform } from '../src/node/platform.js';
import type { Paragraph } from '../src/text/model.js';
import type { Amud } from './daf-renderer.js';

/** Berakhot for daf-renderer: the words, bold openings, type sizes and column widths of each of our pages. */
export async function berakhotAmudim(): Promise<Amud[]> {
  const job = jobOf({}, BERAKHOT);
  const { settings, work } = await loadJob(nodePlatform().host, job, {}, () => undefined);
  const { book } = await typeset(nodePlatform(), job);
  const { textWidth, sideWidth, columnSeparation } = settings.page;
  const px = (length: Sp): string => `${(toPdfPoints(length) * 4) / 3}px`;
  return work.chapters.map(({ texts }, index): Amud => {
    const [left, main, right] = USUAL_TEXTS.map(
      (name) => book.pages[index].groups.find(({ text }) => text === name)?.parts[0].style,
    );
    const [center, side] = [main ?? left ?? right, right ?? left ?? main];
    if (!center || !side) throw new Error(`Page ${index + 1} is empty.`);
    const options = {
      contentWidth: px(textWidth),
      // Its center includes the separation on both sides.
      mainWidth: `${(100 * (textWidth - 2 * sideWidth)) / textWidth}%`,
      padding: { vertical: px(side.leading), horizontal: px(columnSeparation) },
      fontFamily: { main: 'Square', inner: 'Rashi, Square', outer: 'Rashi, Square' },
      direction: 'rtl',
      fontSize: { main: px(center.metrics.size), side: px(side.metrics.size) },
      lineHeight: { main: px(center.leading), side: px(side.leading) },
    };
    return {
      options,
      texts: [html(texts.get('center') ?? []), html(texts.get('right') ?? []), html(texts.get('left') ?? [])],
      side: index % 2 ? 'b' : 'a',
    };
  });
}

function html(paragraphs: readonly Paragraph[]): string {
  const ofParagraph = ({ content }: Paragraph): string[] =>
    content.map((inline) => {
      if (inline.kind !== 'text') return '';
      const text = inline.text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
      return inline.style.bold ? `<b>${text}</b>` : text;
    });
  return paragraphs.map((paragraph) => ofParagraph(paragraph).join('')).join(' ');
}
