import { diagnostic, fail, type Warn } from '../../base/diagnostics.js';
import { opposite, type Side, SIDES } from '../../base/places.js';
import type { Sp } from '../../base/units.js';
import type { Breaker } from '../../linebreak/breaker.js';
import type { ItemizedParagraph } from '../../shaping/itemized.js';
import type { Group } from '../display-list.js';
import { positionLines } from '../paragraph/lines.js';
import { measure } from '../paragraph/measure.js';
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
    const { frame, margins } = geometry;
    const narrowest = Math.min(...SIDES.map((side) => margins[side]?.width ?? Infinity));
    const firstNew = this.waiting.length;
    for (const { owner, sideOn, paragraph, style, baseline } of [...notes].sort((a, b) => a.baseline - b.baseline)) {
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
      spread(placed[side], frame.bottom, geometry.paperHeight).map(({ owner, part, top }): Group => ({
        role: 'note',
        text: owner,
        side,
        parts: [positionLines({ ...part, top })],
      })),
    );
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
