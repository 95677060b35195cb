import type { Shaped, ShapingPlan } from './fonts/harfbuzz.js';

/** One of a document's fonts. `id` is its index among them. */
export interface FontRef {
  id: number;
  name: string;
  unitsPerEm: number;
}

/** How text is drawn. One object stands for each different look, so looks compare by identity. */
export interface Look {
  font: FontRef;
  plan: ShapingPlan;
  /** A multiple of the paragraph's type size. */
  scale: number;
  /** The Unicode bidi embedding level; odd is right to left. */
  level: number;
  color: string | undefined;
  underline: boolean;
  struck: boolean;
  highlight: string | undefined;
  raised: boolean;
  link: string | undefined;
  target: string | undefined;
}

/** Text in one look. `drawn` is what was shaped: `text`, but for stand-ins such as a hyphen for U+2011. */
export interface Run {
  look: Look;
  text: string;
  drawn: string;
  shaped: Shaped;
  /** That of `shaped`, kept here too since measuring reads nothing else of it. */
  advance: number;
}

export interface Box extends Run {
  kind: 'box';
}

/** A place to divide a word, with the hyphen that it adds. */
export interface Hyphen extends Run {
  kind: 'hyphen';
}

/** White space: so many word spaces, and a fixed width in ems. With no text it is a joint, which only stretches. */
export interface Glue {
  kind: 'glue';
  text: string;
  spaces: number;
  ems: number;
  cost: number;
  level: number;
  /** The look of the text it stands in, if that is underlined, struck, highlighted or a link. */
  look: Look | undefined;
}

export interface Penalty {
  kind: 'penalty';
  cost: number;
  /** Set where it stands for an unseen character that parts two runs of a higher bidi level. */
  level?: number;
}

/** Items are plain data. They do not depend on the type size, and equal words share them. */
export type Item = Box | Hyphen | Glue | Penalty;

/** In ems of the paragraph's size. */
export const RAISE = 0.33;
export const UNDERLINE = { depth: 0.12, thickness: 0.045 } as const;

/** In the .tex such text stands in a box of its own, so TeX does not join it across a hyphenation point. */
export function isBoxed(look: Look): boolean {
  return look.underline || look.raised || look.link !== undefined || look.target !== undefined;
}

/** So many joints stretch as much as one word space. */
export const JOINTS_TO_A_SPACE = 4;

/** Between two characters or words of a script that has no spaces. */
export function isJoint(glue: Glue): boolean {
  return glue.text === '';
}
