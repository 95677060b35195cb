import { INCH, type Sp } from '../base/units.js';

/** Office printers and a binder's knife may lose what is nearer to the paper's edge. */
export const SAFE_EDGE: Sp = Math.ceil(INCH / 4);

export interface BorderSettings {
  /** From the outside in. `inset` counts from the paper's edge. */
  rules: { inset: Sp; weight: Sp }[];
  color: string | undefined;
  /** It stands this much further in at the spine. */
  bindingOffset: Sp;
  /** No type comes nearer to the paper's edge. */
  clearance: Sp;
}

export interface PageSettings {
  width: Sp;
  height: Sp;
  bleed: Sp;
  color: string | undefined;
  border: BorderSettings | undefined;
  /** Each chapter's type is scaled to fill one sheet. */
  fills: boolean;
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
