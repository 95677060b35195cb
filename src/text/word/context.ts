import type { Reporter } from '../imported/reporter.js';
import type { AnchorEnd } from '../model.js';
import type { NoteKind } from '../source.js';
import type { Numbering } from './numbering.js';
import type { Package } from './package.js';
import type { Styles } from './styles.js';

/** What all the stories of one file share. */
export interface WordContext {
  archive: Package;
  styles: Styles;
  numbering: Numbering;
  report: Reporter;
  /** The anchor of a note, unless it has one already or is missing. */
  anchor(kind: NoteKind, id: string | undefined, line: number, ownMark: string): AnchorEnd | undefined;
}
