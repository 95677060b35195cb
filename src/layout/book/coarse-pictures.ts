import { diagnostic, quote, type Warn } from '../../base/diagnostics.js';
import { INCH } from '../../base/units.js';
import type { FilledPage } from '../page/fill.js';

/** Below this, pixels show in print. */
const LEAST_DPI = 150;

export function reportCoarsePictures({ texts }: FilledPage, warn: Warn): void {
  for (const { parts } of texts) {
    for (const { paragraph, slots } of parts) {
      const picture = paragraph.source.block?.picture;
      if (!picture) continue;
      const inches = slots[0].width / INCH;
      const dpi = Math.round(picture.width / inches);
      if (dpi >= LEAST_DPI) continue;
      const message = `The picture${picture.alt ? ` ${quote(picture.alt)}` : ''} is printed at ${dpi} dpi, and will look coarse under ${LEAST_DPI}.`;
      const most = Math.floor((100 * picture.width) / LEAST_DPI) / 100;
      const hint = `Use one at least ${Math.round(LEAST_DPI * inches)} pixels wide, or print it no wider than ${most} in.`;
      warn(diagnostic('coarse-picture', message, hint, paragraph.source));
    }
  }
}
