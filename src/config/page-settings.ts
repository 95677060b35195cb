import type { Sp } from '../base/units.js';

export interface PageSettings {
  width: Sp;
  height: Sp;
  /** With the binding offset. */
  innerMargin: Sp;
  outerMargin: Sp;
  topMargin: Sp;
  bottomMargin: Sp;
  footSkip: Sp;
  noteWidth: Sp;
  columnSeparation: Sp;
  textWidth: Sp;
  /** A commentary's width beside the center. */
  sideWidth: Sp;
  marginColumnWidth: Sp;
  openingLines: number;
  size: Sp;
  leading: Sp;
}
