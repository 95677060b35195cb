import { POINT, type Sp } from '../base/units.js';

/** The shortest decimal that TeX reads back as exactly this length. Five places always suffice (TeX82 §103). */
export function dimension(length: Sp): string {
  for (let places = 0; ; places++) {
    const rounded = (Math.sign(length) * Math.round((Math.abs(length) * 10 ** places) / POINT)) / 10 ** places;
    if (places === 5 || Math.round(rounded * POINT) === length) return `${rounded.toFixed(places)}pt`;
  }
}

export function glue(width: Sp, stretch: Sp, shrink: Sp): string {
  return (
    dimension(width) + (stretch ? ` plus ${dimension(stretch)}` : '') + (shrink ? ` minus ${dimension(shrink)}` : '')
  );
}
