function channelsOf(color: string): number[] {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}

/** A `#rrggbb` color for letters, unless it is only the dark grey of a screen, or was meant for a dark ground. */
export function inkColor(color: string | undefined): string | undefined {
  if (!color) return undefined;
  const channels = channelsOf(color);
  const [least, most] = [Math.min(...channels), Math.max(...channels)];
  return least > 0xd0 || (most < 0x70 && most - least < 0x18) ? undefined : color;
}

/** A `#rrggbb` color behind letters, unless it is only the paper's, or would hide them. */
export function groundColor(color: string | undefined): string | undefined {
  if (!color) return undefined;
  const channels = channelsOf(color);
  return Math.min(...channels) > 0xf0 || Math.max(...channels) < 0x50 ? undefined : color;
}
