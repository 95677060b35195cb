import { fail } from '../../base/diagnostics.js';
import { type Place, SIDES } from '../../base/places.js';
import { describeLength, type Sp } from '../../base/units.js';
import { NARROWEST_COLUMN } from '../../config/resolve-page.js';
import type { TextSettings } from '../../config/settings.js';
import { bandColumnWidth } from '../page/band.js';
import { narrowestHalf } from '../page/beside.js';
import { Label } from '../page/label.js';
import { takeMargins } from '../page/margins.js';
import type { Text } from '../page/portion.js';
import type { Frame } from '../page/shapes.js';
import { stylesOf } from '../paragraph/block-styles.js';
import { measure } from '../paragraph/measure.js';
import { textStyle } from '../paragraph/styles.js';
import type { LayoutContext } from './chapter.js';
import { MOST_SIDE_SHIFT, withSides } from './flush.js';
import { directionOfMost, type PreparedChapter } from './prepare.js';
import { recallingMeasure } from './recall.js';

/** A chapter's texts at a multiple of their size, with `opening` times their leading. The item lists of `reusable` are written over. */
export function measureChapter(
  { work, settings, memory }: LayoutContext,
  chapter: PreparedChapter,
  frame: Frame,
  scale: number,
  reusable?: readonly Text[],
  opening: number = 1,
): Text[] {
  const filled = new Set(
    work.types.flatMap((type, index) => (chapter.paragraphs[index].length > 0 ? type.settings.place : [])),
  );
  if (chapter.title) filled.add('center');
  const measureOne = memory ? recallingMeasure(memory) : measure;
  const shifts = settings.book.flushBottom ? [-MOST_SIDE_SHIFT, MOST_SIDE_SHIFT] : [0];
  const frames = shifts.map((shift) => withSides(frame, shift));
  return work.types.map((usual, index): Text => {
    const type = opening === 1 ? usual : { ...usual, leading: usual.leading * opening };
    const { name, place, bandColumns, rule, catchword } = type.settings;
    const style = textStyle(type, scale);
    const { size } = style.metrics;
    const narrowest = Math.min(...frames.map((each) => narrowestFor(type.settings, filled, each)));
    const column = narrowestFor(type.settings, filled, frame);
    if (chapter.paragraphs[index].length > 0 && column < NARROWEST_COLUMN * size) {
      const message = `The ${name} text would have a column of ${describeLength(Math.max(0, column))} for type of size ${describeLength(size)}.`;
      fail(
        'impossible-geometry',
        message,
        'Use smaller type or margins, wider paper, fewer band columns, or another place for it.',
      );
    }
    const own = chapter.paragraphs[index];
    const styles = stylesOf(
      own.map(({ source }) => source),
      type,
      style,
      scale,
      narrowest,
    );
    const paragraphs = own.map((paragraph, at) =>
      measureOne(paragraph, styles[at], narrowest, reusable?.[index].paragraphs[at].list),
    );
    const label =
      type.label &&
      new Label({ itemizer: type.itemizer, paragraph: type.label, size, leadingInEms: style.leading / size });
    const band = { columns: bandColumns, hasRule: rule };
    return {
      name,
      place,
      style,
      paragraphs,
      narrowest,
      direction: directionOfMost(paragraphs),
      label,
      hasCatchword: catchword,
      band,
    };
  });
}

/** The least width that the filled places can leave a text. */
function narrowestFor({ place, bandColumns }: TextSettings, filled: ReadonlySet<Place>, frame: Frame): Sp {
  const inBand = bandColumnWidth(frame, bandColumns);
  if (place === 'foot') return inBand;
  if (place === 'inner_margin' || place === 'outer_margin') return Math.min(frame.marginColumnWidth, inBand);
  const { width, sideWidth, separation } = takeMargins(frame, (margin) => filled.has(margin)).block;
  const sides = SIDES.filter((side) => filled.has(side)).length;
  if (place === 'center' || place === 'beside') {
    const whole = width - sides * (sideWidth + separation);
    return filled.has('center') && filled.has('beside') ? narrowestHalf(whole, frame) : whole;
  }
  if (filled.has('center') || filled.has('beside')) return sideWidth;
  return sides === 2 ? Math.floor((width - separation) / 2) : width;
}
