/** The regions of a page that hold texts, in the order that the layout JSON lists them. */
export const PLACES = ['left', 'center', 'beside', 'right', 'inner_margin', 'outer_margin', 'foot'] as const;
export type Place = (typeof PLACES)[number];

/** The texts that every document has, each in the place of its name unless the config says otherwise. */
export const USUAL_TEXTS = ['left', 'center', 'right'] as const;
export type UsualText = (typeof USUAL_TEXTS)[number];

export function isUsual(name: string): name is UsualText {
  return (USUAL_TEXTS as readonly string[]).includes(name);
}

/** Of the paper. */
export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];

export type Direction = 'ltr' | 'rtl';

export function opposite(side: Side): Side {
  return side === 'left' ? 'right' : 'left';
}
