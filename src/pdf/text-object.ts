import { channelsOf, greyOf } from '../base/color.js';
import { toPdfPoints } from '../base/units.js';
import type { PlacedRun } from '../layout/display-list.js';
import { factorOf } from '../layout/paragraph/fine.js';
import { type EmbeddedFont, utf16Hex } from './embedded-font.js';
import { round } from './encode.js';

export const STANDS_FOR_NOTHING = '/Span <</ActualText ()>> BDC\n';

export function standsFor(text: string, tag: string = 'Span'): string {
  return `/${tag} <</ActualText <feff${utf16Hex(text)}>>> BDC\n`;
}

export function fillColor(color: string | undefined): string {
  const grey = greyOf(color);
  return grey === undefined ? `${channelsOf(color)} rg\n` : `${grey} g\n`;
}

/** The inside of one text object, with its current font and color. */
export class TextObject {
  operators: string = '';
  readonly fonts: Set<EmbeddedFont> = new Set();
  private font: EmbeddedFont | undefined;
  private color: string | undefined;

  /** `opening` begins a marked-content sequence that holds only this. */
  show(
    font: EmbeddedFont,
    like: PlacedRun,
    array: string,
    x: number = like.x,
    y: number = like.baseline,
    opening: string = '',
  ): void {
    const { color } = like.run.look;
    if (font !== this.font) {
      this.fonts.add(font);
      this.operators += `/F${font.number} 1 Tf\n`;
    }
    if (color !== this.color) this.operators += fillColor(color);
    [this.font, this.color] = [font, color];
    const scale = Math.round(toPdfPoints(like.size) * 1e4) / 1e4;
    const across = Math.round(scale * factorOf(like) * 1e4) / 1e4;
    this.operators += `${opening}${across} 0 0 ${-scale} ${round(toPdfPoints(x))} ${round(toPdfPoints(y))} Tm[${array}]TJ\n${opening && 'EMC\n'}`;
  }
}
