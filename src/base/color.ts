/** The red, green and blue of `#rrggbb`, from 0 to 1, as PDF and TeX take them. Black if there is none. */
export function channelsOf(color: string = '#000000'): string {
  return [1, 3, 5].map((at) => Number((parseInt(color.slice(at, at + 2), 16) / 255).toFixed(3))).join(' ');
}

/** The one level of a black, grey or white, which a press prints with black ink alone. Undefined for any other color. */
export function greyOf(color?: string): string | undefined {
  const [red, green, blue] = channelsOf(color).split(' ');
  return red === green && green === blue ? red : undefined;
}
