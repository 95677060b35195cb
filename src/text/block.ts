import type { Alignment } from '../config/settings.js';

/** A PNG or JPEG file, with its size in pixels. */
export interface Picture {
  bytes: Uint8Array;
  format: 'png' | 'jpeg';
  width: number;
  height: number;
  /** What is said in its place. */
  alt: string;
  /** In PDF points, if the author gave one. It is never wider than its column. */
  printWidth?: number;
  /** Or its width as a share of its column's, up to 1. */
  columnShare?: number;
}

export const BLOCK_KINDS = ['heading', 'verse', 'blank', 'rule', 'ruled_line', 'picture'] as const;

/** What sets a paragraph apart from an ordinary one. Lengths are in ems of its text. */
export interface Block {
  /** `verse` is one line of a poem; the lines of a stanza after its first are `continued`. Only that and `heading` have words. */
  kind?: (typeof BLOCK_KINDS)[number];
  /** Of a heading, from 1. */
  level?: number;
  picture?: Picture;
  /** How many quotations it stands in. */
  quoteDepth?: number;
  /** How many lists it stands in. */
  listDepth?: number;
  /** The number or bullet of the item that it begins, such as `2.` or `•`. */
  marker?: string;
  align?: Alignment;
  /** From the side where its lines begin. */
  indent?: number;
  /** Added for the first line; less than 0 for a hanging indent. */
  firstLineIndent?: number;
  spaceBefore?: number;
  spaceAfter?: number;
  /** As a heading always does. */
  keepsWithNext?: boolean;
}

export function isWordless(block: Block | undefined): boolean {
  return block?.kind !== undefined && block.kind !== 'heading' && block.kind !== 'verse';
}

/** It is no paragraph of running text, whatever its alignment or indents. */
export function isSetApart(block: Block | undefined): boolean {
  return block !== undefined && (block.kind !== undefined || Boolean(block.listDepth) || Boolean(block.quoteDepth));
}
