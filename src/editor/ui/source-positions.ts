// Between the typesetter's lines and columns and a text's offsets.
import { countLines, type SourcePosition } from '../../base/diagnostics.js';
import type { Range } from '../writing/edits.js';

export function positionOf(text: string, offset: number): SourcePosition {
  return { line: countLines(text, offset), column: offset - (offset > 0 ? text.lastIndexOf('\n', offset - 1) : -1) };
}

export function wordAt(text: string, { line = 1, column = 1 }: SourcePosition): Range {
  const lineStart = text.split('\n', line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  const from = Math.min(lineStart + column - 1, text.length);
  return { from, to: from + (/^(?:[\p{L}\p{M}\p{N}'’"]+|\*+|.)/u.exec(text.slice(from, from + 100))?.[0].length ?? 0) };
}
