import { INCH, type Sp } from '../base/units.js';

const MM: number = INCH / 25.4;

const PAPERS = {
  Letter: [8.5, 11, INCH],
  Legal: [8.5, 14, INCH],
  Tabloid: [11, 17, INCH],
  Ledger: [17, 11, INCH],
  Executive: [7.25, 10.5, INCH],
  Statement: [5.5, 8.5, INCH],
  Half_Letter: [5.5, 8.5, INCH],
  Folio: [8.5, 13, INCH],
  A0: [841, 1189, MM],
  A1: [594, 841, MM],
  A2: [420, 594, MM],
  A3: [297, 420, MM],
  A4: [210, 297, MM],
  A5: [148, 210, MM],
  A6: [105, 148, MM],
  B3: [353, 500, MM],
  B4: [250, 353, MM],
  B5: [176, 250, MM],
  B6: [125, 176, MM],
} as const;

export type PaperName = keyof typeof PAPERS;
export const PAPER_NAMES: readonly PaperName[] = Object.keys(PAPERS) as PaperName[];

export function paperSize(name: PaperName): { width: Sp; height: Sp } {
  const [width, height, unit] = PAPERS[name];
  return { width: Math.round(width * unit), height: Math.round(height * unit) };
}
