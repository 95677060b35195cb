/** A length in TeX's scaled points: always an integer. */
export type Sp = number;

export const POINT: Sp = 65_536;
export const INCH: number = 72.27 * POINT;
const PDF_POINT: number = INCH / 72;

export function toPdfPoints(length: Sp): number {
  return length / PDF_POINT;
}

/** PDF points to a thousandth, which is finer than any printer. */
export function roundedPdfPoints(length: Sp): number {
  return Math.round((length / PDF_POINT) * 1000) / 1000;
}

export function describeLength(length: Sp): string {
  return `${Number((length / POINT).toFixed(1))} pt`;
}
