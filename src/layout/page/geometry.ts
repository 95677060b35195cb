import { recordOf } from '../../base/collections.js';
import { opposite, type Place, type Side, SIDES } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import { SAFE_EDGE } from '../../config/page-settings.js';
import type { Settings } from '../../config/settings.js';
import type { Rule } from '../display-list.js';
import type { Slot } from '../paragraph/part.js';
import { borderRules } from './border.js';
import { type Frame, sideOf } from './shapes.js';

/** Where a margin's notes go. */
export interface NoteMargin extends Slot {
  /** It is too narrow to keep them a safe distance from the paper's edge. */
  isTight: boolean;
}

/** Where things go on one side of a leaf. */
export interface PageGeometry {
  frame: Frame;
  paperWidth: Sp;
  /** Nothing may stand lower. */
  paperHeight: Sp;
  isRecto: boolean;
  outer: Side;
  /** Undefined where a margin is too narrow for notes. */
  margins: Record<Side, NoteMargin | undefined>;
  /** Of the notes' usual size. */
  noteScale: number;
  /** The page is a filled sheet, so its notes should not run over. */
  isOnlySheet: boolean;
  headSize: Sp;
  headBaseline: Sp;
  footBaseline: Sp;
  border: Rule[];
}

/** In ems of the notes' size: the least margin, and one that holds an ordinary word. */
const NOTE_WIDTH = { least: 2.5, fair: 3.5 };
/** In ems of the text's size. */
const NOTE_SEPARATION = { least: 0.6, usual: 1.1 };
/** A border may take so much of a given margin that notes have to shrink, this far at most. */
const LEAST_NOTE_SCALE = 0.7;
/** Kept clear at the paper's edge whatever the margins, in ems. */
const PAPER_EDGE = 0.8;

/**
 * `catchwordRow` is kept free under the text. A head or number with no room in its margin takes it from the text.
 * `scale` is that of the fitted type.
 */
export function pageGeometry(
  settings: Settings,
  binding: Side,
  pageNumber: number,
  catchwordRow: Sp,
  scale: number = 1,
): PageGeometry {
  const { page, book } = settings;
  const isRecto = pageNumber % 2 === 1;
  const spine = isRecto ? binding : opposite(binding);
  const x = spine === 'left' ? page.innerMargin : page.outerMargin;
  // A book's heads and column edges stay put where one chapter's type shrinks.
  const frameScale = page.fills || settings.source ? scale : Math.max(1, scale);
  const size = Math.round(settings.main.size * frameScale);
  const edge = page.border?.clearance ?? Math.round(PAPER_EDGE * page.size);
  const headEdge = frameScale > 1 ? Math.max(edge, SAFE_EDGE) : edge;

  const hasNumber = (position: string): boolean => book.pageNumbers !== 'none' && book.pageNumberPosition === position;
  const headGap = Math.round(0.9 * size);
  const top = Math.max(page.topMargin, book.runningHead || hasNumber('head') ? headEdge + size + headGap : 0);
  const footSkip = Math.min(
    Math.max(page.footSkip, Math.round(size * (frameScale > 1 ? 1.5 : 1))),
    Math.round(page.height / 4),
  );
  const underNumber = page.border ? headEdge + Math.round(size / 3) : Math.max(headEdge, Math.round(size / 3));
  const foot = Math.min(
    page.height - page.bottomMargin,
    hasNumber('foot') ? page.height - underNumber - footSkip : Infinity,
  );

  const separation = Math.round(page.columnSeparation * frameScale);
  const shared = (gap: Sp): Sp => page.textWidth - 2 * gap;
  const frame: Frame = {
    x,
    width: page.textWidth,
    top,
    bottom: foot - Math.round(catchwordRow * frameScale),
    sideWidth: Math.round(page.sideWidth * (shared(separation) / shared(page.columnSeparation))),
    marginColumnWidth: page.marginColumnWidth,
    spine,
    separation,
    openingLines: page.openingLines,
    swapped: book.inner !== undefined && book.inner !== spine,
  };
  return {
    frame,
    paperWidth: page.width,
    paperHeight: page.height - (page.border?.clearance ?? 0),
    isRecto,
    outer: opposite(spine),
    ...noteMargins(settings, frame, scale),
    isOnlySheet: page.fills,
    headSize: size,
    headBaseline: top - headGap,
    footBaseline: foot + footSkip,
    border: borderRules(page, spine),
  };
}

/** Notes grow with the text as far as the wider margin holds a word of them. */
function noteMargins(
  { page, notes }: Settings,
  frame: Frame,
  scale: number,
): Pick<PageGeometry, 'margins' | 'noteScale'> {
  const { border } = page;
  const safeEdge = border?.clearance ?? SAFE_EDGE;
  const marginOf = (side: Side): Sp =>
    side === frame.spine ? page.innerMargin - (border?.bindingOffset ?? 0) : page.outerMargin;
  const held =
    (Math.max(...SIDES.map(marginOf)) - safeEdge) / (NOTE_WIDTH.fair * notes.size + NOTE_SEPARATION.least * page.size);
  const noteScale = Math.min(scale, Math.max(held, border ? LEAST_NOTE_SCALE : 1));
  const [em, noteEm, wanted] = [page.size, notes.size, page.noteWidth].map((length) => length * noteScale);

  const within = (side: Side, edge: Sp, isTight: boolean): NoteMargin | undefined => {
    const room = marginOf(side) - edge;
    const separation = Math.round(
      Math.min(Math.max(room - wanted, NOTE_SEPARATION.least * em), NOTE_SEPARATION.usual * em),
    );
    const least = NOTE_WIDTH.least * noteEm;
    const width = Math.round(Math.min(Math.max(wanted, least), room - separation));
    if (width < least - 1) return undefined;
    return { x: side === 'left' ? frame.x - separation - width : frame.x + frame.width + separation, width, isTight };
  };
  // The best kind of margin that the page has is the only one used: fair, else safe, else tight.
  const safe = recordOf(SIDES, (side) => within(side, safeEdge, false));
  const fair = recordOf(SIDES, (side) =>
    (safe[side]?.width ?? 0) >= NOTE_WIDTH.fair * noteEm - 2 ? safe[side] : undefined,
  );
  const tight = recordOf(SIDES, (side) => (border ? undefined : within(side, Math.round(PAPER_EDGE * em), true)));
  return { margins: [fair, safe].find(({ left, right }) => left ?? right) ?? tight, noteScale };
}

/** The side of the paper that a place is on, if it is on one. */
export function paperSideOf(place: Place, { frame, outer }: PageGeometry): Side | undefined {
  if (place === 'left' || place === 'right') return sideOf(place, frame);
  return place === 'outer_margin' ? outer : place === 'inner_margin' ? opposite(outer) : undefined;
}
