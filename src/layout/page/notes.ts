import { diagnostic, fail, type Warn } from '../../base/diagnostics.js';
import { opposite, type Side, SIDES } from '../../base/places.js';
import { INCH, type Sp } from '../../base/units.js';
import { SAFE_EDGE } from '../../config/page-settings.js';
import type { Breaker } from '../../linebreak/breaker.js';
import type { ItemizedParagraph } from '../../shaping/itemized.js';
import type { Group, SetPart } from '../display-list.js';
import { positionLines } from '../paragraph/lines.js';
import { measure, widestWord } from '../paragraph/measure.js';
import { ascentOf, type Part, type Slot } from '../paragraph/part.js';
import type { BlockStyle } from '../paragraph/styles.js';
import type { PageGeometry } from './geometry.js';
import { type Cursor, type Passage, START, wholeText } from './portion.js';
import { setText } from './set-text.js';

export interface MarginNote {
  /** The name of its text, and the margin that it would rather be in. */
  owner: string;
  sideOn(geometry: PageGeometry): Side;
  paragraph: ItemizedParagraph;
  style: BlockStyle;
  /** Of the line it belongs to. */
  baseline: Sp;
}

interface WaitingNote {
  owner: string;
  sideOn: MarginNote['sideOn'];
  text: Passage;
  from: Cursor;
  top: Sp;
}

interface Placed {
  owner: string;
  part: Part;
  top: Sp;
  height: Sp;
  /** The least distance to the next note. */
  gap: Sp;
}

/** Between two notes, in rows of a note. */
const NOTE_GAP = 0.3;
/** How notes shrink to stay on a filled sheet. */
const SHEET_SHRINK = { step: 0.94, least: 0.5 };

/** Page rule 8. What neither margin can hold waits, in order, for the next page. */
export class NotePlacer {
  private waiting: WaitingNote[] = [];
  private head: number = 0;

  constructor(
    private readonly breaker: Breaker,
    private readonly warn: Warn,
  ) {}

  get hasWaiting(): boolean {
    return this.head < this.waiting.length;
  }

  place(notes: readonly MarginNote[], geometry: PageGeometry): Group[] {
    return this.placeAt(this.scaleFor(notes, geometry), notes, geometry);
  }

  /** That of the page, unless enlarged words would be wider than the margin, or the notes would overflow a sheet. */
  private scaleFor(notes: readonly MarginNote[], geometry: PageGeometry): number {
    let scale = geometry.noteScale;
    if (scale > 1) {
      const widest = notes.reduce(
        (most, { paragraph, style }) => Math.max(most, widestWord(measure(paragraph, style, Infinity))),
        1,
      );
      scale = Math.min(scale, Math.max(1, (0.999 * narrowestMargin(geometry)) / widest));
    }
    if (!geometry.isOnlySheet) return scale;
    for (let tried = scale; tried >= SHEET_SHRINK.least * Math.min(1, scale); tried *= SHEET_SHRINK.step) {
      const trial = new NotePlacer(this.breaker, () => undefined);
      trial.placeAt(tried, notes, geometry);
      if (!trial.hasWaiting) return tried;
    }
    return scale;
  }

  private placeAt(scale: number, notes: readonly MarginNote[], geometry: PageGeometry): Group[] {
    const { frame, margins } = geometry;
    const narrowest = narrowestMargin(geometry);
    const firstNew = this.waiting.length;
    for (const { owner, sideOn, paragraph, style: usual, baseline } of [...notes].sort(
      (a, b) => a.baseline - b.baseline,
    )) {
      const style = scaled(usual, scale);
      if (narrowest === Infinity) {
        fail(
          'no-margin',
          'Neither margin is wide enough for this note.',
          'Widen a margin, or leave notes out with --no-notes.',
          paragraph.source,
        );
      }
      const text = { paragraphs: [measure(paragraph, style, narrowest)] };
      this.waiting.push({ owner, sideOn, text, from: START, top: baseline - ascentOf(style) });
    }

    const placed: Record<Side, Placed[]> = { left: [], right: [] };
    const free = { left: frame.bottom - frame.top, right: frame.bottom - frame.top };
    for (; this.hasWaiting; this.head++) {
      const note = this.waiting[this.head];
      if (this.head < firstNew) note.top = frame.top;
      const own = note.sideOn(geometry);
      const sides = [own, opposite(own)].filter((side) => margins[side]);
      if (!this.placeNote(note, sides, margins as Record<Side, Slot>, free, placed)) break;
    }
    if (this.hasWaiting && placed.left.length + placed.right.length === 0) {
      fail('no-margin', 'The page is not as high as one line of a note.', 'Make "notes.size" smaller.');
    }
    if (this.hasWaiting && firstNew < this.waiting.length) {
      const { source } = this.waiting[Math.max(this.head, firstNew)].text.paragraphs[0];
      const hint = 'Shorten the notes, or widen "margin_paragraph_width" and the margins.';
      this.warn(
        diagnostic(
          'notes-run-over',
          'The margins are full; from this note on, they continue on the next page.',
          hint,
          source,
        ),
      );
    }
    if (!this.hasWaiting) [this.waiting, this.head] = [[], 0];

    return SIDES.flatMap((side) =>
      spread(placed[side], frame.bottom, geometry.paperHeight).map(({ owner, part, top }): Group => {
        const set = positionLines({ ...part, top });
        if (margins[side]?.isTight) this.checkEdge(set, geometry.paperWidth);
        return { role: 'note', text: owner, side, parts: [set] };
      }),
    );
  }

  /** Once for a document, since one change to its margins mends them all. */
  private checkEdge({ lines }: SetPart, paperWidth: Sp): void {
    for (const { runs, source } of lines) {
      const distance = Math.min(...runs.map(({ x, width }) => Math.min(x, paperWidth - x - width)));
      if (distance >= SAFE_EDGE) continue;
      const message = `This note stands ${(distance / INCH).toFixed(2)} in from the paper's edge, where it may not be printed. Later ones may too.`;
      this.warn(diagnostic('near-edge', message, 'Widen a margin, or make "notes.size" smaller.', source), 'margins');
    }
  }

  /** Whole in the first margin with room for it, or else in pieces. False if some of it is left over. */
  private placeNote(
    note: WaitingNote,
    sides: readonly Side[],
    slots: Record<Side, Slot>,
    free: Record<Side, Sp>,
    placed: Record<Side, Placed[]>,
  ): boolean {
    for (const mayDivide of [false, true]) {
      for (const side of sides) {
        const set = setText(this.breaker, wholeText(note.text, note.from), {
          top: 0,
          bottom: free[side],
          slotAt: () => slots[side],
          isExact: true,
        });
        if (set.parts.length === 0 || (set.overflows && !mayDivide)) continue;
        const gap = Math.round(NOTE_GAP * set.parts[0].style.leading);
        placed[side].push({ owner: note.owner, part: set.parts[0], top: note.top, height: set.end, gap });
        free[side] -= set.end + gap;
        note.from = set.next;
        if (!set.overflows) return true;
      }
    }
    return false;
  }
}

function narrowestMargin({ margins }: PageGeometry): Sp {
  return Math.min(...SIDES.map((side) => margins[side]?.width ?? Infinity));
}

function scaled(style: BlockStyle, scale: number): BlockStyle {
  if (scale === 1) return style;
  const { size, space } = style.metrics;
  const metrics = {
    ...style.metrics,
    size: Math.round(size * scale),
    space: { ...space, width: Math.round(space.width * scale) },
  };
  return { ...style, metrics, leading: Math.round(style.leading * scale) };
}

/** Each note goes down just clear of the one before; then, from the foot, up just enough to stay on the page. */
function spread(notes: Placed[], bottom: Sp, paperHeight: Sp): Placed[] {
  let floor = 0;
  for (const note of notes) {
    note.top = Math.max(note.top, floor);
    floor = note.top + note.height + note.gap;
  }
  let ceiling = bottom;
  notes.toReversed().forEach((note, fromEnd) => {
    // A note's row ends a little below its baseline's; the last line of the page still has room for a one-line note.
    note.top = Math.min(
      note.top,
      ceiling - note.height - (fromEnd === 0 ? -note.gap : note.gap),
      paperHeight - note.height,
    );
    ceiling = note.top;
  });
  return notes;
}
