import { INCH } from '../../base/units.js';
import { PAPER_NAMES, type PaperName, paperSize } from '../../config/paper.js';
import type { Choices } from './form.js';
import { language, t } from './language.js';

export const MM_PER_INCH = 25.4;
/** The choice that shows fields for the two sides. */
export const OWN_PAPER = '*';

const FRAMES = ['8x10in', '11x14in', '12x18in', '18x24in', '300x400mm'];
/** The others are no longer common, or are another's size. They are shown when a document has them. */
const OFFERED: readonly PaperName[] = [
  'Letter',
  'A4',
  'A5',
  'Trade',
  'Legal',
  'Tabloid',
  'Half_Letter',
  'A3',
  'A2',
  'B5',
  'Pocket',
  'Novella',
  'Royal',
  'Demy',
  'Square',
];

/** Of a paper on offer, in inches. */
export function sidesOf(paper: string): number[] {
  const name = PAPER_NAMES.find((each) => each === paper);
  if (name) return Object.values(paperSize(name)).map((side) => side / INCH);
  return paper.split('x').map((side) => parseFloat(side) / (paper.endsWith('mm') ? MM_PER_INCH : 1));
}

export function paperChoices(): Choices {
  return [
    ...[...OFFERED, ...FRAMES].map((paper) => [paper, describe(paper)] as const),
    [OWN_PAPER, t('Another size…')],
  ];
}

function describe(paper: string): string {
  const isInMm = /^[AB]\d|Royal|Demy|mm$/.test(paper);
  const sides = sidesOf(paper).map((side) => Number(isInMm ? (side * MM_PER_INCH).toFixed() : side.toFixed(2)));
  const size = `${sides.join(' × ')} ${isInMm ? 'mm' : 'in'}`;
  const label = FRAMES.includes(paper) ? size : `${paper.replace('_', ' ')} (${size})`;
  return language === 'he' ? `\u2066${label}\u2069` : label;
}
