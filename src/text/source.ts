import type { Warn } from '../base/diagnostics.js';
import type { HeadedText } from '../config/headings.js';
import type { MarkSettings, Settings, TextSettings } from '../config/settings.js';
import type { Paragraph } from './model.js';
import type { Parts } from './parts.js';

/** The names of the texts that a document's notes become, in the order in which they are given places. */
export const NOTE_KINDS = ['footnotes', 'endnotes', 'comments'] as const;
export type NoteKind = (typeof NOTE_KINDS)[number];

/** A file of words, in any format. */
export interface Source {
  file: string;
  /** False if it surely has no texts but the usual three. */
  mayDeclare(): boolean;
  headed(): HeadedText[];
  /** The notes that `asParts` makes texts of. */
  commentaries: readonly { kind: NoteKind; marks: MarkSettings['kind'] }[];
  /** For a file that is to be a whole chapter, where the reader can say why it has nothing. */
  failIfEmpty?(): void;
  /** The settings decide how a document's paragraphs are told apart. Without them, they stay as they were read. */
  asOneText(warn: Warn, settings?: TextSettings): Paragraph[];
  asParts(warn: Warn, settings?: Settings['texts']): Parts;
}
