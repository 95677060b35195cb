import { sum } from '../../base/collections.js';
import type { Sp } from '../../base/units.js';
import { lineAt } from '../paragraph/part.js';
import { Band, bandColumnWidth, gapAboveBand } from './band.js';
import { lengthOf } from './estimate.js';
import { describeText, estimateBlock, fillBlock, type FilledPage, type PageTask } from './fill.js';
import { catchwordRowOf, Foot } from './foot.js';
import { type Margins, setMargins, takeMargins } from './margins.js';
import { endOf, hasWords, isBefore, type Portion, type Text } from './portion.js';
import type { Frame } from './shapes.js';
import { type Claim, share } from './share.js';
import type { PlacedText } from './stack.js';

/** A margin that overflows makes a band, which shortens the margin. A band holds so much more that this soon settles. */
const MOST_ROUNDS = 4;
/** How many rows a margin may reach below the block when a band follows. More would be a hole in the page. */
const MOST_OVERHANG = 3;

/** A page from all its places: the foot bands are reserved, then the margins and the block of three are filled. */
export function composePage(task: PageTask): FilledPage {
  const { breaker, frame } = task;
  const { margins, atFoot, above } = divide(task);
  const blockTo = (bottom: Sp): FilledPage => fillBlock({ ...task, frame: { ...margins.block, bottom } });
  const natural = blockTo(frame.bottom);
  if (atFoot.length === 0 && margins.slots.size === 0) return natural;

  const bandsOf = (portions: readonly Portion[]): Band[] =>
    portions.map((portion) => new Band(breaker, portion, frame));
  const bands = bandsOf(atFoot);
  const footWith = (rest: readonly Portion[]): Foot => new Foot([...bandsOf(rest), ...bands], catchwordRowOf(above));
  const claim = claimOfBlock(natural, task);
  let foot = footWith([]);
  let bottom = frame.bottom - sum(foot.claims, ({ whole }) => whole);
  let inMargins = bottom >= frame.top + claim.whole ? setMargins(task, margins, bottom) : undefined;

  const lowest = bands.length > 0 ? frame.top + claim.whole + MOST_OVERHANG * claim.step : Infinity;
  if (!inMargins || inMargins.rest.length > 0 || inMargins.end > lowest) {
    // The margins then end level with the block, which leaves no hole under it.
    bottom = Math.min(frame.bottom, frame.top + claim.whole);
    for (let round = 1; ; round++) {
      inMargins = setMargins(task, margins, bottom);
      foot = footWith(inMargins.rest);
      const [, ...heights] = share([claim, ...foot.claims], frame.bottom - frame.top);
      const left = frame.bottom - sum(heights, (height) => height);
      if (left >= bottom || round === MOST_ROUNDS) break;
      bottom = left;
    }
  }
  const block = footOf(natural, frame) <= bottom ? natural : blockTo(bottom);
  const upper = [...block.texts, ...inMargins.texts];
  const goesOn =
    upper.some(({ overflows }) => overflows) || task.portions.some(({ text, limit }) => isBefore(limit, endOf(text)));
  const { texts, rules } = foot.place(frame, Math.max(footOf(block, frame), inMargins.end), goesOn);
  const log = [...block.log, `${[...inMargins.texts, ...texts].map(describeText).join('; ')}.`];
  return { texts: [...upper, ...texts], title: block.title, rules, log };
}

/** On estimates alone: would all the portions end on the page, with their type scaled so? */
export function seemsToFit(task: PageTask, scale: number = 1): boolean {
  const { frame, portions } = task;
  const { margins, atFoot, above } = divide(task);
  const end = estimateBlock({ ...task, frame: margins.block }, scale);
  if (end === Infinity) return false;
  const bandHeight = (text: Text, length: Sp): Sp => {
    const lines = Math.ceil(length / bandColumnWidth(frame, text.band.columns));
    const rows = Math.ceil(lines / text.band.columns) + (text.label ? 1 : 0);
    return scale * (rows * text.style.leading + gapAboveBand(text) + catchwordRowOf(above));
  };
  let height = sum(atFoot, (portion) => bandHeight(portion.text, scale * lengthOf(portion)));
  const besideBands = frame.bottom - height - frame.top;
  for (const [place, { width }] of margins.slots) {
    const own = portions.filter((portion) => portion.text.place === place && hasWords(portion));
    const length = scale * sum(own, lengthOf);
    // Narrow lines waste more than wide ones.
    const heldBy = (room: Sp): Sp => 0.93 * width * (room / (scale * own[0].text.style.leading) - 2 * own.length);
    if (length > heldBy(besideBands)) height += bandHeight(own[0].text, length - heldBy(end - frame.top));
  }
  return end + height <= frame.bottom;
}

function divide({ frame, portions }: PageTask): { margins: Margins; atFoot: Portion[]; above: Portion[] } {
  const present = portions.filter(hasWords);
  return {
    margins: takeMargins(frame, (place) => present.some(({ text }) => text.place === place)),
    atFoot: present.filter(({ text }) => text.place === 'foot'),
    above: present.filter(({ text }) => text.place !== 'foot'),
  };
}

function footOf({ texts, title }: FilledPage, { top }: Frame): Sp {
  return Math.max(title?.bottom ?? top, ...texts.map(({ parts, end }) => (parts.length > 0 ? end : top)));
}

/** Read off the block as it is when it has the whole page. Its floor holds a line of the center, which must move on. */
function claimOfBlock(natural: FilledPage, { frame, portions }: PageTask): Claim {
  const shown = natural.texts.filter(({ parts }) => parts.length > 0);
  const firstLineOf = ({ parts: [part] }: PlacedText): Sp => part.top + part.style.leading;
  const neededBy = (placed: PlacedText): Sp => {
    const { needed } = portions.find(({ text }) => text === placed.text) as Portion;
    if (!needed) return frame.top;
    for (const part of placed.parts) {
      const line = part.paragraph === placed.text.paragraphs[needed.paragraph] ? lineAt(part, needed.item) : undefined;
      // A line to spare, since a text that is cut there is broken again.
      if (line !== undefined) return Math.min(placed.end, part.top + (line + 2) * part.style.leading);
    }
    return placed.end;
  };
  const center = shown.find(({ place }) => place === 'center');
  const floor = Math.max(natural.title?.bottom ?? frame.top, center ? firstLineOf(center) : frame.top) - frame.top;
  const isCut = natural.texts.some(({ overflows }) => overflows);
  return {
    floor,
    first: Math.min(Infinity, ...shown.map(firstLineOf)) - frame.top,
    step: Math.min(Infinity, ...shown.map(({ text }) => text.style.leading)),
    least: Math.max(frame.top, ...shown.map(neededBy)) - frame.top,
    whole: (isCut ? frame.bottom : footOf(natural, frame)) - frame.top,
  };
}
