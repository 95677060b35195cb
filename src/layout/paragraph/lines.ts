import { last } from '../../base/collections.js';
import type { Sp } from '../../base/units.js';
import { LONGEST_RUN } from '../../shaping/fonts/harfbuzz.js';
import { placeAt } from '../../shaping/itemized.js';
import { isBoxed, isJoint, type Look, RAISE, type Run } from '../../shaping/items.js';
import { isWordless } from '../../text/block.js';
import type { Line, PlacedRun, SetPart } from '../display-list.js';
import { hasDecoration, links, markings, underlines } from './decorations.js';
import { expansionFor, factorOf } from './fine.js';
import { jointStretch, runWidth, sizeOf } from './measure.js';
import { baselineOf, type Part, slotOf } from './part.js';

/** A run or a space of a line, in reading order. */
interface Piece {
  run: Run | undefined;
  look: Look | undefined;
  level: number;
  width: Sp;
  spaces: number;
  isJoint: boolean;
  x: Sp;
}

const NONE: readonly never[] = [];

/** Gives every run of a broken part its place. */
export function positionLines(part: Part): SetPart {
  const { paragraph, style, from, to, top, slots, finish, lastLineShift, edges, give, looseness, emergencyStretch } =
    part;
  const { block } = paragraph.source;
  const picture = block?.picture && { picture: block.picture, ...slots[0], y: top, height: style.leading };
  const lines = (isWordless(block) ? [] : part.ends).map((end, index) =>
    positionLine(part, index, index === 0 ? from : part.ends[index - 1] + 1, end, baselineOf(part, index)),
  );
  const [{ direction }, items] = [paragraph, paragraph.items.slice(from, to + 1)];
  return {
    direction,
    items,
    to: to - from,
    lines,
    block,
    isResumed: from > 0,
    picture,
    style,
    top,
    slots,
    finish,
    lastLineShift,
    edges,
    give,
    looseness,
    emergencyStretch,
  };
}

function positionLine(part: Part, index: number, from: number, to: number, baseline: Sp): Line {
  const { paragraph, edges } = part;
  const { size, space } = part.style.metrics;
  const slot = slotOf(part, index);
  const shrink = paragraph.list.shrink(from, to);

  // Lines are broken on the widths of a word's fragments, but the word is drawn whole, with its ligatures and kerns.
  let pieces = collectPieces(part, from, to, true);
  const hang = paragraph.list.hangOf(to);
  const joined = pieces !== undefined && totalWidth(pieces) - hang - shrink <= slot.width + part.give;
  if (!pieces || !joined) pieces = collectPieces(part, from, to, false) as Piece[];

  const natural = totalWidth(pieces) - hang;
  const mayStopShort = to === part.to && part.finish !== 'flush';
  const expansion = part.give > 0 && !(mayStopShort && natural < slot.width) ? expansionFor(natural, slot.width) : 0;
  // The line is justified as if it were this wide, and then scaled to its slot.
  const shortfall = Math.round((1000 * slot.width) / (1000 + expansion)) - natural;
  const factor = factorOf({ expansion });
  let [spaces, joints] = [0, 0];
  for (const piece of pieces) {
    spaces += piece.spaces;
    if (piece.isJoint) joints++;
  }
  const stretch = paragraph.list.stretch(from, to) + edges.start + edges.end;
  let [indent, extra] = [0, 0];
  if (shortfall < 0) extra = shrink > 0 ? space.shrink * Math.max(-1, shortfall / shrink) : 0;
  else if (mayStopShort)
    indent = (natural < slot.width ? shortfall : 0) * (part.lastLineShift ?? (part.finish === 'center' ? 0.5 : 0));
  else if (stretch > 0) [indent, extra] = [(edges.start * shortfall) / stretch, (space.stretch * shortfall) / stretch];
  const jointWidth = joints > 0 && extra > 0 ? (extra * jointStretch(space)) / space.stretch : 0;

  const isRtl = paragraph.direction === 'rtl';
  const visual = reorder(pieces);
  const length = natural + hang + spaces * extra + joints * jointWidth;
  let x = isRtl ? slot.x + slot.width - factor * (indent + length) : slot.x + factor * indent;
  let isDecorated = false;
  for (const piece of visual) {
    piece.x = Math.round(x) | 0;
    x += factor * (piece.isJoint ? jointWidth : piece.width + piece.spaces * extra);
    if (piece.spaces > 0 || piece.isJoint || expansion !== 0) piece.width = (Math.round(x) - piece.x) | 0;
    isDecorated ||= piece.look !== undefined && hasDecoration(piece.look);
  }

  const runs: PlacedRun[] = [];
  let afterSpace = false;
  for (const { run, x: left, width, isJoint: isUnspaced } of pieces) {
    if (run) {
      const rise = run.look.raised ? Math.round(RAISE * size) : 0;
      // `| 0` lets V8 keep each number inside the object; a book has millions of them.
      runs.push({
        run,
        x: left,
        width,
        baseline: (baseline - rise) | 0,
        size: sizeOf(run.look, size) | 0,
        expansion,
        afterSpace,
      });
    }
    afterSpace = !run && width > 0 && !isUnspaced;
  }
  return {
    x: slot.x,
    width: slot.width,
    baseline,
    from: from - part.from,
    to: to - part.from,
    hyphenated: paragraph.items[to]?.kind === 'hyphen',
    joined,
    runs,
    wordSpace: spaces > 0 ? Math.round(factor * (space.width + extra)) : 0,
    underlines: isDecorated ? underlines(visual, baseline, part.style) : NONE,
    markings: isDecorated ? markings(visual, baseline, part.style) : NONE,
    links: isDecorated ? links(visual, baseline, size) : NONE,
    source: placeAt(paragraph, paragraph.offsets[from]),
  };
}

/** Undefined if a joined word would be longer than can be shaped at once. */
function collectPieces(part: Part, from: number, to: number, join: boolean): Piece[] | undefined {
  const { items, list } = part.paragraph;
  const { metrics } = part.style;
  const pieces: Piece[] = [];
  const end = items[to]?.kind === 'hyphen' ? to + 1 : to;
  for (let at = from; at < end; at++) {
    const item = items[at];
    if (item.kind === 'glue') {
      const width = list.widthOf(at);
      pieces.push({
        run: undefined,
        look: item.look,
        level: item.level,
        width,
        spaces: item.spaces,
        isJoint: isJoint(item),
        x: 0,
      });
    } else if (item.kind === 'penalty') {
      const { level } = item;
      if (level !== undefined)
        pieces.push({ run: undefined, look: last(pieces)?.look, level, width: 0, spaces: 0, isJoint: false, x: 0 });
    } else if (item.kind === 'box' || (item.kind === 'hyphen' && at === to)) {
      let run: Run = item.kind === 'box' ? item : { ...item, text: '-' };
      // The hyphen that ends a part is typed out in the .tex, and so stands apart there.
      const followsPoint = at > from && (item.kind === 'hyphen' ? at !== part.to : items[at - 1].kind === 'hyphen');
      const before = join && followsPoint ? last(pieces).run : undefined;
      if (before?.look === run.look && !isBoxed(run.look)) {
        if (before.drawn.length + run.drawn.length > LONGEST_RUN) return undefined;
        run = part.paragraph.typeface.box(run.look, before.text + run.text, before.drawn + run.drawn);
        pieces.pop();
      }
      const width = run === item ? list.widthOf(at) : runWidth(run, metrics.size) | 0;
      pieces.push({ run, look: run.look, level: run.look.level, width, spaces: 0, isJoint: false, x: 0 });
    }
  }
  return pieces;
}

function totalWidth(pieces: readonly Piece[]): number {
  let total = 0;
  for (const piece of pieces) total += piece.width;
  return total;
}

/** UAX #9, L2: from the highest level down to 1, reverse every stretch at that level or above. */
function reorder(pieces: readonly Piece[]): readonly Piece[] {
  let highest = 0;
  for (const piece of pieces) highest = Math.max(highest, piece.level);
  if (pieces.every((piece) => piece.level === highest)) return highest % 2 === 0 ? pieces : pieces.toReversed();
  const visual = [...pieces];
  for (let level = highest; level >= 1; level--) {
    for (let start = 0, end = 0; start < visual.length; start = end + 1) {
      for (end = start; end < visual.length && visual[end].level >= level;) end++;
      for (let a = start, b = end - 1; a < b; a++, b--) [visual[a], visual[b]] = [visual[b], visual[a]];
    }
  }
  return visual;
}
