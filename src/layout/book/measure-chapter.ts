import { type Place, SIDES } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { PageSettings } from '../../config/settings.js';
import type { Text } from '../page/portion.js';
import { measure } from '../paragraph/measure.js';
import { textStyle } from '../paragraph/styles.js';
import type { LayoutContext } from './chapter.js';
import type { PreparedChapter } from './prepare.js';

/** A chapter's texts at a multiple of their size. The item lists of `reusable` are written over. */
export function measureChapter(
  { settings, work }: LayoutContext,
  chapter: PreparedChapter,
  scale: number,
  reusable?: readonly Text[],
): Text[] {
  const filled = new Set(
    work.types.flatMap((type, index) => (chapter.paragraphs[index].length > 0 ? type.settings.place : [])),
  );
  if (chapter.title) filled.add('center');
  return work.types.map((type, index): Text => {
    const { name, place } = type.settings;
    const style = textStyle(type, scale);
    const narrowest = narrowestIn(place, filled, settings.page);
    const paragraphs = chapter.paragraphs[index].map((paragraph, at) =>
      measure(paragraph, style, narrowest, reusable?.[index].paragraphs[at].list),
    );
    return { name, place, style, paragraphs, hasCatchword: settings.book.catchwords };
  });
}

/** The least width that the filled places can leave one of them. */
function narrowestIn(place: Place, filled: ReadonlySet<Place>, page: PageSettings): Sp {
  const { textWidth, sideWidth, columnSeparation } = page;
  const sides = SIDES.filter((side) => filled.has(side)).length;
  if (place === 'center') return textWidth - sides * (sideWidth + columnSeparation);
  if (filled.has('center')) return sideWidth;
  return sides === 2 ? Math.floor((textWidth - columnSeparation) / 2) : textWidth;
}
