import { opposite, type Place, type Side } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { Settings } from '../../config/settings.js';
import type { Slot } from '../paragraph/part.js';
import { type Frame, sideOf } from './shapes.js';

/** Where things go on one side of a leaf. */
export interface PageGeometry {
  frame: Frame;
  paperHeight: Sp;
  isRecto: boolean;
  outer: Side;
  /** Undefined where a margin is too narrow for notes. */
  margins: Record<Side, Slot | undefined>;
  headBaseline: Sp;
  footBaseline: Sp;
}

/** In ems of the notes' size, and of the text's. */
const NARROWEST_NOTE = 2.5;
const NOTE_SEPARATION = { least: 0.6, usual: 1.1 };
/** Kept clear at the paper's edge, in ems. */
const PAPER_EDGE = 0.8;

/** `catchwordRow` is kept free under the text. A head or number with no room in its margin takes it from the text. */
export function pageGeometry(settings: Settings, binding: Side, pageNumber: number, catchwordRow: Sp): PageGeometry {
  const { page, book } = settings;
  const isRecto = pageNumber % 2 === 1;
  const spine = isRecto ? binding : opposite(binding);
  const x = spine === 'left' ? page.innerMargin : page.outerMargin;
  const { size } = settings.main;
  const edge = Math.round(PAPER_EDGE * page.size);

  const hasNumber = (position: string): boolean => book.pageNumbers !== 'none' && book.pageNumberPosition === position;
  const headGap = Math.round(0.9 * size);
  const top = Math.max(page.topMargin, book.runningHead || hasNumber('head') ? edge + size + headGap : 0);
  const footSkip = Math.min(Math.max(page.footSkip, size), Math.round(page.height / 4));
  const foot = Math.min(
    page.height - page.bottomMargin,
    hasNumber('foot') ? page.height - Math.max(edge, Math.round(size / 3)) - footSkip : Infinity,
  );

  const margin = (side: Side): Slot | undefined => {
    const room = (side === spine ? page.innerMargin : page.outerMargin) - edge;
    const separation = Math.round(
      Math.min(Math.max(room - page.noteWidth, NOTE_SEPARATION.least * page.size), NOTE_SEPARATION.usual * page.size),
    );
    const least = NARROWEST_NOTE * settings.notes.size;
    const width = Math.round(Math.min(Math.max(page.noteWidth, least), room - separation));
    if (width < least - 1) return undefined;
    return { x: side === 'left' ? x - separation - width : x + page.textWidth + separation, width };
  };
  const frame: Frame = {
    x,
    width: page.textWidth,
    top,
    bottom: foot - catchwordRow,
    sideWidth: page.sideWidth,
    marginColumnWidth: page.marginColumnWidth,
    spine,
    separation: page.columnSeparation,
    openingLines: page.openingLines,
    swapped: book.inner !== undefined && book.inner !== spine,
  };
  return {
    frame,
    paperHeight: page.height,
    isRecto,
    outer: opposite(spine),
    margins: { left: margin('left'), right: margin('right') },
    headBaseline: top - headGap,
    footBaseline: foot + footSkip,
  };
}

/** The side of the paper that a place is on, if it is on one. */
export function paperSideOf(place: Place, { frame, outer }: PageGeometry): Side | undefined {
  if (place === 'left' || place === 'right') return sideOf(place, frame);
  return place === 'outer_margin' ? outer : place === 'inner_margin' ? opposite(outer) : undefined;
}
