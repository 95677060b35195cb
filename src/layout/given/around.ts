// The texts whose lines we break, on a page of given lines.
import { sum } from '../../base/collections.js';
import { opposite, type Side, SIDES } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import { Band } from '../page/band.js';
import { lengthOf } from '../page/estimate.js';
import type { FilledPage, PageTask } from '../page/fill.js';
import { Foot } from '../page/foot.js';
import { type Margins, setMargins } from '../page/margins.js';
import { hasWords, type Portion } from '../page/portion.js';
import { type Frame, sideOf } from '../page/shapes.js';
import { type PlacedText, setLabelled } from '../page/stack.js';
import type { GivenBlock, Sized } from './block.js';
import { type Area, areasOf, roomAmong } from './room.js';

export interface Surrounded extends Pick<FilledPage, 'texts' | 'rules'> {
  sized: Sized;
  /** The first text that does not end on the page. */
  cut: PlacedText | undefined;
}

/** The share of the page's height that the given lines give up to the foot, at most. */
const MOST_FOOT = 0.4;
/** A higher foot leaves less room above, from which more goes to the foot. */
const MOST_ROUNDS = 6;
/** How far into the block a side's text is sought, as a share of its width. */
const SIDE_PROBE = 0.05;

/** Sets each text in the room that the given lines leave at its place. What does not hold there goes to the foot. */
export function surround(block: GivenBlock, task: PageTask, margins: Margins): Surrounded {
  const { breaker, frame } = task;
  const portions = task.portions.filter(hasWords);
  const highest = Math.round(frame.bottom - MOST_FOOT * (frame.bottom - frame.top));
  const atFoot = portions.filter(({ text }) => text.place === 'foot');
  for (let bottom = frame.bottom, round = 1; ; round++) {
    const sized = block.fit(bottom);
    const inBlock = setInBlock({ breaker, portions, frame: { ...margins.block, bottom } }, sized);
    const inMargins = setMargins(task, margins, bottom);
    const bands = [...inBlock.rest, ...inMargins.rest, ...atFoot].map((each) => new Band(breaker, each, frame));
    const foot = new Foot(bands, 0);
    const above = [...inBlock.texts, ...inMargins.texts];
    const end = Math.max(frame.top + sized.height, ...above.map((each) => each.end));
    const needed = frame.bottom - sum(foot.claims, ({ whole }) => whole);
    if (end <= needed || bottom === highest || round === MOST_ROUNDS) {
      const { texts, rules } = foot.place(frame, end, false);
      return { sized, texts: [...above, ...texts], rules, cut: texts.find(({ overflows }) => overflows) };
    }
    bottom = Math.max(highest, Math.floor(Math.min(needed, bottom - 1)));
  }
}

/** The center comes first and the longer side last, since each leaves room for those that are still to come. */
function setInBlock({ breaker, frame, portions }: PageTask, sized: Sized): { texts: PlacedText[]; rest: Portion[] } {
  const at = (place: string): Portion[] => portions.filter(({ text }) => text.place === place);
  const waiting = SIDES.filter((side) => at(side).length > 0).sort(
    (a, b) => sum(at(a), lengthOf) - sum(at(b), lengthOf),
  );
  const taken = [...sized.taken];
  const set: { texts: PlacedText[]; rest: Portion[] } = { texts: [], rest: [] };
  const place = (portion: Portion, share: number, reserved: readonly Area[]): void => {
    const { style, narrowest } = portion.text;
    const seeker = { x: sized.frame.x + share * sized.frame.width, row: style.leading, narrowest };
    const shape = roomAmong([...taken, ...reserved], frame, seeker);
    const placed = shape && setLabelled(breaker, portion, shape);
    if (!placed?.parts.length) return void set.rest.push(portion);
    set.texts.push({ ...placed, overflows: false });
    taken.push(...[...placed.label, ...placed.parts].flatMap(areasOf));
    if (placed.overflows) set.rest.push({ ...portion, from: placed.next });
  };

  const half = Math.floor((frame.width - frame.separation) / 2);
  const columns = waiting.map((side) => strip(side, frame.sideWidth, frame));
  for (const portion of [...at('center'), ...at('beside')]) place(portion, 0.5, columns);
  for (const side of waiting) {
    const reserved = waiting.at(-1) === side ? [] : [strip(opposite(side), half, frame)];
    for (const portion of at(side))
      place(portion, sideOf(side, frame) === 'left' ? SIDE_PROBE : 1 - SIDE_PROBE, reserved);
  }
  return set;
}

function strip(side: Side, width: Sp, frame: Frame): Area {
  const x = sideOf(side, frame) === 'left' ? frame.x : frame.x + frame.width - width;
  return { x, width, top: frame.top, bottom: frame.bottom };
}
